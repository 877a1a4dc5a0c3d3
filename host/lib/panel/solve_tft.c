/* A TFT's line. With `pclk_mhz` the porches are exact, and the clock is the nearest. With
 * `frame_hz` the rate is kept, and spare time goes into the front porch. */
#include "solver.h"

/* Clocks from one frame's last pixel to the next one's first, for a commit and the first fetch. */
#define CLOCKS_BETWEEN_FRAMES 96U
#define SHORTEST_LINE 16U

/* Under four clocks a slot, the next faster PCLK is too far from the panel's to stand in for it. */
#define MOST_STRETCH 1.25

static uint32_t fastest_slot(const struct solver *solver)
{
    if (!solver_can(solver, ICELCD_ABILITIES_EXTENDED_MASK)) {
        return PLAIN_SLOT;
    }
    return solver_can(solver, ICELCD_ABILITIES_DDR_MASK) ? 1 : 2;
}

static uint32_t slowest_slot(const struct solver *solver)
{
    const double least_hz = solver->panel->min_pclk_mhz * 1e6 / (1 - solver->tolerance);
    return least_hz > 0 ? (uint32_t)fmin(SLOWEST_SLOT, solver->clock_hz / least_hz + ROUNDING)
                        : SLOWEST_SLOT;
}

/* Slots in a line with the file's porches. */
static uint32_t own_slots(const struct solver *solver)
{
    const struct icelcd_panel *panel = solver->panel;
    return solver->timing->h_end +
           (panel->pclk_mhz > 0 ? panel->h_front : larger(1, panel->h_front));
}

/* The pixel clock that the file asks for, in so many words or by its rate and porches. */
static double own_clock_hz(const struct solver *solver)
{
    return solver->panel->pclk_mhz > 0
               ? solver->panel->pclk_mhz * 1e6
               : solver->frame_hz * own_slots(solver) * solver->timing->v_total;
}

static double clock_error(const struct solver *solver, uint32_t period)
{
    return fabs(solver->clock_hz / period / own_clock_hz(solver) - 1);
}

static uint32_t slots_between_frames(const struct solver *solver, uint32_t slots)
{
    return (solver->timing->v_total - solver->panel->height + 1) * slots -
           panel_slots(solver->panel);
}

/* Sets the slot and the line, and says whether the panel and the core take them. */
static bool try_line(const struct solver *solver, uint32_t period, uint32_t line, double tolerance)
{
    const struct icelcd_panel *panel = solver->panel;
    struct icelcd_timing *timing = solver->timing;
    const uint32_t slots = line / period;
    const uint32_t between = slots_between_frames(solver, slots) * period;
    timing->cp_period = period;
    timing->line = line;
    return slots >= own_slots(solver) && slots <= MOST_SLOTS &&
           (panel->max_h_total == 0 || slots <= panel->max_h_total) &&
           line >= larger(SHORTEST_LINE, clocks_in(solver, panel->min_line_us * 1000)) &&
           (between >= CLOCKS_BETWEEN_FRAMES || (period >= PLAIN_SLOT && panel->pclk_mhz == 0)) &&
           icelcd_solver_takes(solver, line, tolerance);
}

/* The file's own porches, at the nearest clock. */
static bool attempt_exact(const struct solver *solver, double tolerance)
{
    const uint32_t fastest = icelcd_solver_slot(solver, fastest_slot(solver)).clocks;
    uint32_t best = 0;
    for (uint32_t period = slowest_slot(solver); period >= fastest; period--) {
        const uint32_t line = own_slots(solver) * period;
        if (line <= solver->longest_line && try_line(solver, period, line, tolerance) &&
            (best == 0 || clock_error(solver, period) < clock_error(solver, best))) {
            best = period;
        }
    }
    return best != 0 && try_line(solver, best, own_slots(solver) * best, tolerance);
}

/* The file's frame rate, at the slowest clock from a slot of `least` up that gives it. */
static bool attempt_stretched(const struct solver *solver, uint32_t least, double tolerance)
{
    const uint32_t fastest = icelcd_solver_slot(solver, least).clocks;
    const double most_hz =
        MOST_STRETCH * fmax(own_clock_hz(solver), solver->panel->min_pclk_mhz * 1e6);
    for (uint32_t period = slowest_slot(solver); period >= fastest; period--) {
        if ((period >= PLAIN_SLOT || solver->clock_hz / period <= most_hz) &&
            try_line(solver, period, icelcd_solver_line(solver, period), tolerance)) {
            return true;
        }
    }
    return false;
}

static bool solve_for_clock(const struct solver *solver)
{
    if (!attempt_exact(solver, INFINITY)) {
        return false;
    }
    /* Far from its own clock, a panel that allows a longer line keeps its frame rate. */
    const uint32_t period = solver->timing->cp_period;
    const uint32_t stretched =
        smaller(icelcd_solver_line(solver, period), solver->panel->max_h_total * period);
    return (clock_error(solver, period) > CLOCK_LEEWAY &&
            try_line(solver, period, stretched, INFINITY)) ||
           try_line(solver, period, own_slots(solver) * period, INFINITY);
}

