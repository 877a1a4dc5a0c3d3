/* From the caller's pixels to the sheet. */
#include "display.h"

#include <string.h>

#define OPAQUE 0xFFU

/* A rectangle of pixels, or ink through a mask, and the part of it that lies on the display. */
struct source {
    enum icelcd_pixels format;
    const uint8_t *pixels;
    size_t stride;
    bool is_mask;
    uint32_t ink;

    int64_t x, y;
    struct columns across, down;
};

static uint32_t from_rgb565(const uint8_t *bytes)
{
    uint16_t word = 0;
    memcpy(&word, bytes, sizeof word);
    return (uint32_t)exact_value(word >> 11, 32) << 16 |
           (uint32_t)exact_value(word >> 5 & 63, 64) << 8 | exact_value(word & 31, 32);
}

static uint32_t unmultiply(uint32_t word)
{
    const uint32_t alpha = word >> 24;
    uint32_t straight = alpha;
    for (unsigned c = 0; c < 3 && alpha != 0; c++) {
        const uint32_t value = (pixel_channel(word, c) * 255 + alpha / 2) / alpha;
        straight = straight << 8 | (value < 255 ? value : 255);
    }
    return straight;
}

static uint32_t from_rgb(const uint8_t *bytes, uint32_t alpha)
{
    return alpha << 24 | (uint32_t)bytes[0] << 16 | (uint32_t)bytes[1] << 8 | bytes[2];
}

/* 0xAARRGGBB, not premultiplied, for a place on the display. */
static uint32_t source_pixel(const struct source *source, uint32_t x, uint32_t y)
{
    if (source->pixels == NULL) {
        return OPAQUE << 24 | source->ink;
    }
    const uint8_t *row = source->pixels + (size_t)(y - source->y) * source->stride;
    const size_t i = (size_t)(x - source->x);
    uint32_t word = 0;
    switch (source->format) {
    case ICELCD_PIXELS_RGB888:
        return from_rgb(row + 3 * i, OPAQUE);
    case ICELCD_PIXELS_RGBA8888:
        return from_rgb(row + 4 * i, row[4 * i + 3]);
    case ICELCD_PIXELS_GREY8:
        return source->is_mask ? (uint32_t)row[i] << 24 | source->ink
                               : OPAQUE << 24 | row[i] * 0x010101U;
    case ICELCD_PIXELS_RGB565:
        return OPAQUE << 24 | from_rgb565(row + 2 * i);
    case ICELCD_PIXELS_MONO1:
        return OPAQUE << 24 | (row[i / 8] >> (7 - i % 8) & 1U) * PIXEL_COLOUR;
    default:
        memcpy(&word, row + 4 * i, sizeof word);
        return source->format == ICELCD_PIXELS_XRGB8888 ? OPAQUE << 24 | word : unmultiply(word);
    }
}

static bool lets_through(uint32_t word)
{
    return word >> 24 != 0 && word >> 24 != OPAQUE;
}

/* Asks for the dots that show through and are still to be read. Returns whether there are any. */
static bool want_beneath(struct icelcd_display *display, const struct source *source)
{
    bool any = false;
    for (uint32_t y = source->down.first; y < source->down.end; y++) {
        for (uint32_t x = source->across.first; x < source->across.end; x++) {
            if (sheet_row(&display->sheet, y)[x] == 0 && lets_through(source_pixel(source, x, y))) {
                any |= icelcd_replica_want_run(&display->replica, (struct run){x, y, 1});
            }
        }
    }
    return any;
}

static enum icelcd_status read_beneath(struct icelcd_display *display, const void *source,
                                       struct icelcd_error *error)
{
    return want_beneath(display, source)
               ? icelcd_replica_fetch(&display->replica, display->device, error)
               : ICELCD_OK;
}

static uint32_t colour_beneath(const struct icelcd_display *display, uint32_t x, uint32_t y)
{
    const uint32_t drawn = sheet_row(&display->sheet, y)[x];
    if (drawn != 0) {
        return drawn;
    }
    uint8_t samples[3];
    icelcd_unpack_run(&display->mode, (struct run){x, y, 1}, display->replica.image, samples);
    return icelcd_cutter_colour(&display->cutter, samples,
                                (display->pixel_flags & PIXEL_EXACT) != 0);
}

static uint32_t blend(const float *lights, uint32_t over, uint32_t under)
{
    const float share = (float)(over >> 24) / OPAQUE;
    uint32_t colour = 0;
    for (unsigned c = 0; c < 3; c++) {
        colour = colour << 8 | light_to_byte(share * lights[pixel_channel(over, c)] +
                                             (1 - share) * lights[pixel_channel(under, c)]);
    }
    return colour;
}

static struct columns clip(int64_t first, uint32_t count, uint32_t limit)
{
    const int64_t end = first + count;
    return (struct columns){first < 0 ? 0 : (uint32_t)(first < limit ? first : limit),
                            end < 0 ? 0 : (uint32_t)(end < limit ? end : limit)};
}

