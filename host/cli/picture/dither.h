/* Cutting a canvas to what the panel can show, as its look says. False means out of memory. */
#ifndef CLI_PICTURE_DITHER_H
#define CLI_PICTURE_DITHER_H

#include "canvas.h"
#include "palette.h"

/* Writes a level for each of 1 (grey) or 3 `channels`, each of which has its own ramp. */
bool dither_to_levels(const struct canvas *canvas, enum dither dither, const struct ramp *ramps,
                      unsigned channels, uint8_t *levels);

/* Writes an entry for each pixel. `ramp` has the 256 values of the palette's channels. */
bool dither_to_palette(const struct canvas *canvas, enum dither dither, const struct ramp *ramp,
                       const struct palette *palette, uint8_t *entries);

#endif
