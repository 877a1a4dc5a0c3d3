/* The timing solver. The frame rate fixes the length of a line. The data is then spread over as
 * much of the line as it can take, since the slowest CP is kindest to the panel and its cable. */
#include "../error.h"
#include "board.h"
#include "geometry.h"

#include <math.h>
#include <stdio.h>

/* What the controller can do; hw/registers.toml has the reasons. */
#define FASTEST_SLOT 4U
#define SLOWEST_SLOT 255U
#define SPARE_CLOCKS 64U
#define LAST_START 255U
#define MOST_SLOTS 4095U
#define MOST_LINES 2047U
#define LONGEST_LINE 0xFFFFFU
#define MOST_POWER_FRAMES 256U
#define LONGEST_FRAME 4000000U /* With a margin under the watchdog's 2^22 clocks. */

/* LP and the gap after it get this long when there is room, whatever the file leaves out. */
#define GENEROUS_NS 150.0

/* How far the frame rate may be from the file's: what is sought first, and what is accepted. */
#define CLOSE 0.005
#define CLOSE_ENOUGH 0.015

/* A lower bound in clocks, with the name of the limit that sets it. */
struct bound {
    uint32_t clocks;
    const char *limit;
};

struct solver {
    const struct icelcd_panel *panel;
    double clock_hz;
    struct icelcd_timing *timing;
    struct icelcd_error *error;
};

static uint32_t round_up(double value)
{
    return (uint32_t)fmax(0, ceil(value - 1e-6));
}

static uint32_t larger(uint32_t a, uint32_t b)
{
    return a > b ? a : b;
}

static uint32_t clocks_in(const struct solver *solver, double ns)
{
    return round_up(ns * 1e-9 * solver->clock_hz);
}

static double line_at(const struct solver *solver, double frame_hz)
{
    return solver->clock_hz / (frame_hz * solver->timing->v_total);
}

static void raise_to(struct bound *bound, uint32_t clocks, const char *limit)
{
    if (clocks > bound->clocks) {
        *bound = (struct bound){clocks, limit};
    }
}

/* CP is high, and data sets up, for half a slot rounded down. It is low for the rest. */
static struct bound shortest_slot(const struct solver *solver)
{
    const struct icelcd_panel *panel = solver->panel;
    struct bound slot = {larger(FASTEST_SLOT, panel->bus), "the controller's fastest data clock"};
    raise_to(&slot, clocks_in(solver, panel->min_cp_period_ns), "min_cp_period_ns");
    raise_to(&slot, 2 * clocks_in(solver, panel->min_cp_high_ns), "min_cp_high_ns");
    raise_to(&slot, 2 * clocks_in(solver, panel->min_setup_ns), "min_setup_ns");
    raise_to(&slot, 2 * larger(1, clocks_in(solver, panel->min_cp_low_ns)) - 1, "min_cp_low_ns");
    raise_to(&slot, 2 * larger(1, clocks_in(solver, panel->min_hold_ns)) - 1, "min_hold_ns");
    return slot;
}

/* Sets the horizontal registers for this slot, and returns the shortest line that holds them. */
static struct bound lay_out_line(const struct solver *solver, struct bound slot, double least_ns)
{
    const struct icelcd_panel *panel = solver->panel;
    struct icelcd_timing *timing = solver->timing;
    const uint32_t period = slot.clocks;
    timing->cp_period = period;
    if (panel_is_tft(panel)) {
        timing->h_sync = panel->h_sync;
        timing->h_start = panel->h_sync + panel->h_back;
        timing->h_end = timing->h_start + panel->width;
        return (struct bound){(timing->h_end + larger(1, panel->h_front)) * period, slot.limit};
    }
    struct bound pulse = {larger(1, clocks_in(solver, least_ns)), slot.limit};
    struct bound gap = pulse;
    raise_to(&pulse, clocks_in(solver, panel->min_lp_high_ns), "min_lp_high_ns");
    raise_to(&gap, clocks_in(solver, panel->min_lp_to_cp_ns), "min_lp_to_cp_ns");
    raise_to(&gap, clocks_in(solver, panel->min_flm_hold_ns), "min_flm_hold_ns");
    timing->h_sync = divide_up(pulse.clocks, period);
    timing->h_start = timing->h_sync + divide_up(gap.clocks, period);
    timing->h_end = timing->h_start + panel_slots(panel);

    /* The limit to name is the one that takes most of the line. */
    struct bound line = {panel_slots(panel) * period, slot.limit};
    raise_to(&line, pulse.clocks, pulse.limit);
    raise_to(&line, gap.clocks, gap.limit);
    line.clocks = timing->h_end * period + SPARE_CLOCKS;
    /* FLM changes as the data starts, which is most of a line before LP next falls. */
    raise_to(&line,
             clocks_in(solver, panel->min_flm_setup_ns) +
                 (timing->h_start - timing->h_sync) * period,
             "min_flm_setup_ns");
    return line;
}

static bool fits_registers(const struct icelcd_timing *timing)
{
    return timing->h_start <= LAST_START && timing->h_end < MOST_SLOTS;
}

