#include "frame.h"

#include "../error.h"
#include "../panel/geometry.h"
#include "greys.h"

#include <math.h>
#include <stdlib.h>

/* A frame, its mode and its pixels are one allocation. */
struct whole_frame {
    struct icelcd_frame frame;
    struct mode mode;
    uint8_t pixels[];
};

enum icelcd_status icelcd_frame_allocate(const struct mode *mode, enum icelcd_format format,
                                         struct icelcd_frame **frame, struct icelcd_error *error)
{
    const uint32_t pixel_bytes = format == ICELCD_FORMAT_RGB      ? 3
                                 : format == ICELCD_FORMAT_RGB565 ? 2
                                                                  : 1;
    const struct icelcd_mode *visible = &mode->visible;
    struct whole_frame *whole =
        calloc(1, sizeof *whole + (size_t)visible->width * visible->height * pixel_bytes);
    *frame = NULL;
    if (whole == NULL) {
        return FAIL(error, ICELCD_ERROR_MEMORY, "out of memory for a frame of %s",
                    mode->panel.name);
    }
    mode_copy(&whole->mode, mode);
    whole->frame = (struct icelcd_frame){.mode = &whole->mode.visible,
                                         .format = format,
                                         .width = visible->width,
                                         .height = visible->height,
                                         .levels = mode->visible.levels,
                                         .pixel_bytes = pixel_bytes,
                                         .pixels = whole->pixels};
    *frame = &whole->frame;
    return ICELCD_OK;
}

enum icelcd_status icelcd_frame_new(const struct icelcd_mode *mode, struct icelcd_frame **frame,
                                    struct icelcd_error *error)
{
    return icelcd_frame_allocate(mode_of(mode), mode->format, frame, error);
}

void icelcd_frame_free(struct icelcd_frame *frame)
{
    free(frame);
}

/* The memory controller's dither, as docs/architecture.md gives it. */
static uint32_t dither(uint32_t pixel, uint32_t channel, uint32_t x, uint32_t y)
{
    static const uint8_t bayer[4][4] = {
        {0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};
    static const uint8_t shift[] = {11, 5, 0};
    const uint32_t most = channel == 1 ? 63 : 31;
    const uint32_t sixteenths = ((pixel >> shift[channel] & most) * 112 + most / 2) / most;
    return (sixteenths + bayer[y % 4][x % 4]) / 16;
}

static uint32_t clamp_level(const struct icelcd_frame *frame, uint32_t level)
{
    return level < frame->levels ? level : frame->levels - 1;
}

uint32_t icelcd_frame_level(const struct icelcd_frame *frame, uint32_t dot, uint32_t y)
{
    const uint8_t *row = frame->pixels + (size_t)y * frame->width * frame->pixel_bytes;
    if (frame->format != ICELCD_FORMAT_RGB565) {
        return clamp_level(frame, row[dot]);
    }
    const uint32_t x = dot / 3;
    return dither(row[2 * x] | (uint32_t)row[2 * x + 1] << 8, dot % 3, x, y);
}

uint32_t icelcd_frame_value(const struct icelcd_frame *frame, uint32_t x, uint32_t y,
                            uint32_t channel)
{
    if (frame->format == ICELCD_FORMAT_INDEXED) {
        return frame->palette[icelcd_frame_level(frame, x, y)][channel];
    }
    const uint32_t sample = frame->format == ICELCD_FORMAT_RGB ? 3 * x + channel : x;
    return level_to_byte(icelcd_frame_level(frame, sample, y), frame->levels);
}

/* For each value of a TFT's channel, or each level of a passive dot. */
static void mean_values(const struct icelcd_frame *frame, uint8_t mean[256])
{
    struct icelcd_frc frc;
    const bool tft =
        panel_is_tft(frame->mode->panel) && icelcd_mode_frc(mode_of(frame->mode), 0, &frc);
    for (uint32_t value = 0; value < 256; value++) {
        if (tft) {
            const double share = (double)__builtin_popcount(frc.lit[value & 3]) / frc.ring;
            mean[value] = (uint8_t)lround(fmin((value >> 2) + share, 63) * 255 / 63);
        } else {
            mean[value] = (uint8_t)level_to_byte(value, frame->levels);
        }
    }
}

void icelcd_frame_appearance(const struct icelcd_frame *frame, uint8_t *rgb)
{
    const struct icelcd_panel *panel = frame->mode->panel;
    const uint32_t scale = frame->mode->scale;
    const bool grey = frame->format == ICELCD_FORMAT_GREY;
    uint8_t mean[256];
    mean_values(frame, mean);
    for (uint32_t y = 0; y < panel->height; y++) {
        for (uint32_t sample = 0; sample < 3 * panel->width; sample++) {
            const uint32_t x = sample / 3 / scale;
            *rgb++ =
                mean[panel_is_tft(panel) ? icelcd_frame_value(frame, x, y / scale, sample % 3)
                                         : icelcd_frame_level(frame, grey ? x : sample, y / scale)];
        }
    }
}
