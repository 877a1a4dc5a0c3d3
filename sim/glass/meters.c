/* Duty error, shimmer and drift. */
#include "meters.h"

#include <math.h>
#include <stdlib.h>

static const double BLUR_SIGMA = 1.5;
static const double LAG_S = 0.050;

enum {
    RADIUS = 6, /* of the blur: four sigma */
    TAPS = 2 * RADIUS + 1
};

struct level_sums {
    double ripple; /* squares of the blurred and lagged dots */
    double variance;
    double across, down;
};

float lag_kept(double time_constant_s, double frame_hz)
{
    return time_constant_s > 0 ? (float)exp(-1 / (time_constant_s * frame_hz)) : 0;
}

void lag_settle(float *state, size_t count, float kept, size_t frames)
{
    const float gain = (float)(1 / (1 - pow(kept, (double)frames)));
    for (size_t i = 0; i < count; i++) {
        state[i] *= gain;
    }
}

double measure_duty_error(const struct shape *shape, struct repeat repeat, const uint8_t *expected)
{
    uint16_t *sums = repeat_sums(shape, repeat);
    const long full = (long)(repeat.length * shape->full_scale);
    long worst = 0;
    for (size_t i = 0; i < shape->dots; i++) {
        const long distance = labs(255L * sums[i] - full * expected[i]);
        worst = 2 * distance > full && distance > worst ? distance : worst;
    }
    free(sums);
    return (double)worst / (255.0 * (double)full);
}

/* Whether the dots `step` apart around `at` are all marked and of one level. */
static bool is_run(const uint16_t *sums, const bool *marked, size_t at, size_t step)
{
    for (size_t i = at - RADIUS * step; i <= at + RADIUS * step; i += step) {
        if (sums[i] != sums[at] || (marked != NULL && !marked[i])) {
            return false;
        }
    }
    return true;
}

/* Returns whether there are any. */
static bool find_flat_areas(struct meters *meters)
{
    const struct shape *shape = meters->shape;
    const size_t margin = RADIUS * shape->channels;
    bool *flat_across = allocate(shape->dots, sizeof *flat_across);
    for (size_t y = 0; y < shape->height; y++) {
        for (size_t x = margin; x + margin < shape->row_dots; x++) {
            const size_t at = y * shape->row_dots + x;
            flat_across[at] = is_run(meters->sums, NULL, at, shape->channels);
        }
    }
    bool any = false;
    const size_t rows = RADIUS * shape->row_dots;
    for (size_t at = rows; at + rows < shape->dots; at++) {
        if (is_run(meters->sums, flat_across, at, shape->row_dots)) {
            meters->flat[at] = true;
            meters->levels[meters->sums[at]].dots++;
            any = true;
        }
    }
    free(flat_across);
    return any;
}

/* Blurs along `step`. What wraps round from row to row falls outside the flat areas. */
static void blur(const float *from, float *to, size_t count, size_t step)
{
    float weight[TAPS];
    double total = 0;
    for (int tap = 0; tap < TAPS; tap++) {
        weight[tap] = (float)exp(-pow(tap - RADIUS, 2) / (2 * BLUR_SIGMA * BLUR_SIGMA));
        total += weight[tap];
    }
    const float scale = (float)(1 / total);
    for (size_t i = RADIUS * step; i + RADIUS * step < count; i++) {
        float sum = weight[RADIUS] * from[i];
        for (size_t tap = 1; tap <= RADIUS; tap++) {
            sum += weight[RADIUS + tap] * (from[i - tap * step] + from[i + tap * step]);
        }
        to[i] = sum * scale;
    }
}

static double about_mean(const struct meters *meters, size_t frame, size_t at)
{
    const struct repeat *repeat = &meters->repeat;
    return repeat->frames[frame % repeat->length].dots[at] -
           (double)meters->sums[at] / (double)repeat->length;
}

/* The blur and the lag are linear, so the lag can come first, with the means already taken out.
 * One repeat brings it to its steady state, and a second is measured. */
static void add_ripple(const struct meters *meters, double frame_hz, struct level_sums *totals)
{
    const struct shape *shape = meters->shape;
    const size_t frames = meters->repeat.length;
    const float kept = lag_kept(LAG_S, frame_hz);
    float *lagged = allocate(3 * shape->dots, sizeof *lagged);
    float *across = lagged + shape->dots;
    float *blurred = across + shape->dots;
    for (size_t frame = 0; frame < 2 * frames; frame++) {
        if (frame == frames) {
            lag_settle(lagged, shape->dots, kept, frames);
        }
        for (size_t at = 0; at < shape->dots; at++) {
            lagged[at] = kept * lagged[at] + (1 - kept) * (float)about_mean(meters, frame, at);
        }
        if (frame < frames) {
            continue;
        }
        blur(lagged, across, shape->dots, shape->channels);
        blur(across, blurred, shape->dots, shape->row_dots);
        for (size_t at = 0; at < shape->dots; at++) {
            totals[meters->sums[at]].ripple += meters->flat[at] ? blurred[at] * blurred[at] : 0;
        }
    }
    free(lagged);
}

static void add_motion(const struct meters *meters, struct level_sums *totals)
{
    const struct shape *shape = meters->shape;
    for (size_t frame = 0; frame < meters->repeat.length; frame++) {
        const uint8_t *next = meters->repeat.frames[(frame + 1) % meters->repeat.length].dots;
        for (size_t at = 0; at < shape->dots; at++) {
            if (meters->flat[at]) {
                struct level_sums *total = &totals[meters->sums[at]];
                const double now = about_mean(meters, frame, at);
                total->variance += now * now;
                total->across += now * (next[at + shape->channels] - next[at - shape->channels]);
                total->down += now * (next[at + shape->row_dots] - next[at - shape->row_dots]);
            }
        }
    }
}

void meters_init(struct meters *meters, const struct shape *shape, struct repeat repeat,
                 double frame_hz)
{
    const size_t full = repeat.length * shape->full_scale;
    *meters = (struct meters){
        .shape = shape,
        .repeat = repeat,
        .sums = repeat_sums(shape, repeat),
        .flat = allocate(shape->dots, sizeof *meters->flat),
        .level_count = full + 1,
        .levels = allocate(full + 1, sizeof *meters->levels),
    };
    struct level_sums *totals = allocate(full + 1, sizeof *totals);
    if (find_flat_areas(meters) && repeat.length > 1) {
        add_ripple(meters, frame_hz, totals);
        add_motion(meters, totals);
    }
    for (size_t sum = 0; sum <= full; sum++) {
        struct level_meters *level = &meters->levels[sum];
        const struct level_sums *total = &totals[sum];
        level->duty = (double)sum / (double)full;
        if (total->variance > 0) {
            level->shimmer =
                sqrt(total->ripple / (double)(level->dots * repeat.length)) / shape->full_scale;
            level->drift = fmax(fabs(total->across), fabs(total->down)) / total->variance;
        }
    }
    free(totals);
}

void meters_release(struct meters *meters)
{
    free(meters->sums);
    free(meters->flat);
    free(meters->levels);
}
