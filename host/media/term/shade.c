#include "shade.h"

#include <stdlib.h>

enum {
    WHITE = 0xffffff,
    GREY_STEP = 0x010101,
    LEAST_CONTRAST = 96, /* of 255, where brightness alone tells ink from paper */
    FEW_COLOURS = 16     /* a palette this small is treated as greys */
};

void shade_prepare(struct icelcd_display *display)
{
    icelcd_display_set_look(display,
                            &(struct icelcd_look){.exact = true, .dither = ICELCD_DITHER_NONE});
}

bool shade_has_blends(const struct icelcd_display *display)
{
    const struct icelcd_mode *mode = icelcd_display_mode(display);
    return mode->levels > (mode->format == ICELCD_FORMAT_INDEXED ? FEW_COLOURS : 2);
}

static uint32_t channel(uint32_t colour, uint32_t index)
{
    return colour >> (16 - 8 * index) & UINT8_MAX;
}

/* Rec. 601, as the display has it for exact colours. */
static uint32_t brightness(uint32_t colour)
{
    return (299 * channel(colour, 0) + 587 * channel(colour, 1) + 114 * channel(colour, 2) + 500) /
           1000;
}

static uint32_t nearest(uint32_t colour, uint32_t levels)
{
    uint32_t found = 0;
    for (uint32_t i = 0; i < 3; i++) {
        const uint32_t level = (channel(colour, i) * (levels - 1) + UINT8_MAX / 2) / UINT8_MAX;
        found = found << 8 | level * UINT8_MAX / (levels - 1);
    }
    return found;
}

/* The nearest grey that stands out from `paper`. */
static uint32_t lifted(uint32_t ink, uint32_t paper, uint32_t levels)
{
    const uint32_t step = UINT8_MAX / (levels - 1);
    const bool light = brightness(paper) <= UINT8_MAX / 2;
    const uint32_t end = light ? WHITE : 0;
    while (abs((int)brightness(ink) - (int)brightness(paper)) < LEAST_CONTRAST && ink != end) {
        ink =
            nearest((light ? brightness(ink) + step : brightness(ink) - step) * GREY_STEP, levels);
    }
    return ink;
}

struct shades shade_pair(struct icelcd_display *display, uint32_t ink, uint32_t paper)
{
    const struct icelcd_mode *mode = icelcd_display_mode(display);
    const bool indexed = mode->format == ICELCD_FORMAT_INDEXED;
    const bool grey = mode->format == ICELCD_FORMAT_GREY || (indexed && mode->levels < FEW_COLOURS);
    struct shades shades = {ink, paper};
    if (grey) {
        shades = (struct shades){brightness(ink) * GREY_STEP, brightness(paper) * GREY_STEP};
    }
    if (grey || !indexed) {
        shades.ink = nearest(shades.ink, mode->levels);
        shades.paper = nearest(shades.paper, mode->levels);
    }
    if (ink != paper && (grey || shades.ink == shades.paper)) {
        shades.ink = lifted(shades.ink, shades.paper, mode->levels);
    }
    icelcd_display_add_ink(display, shades.paper);
    icelcd_display_add_ink(display, shades.ink);
    return shades;
}

void shade_blend(struct shades shades, uint8_t coverage, uint8_t *rgb)
{
    for (uint32_t i = 0; i < 3; i++) {
        const uint32_t sum =
            channel(shades.ink, i) * coverage + channel(shades.paper, i) * (UINT8_MAX - coverage);
        rgb[i] = (uint8_t)((sum + UINT8_MAX / 2) / UINT8_MAX);
    }
}
