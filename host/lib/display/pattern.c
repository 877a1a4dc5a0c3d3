/* Test patterns. */
#include "../error.h"

#include <stdlib.h>

enum {
    WHITE = 255,
    MARGIN = 14, /* Clear of the rulers. */
    TFT_BITS = 6,
    STAIR_ROWS = 4
};

/* One dot of one pixel. A mono panel's three channels are the same dot. */
struct spot {
    const struct icelcd_panel *panel;
    uint32_t x, y, channel;
};

struct box {
    uint32_t left, top, width, height;
};

static bool inside(struct spot spot, struct box box)
{
    return spot.x - box.left < box.width && spot.y - box.top < box.height;
}

static bool on_border(struct spot spot)
{
    return spot.x == 0 || spot.y == 0 || spot.x == spot.panel->width - 1 ||
           spot.y == spot.panel->height - 1;
}

static uint32_t tick_length(uint32_t position)
{
    return position % 100 == 0 ? 12 : position % 50 == 0 ? 8 : position % 10 == 0 ? 4 : 0;
}

/* Counting the ticks that the glass has room for gives its real size. */
static bool on_ruler(struct spot spot)
{
    return spot.y < tick_length(spot.x) || spot.x < tick_length(spot.y);
}

/* The place of a dot in its slot: 0 is the leftmost. */
static uint32_t place_in_slot(struct spot spot)
{
    const struct icelcd_panel *panel = spot.panel;
    const bool colour = panel->type == ICELCD_PANEL_COLOUR;
    const uint32_t dots = colour ? 3 * panel->width : panel->width;
    const uint32_t leading = panel->pad_start ? panel->bus - dots % panel->bus : 0;
    return (leading + (colour ? 3 * spot.x + spot.channel : spot.x)) % panel->bus;
}

/* A band for each data line, lit by that line alone. A dead line leaves a gap. */
static uint32_t bands(struct spot spot, struct box box)
{
    const uint32_t down = (spot.y - box.top) * 8 * spot.panel->bus / box.height;
    return down % 8 != 7 && place_in_slot(spot) == down / 8 ? WHITE : 0;
}

/* Thin lines that fall to the right by one dot at a time. Swapped data lines break them up. */
static uint32_t stairs(struct spot spot, struct box box)
{
    const bool colour = spot.panel->type == ICELCD_PANEL_COLOUR;
    const uint32_t spacing = 16;
    const uint32_t step = (spot.y - box.top) / (colour ? 2 * STAIR_ROWS : STAIR_ROWS);
    return spot.x % spacing == step % spacing ? WHITE : 0;
}

/* A block for each data line: R, G and B across, and the highest bit at the top. */
static uint32_t tft_bits(struct spot spot, struct box box)
{
    const uint32_t bit = (spot.y - box.top) * TFT_BITS / box.height;
    return (spot.x - box.left) * 3 / box.width == spot.channel ? 128U >> bit : 0;
}

/* Each channel through its 64 values. A swapped or dead bit makes steps in it. */
static uint32_t tft_ramps(struct spot spot, struct box box)
{
    const uint32_t value = (spot.y - box.top) * 64 / box.height * 4;
    return (spot.x - box.left) * 3 / box.width == spot.channel ? value : 0;
}

/* It points up and crosses both halves, so swapping or mirroring them cuts it in two. In colour its
 * foot is red, green and blue from the left. */
static uint32_t triangle(struct spot spot, struct box box)
{
    const uint32_t across = spot.x - box.left;
    const uint32_t down = spot.y - box.top;
    const uint32_t from_axis =
        2 * across > box.width ? 2 * across - box.width : box.width - 2 * across;
    if (from_axis * box.height > (down + 1) * box.width) {
        return 0;
    }
    const bool coloured = spot.panel->type != ICELCD_PANEL_MONO && 4 * down >= 3 * box.height;
    return !coloured || across * 3 / box.width == spot.channel ? WHITE : 0;
}

static uint32_t wiring(struct spot spot)
{
    const struct icelcd_panel *panel = spot.panel;
    const bool roomy = panel->width >= 8 * MARGIN && panel->height >= 4 * MARGIN;
    if (on_border(spot) || (roomy && on_ruler(spot))) {
        return WHITE;
    }
    const uint32_t margin = roomy ? MARGIN : 0;
    const uint32_t third = (panel->width - margin) / 3;
    const uint32_t half = panel->dual ? panel->height / 2 : panel->height;
    const uint32_t top = spot.y / half * half + margin;
    const struct box left = {margin, top, third - margin, half - margin * 3 / 2};
    const struct box middle = {margin + third, margin, left.width, panel->height - margin * 3 / 2};
    const struct box right = {margin + 2 * third, top, left.width, left.height};
    const bool tft = panel->type == ICELCD_PANEL_TFT;
    if (inside(spot, left)) {
        return tft ? tft_bits(spot, left) : bands(spot, left);
    }
    if (inside(spot, right)) {
        return tft ? tft_ramps(spot, right) : stairs(spot, right);
    }
    return inside(spot, middle) ? triangle(spot, middle) : 0;
}

static uint32_t ramp(struct spot spot, uint32_t levels)
{
    const uint32_t width = spot.panel->width;
    const uint32_t steps = levels < width ? levels : width;
    return steps < 2 ? 0 : (spot.x * steps / width * WHITE + (steps - 1) / 2) / (steps - 1);
}

static uint32_t value_at(enum icelcd_pattern pattern, struct spot spot, uint32_t levels)
{
    switch (pattern) {
    case ICELCD_PATTERN_WIRING:
        return wiring(spot);
    case ICELCD_PATTERN_RAMP:
        return ramp(spot, levels);
    case ICELCD_PATTERN_BORDER:
        return on_border(spot) ? WHITE : 0;
    case ICELCD_PATTERN_WHITE:
        return WHITE;
    case ICELCD_PATTERN_BLACK:
        break;
    }
    return 0;
}

enum icelcd_status icelcd_pattern_render(enum icelcd_pattern pattern, struct icelcd_frame *frame,
                                         struct icelcd_error *error)
{
    struct icelcd_panel stored = *frame->mode->panel;
    stored.width = frame->width;
    stored.height = frame->height;
    const uint32_t levels = frame->format == ICELCD_FORMAT_RGB565 ? 32 : frame->levels;
    const uint32_t stride = 3 * frame->width;
    uint8_t *rgb = calloc(frame->height, stride);
    if (rgb == NULL) {
        return FAIL(error, ICELCD_ERROR_MEMORY, "out of memory");
    }
    for (uint32_t y = 0; y < frame->height; y++) {
        for (uint32_t sample = 0; sample < stride; sample++) {
            const struct spot spot = {&stored, sample / 3, y, sample % 3};
            rgb[y * stride + sample] = (uint8_t)value_at(pattern, spot, levels);
        }
    }
    struct icelcd_canvas *canvas;
    enum icelcd_status status = icelcd_canvas_new(
        frame->width, frame->height, &(struct icelcd_look){.exact = true}, &canvas, error);
    if (status == ICELCD_OK) {
        status = icelcd_canvas_set(canvas, frame->width, frame->height, rgb, stride, error);
    }
    status = status == ICELCD_OK ? icelcd_canvas_render(canvas, frame, error) : status;
    icelcd_canvas_free(canvas);
    free(rgb);
    return status;
}
