/* Cutting a canvas to what the panel can show, as its look says. False means out of memory. */
#ifndef ICELCD_DISPLAY_DITHER_H
#define ICELCD_DISPLAY_DITHER_H

#include "canvas.h"
#include "palette.h"

/* Light this near to a level is that level: the rest is the filter's rounding. */
#define DITHER_TOLERANCE 1e-5F

/* Bayer's 16 x 16 matrix, scaled to lie between 0 and 1. */
static inline float dither_bayer(uint32_t x, uint32_t y)
{
    uint32_t rank = 0;
    for (unsigned bit = 0; bit < 4; bit++) {
        rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
    }
    return ((float)rank + 0.5F) / 256;
}

/* Always one of the two levels round the value, whatever the error. So flat black, white and
 * other exact levels get no stray dots from their neighbours. */
static inline uint32_t dither_level(const struct ramp *ramp, enum icelcd_dither dither, float value,
                                    float error, float threshold)
{
    if (dither == ICELCD_DITHER_NONE) {
        return ramp_nearest(ramp, value);
    }
    uint32_t level = ramp_below(ramp, value + DITHER_TOLERANCE);
    float above = value - ramp->light[level];
    if (above <= DITHER_TOLERANCE || level + 1 == ramp->levels) {
        return level;
    }
    return level + (above + error > threshold * (ramp->light[level + 1] - ramp->light[level]));
}

/* Writes a level for each of 1 (grey) or 3 `channels`, each of which has its own ramp. */
bool icelcd_dither_to_levels(const struct icelcd_canvas *canvas, enum icelcd_dither dither,
                             const struct ramp *ramps, unsigned channels, uint8_t *levels);

/* Writes an entry for each pixel. `ramp` has the 256 values of the palette's channels. */
bool icelcd_dither_to_palette(const struct icelcd_canvas *canvas, enum icelcd_dither dither,
                              const struct ramp *ramp, const struct palette *palette,
                              uint8_t *entries);

#endif
