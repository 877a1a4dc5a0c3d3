/* Proportional fonts, laid out as Adafruit_GFX's fontconvert writes them. The names and the guard
 * are that library's, so a sketch may include both. Keep all three parts of a font in PROGMEM. */
#ifndef _GFXFONT_H_ /* NOLINT(bugprone-reserved-identifier) */
#define _GFXFONT_H_ /* NOLINT(bugprone-reserved-identifier) */

#include <stdint.h>

struct GFXglyph {
    uint16_t bitmapOffset; /**< In bytes. Rows follow each other with no padding. */
    uint8_t width, height;
    uint8_t xAdvance;
    int8_t xOffset, yOffset; /**< Of the top left corner, from the cursor on the baseline. */
};

struct GFXfont {
    uint8_t *bitmap;
    GFXglyph *glyph;
    uint16_t first, last; /**< Character codes. */
    uint8_t yAdvance;
};

#endif
