/* Between frames and memory images. docs/modes.md draws the layouts. */
#include "pack.h"

#include "../panel/geometry.h"
#include "frame.h"

#include <string.h>

/* How a row's samples lie in memory. A sample is a dot, a TFT's index or channel, or a byte of
 * RGB565. */
struct row_format {
    uint32_t per_pixel;
    uint32_t leading; /* Spare samples before the first. */
    uint32_t bits;    /* Of a sample, in one plane. */
};

static struct row_format row_format_of(const struct mode *mode)
{
    const struct icelcd_mode *visible = &mode->visible;
    struct row_format row = {mode->panel.type == ICELCD_PANEL_COLOUR ? 3 : 1,
                             panel_leading_dots(&mode->panel) / visible->scale, visible->bits};
    if (mode_has_planes(mode)) {
        row.bits = 1;
    } else if (visible->hw_dither == ICELCD_HW_DITHER_WRITE) {
        row.bits = 3;
    } else if (visible->bits > 8) {
        row = (struct row_format){visible->bits / 8, 0, 8};
    }
    return row;
}

/* The bits that stand for a level in memory; in planes, one for each plane. */
static uint32_t encode(const struct mode *mode, uint32_t level)
{
    if (mode->visible.hw_dither == ICELCD_HW_DITHER_READ) {
        return level;
    }
    level = level < mode->visible.levels ? level : mode->visible.levels - 1;
    if (mode_has_planes(mode)) {
        return mode->planes.code[level];
    }
    if (panel_is_tft(&mode->panel)) {
        return mode->visible.bits == 24 ? level_to_byte(level, mode->visible.levels) : level;
    }
    /* FRC reads the top five of 8 bits. The others repeat them, so that 31 is stored as 255. */
    return mode->visible.bits == 8 ? level << 3 | level >> 2 : level;
}

static uint32_t decode(const struct mode *mode, uint32_t code)
{
    const uint32_t top = mode->visible.levels - 1;
    uint32_t level = code;
    if (mode->visible.hw_dither == ICELCD_HW_DITHER_READ) {
        return code;
    }
    if (mode_has_planes(mode)) {
        level = 0;
        for (uint32_t plane = 0; plane < MAX_PLANES; plane++) {
            level += (code >> plane & 1) * mode->planes.weight[plane];
        }
    } else if (mode->visible.bits == 24) {
        level = (code * top + 127) / 255;
    } else if (mode->visible.bits == 8 && !panel_is_tft(&mode->panel)) {
        level = code >> 3;
    }
    return level < top ? level : top;
}

/* Only samples of 3 bits cross from one byte to the next. */
static void put_bits(uint8_t *row, uint32_t at, uint32_t bits, uint32_t value)
{
    const uint32_t shift = 16 - at % 8 - bits;
    const uint32_t kept = ~(((1U << bits) - 1) << shift);
    row[at / 8] = (uint8_t)((row[at / 8] & kept >> 8) | (value << shift) >> 8);
    if (at % 8 + bits > 8) {
        row[at / 8 + 1] = (uint8_t)((row[at / 8 + 1] & kept) | value << shift);
    }
}

static void fill_bits(uint8_t *row, uint32_t at, uint32_t end, uint32_t bit)
{
    for (; at < end && at % 8 != 0; at++) {
        put_bits(row, at, 1, bit);
    }
    for (; at < end && end % 8 != 0; end--) {
        put_bits(row, end - 1, 1, bit);
    }
    memset(row + at / 8, bit != 0 ? 0xFF : 0, (end - at) / 8);
}

static uint32_t get_bits(const uint8_t *row, uint32_t at, uint32_t bits)
{
    const uint32_t pair = (uint32_t)row[at / 8] << 8 | (at % 8 + bits > 8 ? row[at / 8 + 1] : 0U);
    return pair >> (16 - at % 8 - bits) & ((1U << bits) - 1);
}

static size_t rgb565_pitch(const struct icelcd_frame *frame)
{
    return (size_t)divide_up(frame->width, DITHER_GROUP) * DITHER_GROUP * 2;
}

size_t icelcd_frame_rgb565_bytes(const struct icelcd_frame *frame)
{
    return rgb565_pitch(frame) * frame->height;
}

void icelcd_frame_pad_rgb565(const struct icelcd_frame *frame, uint8_t *image)
{
    const size_t row_bytes = (size_t)frame->width * 2;
    memset(image, 0, icelcd_frame_rgb565_bytes(frame));
    for (uint32_t y = 0; y < frame->height; y++) {
        memcpy(image + y * rgb565_pitch(frame), frame->pixels + y * row_bytes, row_bytes);
    }
}

