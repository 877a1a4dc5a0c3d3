/* From the keys that a file gives to a whole panel that does not contradict itself. */
#include "complete.h"

#include "../error.h"
#include "geometry.h"
#include "rates.h"

#include <math.h>

static const char *spelt(const struct draft *draft, enum key_id id)
{
    return icelcd_key_spelt(draft->panel, id);
}

static enum icelcd_status check_needed(const struct draft *draft)
{
    const bool typed = draft_gives(draft, KEY_TYPE);
    const bool tft = panel_is_tft(draft->panel);
    const bool clocked = draft_gives(draft, KEY_PCLK) && (tft || !typed);
    const struct {
        bool missing;
        const char *name;
    } needed[] = {
        {!typed, "'type'"},
        {!draft_gives(draft, KEY_WIDTH), "'width'"},
        {!draft_gives(draft, KEY_HEIGHT), "'height'"},
        {!draft_gives(draft, KEY_FRAME_HZ) && !clocked,
         tft ? "'pclk_mhz' (a device tree's clock-frequency) or 'frame_hz'" : "'frame_hz'"},
        {!draft_gives(draft, KEY_BUS) && typed && !tft, "'bus'"},
    };
    char list[NAME_LIST_BYTES] = "";
    size_t count = 0;
    for (size_t i = 0; i < sizeof needed / sizeof needed[0]; i++) {
        if (needed[i].missing) {
            icelcd_draft_list(list, needed[i].name);
            count++;
        }
    }
    if (count == 0) {
        return ICELCD_OK;
    }
    return FAIL(draft->error, ICELCD_ERROR_FILE, "%s: the %s %s %s missing", draft->origin,
                count == 1 ? "key" : "keys", list, count == 1 ? "is" : "are");
}

/* Two keys of one unit, of which `low` may not be the greater. A `high` of 0 is no limit. */
static void check_order(struct draft *draft, enum key_id low, enum key_id high, const char *unit)
{
    const double least = icelcd_key_get(draft->panel, low) / 1000.0;
    const double most = icelcd_key_get(draft->panel, high) / 1000.0;
    if (most != 0 && least > most) {
        const enum key_id blamed = draft->key_line[low] > draft->key_line[high] ? low : high;
        icelcd_draft_complain(draft, draft->key_line[blamed], "%s is %g %s, but %s is only %g %s",
                              spelt(draft, low), least, unit, spelt(draft, high), most, unit);
    }
}

static void complete_clock_range(struct draft *draft)
{
    struct icelcd_panel *panel = draft->panel;
    check_order(draft, KEY_MIN_PCLK, KEY_MAX_PCLK, "MHz");
    const bool bounded = panel->min_pclk_mhz != 0 && panel->max_pclk_mhz != 0;
    if (panel->pclk_mhz == 0 && !bounded) {
        return;
    }
    const double middle =
        panel->pclk_mhz != 0 ? panel->pclk_mhz : (panel->min_pclk_mhz + panel->max_pclk_mhz) / 2;
    /* Whole kilohertz, as the keys are. */
    const double least = ceil(middle * (1 - CLOCK_LEEWAY) * 1000 - 1e-6) / 1000;
    const double most = floor(middle * (1 + CLOCK_LEEWAY) * 1000 + 1e-6) / 1000;
    if (panel->min_pclk_mhz > most) {
        check_order(draft, KEY_MIN_PCLK, KEY_PCLK, "MHz");
    }
    if (panel->max_pclk_mhz < least) {
        check_order(draft, KEY_PCLK, KEY_MAX_PCLK, "MHz");
    }
    panel->min_pclk_mhz = panel->min_pclk_mhz != 0 ? fmin(panel->min_pclk_mhz, least) : least;
    panel->max_pclk_mhz = fmax(panel->max_pclk_mhz, most);
}

/* The clock and the porches give the frame rate. */
static void complete_rate(struct draft *draft)
{
    struct icelcd_panel *panel = draft->panel;
    const double hz = panel->pclk_mhz * 1e6 / panel_h_total(panel) / panel_v_total(panel);
    const uint32_t code = (uint32_t)llround(fmin(hz * 1000, UINT32_MAX));
    if (!icelcd_key_accepts(KEY_FRAME_HZ, code)) {
        icelcd_draft_complain(draft, draft->key_line[KEY_PCLK],
                              "%s is %g MHz, which gives %.3g frames a second; check its unit",
                              spelt(draft, KEY_PCLK), panel->pclk_mhz, hz);
        return;
    }
    if (draft_gives(draft, KEY_FRAME_HZ) && fabs(hz / panel->frame_hz - 1) > CLOCK_LEEWAY) {
        icelcd_draft_remark(draft, draft->key_line[KEY_FRAME_HZ],
                            "%s does nothing beside %s, which gives %.1f Hz with these porches",
                            spelt(draft, KEY_FRAME_HZ), spelt(draft, KEY_PCLK), hz);
    }
    icelcd_key_set(panel, KEY_FRAME_HZ, code);
    if (panel->max_h_total == 0) {
        panel->max_h_total = panel_h_total(panel);
    }
}

