/* Linear light, from 0 to 1, and the levels that give it. */
#ifndef CLI_PICTURE_LIGHT_H
#define CLI_PICTURE_LIGHT_H

#include <stdint.h>

/* R, G, B and a spare lane, so that a pixel is one machine vector. */
typedef float light __attribute__((vector_size(16), aligned(4)));

float light_from_srgb(double value);
double light_to_srgb(float value);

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
void ramp_init(struct ramp *ramp, uint32_t levels, double gamma);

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

#endif
