#include "light.h"

#include <math.h>

float icelcd_light_from_srgb(double value)
{
    return (float)(value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4));
}

double icelcd_light_to_srgb(float value)
{
    return value <= 0.0031308 ? value * 12.92 : 1.055 * pow(value, 1 / 2.4) - 0.055;
}

void icelcd_ramp_init(struct ramp *ramp, uint32_t levels, double gamma)
{
    ramp->levels = levels;
    for (uint32_t i = 0; i < levels; i++) {
        double share = (double)i / (levels - 1);
        ramp->light[i] = fabs(gamma - SRGB_GAMMA) < 1e-3 ? icelcd_light_from_srgb(share)
                                                         : (float)pow(share, gamma);
    }
    for (uint32_t i = 0; i + 1 < levels; i++) {
        double sum =
            icelcd_light_to_srgb(ramp->light[i]) + icelcd_light_to_srgb(ramp->light[i + 1]);
        ramp->middle[i] = icelcd_light_from_srgb(sum / 2);
    }
    ramp->middle[levels - 1] = INFINITY;
}
