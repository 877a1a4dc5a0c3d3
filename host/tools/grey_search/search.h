/* The search for the grey tables of passive panels. */
#ifndef GREY_SEARCH_H
#define GREY_SEARCH_H

#include "../../lib/grey/recipes.h"

/* Shimmer and drift of a flat area on one lattice, as weights on the autocorrelation of the set
 * of lit phases. They are whole numbers so that every machine takes the same path. */
struct model {
    unsigned ring;
    int64_t power[ICELCD_GREY_MAX_RING / 2 + 1];
    int64_t edged_power[ICELCD_GREY_MAX_RING / 2 + 1];
    int64_t across[ICELCD_GREY_MAX_RING / 2 + 1];
    int64_t down[ICELCD_GREY_MAX_RING / 2 + 1];
};

struct score {
    double shimmer;
    double edged_shimmer; /* of a whole small screen, where the edges cut the pattern off */
    double drift;
};

void model_init(struct model *model, unsigned ring, struct icelcd_lattice lattice);
struct score model_score(const struct model *model, uint32_t lit);

/* The worse of the two in each figure. */
struct score score_worst(struct score a, struct score b);

/* Lower is better: first get the edged shimmer within the budget, then lessen drift. */
double score_cost(struct score score, double budget);

/* A ring whose frames are shared out among planes. A packed level is the case of two planes, of
 * which one is lit. */
struct arrangement {
    uint32_t frames[ICELCD_GREY_MAX_PLANES]; /* of each plane */
    struct score score;
};

struct problem {
    const struct model *model;
    double budget;
    unsigned planes;
    const uint8_t *weight; /* frames of each plane */
    unsigned levels;
    const uint8_t *code; /* the lit planes of each level to be scored */
};

/* The best arrangement that `restarts` seeded climbs find. */
struct arrangement climb(const struct problem *problem, unsigned restarts);

#endif
