/* Linear light, from 0 to 1, and the levels that give it. */
#ifndef ICELCD_DISPLAY_LIGHT_H
#define ICELCD_DISPLAY_LIGHT_H

#include <stdint.h>

/* As a gamma, this stands for the sRGB curve. */
#define SRGB_GAMMA 2.2

/* R, G, B and a spare lane, so that a pixel is one machine vector. */
typedef float light __attribute__((vector_size(16), aligned(4)));

float icelcd_light_from_srgb(double value);
double icelcd_light_to_srgb(float value);

static inline float light_clamp(float value)
{
    return value < 0 ? 0 : value > 1 ? 1 : value;
}

/* Rec. 709, written so that a grey comes out unchanged to the last bit. */
static inline float light_luminance(light pixel)
{
    return pixel[1] + 0.2126F * (pixel[0] - pixel[1]) + 0.0722F * (pixel[2] - pixel[1]);
}

/* The light of each level of one channel. */
struct ramp {
    uint32_t levels; /* 2 to 256 */
    float light[256];
    float middle[256]; /* what looks half way to the next level */
};

/* Light is (level / top level) to the power `gamma`. 2.2 is taken to mean the sRGB curve, which
 * it stands for in data sheets, so that such a panel gets a picture's own values. */
void icelcd_ramp_init(struct ramp *ramp, uint32_t levels, double gamma);

/* The highest level that gives no more than this light. */
static inline uint32_t ramp_below(const struct ramp *ramp, float value)
{
    uint32_t level = 0;
    for (uint32_t span = ramp->levels; span > 1; span -= span / 2) {
        level += ramp->light[level + span / 2] <= value ? span / 2 : 0;
    }
    return level;
}

/* The level that looks nearest. */
static inline uint32_t ramp_nearest(const struct ramp *ramp, float value)
{
    uint32_t level = ramp_below(ramp, value);
    return level + (value > ramp->middle[level]);
}

/* The level of an 8-bit value, with no gamma and no dither. */
static inline uint8_t exact_level(uint32_t value, uint32_t levels)
{
    return (uint8_t)((value * (levels - 1) + 127) / 255);
}

/* The 8-bit value of a level. */
static inline uint8_t exact_value(uint32_t level, uint32_t levels)
{
    return (uint8_t)((level * 255 + (levels - 1) / 2) / (levels - 1));
}

/* Rec. 601, on stored samples. */
static inline uint8_t exact_grey(uint32_t red, uint32_t green, uint32_t blue)
{
    return (uint8_t)((299 * red + 587 * green + 114 * blue + 500) / 1000);
}

#endif
