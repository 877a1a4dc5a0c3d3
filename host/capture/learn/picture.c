/* Draws a film in one layout, or in many side by side. */
#include "layout.h"

#include <stdlib.h>
#include <string.h>

enum {
    MARGIN = 8,
    DIGIT_WIDTH = 3,
    DIGIT_HEIGHT = 5,
    DIGIT_SCALE = 4,
    LABEL_WIDTH = 2 * (DIGIT_WIDTH + 1) * DIGIT_SCALE,
    LABEL_HEIGHT = (DIGIT_HEIGHT + 1) * DIGIT_SCALE,
    MOST_SHEET_PIXELS = 1 << 27
};

uint16_t layout_dot(const struct layout *layout, const struct film *film, uint32_t line,
                    uint32_t place, bool lower)
{
    const uint32_t bus = layout->bus;
    const uint32_t wire = layout->reversed ? place % bus : bus - 1 - place % bus;
    return film_word(film, line, place / bus)[wire + (layout->dual && !lower ? bus : 0)];
}

static uint32_t tft_dot(const struct layout *layout, const struct film *film, uint32_t line,
                        uint32_t dot)
{
    const uint32_t *bits = layout->colour_bits;
    const bool serial = layout->type == ICELCD_LEARN_SERIAL_RGB;
    const uint32_t colour = serial || bits[0] + bits[2] == 0 ? 1 : dot % 3;
    const uint32_t lowest = (colour < 2 ? bits[2] : 0) + (colour == 0 ? bits[1] : 0);
    const uint16_t *word = film_word(film, line, layout->first_dot + (serial ? dot : dot / 3));
    uint32_t sum = 0;
    for (uint32_t bit = 0; bit < bits[colour]; bit++) {
        const uint32_t wire = lowest + bit;
        sum += (uint32_t)word[layout->reversed ? film->wires - 1 - wire : wire] << bit;
    }
    return bits[colour] != 0 ? sum / ((1U << bits[colour]) - 1) : 0;
}

void layout_row(const struct layout *layout, const struct film *film, uint32_t y, uint8_t *row)
{
    const uint32_t line = layout->first_line + y % layout_lines(layout);
    for (uint32_t dot = 0; dot < layout->width * layout_channels(layout); dot++) {
        const uint32_t duty = layout_is_tft(layout)
                                  ? tft_dot(layout, film, line, dot)
                                  : layout_dot(layout, film, line, layout->first_dot + dot,
                                               y >= layout_lines(layout));
        const uint32_t light = layout->dark ? FULL_DUTY - duty : duty;
        row[dot] = (uint8_t)((light * UINT8_MAX + FULL_DUTY / 2) / FULL_DUTY);
    }
}

static enum icelcd_status make_picture(struct icelcd_lesson_picture *picture, uint32_t width,
                                       uint32_t height, uint32_t channels,
                                       struct icelcd_error *error)
{
    const size_t pixels = (size_t)width * height;
    *picture = (struct icelcd_lesson_picture){
        width, height, channels, pixels <= MOST_SHEET_PIXELS ? calloc(pixels + 1, channels) : NULL};
    return picture->pixels != NULL ? ICELCD_OK
                                   : ICELCD_FAIL(error, ICELCD_ERROR_MEMORY,
                                                 "no room for a picture of %ux%u", width, height);
}

enum icelcd_status layout_draw(const struct layout *layout, const struct film *film,
                               struct icelcd_lesson_picture *picture, struct icelcd_error *error)
{
    const enum icelcd_status status =
        make_picture(picture, layout->width, layout->height, layout_channels(layout), error);
    for (uint32_t y = 0; status == ICELCD_OK && y < layout->height; y++) {
        layout_row(layout, film, y,
                   picture->pixels + (size_t)y * layout->width * picture->channels);
    }
    return status;
}

static uint8_t *pixel_at(const struct icelcd_lesson_picture *sheet, uint32_t x, uint32_t y)
{
    return sheet->pixels + 3 * ((size_t)y * sheet->width + x);
}

static void draw_digit(const struct icelcd_lesson_picture *sheet, uint32_t left, uint32_t top,
                       size_t digit)
{
    /* An octal digit is a row. */
    static const uint16_t shapes[] = {075557, 026227, 071747, 071717, 055711,
                                      074717, 074757, 071111, 075757, 075717};
    for (uint32_t y = 0; y < DIGIT_HEIGHT * DIGIT_SCALE; y++) {
        for (uint32_t x = 0; x < DIGIT_WIDTH * DIGIT_SCALE; x++) {
            const uint32_t dot = y / DIGIT_SCALE * DIGIT_WIDTH + x / DIGIT_SCALE;
            if (shapes[digit] >> (DIGIT_WIDTH * DIGIT_HEIGHT - 1 - dot) & 1) {
                memset(pixel_at(sheet, left + x, top + y), UINT8_MAX, 3);
            }
        }
    }
}

static void draw_tile(const struct icelcd_lesson_picture *sheet, uint32_t left, uint32_t top,
                      size_t number, const struct layout *layout, const struct film *film)
{
    if (number >= 10) {
        draw_digit(sheet, left, top, number / 10 % 10);
    }
    draw_digit(sheet, left + (number >= 10 ? LABEL_WIDTH / 2 : 0), top, number % 10);
    for (uint32_t y = 0; y < layout->height; y++) {
        uint8_t *row = pixel_at(sheet, left, top + LABEL_HEIGHT + y);
        layout_row(layout, film, y, row);
        for (size_t x = layout->width; layout_channels(layout) == 1 && x-- > 0;) {
            memset(row + 3 * x, row[x], 3);
        }
    }
}

enum icelcd_status layout_draw_many(const struct layout *layouts, size_t count, size_t columns,
                                    const struct film *film, struct icelcd_lesson_picture *picture,
                                    struct icelcd_error *error)
{
    uint32_t widest = LABEL_WIDTH, height = MARGIN;
    for (size_t i = 0; i < count; i += columns) {
        widest = layouts[i].width > widest ? layouts[i].width : widest;
        height += LABEL_HEIGHT + layouts[i].height + MARGIN;
    }
    const enum icelcd_status status =
        make_picture(picture, MARGIN + (uint32_t)columns * (widest + MARGIN), height, 3, error);
    if (status != ICELCD_OK) {
        return status;
    }
    /* A ground that neither black nor white is lost in. */
    for (size_t i = 0; i < (size_t)picture->width * height; i++) {
        memcpy(picture->pixels + 3 * i, (const uint8_t[]){32, 64, 112}, 3);
    }
    uint32_t top = MARGIN;
    for (size_t i = 0; i < count; i++) {
        const uint32_t column = (uint32_t)(i % columns);
        draw_tile(picture, MARGIN + column * (widest + MARGIN), top, i + 1, &layouts[i], film);
        top += column + 1 == columns ? LABEL_HEIGHT + layouts[i].height + MARGIN : 0;
    }
    return ICELCD_OK;
}
