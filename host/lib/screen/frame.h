/* Frames as the controller sees them: one value for each dot. */
#ifndef ICELCD_SCREEN_FRAME_H
#define ICELCD_SCREEN_FRAME_H

#include "mode.h"

/* A black frame in `format`, which need not be the mode's own. */
enum icelcd_status icelcd_frame_allocate(const struct mode *mode, enum icelcd_format format,
                                         struct icelcd_frame **frame, struct icelcd_error *error);

/* The level of dot `dot` in row `y` of a passive panel, after any dither. */
uint32_t icelcd_frame_level(const struct icelcd_frame *frame, uint32_t dot, uint32_t y);

/* The 8-bit value of one channel of a TFT's pixel, after any palette. */
uint32_t icelcd_frame_value(const struct icelcd_frame *frame, uint32_t x, uint32_t y,
                            uint32_t channel);

/* Rounds a level of `levels` to the scale of 0 to 255. */
static inline uint32_t level_to_byte(uint32_t level, uint32_t levels)
{
    return level >= levels ? 255 : (level * 255 + (levels - 1) / 2) / (levels - 1);
}

#endif
