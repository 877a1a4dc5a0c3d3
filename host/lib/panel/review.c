/* Remarks on keys that do nothing, and on figures that are almost surely in the wrong unit. */
#include "review.h"

#include "geometry.h"
#include "names.h"
#include "units.h"

#include <stdio.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* What does the work of the keys from `first` to `last` on the other type of panel. */
static const struct {
    enum key_id first, last;
    const char *instead;
} substitutes[] = {
    {KEY_H_SYNC, KEY_H_SYNC, "min_lp_high_ns for the length of LP"},
    {KEY_H_BACK, KEY_H_BACK, "min_lp_to_cp_ns for the gap after LP"},
    {KEY_H_FRONT, KEY_H_FRONT, "min_line_us for the length of a line"},
    {KEY_PCLK, KEY_PCLK, "frame_hz for the rate"},
    {KEY_MAX_PCLK, KEY_MAX_PCLK, "max_cp_mhz for the fastest CP"},
    {KEY_INVERSION, KEY_INVERSION_OFFSET, "m_lines for the polarity"},
    {KEY_NEEDS_M, KEY_M_LINES, "inversion for the polarity"},
    {KEY_EXTRA_LINES, KEY_EXTRA_LINES, "v_front for spare lines"},
    {KEY_MIN_LP_HIGH, KEY_MIN_LP_HIGH, "h_sync for the length of HS"},
    {KEY_MIN_LP_TO_CP, KEY_MIN_LP_TO_CP, "h_back for the gap after HS"},
};

/* No panel has a figure above 0 and under `least`, so the file probably means `unit`. */
static const struct {
    enum key_id id;
    double least;
    const char *unit;
} oddities[] = {
    {KEY_MIN_CP_PERIOD, 1, "us"}, {KEY_MIN_CP_PERIOD, 20, "MHz"}, {KEY_MIN_CP_HIGH, 1, "us"},
    {KEY_MIN_CP_LOW, 1, "us"},    {KEY_MIN_SETUP, 0.5, "us"},     {KEY_MIN_HOLD, 0.5, "us"},
    {KEY_MIN_LP_HIGH, 5, "us"},   {KEY_MIN_LP_TO_CP, 5, "us"},    {KEY_MIN_FLM_SETUP, 5, "us"},
    {KEY_MIN_FLM_HOLD, 5, "us"},  {KEY_MIN_LINE, 0.5, "ms"},      {KEY_RESPONSE, 1, "s"},
    {KEY_POWER_STEP, 1, "s"},     {KEY_POWER_DECAY, 5, "s"},
};

static bool is_idle(const struct draft *draft, enum key_id id)
{
    return draft_gives(draft, id) && !icelcd_key_applies(id, draft->panel->type);
}

static bool any_idle(const struct draft *draft, enum key_id first, enum key_id last)
{
    while (first <= last && !is_idle(draft, first)) {
        first++;
    }
    return first <= last;
}

static const char *does(const char *list)
{
    return strstr(list, " and ") != NULL ? "do" : "does";
}

static void list_substitutes(const struct draft *draft, char list[NAME_LIST_BYTES])
{
    const struct icelcd_panel *panel = draft->panel;
    const uint32_t spare_lines = panel->v_front + panel->v_sync + panel->v_back;
    if (any_idle(draft, KEY_V_FRONT, KEY_V_BACK) && spare_lines != panel->extra_lines) {
        char lines[80];
        (void)snprintf(lines, sizeof lines, "extra_lines = %u for a frame of %u lines", spare_lines,
                       panel_lines(panel) + spare_lines);
        icelcd_draft_list(list, lines);
    }
    if (is_idle(draft, KEY_BUS) && !panel->serial_rgb && panel->bus <= 8) {
        icelcd_draft_list(list, "interface = serial-rgb if the panel takes R, G, B in turn on 6 "
                                "or 8 lines");
    }
    for (size_t i = 0; i < COUNT(substitutes); i++) {
        if (any_idle(draft, substitutes[i].first, substitutes[i].last)) {
            icelcd_draft_list(list, substitutes[i].instead);
        }
    }
}

static void review_idle_keys(struct draft *draft)
{
    const struct icelcd_panel *panel = draft->panel;
    char idle[NAME_LIST_BYTES] = "";
    char instead[NAME_LIST_BYTES] = "";
    for (enum key_id id = 0; id < KEY_COUNT; id++) {
        /* One line can set two neighbouring keys. */
        const bool listed = id > 0 && draft->key_line[id] == draft->key_line[id - 1];
        if (is_idle(draft, id) && !listed) {
            icelcd_draft_list(idle, icelcd_key_spelt(panel, id));
        }
    }
    list_substitutes(draft, instead);
    if (idle[0] != '\0') {
        icelcd_draft_remark(draft, 0, "%s %s nothing on a %s%s%s", idle, does(idle),
                            panel_is_tft(panel) ? "TFT" : "passive panel",
                            instead[0] != '\0' ? "; use " : "", instead);
    }
    if (draft->foreign[0] != '\0') {
        icelcd_draft_remark(draft, 0, "%s %s nothing in a panel file", draft->foreign,
                            does(draft->foreign));
    }
    if (panel_is_tft(panel) && draft_gives(draft, KEY_INVERSION_OFFSET) && !panel->has_inversion) {
        icelcd_draft_remark(draft, draft->key_line[KEY_INVERSION_OFFSET],
                            "%s does nothing unless inversion gives the scheme",
                            icelcd_key_spelt(panel, KEY_INVERSION_OFFSET));
    }
}

/* A TFT's name for a pin, in a passive panel's file, suggests that its author expects a TFT's
 * syncs. */
static void review_borrowed_names(struct draft *draft)
{
    char borrowed[NAME_LIST_BYTES] = "";
    char own[NAME_LIST_BYTES] = "";
    for (enum key_id id = KEY_CP_EDGE; id <= KEY_M_ACTIVE; id++) {
        const char *spelt = icelcd_key_spelt(draft->panel, id);
        if (!icelcd_names_match(spelt, icelcd_key_name(id))) {
            icelcd_draft_list(borrowed, spelt);
            icelcd_draft_list(own, icelcd_key_name(id));
        }
    }
    if (borrowed[0] != '\0') {
        icelcd_draft_remark(draft, 0, "a passive panel has no TFT pins, so icelcd reads %s as %s",
                            borrowed, own);
    }
}

static void review_units(struct draft *draft)
{
    const struct icelcd_panel *panel = draft->panel;
    enum key_id remarked = KEY_COUNT;
    for (size_t i = 0; i < COUNT(oddities); i++) {
        const enum key_id id = oddities[i].id;
        const double value = icelcd_key_get(panel, id) / 1000.0;
        /* A large TFT's clock really has a period of some 12 ns. */
        const bool may_be_right = id == KEY_MIN_CP_PERIOD && panel_is_tft(panel) && value >= 10;
        if (draft->bare[id] && !is_idle(draft, id) && value > 0 && value < oddities[i].least &&
            !may_be_right && id != remarked) {
            icelcd_draft_remark(draft, draft->key_line[id],
                                "%s = %g means %g %s, which is almost surely the wrong unit; if "
                                "you mean %g %s, write that",
                                icelcd_key_spelt(panel, id), value, value,
                                icelcd_unit_printed(icelcd_key_unit(id)), value, oddities[i].unit);
            remarked = id;
        }
    }
}

void icelcd_draft_review(struct draft *draft)
{
    review_idle_keys(draft);
    if (!panel_is_tft(draft->panel)) {
        review_borrowed_names(draft);
    }
    review_units(draft);
}
