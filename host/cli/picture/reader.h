/* What the readers of the single formats share. Each starts at the input's first byte. */
#ifndef CLI_PICTURE_READER_H
#define CLI_PICTURE_READER_H

#include "picture.h"

bool read_bmp(struct input *input, const struct picture_sink *sink);
bool read_gif(struct input *input, const struct picture_sink *sink);
bool read_jpeg(struct input *input, const struct picture_sink *sink);
bool read_png(struct input *input, const struct picture_sink *sink);
bool read_pnm(struct input *input, const struct picture_sink *sink);
bool read_xbm(struct input *input, const struct picture_sink *sink);

/* Checks the size and announces it. A reader allocates nothing by the size before this. */
bool reader_begin(struct input *input, const struct picture_sink *sink, struct picture_shape shape);

static inline void reader_put(const struct picture_sink *sink, uint32_t y, const uint8_t *rgb)
{
    sink->row(sink->context, &(struct picture_row){.y = y, .step = 1, .rgb = rgb});
}

/* The orientation in an EXIF block that starts with "Exif". Upright if it has none. */
unsigned exif_orientation(const uint8_t *data, size_t size);

/* A sample laid over white and rounded, once, to 8 bits. Sample and alpha run up to `max`. */
static inline uint8_t over_white(uint32_t sample, uint32_t alpha, uint32_t max)
{
    uint64_t full = (uint64_t)max * max;
    uint64_t mixed = full - (uint64_t)(max - sample) * alpha;
    return (uint8_t)((mixed * 255 + full / 2) / full);
}

#endif
