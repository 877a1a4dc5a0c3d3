/* What has been drawn on a display, in sRGB, and which of it is still to be cut to dots. */
#ifndef ICELCD_DISPLAY_SHEET_H
#define ICELCD_DISPLAY_SHEET_H

#include <icelcd.h>

/* A pixel is 0xRRGGBB and these bits. It is 0 where nothing has been drawn. */
#define PIXEL_COLOUR 0xFFFFFFU
#define PIXEL_DRAWN 0x1000000U
#define PIXEL_EXACT 0x2000000U /* It holds samples, not light. */
#define PIXEL_PLAIN 0x4000000U /* It is not dithered. */
#define PIXEL_EDGE 0x8000000U  /* Ink covers a part of it. */

struct columns {
    uint32_t first, end;
};

struct sheet {
    uint32_t width, height;
    uint32_t *pixels;
    struct columns *stale; /* For each row. */
    size_t undrawn;
    uint32_t scrolled; /* Rows so far. The dither's pattern moves with the picture. */
};

static inline uint32_t pixel_channel(uint32_t pixel, unsigned channel)
{
    return pixel >> (16 - 8 * channel) & 0xFF;
}

static inline bool pixel_is_grey(uint32_t pixel)
{
    return ((pixel ^ pixel >> 8) & 0xFFFF) == 0;
}

static inline uint32_t *sheet_row(const struct sheet *sheet, uint32_t y)
{
    return sheet->pixels + (size_t)y * sheet->width;
}

static inline void sheet_put(struct sheet *sheet, uint32_t x, uint32_t y, uint32_t pixel)
{
    uint32_t *old = &sheet_row(sheet, y)[x];
    struct columns *stale = &sheet->stale[y];
    if (*old != pixel) {
        sheet->undrawn -= *old == 0;
        *old = pixel;
        stale->first = stale->end == 0 || x < stale->first ? x : stale->first;
        stale->end = x < stale->end ? stale->end : x + 1;
    }
}

/* False if out of memory. */
bool icelcd_sheet_init(struct sheet *sheet, uint32_t width, uint32_t height);
void icelcd_sheet_release(struct sheet *sheet);

void icelcd_sheet_make_stale(struct sheet *sheet);
bool icelcd_sheet_is_stale(const struct sheet *sheet);

/* Draws black wherever nothing has been drawn. */
void icelcd_sheet_blacken(struct sheet *sheet);

/* Up by `rows`, which is at most the height either way. Black comes in. */
void icelcd_sheet_scroll(struct sheet *sheet, int32_t rows);

/* The same for any `count` rows of `size` bytes, where zeros come in. */
void icelcd_shift_rows(void *first, size_t size, uint32_t count, int32_t rows);

#endif
