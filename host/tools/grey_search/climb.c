/* Late-acceptance hill climbing: a swap of two frames is kept if it is no worse than the state of
 * a fixed number of steps ago. It needs no temperature, so one climber suits every cost. */
#include "search.h"

#include <math.h>

enum {
    MEMORY = 40,
    STEPS_PER_FRAME = 120
};

static unsigned random_below(uint64_t *state, unsigned limit)
{
    *state = *state * 6364136223846793005u + 1442695040888963407u;
    return (unsigned)((*state >> 32) * limit >> 32);
}

static double evaluate(const struct problem *problem, struct arrangement *arrangement)
{
    arrangement->score = (struct score){0};
    for (unsigned level = 0; level < problem->levels; level++) {
        uint32_t lit = 0;
        for (unsigned plane = 0; plane < problem->planes; plane++) {
            lit |= problem->code[level] >> plane & 1 ? arrangement->frames[plane] : 0;
        }
        arrangement->score = score_worst(arrangement->score, model_score(problem->model, lit));
    }
    return score_cost(arrangement->score, problem->budget);
}

/* False if the two frames that it picked show the same plane. */
static bool swap_frames(const struct problem *problem, struct arrangement *arrangement,
                        uint64_t *random)
{
    const unsigned a = random_below(random, problem->model->ring);
    const unsigned b = random_below(random, problem->model->ring);
    bool changed = false;
    for (unsigned plane = 0; plane < problem->planes; plane++) {
        const uint32_t frames = arrangement->frames[plane];
        if ((frames >> a ^ frames >> b) & 1) {
            arrangement->frames[plane] ^= 1u << a | 1u << b;
            changed = true;
        }
    }
    return changed;
}

static struct arrangement shuffled(const struct problem *problem, uint64_t *random)
{
    struct arrangement arrangement = {0};
    unsigned used = 0;
    for (unsigned plane = 0; plane < problem->planes; plane++) {
        arrangement.frames[plane] = ((1u << problem->weight[plane]) - 1) << used;
        used += problem->weight[plane];
    }
    for (unsigned swap = 0; swap < 4 * used; swap++) {
        swap_frames(problem, &arrangement, random);
    }
    return arrangement;
}

/* Climbs from one random start, and leaves anything better than `best_cost` in `best`. */
static void climb_once(const struct problem *problem, uint64_t *random, struct arrangement *best,
                       double *best_cost)
{
    struct arrangement current = shuffled(problem, random);
    double current_cost = INFINITY;
    double earlier[MEMORY];
    for (unsigned i = 0; i < MEMORY; i++) {
        earlier[i] = evaluate(problem, &current);
    }
    for (unsigned step = 0; step < STEPS_PER_FRAME * problem->model->ring; step++) {
        struct arrangement next = current;
        if (step != 0 && !swap_frames(problem, &next, random)) {
            continue;
        }
        const double cost = evaluate(problem, &next);
        if (cost <= current_cost || cost <= earlier[step % MEMORY]) {
            current = next;
            current_cost = cost;
        }
        earlier[step % MEMORY] = current_cost;
        if (cost < *best_cost) {
            *best = next;
            *best_cost = cost;
        }
    }
}

struct arrangement climb(const struct problem *problem, unsigned restarts)
{
    struct arrangement best = {0};
    double best_cost = INFINITY;
    uint64_t random = 1;
    for (unsigned restart = 0; restart < restarts; restart++) {
        climb_once(problem, &random, &best, &best_cost);
    }
    return best;
}
