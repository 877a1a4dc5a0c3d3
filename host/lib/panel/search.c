#include "search.h"

#include "board.h"

#define SAME_MISS 1e-9

/* In this many clocks the slowest memory gives a pixel of 24 bits. */
#define AMPLE_SLOT 5U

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

static bool is_better(const struct fit *fit, const struct fit *than)
{
    return fit->snag != than->snag ? fit->snag > than->snag : fit->miss < than->miss - SAME_MISS;
}

/* Of two clocks that give a TFT the same PCLK, the faster serves the link better and feeds more
 * colours. Once both do enough, the slower leaves the routing more margin. */
static bool suits_tft_better(const struct fit *fit, const struct fit *than, double default_hz)
{
    const bool faster = fit->board.clock_hz > than->board.clock_hz;
    const struct fit *slower = faster ? than : fit;
    const bool enough =
        slower->board.clock_hz >= default_hz && slower->timing.cp_period >= AMPLE_SLOT;
    return faster != enough;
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
        const bool tft_tie =
            fit.snag == SNAG_NONE && wiring->max_bus == 0 && !is_better(best, &fit);
        if (is_better(&fit, best) || (tft_tie && suits_tft_better(&fit, best, wiring->clock_hz))) {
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
        if (i == 0 || is_better(&fit, best)) {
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