static void complete_tft(struct draft *draft)
{
    struct icelcd_panel *panel = draft->panel;
    icelcd_key_default(panel, KEY_CP_EDGE, true);
    icelcd_key_default(panel, KEY_LP_ACTIVE, true);
    icelcd_key_default(panel, KEY_FLM_ACTIVE, true);
    icelcd_key_default(panel, KEY_H_FRONT, 2);
    icelcd_key_default(panel, KEY_H_SYNC, 41);
    icelcd_key_default(panel, KEY_H_BACK, 2);
    icelcd_key_default(panel, KEY_V_FRONT, 2);
    icelcd_key_default(panel, KEY_V_SYNC, 10);
    icelcd_key_default(panel, KEY_V_BACK, 2);
    icelcd_key_default(panel, KEY_GAMMA, 2.2);
    icelcd_key_default(panel, KEY_RESPONSE, 20);
    if (!panel->has_inversion) {
        panel->inversion_offset = 0;
    }
    if (panel->max_h_total != 0 && panel->max_h_total < panel_h_total(panel)) {
        icelcd_draft_complain(draft, draft->key_line[KEY_MAX_H_TOTAL],
                              "%s is %u, but the data, the sync and the porches take %u clocks",
                              spelt(draft, KEY_MAX_H_TOTAL), panel->max_h_total,
                              panel_h_total(panel));
    }
    complete_clock_range(draft);
    if (panel->pclk_mhz != 0) {
        complete_rate(draft);
    }
}

static void complete_passive(struct draft *draft)
{
    struct icelcd_panel *panel = draft->panel;
    const int *lines = draft->key_line;
    icelcd_key_default(panel, KEY_NEEDS_M, !draft->is_el);
    icelcd_key_default(panel, KEY_GAMMA, 1);
    icelcd_key_default(panel, KEY_RESPONSE, draft->is_el ? 2 : 50);
    /* FLM marks one line among others, so a frame needs two. */
    if (panel->height == panel_halves(panel) && panel->extra_lines == 0) {
        panel->extra_lines = 1;
    }
    if (!icelcd_key_accepts(KEY_BUS, panel->bus)) {
        icelcd_draft_complain(draft, lines[KEY_BUS], "%s must be 1, 2, 4, 8 or 16, not '%u'",
                              spelt(draft, KEY_BUS), panel->bus);
    }
    if (panel->dual && panel->bus == 16) {
        icelcd_draft_complain(draft, lines[KEY_BUS],
                              "%s counts the lines of each half, at most 8 in dual scan; for 16 "
                              "lines in all, write 8+8",
                              spelt(draft, KEY_BUS));
    }
    if (panel->dual && panel->height % 2 != 0) {
        icelcd_draft_complain(draft, lines[KEY_HEIGHT], "%s must be even in dual scan, not %u",
                              spelt(draft, KEY_HEIGHT), panel->height);
    }
}

static void complete_frames(struct draft *draft)
{
    const struct icelcd_panel *panel = draft->panel;
    const double hz = panel->frame_hz;
    const bool clocked = panel->pclk_mhz != 0;
    icelcd_rates_fill_in(draft->panel);
    if (hz < panel->min_frame_hz || hz > panel->max_frame_hz) {
        const enum key_id rate = clocked ? KEY_PCLK : KEY_FRAME_HZ;
        const enum key_id limit = hz < panel->min_frame_hz ? KEY_MIN_FRAME_HZ : KEY_MAX_FRAME_HZ;
        icelcd_draft_complain(draft, draft->key_line[rate], "%s %s %g%s, but %s allows only %g Hz",
                              spelt(draft, rate), clocked ? "gives" : "is", hz,
                              clocked ? " Hz" : "", spelt(draft, limit),
                              icelcd_key_get(panel, limit) / 1000.0);
    }
}

enum icelcd_status icelcd_draft_complete(struct draft *draft)
{
    const enum icelcd_status status = check_needed(draft);
    if (status != ICELCD_OK) {
        return status;
    }
    /* One file may be switched between types, so the other type's keys are no fault. */
    for (enum key_id id = 0; id < KEY_COUNT; id++) {
        if (!icelcd_key_applies(id, draft->panel->type)) {
            icelcd_key_set(draft->panel, id, 0);
        }
    }
    if (panel_is_tft(draft->panel)) {
        complete_tft(draft);
    } else {
        complete_passive(draft);
    }
    if (draft->failed_line == 0) {
        complete_frames(draft);
    }
    return draft->failed_line == 0 ? ICELCD_OK : ICELCD_ERROR_FILE;
}
