#ifndef CLI_PICTURE_RENDER_H
#define CLI_PICTURE_RENDER_H

#include "canvas.h"

/* Fills in the pixels, and any palette, of a frame of the canvas's size. False if out of memory. */
bool render(const struct canvas *canvas, struct icelcd_frame *frame);

/* The level of an 8-bit value, with no gamma and no dither. */
static inline uint8_t exact_level(uint32_t value, uint32_t levels)
{
    return (uint8_t)((value * (levels - 1) + 127) / 255);
}

/* The 8-bit value of a level. */
static inline uint8_t exact_value(uint32_t level, uint32_t levels)
{
    return (uint8_t)((level * 255 + (levels - 1) / 2) / (levels - 1));
}

/* Rec. 601, on stored samples. */
static inline uint8_t exact_grey(uint32_t red, uint32_t green, uint32_t blue)
{
    return (uint8_t)((299 * red + 587 * green + 114 * blue + 500) / 1000);
}

#endif
