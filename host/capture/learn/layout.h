/* A way to read a film as a picture. The pins allow several, so these are guesses. */
#ifndef CAPTURE_LEARN_LAYOUT_H
#define CAPTURE_LEARN_LAYOUT_H

#include "film.h"

enum {
    MOST_SHAPES = 4
};

struct layout {
    enum icelcd_learn_type type;
    bool dual, reversed, dark;
    uint32_t bus;            /* passive: the data lines of each half */
    uint32_t colour_bits[3]; /* TFT */
    uint32_t width, height;
    uint32_t first_dot, first_line; /* on a TFT the first is a clock */
};

static inline bool layout_is_tft(const struct layout *layout)
{
    return layout->type == ICELCD_LEARN_TFT || layout->type == ICELCD_LEARN_SERIAL_RGB;
}

static inline uint32_t layout_channels(const struct layout *layout)
{
    return layout->type == ICELCD_LEARN_MONO ? 1 : 3;
}

/* The lines that carry the picture. */
static inline uint32_t layout_lines(const struct layout *layout)
{
    return layout->dual ? layout->height / 2 : layout->height;
}

/* The places that a row takes in a line: dots, or on a TFT clocks. */
static inline uint32_t layout_places(const struct layout *layout)
{
    return layout->width * (layout->type == ICELCD_LEARN_TFT ? 1 : layout_channels(layout));
}

static inline uint32_t layout_line_places(const struct layout *layout, const struct film *film)
{
    return film->clocks * (layout_is_tft(layout) ? 1 : layout->bus);
}

/* picture.c */

/* The duty of a passive panel's dot at this place in a line. */
uint16_t layout_dot(const struct layout *layout, const struct film *film, uint32_t line,
                    uint32_t place, bool lower);

/* Writes width * channels bytes. */
void layout_row(const struct layout *layout, const struct film *film, uint32_t y, uint8_t *row);

enum icelcd_status layout_draw(const struct layout *layout, const struct film *film,
                               struct icelcd_lesson_picture *picture, struct icelcd_error *error);

/* Numbered from 1, in rows of `columns`. */
enum icelcd_status layout_draw_many(const struct layout *layouts, size_t count, size_t columns,
                                    const struct film *film, struct icelcd_lesson_picture *picture,
                                    struct icelcd_error *error);

/* guess.c */

/* The types and scans that the options allow, the likeliest first. With none, the bus has the
 * problem. */
size_t layouts_guess(struct bus *bus, const struct film *film,
                     const struct icelcd_learn_options *options, struct layout *layouts);

/* frame.c */

/* Gives a layout whose type and bus are set its size and its place in the film. False if the size
 * in the options does not fit. */
bool layout_frame(struct layout *layout, const struct findings *found, const struct film *film,
                  const struct icelcd_learn_options *options);

bool is_usual_size(uint32_t width, uint32_t height);

#endif
