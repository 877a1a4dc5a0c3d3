#include "search.h"

#include "board.h"

#define SAME_MISS 1e-9

/* The first snag among the panels, or else a fit with all their misses. */
static bool fit_all(const struct icelcd_panel *const *panels, size_t count,
                    const struct icelcd_board *board, struct fit *all)
{
    *all = (struct fit){.board = *board, .snag = SNAG_NONE, .plain = true};
    for (size_t i = 0; i < count; i++) {
        const struct fit before = *all;
        if (!icelcd_fit(panels[i], board, all)) {
            return false;
        }
        all->miss += before.miss;
        all->plain = all->plain && before.plain;
    }
    return true;
}

/* Between equals a TFT takes the faster clock, at which the memory feeds it more colours. */
static bool is_better(const struct fit *fit, const struct fit *best, bool tft)
{
    if (fit->snag != best->snag) {
        return fit->snag > best->snag;
    }
    const bool wins_tie = tft && fit->board.clock_hz > best->board.clock_hz;
    return fit->miss < best->miss + (wins_tie ? SAME_MISS : -SAME_MISS);
}

static bool search_clocks(const struct icelcd_board *wiring,
                          const struct icelcd_panel *const *panels, size_t count, struct fit *best)
{
    /* What release 1 could drive stays at its clock, and so keeps its timing. */
    if (fit_all(panels, count, wiring, best) && best->plain) {
        return true;
    }
    struct icelcd_board board = *wiring;
    const struct icelcd_clock *clock;
    for (size_t i = 1; (clock = icelcd_board_clock(wiring, i)) != NULL; i++) {
        struct fit fit;
        board.clock_hz = clock->hz;
        (void)fit_all(panels, count, &board, &fit);
        if (is_better(&fit, best, wiring->max_bus == 0)) {
            *best = fit;
        }
    }
    return best->snag == SNAG_NONE;
}

bool icelcd_search(const char *name, const struct icelcd_panel *const *panels, size_t count,
                   struct fit *best)
{
    /* A colour wiring drives mono panels too, so the later type decides. */
    enum icelcd_panel_type type = ICELCD_PANEL_MONO;
    for (size_t i = 0; i < count; i++) {
        type = panels[i]->type > type ? panels[i]->type : type;
    }
    *best = (struct fit){.snag = SNAG_SIGNALS};
    const struct icelcd_board *wiring;
    for (size_t i = 0; (wiring = icelcd_board_candidate(name, type, i)) != NULL; i++) {
        struct fit fit;
        const bool found = search_clocks(wiring, panels, count, &fit);
        if (i == 0 || is_better(&fit, best, false)) {
            *best = fit;
        }
        if (found) {
            return true;
        }
    }
    return false;
}

bool icelcd_search_wiring(const struct icelcd_board *board, const struct icelcd_panel *panel,
                          struct fit *best)
{
    const struct wiring *wiring = icelcd_board_wiring(board);
    return wiring != NULL && search_clocks(&wiring->board, &panel, 1, best);
}
