#include "sim/replay/leads.h"

#include "sim/glass/support.h"

enum {
    PROBED_COLOUR_BITS = 8,
    GLASS_COLOUR_BITS = 6,
    NO_LINE = INT32_MAX
};

static uint32_t active_low(const struct icelcd_panel *panel)
{
    return (panel->lp_low ? GLASS_LP : 0U) | (panel->flm_low ? GLASS_FLM : 0U) |
           (panel->m_low ? GLASS_M : 0U);
}

static void attach(struct leads *leads, int probe, uint32_t pins)
{
    if (probe == ICELCD_NO_PROBE) {
        leads->missing |= pins;
    } else {
        leads->pins_of[probe] |= pins;
        leads->connected |= (uint64_t)1 << probe;
    }
}

uint32_t leads_data_pin(const struct icelcd_panel *panel, unsigned line)
{
    if (panel->type != ICELCD_PANEL_TFT) {
        return passive_pins(panel, 1U << line);
    }
    const unsigned colour = line / PROBED_COLOUR_BITS;
    const uint32_t bit =
        1U << line % PROBED_COLOUR_BITS >> (PROBED_COLOUR_BITS - GLASS_COLOUR_BITS);
    return panel->serial_rgb && colour != 1 ? 0 : bit << GLASS_COLOUR_BITS * colour;
}

/* DISP and the bias stand in for each other, and are on if neither was probed. */
static void attach_power(struct leads *leads, int disp, int bias)
{
    attach(leads, disp, GLASS_DISP);
    attach(leads, bias, GLASS_BIAS);
    if (disp != ICELCD_NO_PROBE || bias != ICELCD_NO_PROBE) {
        attach(leads, disp != ICELCD_NO_PROBE ? disp : bias,
               leads->missing & (GLASS_DISP | GLASS_BIAS));
    } else {
        leads->pins |= GLASS_DISP | GLASS_BIAS;
    }
}

void leads_connect(struct leads *leads, struct icelcd_panel *panel,
                   const struct icelcd_probes *probes)
{
    static const uint32_t pins[] = {[ICELCD_SIGNAL_CP] = GLASS_CP,
                                    [ICELCD_SIGNAL_LP] = GLASS_LP,
                                    [ICELCD_SIGNAL_FLM] = GLASS_FLM,
                                    [ICELCD_SIGNAL_M] = GLASS_M};
    *leads = (struct leads){.panel = panel, .line = NO_LINE};
    for (size_t signal = 0; signal < sizeof pins / sizeof *pins; signal++) {
        attach(leads, probes->signal[signal], pins[signal]);
    }
    for (unsigned line = 0; line < ICELCD_CAPTURE_MAX_DATA_LINES; line++) {
        attach(leads, probes->data[line], leads_data_pin(panel, line));
    }
    attach_power(leads, probes->signal[ICELCD_SIGNAL_DISP], probes->signal[ICELCD_SIGNAL_BIAS]);
    leads->pins |= leads->missing & active_low(panel);
    if (leads->missing & GLASS_LP) {
        panel->h_back += panel->h_sync;
        panel->h_sync = 0;
    }
    if (leads->missing & GLASS_FLM) {
        panel->v_back += panel->v_sync;
        panel->v_sync = 0;
    }
}

/* Counts the porches from the syncs. `sampled` is what the next clock will take. */
static bool enable_is_due(struct leads *leads, uint32_t sampled)
{
    const struct icelcd_panel *panel = leads->panel;
    const uint32_t began = sampled & ~leads->sampled;
    leads->sampled = sampled;
    leads->frame_is_due |= (began & GLASS_FLM) != 0;
    leads->clock++;
    if (began & GLASS_LP) {
        leads->clock = 0;
        leads->line = leads->frame_is_due ? 0 : leads->line + (leads->line != NO_LINE);
        leads->frame_is_due = false;
    }
    return leads->line - (panel->v_sync + panel->v_back) < panel->height &&
           leads->clock - (panel->h_sync + panel->h_back) <
               panel->width * (panel->serial_rgb ? 3 : 1);
}

uint32_t leads_pins(struct leads *leads, uint64_t levels)
{
    leads->before = leads->pins;
    for (uint64_t changed = (levels ^ leads->levels) & leads->connected; changed != 0;
         changed &= changed - 1) {
        leads->pins ^= leads->pins_of[__builtin_ctzll(changed)];
    }
    leads->levels = levels;
    return leads->pins;
}

bool leads_enable(struct leads *leads)
{
    const struct icelcd_panel *panel = leads->panel;
    const uint32_t edge =
        panel->cp_rising ? leads->pins & ~leads->before : leads->before & ~leads->pins;
    if (panel->type != ICELCD_PANEL_TFT || (leads->missing & GLASS_M) == 0 ||
        (edge & GLASS_CP) == 0) {
        return false;
    }
    const uint32_t sampled = leads->before ^ active_low(panel);
    const uint32_t change =
        enable_is_due(leads, sampled) != ((sampled & GLASS_M) != 0) ? GLASS_M : 0;
    leads->before ^= change;
    leads->pins ^= change;
    return change != 0;
}
