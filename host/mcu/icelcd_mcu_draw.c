/* Drawing in dots and levels. */
#include "icelcd_mcu_paint.h"

#include <stddef.h>

/* The panel as a canvas on which each dot is a pixel, and a pen for it. */
struct dots {
    struct icelcd_mcu_canvas canvas;
    struct icelcd_mcu_pen pen;
};

static void prepare(struct dots *dots, struct icelcd_mcu *lcd, uint8_t ink, uint8_t paper)
{
    dots->canvas.width = lcd->width;
    dots->canvas.height = lcd->height;
    dots->canvas.dots = 1;
    dots->canvas.leading_dots = 0;
    dots->canvas.lcd = lcd;
    dots->pen.ink[0] = ink;
    dots->pen.paper[0] = paper;
}

void icelcd_mcu_pixel(struct icelcd_mcu *lcd, int16_t x, int16_t y, uint8_t level)
{
    icelcd_mcu_rectangle(lcd, x, y, 1, 1, level);
}

uint8_t icelcd_mcu_get_pixel(struct icelcd_mcu *lcd, int16_t x, int16_t y)
{
    if (x < 0 || y < 0 || (uint16_t)x >= lcd->width || (uint16_t)y >= lcd->height) {
        return 0;
    }
    return icelcd_mcu_dot(lcd, (uint16_t)x, (uint16_t)y);
}

void icelcd_mcu_rectangle(struct icelcd_mcu *lcd, int16_t x, int16_t y, uint16_t width,
                          uint16_t height, uint8_t level)
{
    icelcd_mcu_bitmap(lcd, x, y, width, height, NULL, level, level);
}

void icelcd_mcu_bitmap(struct icelcd_mcu *lcd, int16_t x, int16_t y, uint16_t width,
                       uint16_t height, const uint8_t *bits, uint8_t ink, uint8_t paper)
{
    struct dots dots;
    prepare(&dots, lcd, ink, paper);
    icelcd_mcu_paint_bitmap(&dots.canvas, &dots.pen, x, y, width, height, bits);
}

void icelcd_mcu_text(struct icelcd_mcu *lcd, int16_t x, int16_t y, const char *text,
                     const struct icelcd_mcu_font *font, uint8_t ink, uint8_t paper)
{
    struct dots dots;
    prepare(&dots, lcd, ink, paper);
    icelcd_mcu_paint_text(&dots.canvas, &dots.pen, x, y, text, font);
}
