/* What the search in host/tools/grey_search found, for each number of levels. */
#ifndef ICELCD_LIB_GREY_RECIPES_H
#define ICELCD_LIB_GREY_RECIPES_H

#include "grey.h"

/* phase = across * x + down * y on the ring. With `zigzag`, odd rows take -across. */
struct icelcd_lattice {
    uint8_t across;
    uint8_t down;
    bool zigzag;
};

struct icelcd_packed_recipe {
    struct icelcd_lattice lattice;
    double shimmer;
    double drift;
    /* Levels from 1 up to half the ring. A higher level is the complement of a lower one. */
    uint32_t lit[ICELCD_GREY_MAX_LEVELS / 2 - 1];
};

struct icelcd_plane_recipe {
    uint8_t row_step;
    double shimmer;
    double drift;
    const char *order; /* a digit for each frame */
};

/* Both are indexed by the number of levels. */
const struct icelcd_packed_recipe *icelcd_packed_recipe(unsigned levels);
const struct icelcd_plane_recipe *icelcd_plane_recipe(unsigned levels);

/* Lays the lattice out as the tile of `frc`, whose ring is set. False if it does not fit. */
bool icelcd_lattice_tile(struct icelcd_lattice lattice, bool colour, struct icelcd_frc *frc);

/* Fills in the ring, the planes, their weights and each level's code. */
void icelcd_plane_weights(unsigned levels, struct icelcd_plane_order *planes);

/* The fewest steps of `step` that come back to the start of the ring. */
unsigned icelcd_ring_period(unsigned ring, unsigned step);

#endif
