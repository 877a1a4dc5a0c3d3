/* Resampling along one axis. */
#ifndef ICELCD_DISPLAY_FILTER_H
#define ICELCD_DISPLAY_FILTER_H

#include <stdbool.h>
#include <stdint.h>

/* The part of a picture's side that is shown, and how many panel pixels it becomes. */
struct span {
    uint32_t size; /* of the whole side */
    double start, length;
    uint32_t count;
};

/* An output pixel is a weighted sum of neighbouring cells. A cell is the plain sum of `cell`
 * source pixels, which saves most of the work in a large reduction. */
struct filter {
    uint32_t count, cell;
    struct taps {
        uint32_t first, count;
        float *weights;
    } * taps; /* for each output pixel */
};

/* Mitchell's cubic, or an exact copy if the span keeps its size. False if out of memory. */
bool icelcd_filter_init(struct filter *filter, struct span span, uint32_t cell);
void icelcd_filter_free(struct filter *filter);

/* The first output pixel whose taps reach `cell` or lie beyond it. */
uint32_t icelcd_filter_first_user(const struct filter *filter, uint32_t cell);

#endif
