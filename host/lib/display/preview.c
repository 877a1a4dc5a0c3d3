/* How the glass should look. */
#include "light.h"

#include <icelcd/picture.h>

#include <math.h>

void icelcd_panel_preview(const struct icelcd_panel *panel, uint8_t *samples, size_t count)
{
    struct ramp ramp;
    uint8_t srgb[256];
    icelcd_ramp_init(&ramp, 256, panel->gamma);
    for (size_t value = 0; value < 256; value++) {
        srgb[value] = (uint8_t)lround(255 * icelcd_light_to_srgb(ramp.light[value]));
    }
    for (size_t i = 0; i < count; i++) {
        samples[i] = srgb[samples[i]];
    }
}
