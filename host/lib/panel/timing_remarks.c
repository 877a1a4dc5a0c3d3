/* Where a timing that works is not quite what the panel's file asks for. */
#include "geometry.h"
#include "search.h"

#include <math.h>
#include <stdio.h>

/* No TFT that Linux describes runs at a lower frame rate than this. */
#define SLOWEST_USUAL_HZ 45.0

typedef bool remark(const struct icelcd_panel *panel, const struct fit *fit, char *text,
                    size_t size);

static double pclk_mhz(const struct fit *fit)
{
    return fit->board.clock_hz / fit->timing.cp_period / 1e6;
}

static uint32_t h_total(const struct fit *fit)
{
    return fit->timing.line / fit->timing.cp_period;
}

static bool other_clock(const struct icelcd_panel *panel, const struct fit *fit, char *text,
                        size_t size)
{
    if (panel->pclk_mhz == 0 || fabs(pclk_mhz(fit) / panel->pclk_mhz - 1) <= CLOCK_LEEWAY) {
        return false;
    }
    char cure[160] = "";
    struct fit best;
    if (icelcd_search_wiring(&fit->board, panel, &best) && best.miss < fit->miss) {
        (void)snprintf(cure, sizeof cure,
                       "; program the board again with `icelcd flash` for %.4g MHz and %u clocks",
                       pclk_mhz(&best), h_total(&best));
    }
    (void)snprintf(text, size,
                   "%s: with the core at %.5g MHz, the pixel clock is %.4g MHz in place of %g, and "
                   "a line has %u clocks%s",
                   panel->name, fit->board.clock_hz / 1e6, pclk_mhz(fit), panel->pclk_mhz,
                   h_total(fit), cure);
    return true;
}

static bool stretched_line(const struct icelcd_panel *panel, const struct fit *fit, char *text,
                           size_t size)
{
    if (!panel_is_tft(panel) || panel->pclk_mhz != 0 || h_total(fit) == panel_h_total(panel)) {
        return false;
    }
    (void)snprintf(text, size,
                   "%s: the front porch is stretched from %u to %u clocks, for a line of %u at "
                   "%.4g MHz; give pclk_mhz in place of %s to keep it",
                   panel->name, panel->h_front, h_total(fit) - fit->timing.h_end, h_total(fit),
                   pclk_mhz(fit), icelcd_key_spelt(panel, KEY_FRAME_HZ));
    return true;
}

static bool stretched_frame(const struct icelcd_panel *panel, const struct fit *fit, char *text,
                            size_t size)
{
    if (!panel_is_tft(panel) || fit->timing.v_total == panel_v_total(panel)) {
        return false;
    }
    (void)snprintf(text, size, "%s: %s is stretched from 0 to 1 line%s", panel->name,
                   icelcd_key_spelt(panel, KEY_V_FRONT),
                   panel->pclk_mhz == 0 ? "; pclk_mhz keeps it" : "");
    return true;
}

static bool slow_tft(const struct icelcd_panel *panel, const struct fit *fit, char *text,
                     size_t size)
{
    if (!panel_is_tft(panel) || fit->timing.frame_hz >= SLOWEST_USUAL_HZ ||
        icelcd_key_is_given(panel, KEY_MIN_PCLK)) {
        return false;
    }
    (void)snprintf(text, size,
                   "%s: %.1f Hz means a pixel clock of only %.4g MHz, at which a TFT may stay "
                   "white; check the slowest in its data sheet, and give that as min_pclk_mhz",
                   panel->name, fit->timing.frame_hz, pclk_mhz(fit));
    return true;
}

static bool moved_rate(const struct icelcd_panel *panel, const struct fit *fit, char *text,
                       size_t size)
{
    const struct icelcd_board_facts *facts = icelcd_board_facts(&fit->board);
    if (facts == NULL || facts->clock_tolerance == 0 ||
        fabs(fit->timing.frame_hz / panel->frame_hz - 1) <= CLOCK_LEEWAY) {
        return false;
    }
    (void)snprintf(text, size,
                   "%s: the clock of %s may be %g %% off, so the rate is %.1f Hz in place of %g, "
                   "to keep the panel's limits",
                   panel->name, fit->board.name, facts->clock_tolerance * 100, fit->timing.frame_hz,
                   panel->frame_hz);
    return true;
}

bool icelcd_timing_remark(const struct icelcd_panel *panel, const struct icelcd_board *board,
                          size_t index, char *text, size_t size)
{
    static remark *const remarks[] = {other_clock, stretched_line, stretched_frame, slow_tft,
                                      moved_rate};
    struct fit fit;
    if (!icelcd_fit(panel, board, &fit)) {
        return false;
    }
    for (size_t i = 0; i < sizeof remarks / sizeof remarks[0]; i++) {
        if (remarks[i](panel, &fit, text, size) && index-- == 0) {
            return true;
        }
    }
    return false;
}
