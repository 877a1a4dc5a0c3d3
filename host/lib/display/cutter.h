/* Between a display's pixels and a mode's samples. A pixel's samples depend only on its colour and
 * its place, never on its neighbours. */
#ifndef ICELCD_DISPLAY_CUTTER_H
#define ICELCD_DISPLAY_CUTTER_H

#include "inkwell.h"
#include "light.h"

/* A colour that a kept palette lacks is a mix of this many entries. */
#define MIX_SIZE 16U

struct cutter {
    const struct icelcd_mode *mode;
    struct inkwell *well; /* NULL if the mode has no palette. */
    unsigned size;        /* Samples in a pixel. */

    double gamma;
    float lights[256];   /* Of each sRGB value. */
    struct ramp values;  /* A TFT's 256. */
    uint8_t driven[256]; /* The one of those that is nearest to each sRGB value. */
    struct ramp channels[3], greys;

    uint32_t pixel; /* The last that went through the palette, and its entries. */
    uint32_t ink;
    uint8_t mix[MIX_SIZE];
};

static inline uint32_t light_to_byte(float value)
{
    return (uint32_t)(icelcd_light_to_srgb(light_clamp(value)) * 255 + 0.5);
}

void icelcd_cutter_set_gamma(struct cutter *cutter, double gamma);

/* Call this after any change to the gamma, the mode or the palette. */
void icelcd_cutter_prepare(struct cutter *cutter, const struct icelcd_mode *mode,
                           struct inkwell *well);

/* A pixel as a TFT's values, 0xRRGGBB. */
uint32_t icelcd_cutter_drive(const struct cutter *cutter, uint32_t pixel);

/* Writes `size` samples, and marks a palette's entry as used. */
void icelcd_cutter_cut(struct cutter *cutter, uint32_t pixel, uint32_t x, uint32_t y,
                       uint8_t *samples);

/* The sRGB colour that samples show, or with `exact` the values that they stand for. */
uint32_t icelcd_cutter_colour(const struct cutter *cutter, const uint8_t *samples, bool exact);

#endif
