/* What the boards make of a learnt panel. The solver is asked, so that none of its rules is here.
 */
#include "write.h"

#include <math.h>
#include <string.h>

enum {
    MOST_HALVINGS = 8,
    LONG_TIME_CLOCKS = 4
};

/* The first wiring that runs the panel; NULL for the default board, and false if none does. */
static bool find_board(const struct icelcd_panel *panel, const char **name,
                       struct icelcd_error *refusal)
{
    struct icelcd_board planned;
    *name = NULL;
    for (size_t i = 0; icelcd_board_plan(*name, &panel, 1, &planned, i == 0 ? refusal : NULL);
         i++) {
        const struct icelcd_board *wiring = icelcd_board_get(i);
        if (wiring == NULL) {
            return false;
        }
        *name = wiring->name;
    }
    return true;
}

static struct icelcd_panel *parse(const char *keys)
{
    struct icelcd_panel *panel = NULL;
    (void)icelcd_panel_parse(keys, strlen(keys), "learnt", &panel, NULL);
    return panel;
}

static bool runs_with(const struct sheet *sheet, const char *board, const char *key, double value)
{
    char keys[KEYS_BYTES + 64] = "";
    append(keys, sizeof keys, "%s%s = %s\n", sheet->keys, key, decimal(value).text);
    struct icelcd_panel *panel = parse(keys);
    struct icelcd_board planned;
    const bool runs =
        panel != NULL && icelcd_board_plan(board, (const struct icelcd_panel *const[]){panel}, 1,
                                           &planned, NULL) == ICELCD_OK;
    icelcd_panel_free(panel);
    return runs;
}

/* Samples can make a time look longer than it is, every time, if it is rare or they keep step with
 * the device. A long time can spare a sample. A short one is likely to be whole halves of CP. */
static double likely_time(const struct bus *bus, double seen)
{
    const double half = bus->found.period / 2, sample = bus->survey.resolution;
    const double whole = floor(seen / half) * half;
    if (seen > LONG_TIME_CLOCKS * bus->found.period) {
        return seen - fmin(sample, half / 2);
    }
    return whole > 0 && seen - whole < sample ? whole : seen;
}

void write_limits(struct sheet *sheet, const struct bus *bus, const struct film *film)
{
    static const char *const keys[LEAST_TIMES] = {
        [LEAST_CP_PERIOD] = "min_cp_period_ns", [LEAST_CP_HIGH] = "min_cp_high_ns",
        [LEAST_CP_LOW] = "min_cp_low_ns",       [LEAST_SETUP] = "min_setup_ns",
        [LEAST_HOLD] = "min_hold_ns",           [LEAST_LP_HIGH] = "min_lp_high_ns",
        [LEAST_LP_TO_CP] = "min_lp_to_cp_ns",   [LEAST_FLM_SETUP] = "min_flm_setup_ns",
        [LEAST_FLM_HOLD] = "min_flm_hold_ns",   [LEAST_LINE] = "min_line_us",
    };
    struct icelcd_panel *panel = parse(sheet->keys);
    const char *board = NULL;
    const bool runs = panel != NULL && find_board(panel, &board, NULL);
    icelcd_panel_free(panel);
    sheet_heading(sheet, "The shortest times that the device used, so they are known to work. The "
                         "panel may take less:\n; lower them for a higher rate, or if another "
                         "board refuses them.");
    for (size_t i = 0; i < LEAST_TIMES; i++) {
        if (film->least[i] == 0 || film->least[i] == UINT64_MAX) {
            continue;
        }
        const double ns = floor(likely_time(bus, (double)film->least[i]) / 100) / 10;
        const double used = i == LEAST_LINE ? floor(ns) / 1000 : fmin(ns, 1e6);
        double value = used;
        for (int halvings = 0; runs && value > 0 && !runs_with(sheet, board, keys[i], value);) {
            value = ++halvings < MOST_HALVINGS ? floor(value / 2) : 0;
        }
        char comment[80] = "";
        append(comment, sizeof comment, "lowered: the board cannot give the device's %s",
               decimal(used).text);
        sheet_number(sheet, keys[i], value, value != used ? comment : NULL);
    }
}

void write_board(struct sheet *sheet, const struct icelcd_panel *panel)
{
    struct icelcd_error refusal;
    const char *board;
    if (!find_board(panel, &board, &refusal) || board != NULL) {
        sheet_remark(sheet, "The default board cannot run %s", refusal.message);
    }
}