/* The line for the frame rate, in whole steps, and inside the panel's limits if one is. Fine steps
 * err on the long side, so that the rate, and so the scan traffic, never exceeds the file's. */
static uint32_t line_in_steps(const struct solver *solver, uint32_t step)
{
    const struct icelcd_panel *panel = solver->panel;
    const double ideal = line_at(solver, panel->frame_hz);
    const uint32_t longer = round_up(ideal / step) * step;
    const uint32_t shorter = longer - step;
    const bool too_long = longer > line_at(solver, panel->min_frame_hz) + 1e-6;
    const bool shorter_is_better = longer > ideal * (1 + CLOSE) &&
                                   ideal - shorter < longer - ideal &&
                                   shorter >= line_at(solver, panel->max_frame_hz);
    return too_long || shorter_is_better ? shorter : longer;
}

/* Tries each slot from the slowest down. On failure, `best` is the shortest line of any. */
static bool find_slot(const struct solver *solver, double least_ns, double tolerance,
                      struct bound *best)
{
    struct icelcd_timing *timing = solver->timing;
    const struct bound fastest = shortest_slot(solver);
    const double ideal = line_at(solver, solver->panel->frame_hz);
    const uint32_t fastest_line = round_up(line_at(solver, solver->panel->max_frame_hz));
    *best = (struct bound){UINT32_MAX, fastest.limit};
    for (uint32_t period = SLOWEST_SLOT; period >= fastest.clocks; period--) {
        struct bound needed = lay_out_line(solver, (struct bound){period, fastest.limit}, least_ns);
        raise_to(&needed, clocks_in(solver, solver->panel->min_line_us * 1000), "min_line_us");
        if (!fits_registers(timing)) {
            continue;
        }
        const uint32_t step = panel_is_tft(solver->panel) ? period : 1;
        timing->line = line_in_steps(solver, step);
        timing->min_line = larger(needed.clocks, fastest_line);
        if (timing->line >= timing->min_line && fabs(timing->line / ideal - 1) <= tolerance &&
            (step == 1 || timing->line / step <= MOST_SLOTS)) {
            return true;
        }
        if (needed.clocks <= best->clocks) {
            *best = needed;
        }
    }
    return false;
}

static enum icelcd_status explain(const struct solver *solver, struct bound shortest)
{
    const struct icelcd_panel *panel = solver->panel;
    const double line_hz = solver->clock_hz / solver->timing->v_total;
    if (shortest_slot(solver).clocks > SLOWEST_SLOT) {
        return FAIL(solver->error, ICELCD_ERROR_NO_FIT,
                    "%s: %s needs a slower data clock than the controller's slowest, of %.0f ns",
                    panel->name, shortest.limit, SLOWEST_SLOT * 1e9 / solver->clock_hz);
    }
    if (shortest.clocks == UINT32_MAX) {
        return FAIL(solver->error, ICELCD_ERROR_NO_FIT,
                    "%s: the controller counts %u data clocks in a line, and %u before the data; "
                    "check width, the porches and the limits of LP",
                    panel->name, MOST_SLOTS - 1, LAST_START);
    }
    if (line_hz / shortest.clocks >= panel->frame_hz) {
        const uint32_t step = panel_is_tft(panel) ? shortest_slot(solver).clocks : 1;
        return FAIL(solver->error, ICELCD_ERROR_NO_FIT,
                    "%s: no whole line gives a rate near frame_hz, between min_frame_hz and "
                    "max_frame_hz; the nearest is %.3f Hz",
                    panel->name, line_hz / larger(shortest.clocks, line_in_steps(solver, step)));
    }
    return FAIL(solver->error, ICELCD_ERROR_NO_FIT,
                "%s: frame_hz = %g is too fast for %s; the most that is possible is %.1f Hz",
                panel->name, panel->frame_hz, shortest.limit,
                floor(10 * line_hz / shortest.clocks) / 10);
}

static enum icelcd_status solve_line(const struct solver *solver)
{
    const struct icelcd_panel *panel = solver->panel;
    const uint32_t lines = solver->timing->v_total;
    const double longest = fmin(LONGEST_LINE, floor((double)LONGEST_FRAME / lines));
    if (line_at(solver, panel->frame_hz) > longest) {
        return FAIL(
            solver->error, ICELCD_ERROR_NO_FIT,
            "%s: frame_hz = %g is too slow for the controller, which needs at least %.1f Hz",
            panel->name, panel->frame_hz, ceil(10 * solver->clock_hz / (longest * lines)) / 10);
    }
    struct bound best;
    if (find_slot(solver, GENEROUS_NS, CLOSE, &best) || find_slot(solver, 0, CLOSE_ENOUGH, &best)) {
        solver->timing->max_line = larger(
            solver->timing->line, (uint32_t)fmin(longest, line_at(solver, panel->min_frame_hz)));
        return ICELCD_OK;
    }
    return explain(solver, best);
}

