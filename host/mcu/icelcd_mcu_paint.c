/* Everything is a shape of ink and paper, painted a row of a plane at a time. Only a byte that the
 * shape covers in part has to be read first. After clipping all counts fit 16 bits, which an
 * 8-bit processor needs to be quick. */
#include "icelcd_mcu_paint.h"

#include "icelcd_mcu_bus.h"

#include <stddef.h>

/* A colour repeats after three dots, and so after three bytes. */
#define PHASES 3

/* In pixels. Structs here are filled by assignment: an initialiser could call memset(). */
struct shape {
    int32_t x, y;
    int32_t width, height;
    const uint8_t *bytes;               /* a bitmap's rows or a line's characters; NULL is solid */
    const struct icelcd_mcu_font *font; /* NULL unless it is text */
};

/* One plane of a clipped shape. */
struct brush {
    struct icelcd_mcu *lcd;
    uint32_t at; /* where ADDR is */

    uint8_t dots;                       /* in a pixel */
    uint16_t skipped;                   /* pixels of the shape that are left of the panel */
    uint16_t bytes;                     /* in a row, at least one */
    uint8_t first_mask, last_mask;      /* the bits of the outer two that are inside the shape */
    uint8_t ink[PHASES], paper[PHASES]; /* a row's first bytes, if they were all ink or all paper */
    bool opaque;
};

static bool has_pairs(const struct icelcd_mcu *lcd)
{
    return (lcd->traits & ICELCD_MCU_PAIRS) != 0;
}

/* The bit of a row at which a dot starts. */
static uint16_t bit_of(const struct icelcd_mcu *lcd, uint16_t dot)
{
    return has_pairs(lcd) ? (uint16_t)(2 * dot) : dot;
}

static uint32_t address_of(const struct icelcd_mcu *lcd, uint16_t bit, uint16_t y)
{
    return lcd->start + (uint32_t)y * lcd->pitch + bit / 8;
}

/* The bits of each dot of a byte in turn, and then 0. */
static uint8_t first_dot(bool pairs)
{
    return pairs ? 0xC0 : 0x80;
}

static uint8_t next_dot(bool pairs, uint8_t mask)
{
    return (uint8_t)(pairs ? mask >> 2 : mask >> 1);
}

static uint8_t next_phase(uint8_t phase)
{
    return phase == PHASES - 1 ? 0 : (uint8_t)(phase + 1);
}

/* What one plane holds for a dot at `level`, repeated through a byte. */
static uint8_t flat_byte(const struct icelcd_mcu *lcd, uint8_t level, uint8_t plane)
{
    const unsigned shown = level < lcd->levels ? level : lcd->levels - 1U;
    return (uint8_t)(has_pairs(lcd) ? shown * 0x55 : (shown >> plane & 1) * 0xFF);
}

/* `lead` is how many dots of the first byte come before the shape's first pixel. */
static void mix(const struct brush *brush, const uint8_t *levels, uint8_t plane, uint8_t lead,
                uint8_t *bytes)
{
    const struct icelcd_mcu *lcd = brush->lcd;
    if (brush->dots == 1) {
        bytes[0] = bytes[1] = bytes[2] = flat_byte(lcd, levels[0], plane);
        return;
    }
    const bool pairs = has_pairs(lcd);
    uint8_t flat[3];
    for (uint8_t i = 0; i < 3; i++) {
        flat[(i + lead) % 3] = flat_byte(lcd, levels[i], plane);
    }
    for (uint8_t i = 0, dot = 0; i < PHASES; i++) {
        bytes[i] = 0;
        for (uint8_t mask = first_dot(pairs); mask != 0; mask = next_dot(pairs, mask)) {
            bytes[i] |= flat[dot] & mask;
            dot = next_phase(dot);
        }
    }
}

static void go_to(struct brush *brush, uint32_t address)
{
    if (brush->at != address) {
        icelcd_mcu_move(brush->lcd, brush->at, address);
        brush->at = address;
    }
}

static void store(struct brush *brush, uint32_t address, uint8_t byte, uint8_t mask)
{
    if (mask == 0) {
        return;
    }
    go_to(brush, address);
    if (mask != 0xFF) {
        byte = (uint8_t)((byte & mask) | (icelcd_mcu_get(brush->lcd) & ~mask));
        icelcd_mcu_move(brush->lcd, address + 1, address);
    }
    icelcd_mcu_put(brush->lcd, byte);
    brush->at++;
}

static void paint_solid_row(struct brush *brush, uint32_t address)
{
    const uint8_t *ink = brush->ink;
    if (brush->bytes == 1) {
        store(brush, address, ink[0], brush->first_mask & brush->last_mask);
        return;
    }
    store(brush, address, ink[0], brush->first_mask);

    const uint16_t middle = (uint16_t)(brush->bytes - 2);
    uint8_t phase = 1;
    if (ink[0] == ink[1] && ink[0] == ink[2]) {
        icelcd_mcu_repeat(brush->lcd, ink[0], middle);
    } else {
        for (uint16_t left = middle; left > 0; left--, phase = next_phase(phase)) {
            icelcd_mcu_put(brush->lcd, ink[phase]);
        }
    }
    brush->at += middle;
    store(brush, brush->at, ink[phase], brush->last_mask);
}

/* Eight pixels of a row. */
static uint8_t shape_byte(const struct shape *shape, uint16_t row, uint16_t column)
{
    const struct icelcd_mcu_font *font = shape->font;
    if (font == NULL) {
        return shape->bytes[row * (size_t)(((uint32_t)shape->width + 7) / 8) + column];
    }
    const uint8_t code = shape->bytes[column];
    if (code < font->first || code > font->last) {
        return 0;
    }
    return icelcd_mcu_constant(&font->glyphs[(size_t)(code - font->first) * font->height + row]);
}