/* The first bit of pixel `x` in its row. */
static uint32_t bit_of(struct row_format format, uint32_t x)
{
    return (format.leading + x * format.per_pixel) * format.bits;
}

struct extent icelcd_pack_extent(const struct mode *mode, struct run run)
{
    const struct row_format format = row_format_of(mode);
    return (struct extent){bit_of(format, run.x) / 8,
                           divide_up(bit_of(format, run.x + run.count), 8)};
}

void icelcd_pack_run(const struct mode *mode, struct run run, const uint8_t *pixels, uint8_t *image,
                     uint8_t *mask)
{
    const struct icelcd_mode *visible = &mode->visible;
    const struct row_format format = row_format_of(mode);
    const uint32_t first = bit_of(format, run.x);
    const uint32_t from = run.x == 0 ? 0 : first;
    const uint32_t to = run.x + run.count == visible->width ? 8 * visible->pitch
                                                            : bit_of(format, run.x + run.count);
    for (uint32_t plane = 0; plane < visible->planes; plane++) {
        const size_t row = (size_t)plane * visible->stride + (size_t)run.y * visible->pitch;
        fill_bits(image + row, from, to, 0);
        for (uint32_t i = 0; i < run.count * format.per_pixel; i++) {
            put_bits(image + row, first + i * format.bits, format.bits,
                     encode(mode, pixels[i]) >> plane & ((1U << format.bits) - 1));
        }
        if (mask != NULL) {
            fill_bits(mask + row, from, to, 1);
        }
    }
}

void icelcd_unpack_run(const struct mode *mode, struct run run, const uint8_t *image,
                       uint8_t *pixels)
{
    const struct icelcd_mode *visible = &mode->visible;
    const struct row_format format = row_format_of(mode);
    const uint8_t *row = image + (size_t)run.y * visible->pitch;
    for (uint32_t i = 0; i < run.count * format.per_pixel; i++) {
        const uint32_t at = bit_of(format, run.x) + i * format.bits;
        uint32_t code = 0;
        for (uint32_t plane = 0; plane < visible->planes; plane++) {
            code |= get_bits(row + (size_t)plane * visible->stride, at, format.bits) << plane;
        }
        pixels[i] = (uint8_t)decode(mode, code);
    }
}

/* RGB565 that is dithered on write lies in memory as the levels that the dither gives. */
static void pack_dithered_row(const struct icelcd_frame *frame, uint32_t y, uint8_t *image)
{
    for (uint32_t x = 0; x < frame->width; x++) {
        uint8_t levels[3] = {0};
        for (uint32_t channel = 0; channel < 3; channel++) {
            levels[channel] = (uint8_t)icelcd_frame_level(frame, 3 * x + channel, y);
        }
        icelcd_pack_run(mode_of(frame->mode), (struct run){x, y, 1}, levels, image, NULL);
    }
}

void icelcd_frame_pack(const struct icelcd_frame *frame, uint8_t *image)
{
    const size_t row_bytes = (size_t)frame->width * frame->pixel_bytes;
    memset(image, 0, frame->mode->page_bytes);
    for (uint32_t y = 0; y < frame->height; y++) {
        if (frame->mode->hw_dither == ICELCD_HW_DITHER_WRITE &&
            frame->format == ICELCD_FORMAT_RGB565) {
            pack_dithered_row(frame, y, image);
        } else {
            icelcd_pack_run(mode_of(frame->mode), (struct run){0, y, frame->width},
                            frame->pixels + y * row_bytes, image, NULL);
        }
    }
}

enum icelcd_status icelcd_frame_unpack(const struct icelcd_mode *mode, const uint8_t *image,
                                       struct icelcd_frame **frame, struct icelcd_error *error)
{
    const enum icelcd_format format =
        mode->hw_dither == ICELCD_HW_DITHER_WRITE ? ICELCD_FORMAT_RGB : mode->format;
    const enum icelcd_status status = icelcd_frame_allocate(mode_of(mode), format, frame, error);
    if (status != ICELCD_OK) {
        return status;
    }
    const size_t row_bytes = (size_t)(*frame)->width * (*frame)->pixel_bytes;
    for (uint32_t y = 0; y < (*frame)->height; y++) {
        icelcd_unpack_run(mode_of(mode), (struct run){0, y, mode->width}, image,
                          (*frame)->pixels + y * row_bytes);
    }
    return ICELCD_OK;
}
