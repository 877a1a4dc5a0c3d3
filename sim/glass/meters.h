/* What the glass measures over one repeat. docs/glass.md defines each meter. */
#ifndef SIM_GLASS_METERS_H
#define SIM_GLASS_METERS_H

#include "recording.h"

/* The flat areas of one level. */
struct level_meters {
    size_t dots; /* 0 if there are none */
    double duty;
    double shimmer;
    double drift;

    /* TFT, in 6-bit steps. */
    double centre_min, centre_max;
    double column_imbalance;
    size_t column_beat; /* frames after which the imbalance comes round; 0 if there is none */
};

struct meters {
    const struct shape *shape;
    struct repeat repeat;
    uint16_t *sums; /* of each dot over the repeat; a level is a value of this */
    bool *flat;     /* the dots that the blur would mix with this one all have its level */
    size_t level_count;
    struct level_meters *levels;
};

/* Finds the flat areas of a repeat, and measures their shimmer and drift. */
void meters_init(struct meters *meters, const struct shape *shape, struct repeat repeat,
                 double frame_hz);
void meters_release(struct meters *meters);

/* Adds a TFT's centre potentials and column balance. */
void meters_add_inversion(struct meters *meters, struct inversion inversion);

struct dc {
    double share; /* of all frames */
    size_t x, y;  /* the worst pixel */
};

/* Passive panels. `cycle` is a repeat of the dots and M together. */
struct dc measure_dc(const struct shape *shape, struct repeat cycle);

/* The worst dot's distance from `expected`, one byte a dot, beyond what a byte's rounding hides. */
double measure_duty_error(const struct shape *shape, struct repeat repeat, const uint8_t *expected);

/* The share of a first-order lag's state that is left after one frame. */
float lag_kept(double time_constant_s, double frame_hz);

/* Sets `state` to what it is at the end of a pattern that has run for ever, given what it is after
 * one repeat from 0. */
void lag_settle(float *state, size_t count, float kept, size_t frames);

#endif
