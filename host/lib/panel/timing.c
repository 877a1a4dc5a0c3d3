/* The solver's public calls. */
#include "../error.h"
#include "refusal.h"
#include "search.h"
#include "solver.h"

enum icelcd_status icelcd_timing_solve(const struct icelcd_panel *panel,
                                       const struct icelcd_board *board,
                                       struct icelcd_timing *timing, struct icelcd_error *error)
{
    *timing = (struct icelcd_timing){0};
    if (!(board->clock_hz >= 1e6 && board->clock_hz <= 1e9)) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT, "%s: a core's clock cannot be %g Hz", board->name,
                    board->clock_hz);
    }
    struct fit fit;
    if (!icelcd_fit(panel, board, &fit)) {
        return icelcd_refuse_board(panel, &fit, error);
    }
    *timing = fit.timing;
    return ICELCD_OK;
}

enum icelcd_status icelcd_board_plan(const char *name, const struct icelcd_panel *const *panels,
                                     size_t count, struct icelcd_board *board,
                                     struct icelcd_error *error)
{
    struct fit fit;
    if (icelcd_search(name, panels, count, &fit)) {
        *board = fit.board;
        return ICELCD_OK;
    }
    const struct icelcd_board *wiring;
    const enum icelcd_status status = icelcd_board_resolve(name, panels, count, &wiring, error);
    if (status == ICELCD_ERROR_ARGUMENT) {
        return status;
    }
    for (size_t i = 0; i < count; i++) {
        if (!icelcd_search(name, &panels[i], 1, &fit)) {
            return icelcd_refuse_search(name, panels[i], &fit, error);
        }
    }
    if (status != ICELCD_OK) {
        return status;
    }
    return FAIL(error, ICELCD_ERROR_NO_FIT,
                "%s runs each of these panels, but at no one clock; program it for one at a time",
                wiring->name);
}

double icelcd_timing_setup_ns(const struct icelcd_timing *timing, const struct icelcd_board *board)
{
    const bool split =
        (board->abilities & ICELCD_ABILITIES_DDR_MASK) != 0 && timing->cp_period < PLAIN_SLOT;
    const double clocks = timing->cp_period / 2.0;
    return (split ? clocks : floor(clocks)) * 1e9 / board->clock_hz;
}
