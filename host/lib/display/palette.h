/* Palettes chosen to suit a picture. */
#ifndef ICELCD_DISPLAY_PALETTE_H
#define ICELCD_DISPLAY_PALETTE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct palette {
    uint32_t size;
    uint8_t colours[256][3]; /* R, G, B, in order of G */
    bool complete;           /* it has every colour of the picture */
};

/* Chooses at most `limit` colours, 2 to 256, for `count` pixels of R, G, B. If the picture has
 * more, it stops `spare` short of the limit. Black and white stay exact. False if out of memory. */
bool icelcd_palette_choose(struct palette *palette, uint32_t limit, uint32_t spare,
                           const uint8_t *rgb, size_t count);

uint8_t icelcd_palette_nearest(const struct palette *palette, const uint8_t rgb[3]);

#endif
