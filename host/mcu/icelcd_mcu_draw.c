/* Drawing. Everything is a shape of ink and paper, painted a row of a plane at a time. Only a byte
 * that the shape covers in part has to be read first. */
#include "icelcd_mcu_bus.h"

#include <stddef.h>

struct shape {
    int32_t x, y;
    int32_t width, height;
    uint8_t ink, paper;
    const uint8_t *bytes;               /* a bitmap's rows or a line's characters; NULL is solid */
    const struct icelcd_mcu_font *font; /* NULL unless it is text */
};

/* An initialiser could make the compiler call memset(). */
static void solid_shape(struct shape *shape, int32_t x, int32_t y, int32_t width, int32_t height,
                        uint8_t ink)
{
    shape->x = x;
    shape->y = y;
    shape->width = width;
    shape->height = height;
    shape->ink = shape->paper = ink;
    shape->bytes = NULL;
    shape->font = NULL;
}

static uint8_t shape_byte(const struct shape *shape, uint16_t row, uint32_t column)
{
    const uint32_t columns = ((uint32_t)shape->width + 7) / 8;
    const struct icelcd_mcu_font *font = shape->font;
    if (column >= columns) {
        return 0;
    }
    if (font == NULL) {
        return shape->bytes[row * columns + column];
    }
    const uint8_t code = shape->bytes[column];
    if (code < font->first || code > font->last) {
        return 0;
    }
    return font->glyphs[(size_t)(code - font->first) * font->height + row];
}

/* Eight dots of a row, from `x` on the panel, which is at most seven to the left of the shape. */
static uint8_t shape_dots(const struct shape *shape, uint16_t row, int32_t x)
{
    if (shape->bytes == NULL) {
        return 0xFF;
    }
    const uint32_t offset = (uint32_t)(x - shape->x + 8);
    const uint8_t shift = offset % 8;
    const uint8_t first = shape_byte(shape, row, offset / 8 - 1);
    if (shift == 0) {
        return first;
    }
    return (uint8_t)(first << shift | shape_byte(shape, row, offset / 8) >> (8 - shift));
}

/* Of eight dots from `x`, those that lie from `left` up to `right`. */
static uint8_t dots_between(int32_t x, int32_t left, int32_t right)
{
    const unsigned from_left = left > x ? 0xFFU >> (left - x) : 0xFFU;
    const unsigned past_right = right - x < 8 ? 0xFFU >> (right - x) : 0U;
    return (uint8_t)(from_left & ~past_right);
}

/* The bits of a memory byte that belong to these dots. Packed pairs have room for the first four.
 */
static uint8_t bits_of(const struct icelcd_mcu *lcd, uint8_t dots)
{
    if (!lcd->packed_pairs) {
        return dots;
    }
    const unsigned spread = (dots & 0xC0U) | (dots & 0x30U) >> 2;
    return (uint8_t)(((spread & 0x88U) >> 1 | (spread & 0x44U) >> 2) * 3);
}

/* A byte of one plane with every dot at `level`. */
static uint8_t flat_byte(const struct icelcd_mcu *lcd, uint8_t level, uint8_t plane)
{
    const unsigned shown = level < lcd->levels ? level : lcd->levels - 1U;
    return (uint8_t)(lcd->packed_pairs ? shown * 0x55 : (shown >> plane & 1) * 0xFF);
}

/* A byte holds 2 to the power of this many dots. */
static uint8_t dots_shift(const struct icelcd_mcu *lcd)
{
    return lcd->packed_pairs ? 2 : 3;
}

static uint32_t address_of(const struct icelcd_mcu *lcd, int32_t x, int32_t y, uint8_t plane)
{
    return lcd->start + plane * lcd->stride + (uint32_t)y * lcd->pitch +
           ((uint32_t)x >> dots_shift(lcd));
}

static void paint_row(struct icelcd_mcu *lcd, const struct shape *shape, int32_t left,
                      int32_t right, int32_t y, uint8_t plane)
{
    const uint8_t ink = flat_byte(lcd, shape->ink, plane);
    const uint8_t paper = flat_byte(lcd, shape->paper, plane);
    const uint8_t opaque = shape->paper == ICELCD_MCU_TRANSPARENT ? 0x00 : 0xFF;
    const int32_t step = 1 << dots_shift(lcd);
    uint32_t address = address_of(lcd, left, y, plane);
    bool in_place = false;

    for (int32_t x = left & -step; x < right; x += step, address++) {
        const uint8_t inked = bits_of(lcd, shape_dots(shape, (uint16_t)(y - shape->y), x));
        const uint8_t covered = bits_of(lcd, dots_between(x, left, right)) & (inked | opaque);
        uint8_t byte = (uint8_t)(((inked & ink) | (~inked & paper)) & covered);
        if (covered == 0) {
            in_place = false;
            continue;
        }
        if (!in_place) {
            icelcd_mcu_seek(lcd, address);
        }
        if (covered != 0xFF) {
            byte |= (uint8_t)(icelcd_mcu_get(lcd) & ~covered);
            icelcd_mcu_seek(lcd, address);
        }
        icelcd_mcu_put(lcd, byte);
        in_place = true;
    }
}

static int32_t clamp(int32_t value, uint16_t most)
{
    return value < 0 ? 0 : value > most ? most : value;
}

static void paint(struct icelcd_mcu *lcd, const struct shape *shape)
{
    const int32_t left = clamp(shape->x, lcd->width);
    const int32_t right = clamp(shape->x + shape->width, lcd->width);
    const int32_t bottom = clamp(shape->y + shape->height, lcd->height);
    for (int32_t y = clamp(shape->y, lcd->height); y < bottom && left < right; y++) {
        for (uint8_t plane = 0; plane < lcd->planes; plane++) {
            paint_row(lcd, shape, left, right, y, plane);
        }
    }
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
    unsigned level = 0;
    for (uint8_t plane = 0; plane < lcd->planes; plane++) {
        icelcd_mcu_seek(lcd, address_of(lcd, x, y, plane));
        const unsigned byte = icelcd_mcu_get(lcd);
        level |= lcd->packed_pairs ? byte >> (6 - 2 * (x & 3)) & 3
                                   : (byte >> (7 - (x & 7)) & 1) << plane;
    }
    return (uint8_t)level;
}

void icelcd_mcu_rectangle(struct icelcd_mcu *lcd, int16_t x, int16_t y, uint16_t width,
                          uint16_t height, uint8_t level)
{
    struct shape shape;
    solid_shape(&shape, x, y, width, height, level);
    paint(lcd, &shape);
}

void icelcd_mcu_bitmap(struct icelcd_mcu *lcd, int16_t x, int16_t y, uint16_t width,
                       uint16_t height, const uint8_t *bits, uint8_t ink, uint8_t paper)
{
    struct shape shape;
    solid_shape(&shape, x, y, width, height, ink);
    shape.paper = paper;
    shape.bytes = bits;
    paint(lcd, &shape);
}

void icelcd_mcu_text(struct icelcd_mcu *lcd, int16_t x, int16_t y, const char *text,
                     const struct icelcd_mcu_font *font, uint8_t ink, uint8_t paper)
{
    struct shape line;
    solid_shape(&line, x, y, 0, font->height, ink);
    line.paper = paper;
    line.font = font;
    do {
        line.bytes = (const uint8_t *)text;
        for (line.width = 0; *text != '\0' && *text != '\n'; text++) {
            line.width += 8;
        }
        paint(lcd, &line);
        line.y += font->height;
    } while (*text++ != '\0');
}
