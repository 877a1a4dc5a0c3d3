#include "rates.h"

#include "keys.h"

#include <math.h>

void icelcd_rates_fill_in(struct icelcd_panel *panel)
{
    const double hz = panel->frame_hz;
    /* A default must never be what stops a panel. So the rates cover the clock's whole range, and
     * the delays stay inside the 256 frames that the sequencer counts. */
    const bool clocked = panel->pclk_mhz != 0;
    const double slowest = clocked ? panel->min_pclk_mhz / panel->pclk_mhz * 0.99 : 1;
    const double fastest = clocked ? panel->max_pclk_mhz / panel->pclk_mhz * 1.01 : 1;
    icelcd_key_default(panel, KEY_MIN_FRAME_HZ, fmax(0.5, hz * fmin(0.8, slowest)));
    icelcd_key_default(panel, KEY_MAX_FRAME_HZ, fmin(62500, hz * fmax(1.25, fastest)));
    const double longest_ms = 200 * 1000 / (hz * fmax(1, fastest / 1.25));
    icelcd_key_default(panel, KEY_POWER_STEP, fmin(20, longest_ms));
    icelcd_key_default(panel, KEY_POWER_DECAY, fmin(500, longest_ms));
}

bool icelcd_rates_change(struct icelcd_panel *panel, double frame_hz)
{
    const uint32_t code = (uint32_t)llround(fmax(0, frame_hz * 1000));
    if (!icelcd_key_accepts(KEY_FRAME_HZ, code)) {
        return false;
    }
    icelcd_key_set(panel, KEY_FRAME_HZ, code);
    icelcd_rates_fill_in(panel);
    return panel->frame_hz >= panel->min_frame_hz && panel->frame_hz <= panel->max_frame_hz;
}
