/* What the readers of the single formats share. A reader starts at the input's first byte, and
 * hands its rows to a sink as it decodes them, so that memory need not depend on the file. */
#ifndef MEDIA_PICTURE_READER_H
#define MEDIA_PICTURE_READER_H

#include "input.h"

#include <icelcd_media.h>

#define PICTURE_MAX_MEGAPIXELS 250
/* For what a library decodes only at once: a WebP, or a strip or row of tiles of a TIFF. */
#define PICTURE_MAX_HELD_MEGAPIXELS 64
#define WHITE 0xffffffU

/* Gets the shape, and then each pixel once, with rows in any order. The pixels are the stored
 * samples, with any transparency laid over the backdrop. */
struct picture_sink {
    void *context;
    bool (*begin)(void *context, const struct icelcd_shape *shape); /* false stops the reader */
    void (*row)(void *context, const struct icelcd_row *row);
    uint32_t backdrop; /* 0xRRGGBB */
};

typedef bool reader_fn(struct input *input, const struct picture_sink *sink);
reader_fn read_bmp, read_gif, read_jpeg, read_png, read_pnm, read_tiff, read_webp, read_xbm;

/* The reader for the input's format. NULL, after a report, if there is none. */
reader_fn *reader_find(struct input *input);

/* Refuses a size of zero or beyond the limits. */
bool reader_check_size(struct input *input, uint32_t width, uint32_t height);

/* Checks the size and announces it. A reader allocates nothing by the size before this. */
bool reader_begin(struct input *input, const struct picture_sink *sink, struct icelcd_shape shape);

/* The ICELCD_ORIENT_ bits for a value of the Orientation tag of TIFF and EXIF. */
uint32_t tiff_orientation(uint32_t tag);

/* The same from an EXIF block, with or without its "Exif" prefix. Upright if it has none. */
uint32_t exif_orientation(const uint8_t *data, size_t size);

static inline void reader_put(const struct picture_sink *sink, uint32_t y, const uint8_t *rgb)
{
    sink->row(sink->context, &(struct icelcd_row){.y = y, .step = 1, .rgb = rgb});
}

/* Channel 0 is red. */
static inline uint8_t channel_of(uint32_t colour, size_t channel)
{
    return (uint8_t)(colour >> (16 - 8 * channel));
}

/* A sample laid over the 8-bit `under` and rounded, once, to 8 bits. Sample and alpha run up to
 * `max`. */
static inline uint8_t lay_over(uint8_t under, uint32_t sample, uint32_t alpha, uint32_t max)
{
    uint64_t full = (uint64_t)max * max;
    uint64_t mixed = (uint64_t)sample * alpha * 255 + (uint64_t)under * (max - alpha) * max;
    return (uint8_t)((mixed + full / 2) / full);
}

/* 8-bit R, G, B and alpha become R, G, B. `rgb` may be `rgba`. */
void reader_flatten(const uint8_t *rgba, size_t count, uint32_t backdrop, uint8_t *rgb);

void reader_fill(uint8_t *rgb, size_t count, uint32_t colour);

#endif