static enum icelcd_status solve_frame(const struct solver *solver)
{
    const struct icelcd_panel *panel = solver->panel;
    struct icelcd_timing *timing = solver->timing;
    const bool tft = panel_is_tft(panel);
    timing->v_sync = panel->v_sync;
    timing->v_start = panel->v_sync + panel->v_back;
    timing->v_end = timing->v_start + panel_lines(panel);
    timing->v_total = timing->v_end + (tft ? larger(1, panel->v_front) : panel->extra_lines);
    if (timing->v_start > LAST_START) {
        return FAIL(solver->error, ICELCD_ERROR_NO_FIT,
                    "%s: v_sync and v_back may come to at most %u lines", panel->name, LAST_START);
    }
    if (timing->v_total > MOST_LINES) {
        return FAIL(solver->error, ICELCD_ERROR_NO_FIT,
                    "%s: its height makes a frame of %u lines, and the controller counts to %u",
                    panel->name, timing->v_total, MOST_LINES);
    }
    return ICELCD_OK;
}

/* Any CP_PERIOD may meet any LINE, so the slot may only shrink, and only while LP keeps its limits
 * with the same slot counts. A TFT's line must stay whole slots, so neither may move. */
static void set_guards(const struct solver *solver)
{
    const struct icelcd_panel *panel = solver->panel;
    struct icelcd_timing *timing = solver->timing;
    timing->max_cp_period = timing->cp_period;
    if (panel_is_tft(panel)) {
        timing->min_cp_period = timing->cp_period;
        timing->min_line = timing->max_line = timing->line;
        return;
    }
    const uint32_t gap = clocks_in(solver, fmax(panel->min_lp_to_cp_ns, panel->min_flm_hold_ns));
    timing->min_cp_period =
        larger(shortest_slot(solver).clocks,
               larger(divide_up(clocks_in(solver, panel->min_lp_high_ns), timing->h_sync),
                      divide_up(gap, timing->h_start - timing->h_sync)));
}

/* Counts the frames of a delay, and keeps the guards from allowing frames too short for it. */
static enum icelcd_status count_frames(const struct solver *solver, const char *key, double ms,
                                       uint32_t *frames)
{
    struct icelcd_timing *timing = solver->timing;
    *frames = larger(1, round_up(ms * timing->frame_hz / 1000));
    if (*frames > MOST_POWER_FRAMES) {
        return FAIL(solver->error, ICELCD_ERROR_NO_FIT,
                    "%s: %s = %g is more than %u frames; the most that is possible is %.0f ms",
                    solver->panel->name, key, ms, MOST_POWER_FRAMES,
                    floor(MOST_POWER_FRAMES * 1000 / timing->frame_hz));
    }
    const uint32_t line = round_up(ms / 1000 * solver->clock_hz / (*frames * timing->v_total));
    timing->min_line = larger(timing->min_line, line < timing->line ? line : timing->line);
    return ICELCD_OK;
}

enum icelcd_status icelcd_timing_solve(const struct icelcd_panel *panel,
                                       const struct icelcd_board *board,
                                       struct icelcd_timing *timing, struct icelcd_error *error)
{
    const struct solver solver = {panel, board->clock_hz, timing, error};
    *timing = (struct icelcd_timing){0};
    enum icelcd_status status = icelcd_board_check(board, panel, error);
    if (status == ICELCD_OK) {
        status = solve_frame(&solver);
    }
    if (status == ICELCD_OK) {
        status = solve_line(&solver);
    }
    if (status != ICELCD_OK) {
        return status;
    }
    timing->frame_hz = board->clock_hz / ((double)timing->line * timing->v_total);
    set_guards(&solver);
    status = count_frames(&solver, "power_step_ms", panel->power_step_ms, &timing->power_step);
    if (status != ICELCD_OK) {
        return status;
    }
    return count_frames(&solver, "power_decay_ms", panel->power_decay_ms, &timing->power_decay);
}

enum icelcd_status icelcd_board_plan(const char *name, const struct icelcd_panel *const *panels,
                                     size_t count, struct icelcd_board *board,
                                     struct icelcd_error *error)
{
    const struct icelcd_board *wiring;
    enum icelcd_status status = icelcd_board_resolve(name, panels, count, &wiring, error);
    for (size_t i = 0; i < count && status == ICELCD_OK; i++) {
        struct icelcd_timing timing;
        *board = *wiring;
        status = icelcd_timing_solve(panels[i], board, &timing, error);
    }
    return status;
}

bool icelcd_timing_remark(const struct icelcd_panel *panel, const struct icelcd_board *board,
                          size_t index, char *text, size_t size)
{
    struct icelcd_timing timing;
    if (index > 0 || !panel_is_tft(panel) ||
        icelcd_timing_solve(panel, board, &timing, NULL) != ICELCD_OK ||
        timing.line == panel_h_total(panel) * timing.cp_period) {
        return false;
    }
    (void)snprintf(text, size, "%s: the front porch is stretched, to a line of %u clocks",
                   panel->name, timing.line / timing.cp_period);
    return true;
}
