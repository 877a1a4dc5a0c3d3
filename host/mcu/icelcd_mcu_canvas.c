/* Drawing in pixels and RGB565. The registers count only dots, so the kind of panel and its true
 * width come from the board's notes. */
#include "icelcd_mcu_bus.h"
#include "icelcd_mcu_paint.h"
#include "icelcd_registers.h"

#include <stddef.h>

/* Version 1 of the notes. A key whose value is 0 is left out. */
#define NOTES_MAGIC 0x4EU
#define NOTES_VERSION 1U
#define NOTES_HEADER_BYTES 4U
#define NOTES_COLOUR 1U
#define NOTES_MORE 0x80U

enum tag {
    TAG_TYPE = 0,
    TAG_WIDTH = 1,
    TAG_PADDING_AT_START = 10
};

static uint8_t next_note(struct icelcd_mcu *lcd)
{
    return (uint8_t)icelcd_mcu_peek(lcd, ICELCD_REG_TABLE, 1);
}

/* Fills in the first keys, which come in order. Those that the notes lack are 0. */
static void read_keys(struct icelcd_mcu *lcd, uint16_t keys[TAG_PADDING_AT_START + 1])
{
    icelcd_mcu_poke(lcd, ICELCD_REG_ADDR, 3, ICELCD_TABLE_NOTES);
    const uint8_t magic = next_note(lcd), version = next_note(lcd), size = next_note(lcd);
    (void)next_note(lcd);
    uint16_t at = magic == NOTES_MAGIC && version == NOTES_VERSION ? NOTES_HEADER_BYTES : size;

    uint8_t tag = next_note(lcd);
    for (unsigned key = 0; key <= TAG_PADDING_AT_START; key++) {
        uint32_t value = 0;
        if (tag == key && ++at < size) {
            uint8_t byte = NOTES_MORE;
            for (unsigned shift = 0; byte >= NOTES_MORE && shift < 32; shift += 7, at++) {
                byte = next_note(lcd);
                value |= (uint32_t)(byte & ~NOTES_MORE) << shift;
            }
            tag = next_note(lcd);
        }
        keys[key] = (uint16_t)value;
    }
}

enum icelcd_mcu_status icelcd_mcu_canvas_open(struct icelcd_mcu_canvas *canvas,
                                              struct icelcd_mcu *lcd)
{
    uint16_t keys[TAG_PADDING_AT_START + 1];
    read_keys(lcd, keys);
    canvas->lcd = lcd;
    canvas->height = lcd->height;
    canvas->dots = keys[TAG_TYPE] == NOTES_COLOUR ? 3 : 1;
    canvas->width = keys[TAG_WIDTH];
    canvas->leading_dots = 0;

    const uint32_t dots = (uint32_t)canvas->width * canvas->dots;
    if (dots == 0 || dots > lcd->width) {
        canvas->width = lcd->width / canvas->dots;
    } else if (keys[TAG_PADDING_AT_START] != 0) {
        canvas->leading_dots = (uint8_t)(lcd->width - dots);
    }
    return icelcd_mcu_sync(lcd);
}

static uint8_t nearest_level(const struct icelcd_mcu *lcd, unsigned value, unsigned most)
{
    return (uint8_t)((value * (lcd->levels - 1U) + most / 2) / most);
}

static void find_levels(const struct icelcd_mcu_canvas *canvas, uint16_t colour, uint8_t *levels)
{
    const unsigned red = colour >> 11U, green = colour >> 5U & 63U, blue = colour & 31U;
    if (canvas->dots == 1) {
        /* Rec. 601's weights, scaled so that white is 4095. */
        levels[0] = nearest_level(canvas->lcd, (red * 632 + green * 611 + blue * 240) / 16, 4095);
        return;
    }
    levels[0] = nearest_level(canvas->lcd, red, 31);
    levels[1] = nearest_level(canvas->lcd, green, 63);
    levels[2] = nearest_level(canvas->lcd, blue, 31);
}

static void find_pen(const struct icelcd_mcu_canvas *canvas, uint16_t ink, int32_t paper,
                     struct icelcd_mcu_pen *pen)
{
    find_levels(canvas, ink, pen->ink);
    if (paper < 0) {
        pen->paper[0] = pen->paper[1] = pen->paper[2] = ICELCD_MCU_TRANSPARENT;
    } else {
        find_levels(canvas, (uint16_t)paper, pen->paper);
    }
}

void icelcd_mcu_canvas_rectangle(const struct icelcd_mcu_canvas *canvas, int16_t x, int16_t y,
                                 uint16_t width, uint16_t height, uint16_t colour)
{
    icelcd_mcu_canvas_bitmap(canvas, x, y, width, height, NULL, colour, ICELCD_MCU_NO_PAPER);
}

void icelcd_mcu_canvas_bitmap(const struct icelcd_mcu_canvas *canvas, int16_t x, int16_t y,
                              uint16_t width, uint16_t height, const uint8_t *bits, uint16_t ink,
                              int32_t paper)
{
    struct icelcd_mcu_pen pen;
    find_pen(canvas, ink, paper, &pen);
    icelcd_mcu_paint_bitmap(canvas, &pen, x, y, width, height, bits);
}

void icelcd_mcu_canvas_text(const struct icelcd_mcu_canvas *canvas, int16_t x, int16_t y,
                            const char *text, const struct icelcd_mcu_font *font, uint16_t ink,
                            int32_t paper)
{
    struct icelcd_mcu_pen pen;
    find_pen(canvas, ink, paper, &pen);
    icelcd_mcu_paint_text(canvas, &pen, x, y, text, font);
}

uint16_t icelcd_mcu_canvas_get_pixel(const struct icelcd_mcu_canvas *canvas, int16_t x, int16_t y)
{
    struct icelcd_mcu *lcd = canvas->lcd;
    if (x < 0 || y < 0 || (uint16_t)x >= canvas->width || (uint16_t)y >= canvas->height ||
        lcd->planes == 0) {
        return 0;
    }
    const uint16_t first = (uint16_t)(canvas->leading_dots + x * canvas->dots);
    const unsigned white = lcd->levels - 1U;
    unsigned colour = 0, level = 0;
    for (uint8_t i = 0; i < 3; i++) {
        const uint8_t bits = i == 1 ? 6 : 5;
        if (i < canvas->dots) {
            level = icelcd_mcu_dot(lcd, first + i, (uint16_t)y);
        }
        colour = colour << bits | (level * ((1U << bits) - 1) + white / 2) / white;
    }
    return (uint16_t)colour;
}
