/* Picture files. A reader hands its rows to a sink as it decodes them, so that no picture is ever
 * held whole, and memory depends on the panel rather than on the file. */
#ifndef CLI_PICTURE_PICTURE_H
#define CLI_PICTURE_PICTURE_H

#include "input.h"

#define PICTURE_MAX_SIDE 65535
#define PICTURE_MAX_MEGAPIXELS 250

/* How to turn stored pixels upright: first mirror them, then exchange x and y. */
enum orientation {
    ORIENT_UPRIGHT = 0,
    ORIENT_MIRROR_X = 1,
    ORIENT_MIRROR_Y = 2,
    ORIENT_TRANSPOSE = 4,
};

struct picture_shape {
    uint32_t width, height; /* as stored */
    unsigned orientation;   /* ORIENT_ bits */
};

/* The pixels x, x + step, ... to the end of row y: the stored samples as 8-bit R, G, B, with any
 * transparency laid over white. Only interlaced PNG has a step other than 1. */
struct picture_row {
    uint32_t y, x, step;
    const uint8_t *rgb;
};

/* Gets the shape, and then each pixel once, with rows in any order. */
struct picture_sink {
    void *context;
    bool (*begin)(void *context, const struct picture_shape *shape); /* false: out of memory */
    void (*row)(void *context, const struct picture_row *row);
};

/* Opens `path` ("-" is standard input) and checks that it starts like a picture. */
struct input *picture_open(const char *path, struct icelcd_error *error);

/* Decodes the picture, or an animation's first frame, from the start of the input. */
bool picture_read(struct input *input, const struct picture_sink *sink);

/* Refuses a size of zero or beyond the limits. */
bool picture_check_size(struct input *input, uint32_t width, uint32_t height);

/* Hands over a whole picture that is in memory, as 8-bit R, G, B. */
bool picture_send(const struct picture_sink *sink, uint32_t width, uint32_t height,
                  const uint8_t *rgb);

#endif
