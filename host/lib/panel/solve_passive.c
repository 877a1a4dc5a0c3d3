/* A passive panel's line. The frame rate fixes its length. The data is then spread over as much of
 * it as it can take, since the slowest CP is kindest to the panel and its cable. */
#include "solver.h"

/* Clocks at the end of a line, for a commit and the next frame's first fetch. */
#define SPARE_CLOCKS 64U

/* LP and the gap after it get this long when there is room, whatever the file leaves out. */
#define GENEROUS_NS 150.0

struct attempt {
    double least_ns; /* For LP, and for the gap after it. */
    double tolerance;
    bool lengthen; /* The line may be longer than the frame rate asks. */
};

/* With one lane, which makes a dot a clock. */
static uint32_t plain_slot(const struct solver *solver)
{
    return larger(PLAIN_SLOT, solver->panel->bus);
}

static uint32_t fastest_slot(const struct solver *solver)
{
    if (!solver_can(solver, ICELCD_ABILITIES_EXTENDED_MASK)) {
        return plain_slot(solver);
    }
    const uint32_t lanes = 1U << ICELCD_FIELD(solver->fit->board.abilities, ABILITIES_LANES);
    return larger(2, divide_up(solver->panel->bus, larger(1, lanes / panel_halves(solver->panel))));
}

static struct bound gap_after_lp(const struct solver *solver, struct bound gap)
{
    raise_to(&gap, clocks_in(solver, solver->panel->min_lp_to_cp_ns), KEY_MIN_LP_TO_CP);
    raise_to(&gap, clocks_in(solver, solver->panel->min_flm_hold_ns), KEY_MIN_FLM_HOLD);
    return gap;
}

/* Sets the horizontal registers for this slot, and returns the shortest line that holds them. */
static struct bound lay_out(const struct solver *solver, struct bound slot, double least_ns)
{
    const struct icelcd_panel *panel = solver->panel;
    struct icelcd_timing *timing = solver->timing;
    const uint32_t period = slot.clocks;
    struct bound pulse = {larger(1, clocks_in(solver, least_ns)), slot.key};
    const struct bound gap = gap_after_lp(solver, pulse);
    raise_to(&pulse, clocks_in(solver, panel->min_lp_high_ns), KEY_MIN_LP_HIGH);
    timing->cp_period = period;
    timing->h_sync = divide_up(pulse.clocks, period);
    timing->h_start = timing->h_sync + divide_up(gap.clocks, period);
    timing->h_end = timing->h_start + panel_slots(panel);

    /* The limit to name is the one that takes most of the line. */
    struct bound line = {panel_slots(panel) * period, slot.key};
    raise_to(&line, pulse.clocks, pulse.key);
    raise_to(&line, gap.clocks, gap.key);
    line.clocks = timing->h_end * period + SPARE_CLOCKS;
    /* FLM changes as the data starts, which is most of a line before LP next falls. */
    raise_to(&line,
             clocks_in(solver, panel->min_flm_setup_ns) +
                 (timing->h_start - timing->h_sync) * period,
             KEY_MIN_FLM_SETUP);
    raise_to(&line, clocks_in(solver, panel->min_line_us * 1000), KEY_MIN_LINE);
    return line;
}

static bool fits_registers(const struct icelcd_timing *timing)
{
    return timing->h_start <= PLAIN_LAST_START && timing->h_end < MOST_SLOTS;
}

/* Tries each slot from the slowest down to `least`. */
static bool attempt(const struct solver *solver, uint32_t least, struct attempt how)
{
    struct icelcd_timing *timing = solver->timing;
    const struct bound fastest = icelcd_solver_slot(solver, least);
    const uint32_t line = icelcd_solver_line(solver, 1);
    const uint32_t slowest = smaller(SLOWEST_SLOT, line / panel_slots(solver->panel) + 1);
    for (uint32_t period = slowest; period >= fastest.clocks; period--) {
        const uint32_t needed =
            lay_out(solver, (struct bound){period, fastest.key}, how.least_ns).clocks;
        timing->line = how.lengthen ? larger(line, needed) : line;
        if (fits_registers(timing) && timing->line >= needed &&
            icelcd_solver_takes(solver, timing->line, how.tolerance)) {
            timing->min_line = larger(needed, round_up(line_at(solver, solver->most_hz)));
            return true;
        }
    }
    return false;
}

/* Any CP_PERIOD may meet any LINE, so the slot may only shrink, and only while LP keeps its limits
 * with the same slot counts. */
static void set_guards(const struct solver *solver)
{
    struct icelcd_timing *timing = solver->timing;
    const uint32_t pulse = clocks_in(solver, solver->panel->min_lp_high_ns);
    const uint32_t gap = gap_after_lp(solver, (struct bound){0}).clocks;
    timing->max_cp_period = timing->cp_period;
    timing->min_cp_period = larger(
        icelcd_solver_slot(solver, smaller(timing->cp_period, plain_slot(solver))).clocks,
        larger(divide_up(pulse, timing->h_sync), divide_up(gap, timing->h_start - timing->h_sync)));
    timing->max_line = larger(
        timing->line, (uint32_t)fmin(solver->longest_line, line_at(solver, solver->least_hz)));
}

static bool find_snag(const struct solver *solver)
{
    const struct bound fastest = icelcd_solver_slot(solver, fastest_slot(solver));
    const struct icelcd_timing *timing = solver->timing;
    struct bound shortest = {UINT32_MAX, fastest.key};
    uint32_t its_slot = 0;
    for (uint32_t period = SLOWEST_SLOT; period >= fastest.clocks; period--) {
        const struct bound line = lay_out(solver, (struct bound){period, fastest.key}, 0);
        if (fits_registers(timing) && line.clocks <= shortest.clocks) {
            shortest = line;
            its_slot = period;
        }
    }
    if (its_slot != 0) {
        return icelcd_solver_no_line(solver, its_slot, shortest);
    }
    if (fastest.clocks > SLOWEST_SLOT) {
        const double clock_ns = 1e9 / solver->clock_hz;
        return solver_snag(solver, SNAG_SLOW_SLOT, fastest.key, fastest.clocks * clock_ns,
                           SLOWEST_SLOT * clock_ns);
    }
    (void)lay_out(solver, (struct bound){SLOWEST_SLOT, fastest.key}, 0);
    return timing->h_start > PLAIN_LAST_START
               ? solver_snag(solver, SNAG_H_START, KEY_WIDTH, timing->h_start, PLAIN_LAST_START)
               : solver_snag(solver, SNAG_SLOTS, KEY_WIDTH, timing->h_end, MOST_SLOTS - 1);
}

bool icelcd_solve_passive(const struct solver *solver)
{
    const struct attempt generous = {GENEROUS_NS, CLOSE, false};
    const struct attempt tight = {0, CLOSE_ENOUGH, false};
    /* What an inexact clock takes from the panel's limits may come off the rate. */
    const struct attempt longer = {0, CLOSE_ENOUGH + solver->tolerance, true};
    /* A short LP is less of a risk than a faster CP. */
    uint32_t least = plain_slot(solver);
    while (least >= fastest_slot(solver) && !attempt(solver, least, generous) &&
           !attempt(solver, least, tight)) {
        least--;
    }
    const bool on_time = least >= fastest_slot(solver);
    if (!on_time && !attempt(solver, fastest_slot(solver), longer)) {
        return find_snag(solver);
    }
    set_guards(solver);
    solver->fit->plain = least == plain_slot(solver);
    solver->fit->miss = on_time ? 0 : solver->timing->line / line_at(solver, solver->frame_hz) - 1;
    return true;
}
