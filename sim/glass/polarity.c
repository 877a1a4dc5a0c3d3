/* The meters that need each dot's polarity: DC on a passive panel, and a TFT's centre potentials
 * and column balance. */
#include "meters.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct dc measure_dc(const struct shape *shape, struct repeat cycle)
{
    struct dc dc = {0};
    int worst = 0;
    int *lit = allocate(shape->row_dots, sizeof *lit);
    for (size_t y = 0; y < shape->height; y++) {
        int all = 0;
        memset(lit, 0, shape->row_dots * sizeof *lit);
        for (size_t frame = 0; frame < cycle.length; frame++) {
            const int sign = cycle.frames[frame].polarity[y % shape->scan_rows] > 0 ? 1 : -1;
            const uint8_t *dots = cycle.frames[frame].dots + y * shape->row_dots;
            all += sign;
            for (size_t x = 0; x < shape->row_dots; x++) {
                lit[x] += sign * dots[x];
            }
        }
        for (size_t x = 0; x < shape->row_dots; x++) {
            const int imbalance = abs(lit[x]) > abs(all - lit[x]) ? abs(lit[x]) : abs(all - lit[x]);
            if (imbalance > worst) {
                worst = imbalance;
                dc = (struct dc){(double)worst / (double)cycle.length, x / shape->channels, y};
            }
        }
    }
    free(lit);
    return dc;
}

/* The signed values of one dot added up, frame by frame, to `sums`. */
static void add_potentials(const struct meters *meters, struct inversion inversion, size_t x,
                           size_t y, size_t frames, int *sums)
{
    const size_t down = inversion.lines != 0 ? (y + inversion.offset) / inversion.lines : 0;
    const size_t across =
        inversion.columns != 0 ? x / meters->shape->channels / inversion.columns : 0;
    int sign = (down + across) % 2 == 0 ? 1 : -1;
    for (size_t frame = 0; frame < frames; frame++, sign = -sign) {
        const uint8_t *dots = meters->repeat.frames[frame % meters->repeat.length].dots;
        sums[frame] += sign * dots[y * meters->shape->row_dots + x];
    }
}

static void measure_centres(struct meters *meters, struct inversion inversion, size_t frames)
{
    for (size_t sum = 0; sum < meters->level_count; sum++) {
        meters->levels[sum].centre_min = INFINITY;
        meters->levels[sum].centre_max = -INFINITY;
    }
    for (size_t at = 0; at < meters->shape->dots; at++) {
        if (!meters->flat[at]) {
            continue;
        }
        int potential[LONGEST_CYCLE] = {0};
        add_potentials(meters, inversion, at % meters->shape->row_dots,
                       at / meters->shape->row_dots, frames, potential);
        int total = 0;
        for (size_t frame = 0; frame < frames; frame++) {
            total += potential[frame];
        }
        struct level_meters *level = &meters->levels[meters->sums[at]];
        level->centre_min = fmin(level->centre_min, (double)total / (double)frames);
        level->centre_max = fmax(level->centre_max, (double)total / (double)frames);
    }
}

static size_t shortest_period(const int *values, size_t count)
{
    size_t period = 1;
    while (count % period != 0 ||
           memcmp(values, values + period, (count - period) * sizeof *values) != 0) {
        period++;
    }
    return period;
}

/* One column of the group of `lines` lines from `top`, if it lies in a flat area. */
static void measure_column(struct meters *meters, struct inversion inversion, size_t x, size_t top,
                           size_t lines, size_t frames)
{
    const size_t row_dots = meters->shape->row_dots;
    int sums[LONGEST_CYCLE] = {0};
    for (size_t y = top; y < top + lines; y++) {
        if (!meters->flat[y * row_dots + x]) {
            return;
        }
        add_potentials(meters, inversion, x, y, frames, sums);
    }
    struct level_meters *level = &meters->levels[meters->sums[top * row_dots + x]];
    for (size_t frame = 0; frame < frames; frame++) {
        if (abs(sums[frame]) > level->column_imbalance) {
            level->column_imbalance = abs(sums[frame]);
            level->column_beat = shortest_period(sums, frames);
        }
    }
}

/* A group is the fewest neighbouring lines with as many of one sign as of the other. */
static void measure_columns(struct meters *meters, struct inversion inversion, size_t frames)
{
    const bool even = inversion.lines % 2 == 0;
    const size_t lines = even ? inversion.lines : 2 * inversion.lines;
    const size_t first = even ? (lines + lines / 2 - inversion.offset % lines) % lines : 0;
    for (size_t top = first; top + lines <= meters->shape->height; top += lines) {
        for (size_t x = 0; x < meters->shape->row_dots; x++) {
            measure_column(meters, inversion, x, top, lines, frames);
        }
    }
}

void meters_add_inversion(struct meters *meters, struct inversion inversion)
{
    /* The panel reverses every frame, so an odd repeat must run twice. */
    const size_t frames = meters->repeat.length * (meters->repeat.length % 2 + 1);
    measure_centres(meters, inversion, frames);
    if (inversion.lines != 0) {
        measure_columns(meters, inversion, frames);
    }
}
