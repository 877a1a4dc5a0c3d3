/* grey-search: prints host/lib/grey/recipes.c. With numbers of levels as arguments, it prints only
 * their rows. */
#include "search.h"

#include <icelcd/base.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* Every lattice gets a short search, and the winner a long one. */
enum {
    SHORT_SEARCH = 4,
    LONG_SEARCH = 60
};

/* The shimmer that may be spent on less drift. It leaves a margin to the limits in docs/greys.md.
 */
static double packed_budget(unsigned levels)
{
    return levels <= 16 ? 0.0022 : 0.0044;
}

static double plane_budget(unsigned levels)
{
    return levels <= 8 ? 0.0135 : 0.018;
}

/* Finds each level's lit set and returns the cost of the worst, giving up at `to_beat`. */
static double fill_packed(unsigned levels, unsigned restarts, double to_beat,
                          struct icelcd_packed_recipe *recipe)
{
    const unsigned ring = levels - 1;
    const double budget = packed_budget(levels);
    struct model model;
    model_init(&model, ring, recipe->lattice);
    struct score worst = {0};
    for (unsigned level = 1; level <= ring / 2 && score_cost(worst, budget) < to_beat; level++) {
        const uint8_t weight[] = {(uint8_t)level, (uint8_t)(ring - level)};
        const uint8_t code[] = {1};
        const struct problem problem = {&model, budget, 2, weight, 1, code};
        const struct arrangement found = climb(&problem, restarts);
        recipe->lit[level - 1] = found.frames[0];
        worst = score_worst(worst, found.score);
    }
    recipe->shimmer = worst.shimmer;
    recipe->drift = worst.drift;
    return score_cost(worst, budget);
}

static struct icelcd_packed_recipe search_packed(unsigned levels)
{
    const unsigned steps = (levels - 1) / 2 + 1; /* the others are mirror images */
    struct icelcd_packed_recipe best = {0};
    double best_cost = INFINITY;
    for (unsigned i = 0; i < 2 * steps * steps; i++) {
        struct icelcd_packed_recipe recipe = {
            .lattice = {(uint8_t)(i % steps), (uint8_t)(i / steps % steps), i >= steps * steps}};
        struct icelcd_frc tile = {.ring = levels - 1};
        if (!icelcd_lattice_tile(recipe.lattice, true, &tile)) {
            continue;
        }
        const double cost = fill_packed(levels, SHORT_SEARCH, best_cost, &recipe);
        if (cost < best_cost) {
            best = recipe;
            best_cost = cost;
        }
    }
    fill_packed(levels, LONG_SEARCH, INFINITY, &best);
    return best;
}

static void print_packed(unsigned levels)
{
    const struct icelcd_packed_recipe recipe = search_packed(levels);
    printf("    [%u] = {{%u, %u, %s}, %.5f, %.3f, {", levels, recipe.lattice.across,
           recipe.lattice.down, recipe.lattice.zigzag ? "true" : "false", recipe.shimmer,
           recipe.drift);
    for (unsigned i = 0; i == 0 || i < (levels - 1) / 2; i++) {
        const char *before = i % 7 == 3 ? ",\n        " : ", ";
        printf("%s0x%" PRIX32, i == 0 ? "" : before, recipe.lit[i]);
    }
    printf("}},\n");
}

static struct arrangement arrange_planes(unsigned levels, unsigned row_step, unsigned restarts)
{
    struct icelcd_plane_order planes;
    icelcd_plane_weights(levels, &planes);
    struct model model;
    model_init(&model, planes.ring, (struct icelcd_lattice){.down = (uint8_t)row_step});
    /* The upper half of the levels are complements of the lower, and score the same. */
    const struct problem problem = {&model,        plane_budget(levels), planes.planes,
                                    planes.weight, (levels + 1) / 2,     planes.code};
    return climb(&problem, restarts);
}

static void print_planes(unsigned levels)
{
    const unsigned ring = levels - 1;
    unsigned best_step = 0;
    double best_cost = INFINITY;
    for (unsigned step = 0; step <= ring / 2; step++) {
        const struct score score = arrange_planes(levels, step, SHORT_SEARCH).score;
        const double cost = score_cost(score, plane_budget(levels));
        if (cost < best_cost) {
            best_step = step;
            best_cost = cost;
        }
    }
    const struct arrangement best = arrange_planes(levels, best_step, LONG_SEARCH);
    printf("    [%u] = {%u, %.5f, %.3f, \"", levels, best_step, best.score.shimmer,
           best.score.drift);
    for (unsigned frame = 0; frame < ring; frame++) {
        for (unsigned plane = 0; plane < ICELCD_GREY_MAX_PLANES; plane++) {
            if (best.frames[plane] >> frame & 1) {
                printf("%u", plane);
            }
        }
    }
    printf("\"},\n");
}

static void print_table(const char *name, void (*print_row)(unsigned))
{
    printf("\nstatic const struct icelcd_%s_recipe %s_recipes[] = {\n", name, name);
    for (unsigned levels = 2; levels <= ICELCD_GREY_MAX_LEVELS; levels++) {
        print_row(levels);
    }
    printf("};\n\nconst struct icelcd_%s_recipe *icelcd_%s_recipe(unsigned levels)\n"
           "{\n    return &%s_recipes[levels];\n}\n",
           name, name, name);
}

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        uint32_t levels = 0;
        if (!icelcd_number_whole(argv[i], 2, ICELCD_GREY_MAX_LEVELS, &levels)) {
            fprintf(stderr, "grey-search: %s is not a number of levels from 2 to 32\n", argv[i]);
            return 2;
        }
        print_packed(levels);
        print_planes(levels);
    }
    if (argc == 1) {
        printf("/* Written by `make grey-tables`. */\n#include \"recipes.h\"\n\n"
               "/* clang-format off */\n");
        print_table("packed", print_packed);
        print_table("plane", print_planes);
    }
    return fflush(stdout) == 0 ? 0 : 1;
}
