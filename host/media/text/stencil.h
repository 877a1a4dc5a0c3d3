/* A mask that glyphs are stamped into. Its user sees it upright; it is stored turned. */
#ifndef MEDIA_TEXT_STENCIL_H
#define MEDIA_TEXT_STENCIL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct box {
    int64_t x, y, width, height;
};

/* Distances are in the panel's pixels. */
struct glyph {
    int left, top; /* from the pen on the baseline to the top left of the bitmap; top counts up */
    int advance;
    int zoom;                /* each dot of the bitmap is this many pixels a side */
    uint32_t width, height;  /* in dots */
    const uint8_t *coverage; /* 0 to 255, in rows from the top */
};

struct stencil {
    uint32_t width, height; /* upright */
    uint32_t quarter_turns; /* clockwise */
    uint8_t *dots;          /* zeroed by the caller */
    struct box used;        /* of the stored dots; all the rest are 0 */
    bool clipped;           /* something fell outside */
};

/* Raises the dots of an upright box to `coverage`. */
void stencil_fill(struct stencil *stencil, struct box box, uint8_t coverage);

/* (x, y) is the pen, on the baseline. */
void stencil_stamp(struct stencil *stencil, const struct glyph *glyph, int64_t x, int64_t y);

/* Between rows of the stored dots. */
static inline size_t stencil_stride(const struct stencil *stencil)
{
    return stencil->quarter_turns % 2 ? stencil->height : stencil->width;
}

#endif