static bool solve_for_rate(const struct solver *solver)
{
    const struct icelcd_panel *panel = solver->panel;
    const struct icelcd_timing *timing = solver->timing;
    if (attempt_stretched(solver, PLAIN_SLOT, CLOSE) ||
        attempt_stretched(solver, PLAIN_SLOT, CLOSE_ENOUGH)) {
        solver->fit->plain = panel->h_sync > 0 && panel->v_sync > 0 && !panel->serial_rgb &&
                             larger(timing->h_start, timing->v_start) <= PLAIN_LAST_START;
        return true;
    }
    return attempt_exact(solver, CLOSE_ENOUGH) ||
           attempt_stretched(solver, fastest_slot(solver), CLOSE_ENOUGH);
}

static bool find_snag(const struct solver *solver)
{
    const struct icelcd_panel *panel = solver->panel;
    const struct bound slot = icelcd_solver_slot(solver, fastest_slot(solver));
    const double clock_ns = 1e9 / solver->clock_hz;
    if (slot.clocks > SLOWEST_SLOT) {
        return solver_snag(solver, SNAG_SLOW_SLOT, slot.key, slot.clocks * clock_ns,
                           SLOWEST_SLOT * clock_ns);
    }
    const uint32_t own_period =
        larger(1, (uint32_t)lround(solver->clock_hz / own_clock_hz(solver)));
    const uint32_t between = slots_between_frames(solver, own_slots(solver));
    if (between * own_period < CLOCKS_BETWEEN_FRAMES) {
        return solver_snag(solver, SNAG_NO_PAUSE, KEY_V_FRONT,
                           divide_up(CLOCKS_BETWEEN_FRAMES, own_period), between);
    }
    struct bound line = {own_slots(solver) * slot.clocks, slot.key};
    raise_to(&line, clocks_in(solver, panel->min_line_us * 1000), KEY_MIN_LINE);
    /* That this clock's divisions step over the panel's range is no fault of the range. */
    const bool stepped_over =
        line.key == KEY_MAX_PCLK && own_clock_hz(solver) <= panel->max_pclk_mhz * 1e6;
    if (stepped_over) {
        return solver_snag(solver, SNAG_NO_DIVISION, KEY_PCLK, 0, 0);
    }
    return icelcd_solver_no_line(solver, slot.clocks, line);
}

static bool check_counts(const struct solver *solver)
{
    const struct icelcd_panel *panel = solver->panel;
    const struct icelcd_timing *timing = solver->timing;
    if (own_slots(solver) > MOST_SLOTS || timing->h_end >= MOST_SLOTS) {
        return solver_snag(solver, SNAG_SLOTS, KEY_WIDTH, own_slots(solver), MOST_SLOTS - 1);
    }
    if (own_slots(solver) == panel_slots(panel)) {
        return solver_snag(solver, SNAG_NO_BLANKING, KEY_H_FRONT, 0, 0);
    }
    if (solver_can(solver, ICELCD_ABILITIES_EXTENDED_MASK)) {
        return true;
    }
    const bool exact = panel->pclk_mhz > 0;
    const enum key_id zero = panel->h_sync == 0             ? KEY_H_SYNC
                             : panel->v_sync == 0           ? KEY_V_SYNC
                             : exact && panel->h_front == 0 ? KEY_H_FRONT
                             : exact && panel->v_front == 0 ? KEY_V_FRONT
                                                            : KEY_OF_CONTROLLER;
    if (zero != KEY_OF_CONTROLLER) {
        return solver_snag(solver, SNAG_SHORT_SYNC, zero, 0, 0);
    }
    if (timing->v_start > PLAIN_LAST_START) {
        return solver_snag(solver, SNAG_V_START, KEY_V_SYNC, timing->v_start, PLAIN_LAST_START);
    }
    return timing->h_start <= PLAIN_LAST_START ||
           solver_snag(solver, SNAG_H_START, KEY_H_SYNC, timing->h_start, PLAIN_LAST_START);
}

bool icelcd_solve_tft(const struct solver *solver)
{
    const struct icelcd_panel *panel = solver->panel;
    struct icelcd_timing *timing = solver->timing;
    timing->h_sync = panel->h_sync;
    timing->h_start = panel->h_sync + panel->h_back;
    timing->h_end = timing->h_start + panel_slots(panel);
    if (!check_counts(solver)) {
        return false;
    }
    if (!(panel->pclk_mhz > 0 ? solve_for_clock(solver) : solve_for_rate(solver))) {
        return find_snag(solver);
    }
    /* The line must stay whole slots, so neither may move. */
    timing->min_cp_period = timing->max_cp_period = timing->cp_period;
    timing->min_line = timing->max_line = timing->line;
    const double stretch = (double)timing->line / (timing->cp_period * own_slots(solver)) - 1;
    solver->fit->miss = clock_error(solver, timing->cp_period) + stretch;
    return true;
}
