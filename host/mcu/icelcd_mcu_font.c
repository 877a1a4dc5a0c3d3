/* The built-in font, apart so that firmware with its own need not link it. */
#include "icelcd_mcu.h"

static const ICELCD_MCU_FLASH uint8_t glyphs[][8] = {
#include "font_8x8.inc"
};

const struct icelcd_mcu_font icelcd_mcu_font_8x8 = {
    .glyphs = (const ICELCD_MCU_IN_FLASH uint8_t *)glyphs, .height = 8, .first = ' ', .last = '~'};
