/* Between frames and memory images. docs/modes.md draws the layouts. */
#include "../panel/geometry.h"
#include "frame.h"

#include <string.h>

/* How a row's samples lie in memory. A sample is a dot, or a TFT's index or channel. */
struct row_format {
    uint32_t samples;
    uint32_t leading; /* Spare samples before the first. */
    uint32_t bits;    /* Of a sample, in one plane. */
};

static struct row_format row_format_of(const struct mode *mode)
{
    const struct icelcd_mode *visible = &mode->visible;
    struct row_format row = {panel_dots(&mode->panel), panel_leading_dots(&mode->panel),
                             visible->bits};
    if (mode_has_planes(mode)) {
        row.bits = 1;
    } else if (visible->hw_dither == ICELCD_HW_DITHER_WRITE) {
        row.bits = 3;
    } else if (visible->bits == 24) {
        row = (struct row_format){3 * mode->panel.width, 0, 8};
    }
    return row;
}

/* The bits that stand for a level in memory; in planes, one for each plane. */
static uint32_t encode(const struct mode *mode, uint32_t level)
{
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
    const uint32_t pair = value << (16 - at % 8 - bits);
    row[at / 8] |= (uint8_t)(pair >> 8);
    if (at % 8 + bits > 8) {
        row[at / 8 + 1] |= (uint8_t)pair;
    }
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

void icelcd_frame_pack(const struct icelcd_frame *frame, uint8_t *image)
{
    const struct icelcd_mode *visible = frame->mode;
    if (visible->hw_dither == ICELCD_HW_DITHER_READ) {
        icelcd_frame_pad_rgb565(frame, image);
        return;
    }
    const struct row_format format = row_format_of(mode_of(visible));
    const uint32_t mask = (1U << format.bits) - 1;
    uint8_t codes[256] = {0};
    for (uint32_t level = 0; level < frame->levels; level++) {
        codes[level] = (uint8_t)encode(mode_of(visible), level);
    }
    memset(image, 0, visible->page_bytes);
    for (uint32_t y = 0; y < frame->height; y++) {
        uint8_t *row = image + (size_t)y * visible->pitch;
        for (uint32_t sample = 0; sample < format.samples; sample++) {
            const uint32_t code = codes[icelcd_frame_level(frame, sample, y)];
            const uint32_t at = (format.leading + sample) * format.bits;
            for (uint32_t plane = 0; plane < visible->planes; plane++) {
                put_bits(row + (size_t)plane * visible->stride, at, format.bits,
                         code >> plane & mask);
            }
        }
    }
}

static void unpack_row(const struct mode *mode, const uint8_t *row, uint8_t *samples)
{
    const struct icelcd_mode *visible = &mode->visible;
    if (visible->hw_dither == ICELCD_HW_DITHER_READ) {
        memcpy(samples, row, (size_t)mode->panel.width * 2);
        return;
    }
    const struct row_format format = row_format_of(mode);
    for (uint32_t sample = 0; sample < format.samples; sample++) {
        const uint32_t at = (format.leading + sample) * format.bits;
        uint32_t code = 0;
        for (uint32_t plane = 0; plane < visible->planes; plane++) {
            code |= get_bits(row + (size_t)plane * visible->stride, at, format.bits) << plane;
        }
        samples[sample] = (uint8_t)decode(mode, code);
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
        unpack_row(mode_of(mode), image + (size_t)y * mode->pitch,
                   (*frame)->pixels + y * row_bytes);
    }
    return ICELCD_OK;
}
