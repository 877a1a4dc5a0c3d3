#include "light.h"

#include <math.h>

float light_from_srgb(double value)
{
    return (float)(value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4));
}

double light_to_srgb(float value)
{
    return value <= 0.0031308 ? value * 12.92 : 1.055 * pow(value, 1 / 2.4) - 0.055;
}

void ramp_init(struct ramp *ramp, uint32_t levels, double gamma)
{
    ramp->levels = levels;
    for (uint32_t i = 0; i < levels; i++) {
        double share = (double)i / (levels - 1);
        ramp->light[i] =
            fabs(gamma - 2.2) < 1e-3 ? light_from_srgb(share) : (float)pow(share, gamma);
    }
    for (uint32_t i = 0; i + 1 < levels; i++) {
        double sum = light_to_srgb(ramp->light[i]) + light_to_srgb(ramp->light[i + 1]);
        ramp->middle[i] = light_from_srgb(sum / 2);
    }
    ramp->middle[levels - 1] = INFINITY;
}
