/* The one painter behind every drawing call. */
#ifndef ICELCD_MCU_PAINT_H
#define ICELCD_MCU_PAINT_H

#include "icelcd_mcu.h"

/* The level of each dot of a pixel. Paper whose first is ICELCD_MCU_TRANSPARENT is not drawn. */
struct icelcd_mcu_pen {
    uint8_t ink[3], paper[3];
};

/* `bits` is as for icelcd_mcu_bitmap(), or NULL for a rectangle of ink. */
void icelcd_mcu_paint_bitmap(const struct icelcd_mcu_canvas *canvas,
                             const struct icelcd_mcu_pen *pen, int16_t x, int16_t y, uint16_t width,
                             uint16_t height, const uint8_t *bits);

void icelcd_mcu_paint_text(const struct icelcd_mcu_canvas *canvas, const struct icelcd_mcu_pen *pen,
                           int16_t x, int16_t y, const char *text,
                           const struct icelcd_mcu_font *font);

/* The level of a dot that is on the panel. */
uint8_t icelcd_mcu_dot(struct icelcd_mcu *lcd, uint16_t x, uint16_t y);

#endif