static enum icelcd_status put(struct icelcd_display *display, struct source *source, uint32_t width,
                              uint32_t height, struct icelcd_error *error)
{
    static const uint8_t bits[] = {24, 8, 16, 32, 32, 32, 1};
    if ((size_t)source->format >= sizeof bits) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT, "libicelcd %s has no pixel format %d",
                    icelcd_version(), (int)source->format);
    }
    const size_t row_bytes = (size_t)(((uint64_t)width * bits[source->format] + 7) / 8);
    if (source->pixels != NULL && source->stride != 0 && source->stride < row_bytes) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT,
                    "a row of %u pixels takes %zu bytes, but the stride is %zu", width, row_bytes,
                    source->stride);
    }
    source->stride = source->stride != 0 ? source->stride : row_bytes;
    source->across = clip(source->x, width, display->sheet.width);
    source->down = clip(source->y, height, display->sheet.height);
    if (display->sheet.undrawn != 0 && want_beneath(display, source)) {
        const enum icelcd_status status = icelcd_display_run(display, read_beneath, source, error);
        if (status != ICELCD_OK) {
            return status;
        }
    }
    for (uint32_t y = source->down.first; y < source->down.end; y++) {
        for (uint32_t x = source->across.first; x < source->across.end; x++) {
            const uint32_t word = source_pixel(source, x, y);
            const uint32_t colour = lets_through(word) ? blend(display->cutter.lights, word,
                                                               colour_beneath(display, x, y))
                                                       : word & PIXEL_COLOUR;
            const uint32_t edge = source->is_mask && lets_through(word) ? PIXEL_EDGE : 0;
            if (word >> 24 != 0) {
                sheet_put(&display->sheet, x, y, colour | edge | display->pixel_flags);
            }
        }
    }
    return ICELCD_OK;
}

enum icelcd_status icelcd_display_draw(struct icelcd_display *display, int32_t x, int32_t y,
                                       uint32_t width, uint32_t height, enum icelcd_pixels format,
                                       const void *pixels, size_t stride_bytes,
                                       struct icelcd_error *error)
{
    if (pixels == NULL && width != 0 && height != 0) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT, "the %u x %u pixels to draw are NULL", width,
                    height);
    }
    struct source source = {format, pixels, stride_bytes, .x = x, .y = y};
    return put(display, &source, width, height, error);
}

enum icelcd_status icelcd_display_paint(struct icelcd_display *display, int32_t x, int32_t y,
                                        uint32_t width, uint32_t height, uint32_t colour,
                                        const uint8_t *mask, size_t stride_bytes,
                                        struct icelcd_error *error)
{
    struct source source = {ICELCD_PIXELS_GREY8,   mask,   stride_bytes, true,
                            colour & PIXEL_COLOUR, .x = x, .y = y};
    icelcd_display_add_ink(display, colour);
    return put(display, &source, width, height, error);
}

void icelcd_display_add_ink(struct icelcd_display *display, uint32_t colour)
{
    const uint32_t pixel = (colour & PIXEL_COLOUR) | display->pixel_flags;
    if (mode_has_palette(&display->mode) &&
        icelcd_inkwell_add_ink(&display->well, icelcd_cutter_drive(&display->cutter, pixel))) {
        icelcd_sheet_make_stale(&display->sheet);
    }
}

void icelcd_display_set_look(struct icelcd_display *display, const struct icelcd_look *look)
{
    static const struct icelcd_look usual = {0};
    look = look != NULL ? look : &usual;
    display->pixel_flags = PIXEL_DRAWN | (look->exact ? PIXEL_EXACT : 0) |
                           (look->dither == ICELCD_DITHER_NONE ? PIXEL_PLAIN : 0);
    const double gamma = look->gamma > 0 ? look->gamma : display->mode.panel.gamma;
    if (gamma != display->cutter.gamma) {
        icelcd_cutter_set_gamma(&display->cutter, gamma);
        display_prepare_cutter(display);
        icelcd_sheet_make_stale(&display->sheet);
    }
}

enum icelcd_status icelcd_display_scroll(struct icelcd_display *display, int32_t rows,
                                         struct icelcd_error *error)
{
    const int32_t height = (int32_t)display->sheet.height;
    rows = rows > height ? height : rows < -height ? -height : rows;
    /* In dual scan the board cannot move the dots that were found there. */
    if (display->mode.panel.dual && display->sheet.undrawn != 0 &&
        !icelcd_replica_is_whole(&display->replica)) {
        const enum icelcd_status status =
            icelcd_display_run(display, icelcd_display_read_rest, NULL, error);
        if (status != ICELCD_OK) {
            return status;
        }
    }
    icelcd_sheet_scroll(&display->sheet, rows);
    icelcd_replica_scroll(&display->replica, rows);
    return ICELCD_OK;
}