static void paint_row(struct brush *brush, uint32_t address, const struct shape *shape,
                      uint16_t row)
{
    const bool pairs = has_pairs(brush->lcd);
    uint16_t column = brush->skipped / 8;
    uint8_t pixels = shape_byte(shape, row, column), pixel = (uint8_t)(0x80 >> brush->skipped % 8);
    uint8_t dots_left = brush->dots, inside = brush->first_mask, phase = 0;

    for (uint16_t left = brush->bytes; left > 0; left--, inside = 0xFF) {
        uint8_t inked = 0;
        if (left == 1) {
            inside &= brush->last_mask;
        }
        for (uint8_t mask = first_dot(pairs); mask != 0; mask = next_dot(pairs, mask)) {
            if ((mask & inside) == 0) {
                continue;
            }
            if (pixel == 0) {
                pixels = shape_byte(shape, row, ++column);
                pixel = 0x80;
            }
            if ((pixels & pixel) != 0) {
                inked |= mask;
            }
            if (--dots_left == 0) {
                dots_left = brush->dots;
                pixel >>= 1;
            }
        }
        store(brush, address++,
              (uint8_t)((inked & brush->ink[phase]) | (~inked & brush->paper[phase])),
              brush->opaque ? inside : inked);
        phase = next_phase(phase);
    }
}

static uint16_t clamp(int32_t value, uint16_t most)
{
    return value < 0 ? 0 : value > most ? most : (uint16_t)value;
}

static void paint(const struct icelcd_mcu_canvas *canvas, const struct icelcd_mcu_pen *pen,
                  const struct shape *shape)
{
    struct icelcd_mcu *lcd = canvas->lcd;
    const uint16_t left = clamp(shape->x, canvas->width), top = clamp(shape->y, canvas->height);
    const uint16_t right = clamp(shape->x + shape->width, canvas->width);
    const uint16_t bottom = clamp(shape->y + shape->height, canvas->height);
    if (left >= right || top >= bottom || lcd->planes == 0) {
        return;
    }
    const uint16_t first = bit_of(lcd, (uint16_t)(canvas->leading_dots + left * canvas->dots));
    const uint16_t end = bit_of(lcd, (uint16_t)(canvas->leading_dots + right * canvas->dots));
    const uint16_t last = (uint16_t)(end - 1);
    const uint8_t lead = (uint8_t)(first % 8 >> has_pairs(lcd));

    struct brush brush;
    brush.lcd = lcd;
    brush.at = address_of(lcd, first, top);
    brush.dots = canvas->dots;
    brush.skipped = (uint16_t)(left - shape->x);
    brush.bytes = (uint16_t)(last / 8 - first / 8 + 1);
    brush.first_mask = (uint8_t)(0xFFU >> first % 8);
    brush.last_mask = (uint8_t)(0xFF80U >> last % 8);
    brush.opaque = pen->paper[0] != ICELCD_MCU_TRANSPARENT;
    icelcd_mcu_seek(lcd, brush.at);

    uint32_t corner = brush.at;
    for (uint8_t plane = 0; plane < lcd->planes; plane++, corner += lcd->stride) {
        uint32_t address = corner;
        mix(&brush, pen->ink, plane, lead, brush.ink);
        if (shape->bytes != NULL) {
            mix(&brush, pen->paper, plane, lead, brush.paper);
        }
        for (uint16_t y = top; y < bottom; y++, address += lcd->pitch) {
            if (shape->bytes == NULL) {
                paint_solid_row(&brush, address);
            } else {
                paint_row(&brush, address, shape, (uint16_t)(y - shape->y));
            }
        }
    }
}

void icelcd_mcu_paint_bitmap(const struct icelcd_mcu_canvas *canvas,
                             const struct icelcd_mcu_pen *pen, int16_t x, int16_t y, uint16_t width,
                             uint16_t height, const uint8_t *bits)
{
    struct shape shape;
    shape.x = x;
    shape.y = y;
    shape.width = width;
    shape.height = height;
    shape.bytes = bits;
    shape.font = NULL;
    paint(canvas, pen, &shape);
}

void icelcd_mcu_paint_text(const struct icelcd_mcu_canvas *canvas, const struct icelcd_mcu_pen *pen,
                           int16_t x, int16_t y, const char *text,
                           const struct icelcd_mcu_font *font)
{
    struct shape line;
    line.x = x;
    line.y = y;
    line.height = font->height;
    line.font = font;
    do {
        line.bytes = (const uint8_t *)text;
        for (line.width = 0; *text != '\0' && *text != '\n'; text++) {
            line.width += 8;
        }
        paint(canvas, pen, &line);
        line.y += font->height;
    } while (*text++ != '\0');
}

uint8_t icelcd_mcu_dot(struct icelcd_mcu *lcd, uint16_t x, uint16_t y)
{
    const uint16_t bit = bit_of(lcd, x);
    uint32_t address = address_of(lcd, bit, y);
    unsigned level = 0;
    for (uint8_t plane = 0; plane < lcd->planes; plane++, address += lcd->stride) {
        icelcd_mcu_seek(lcd, address);
        const unsigned byte = (uint8_t)(icelcd_mcu_get(lcd) << bit % 8);
        level |= has_pairs(lcd) ? byte >> 6 : byte >> 7 << plane;
    }
    return (uint8_t)level;
}
