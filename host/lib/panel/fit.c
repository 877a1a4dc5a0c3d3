/* The frame, the memory and the power delays, round the line that each type of panel solves. */
#include "board.h"
#include "solver.h"

#define LONGEST_LINE 0xFFFFFU
#define MOST_POWER_FRAMES 256U

/* The smallest mode has one bit a dot, in rows of whole words. */
static bool check_memory(const struct solver *solver)
{
    const struct icelcd_panel *panel = solver->panel;
    const uint32_t needed = divide_up(panel_clocked_dots(panel), 16) * 2 * panel->height;
    const uint32_t most = solver->fit->board.memory_bytes;
    return needed <= most || solver_snag(solver, SNAG_MEMORY, KEY_OF_CONTROLLER, needed, most);
}

/* The watchdog counts to a power of two that follows the clock. A frame stays 5 % under that. At
 * power-up it waits longer: for one line more, or on a passive panel for two and an LP. */
static uint32_t longest_line(const struct solver *solver)
{
    const int follows = solver_can(solver, ICELCD_ABILITIES_EXTENDED_MASK)
                            ? (int)fmin(fmax(logb(solver->clock_hz) - 25, -2), 1)
                            : 0;
    const uint32_t lines = solver->timing->v_total;
    const uint32_t first_lines = lines + (panel_is_tft(solver->panel) ? 1 : 2);
    const uint32_t pulse = clocks_in(solver, solver->panel->min_lp_high_ns) + 4 * SLOWEST_SLOT;
    const double line =
        fmin(ldexp(4e6, follows) / lines, (ldexp(1, 22 + follows) - pulse) / first_lines);
    return smaller(LONGEST_LINE, (uint32_t)line);
}

static bool lay_out_frame(struct solver *solver)
{
    const struct icelcd_panel *panel = solver->panel;
    struct icelcd_timing *timing = solver->timing;
    const uint32_t v_front = panel->pclk_mhz > 0 ? panel->v_front : larger(1, panel->v_front);
    timing->v_sync = panel->v_sync;
    timing->v_start = panel->v_sync + panel->v_back;
    timing->v_end = timing->v_start + panel_lines(panel);
    timing->v_total =
        larger(2, timing->v_end + (panel_is_tft(panel) ? v_front : panel->extra_lines));
    solver->longest_line = longest_line(solver);
    return timing->v_total <= MOST_LINES ||
           solver_snag(solver, SNAG_LINES, KEY_HEIGHT, timing->v_total, MOST_LINES);
}

/* On an inexact clock, a rate near an end of the panel's range moves inwards. */
static bool choose_rate(struct solver *solver)
{
    const struct icelcd_panel *panel = solver->panel;
    solver->least_hz = panel->min_frame_hz / (1 - solver->tolerance);
    solver->most_hz = panel->max_frame_hz / (1 + solver->tolerance);
    solver->frame_hz = fmin(fmax(panel->frame_hz, solver->least_hz), solver->most_hz);
    solver->fit->frame_hz = solver->frame_hz;
    if (solver->least_hz > solver->most_hz) {
        return solver_snag(solver, SNAG_TOLERANCE, KEY_MIN_FRAME_HZ, solver->tolerance, 0);
    }
    const double slowest_hz = line_at(solver, 1) / solver->longest_line;
    return solver->frame_hz >= slowest_hz ||
           solver_snag(solver, SNAG_TOO_SLOW, KEY_FRAME_HZ, slowest_hz, 0);
}

/* Counts the frames of a delay, and keeps the guards from allowing frames too short for it. */
static bool count_frames(const struct solver *solver, enum key_id key, double ms, uint32_t *frames)
{
    struct icelcd_timing *timing = solver->timing;
    const double fastest_hz = timing->frame_hz * (1 + solver->tolerance);
    *frames = larger(1, round_up(ms * fastest_hz / 1000));
    if (*frames > MOST_POWER_FRAMES) {
        return solver_snag(solver, SNAG_POWER, key, ms, MOST_POWER_FRAMES * 1000 / fastest_hz);
    }
    const uint32_t line = round_up(ms / 1000 * solver->clock_hz * (1 + solver->tolerance) /
                                   (*frames * timing->v_total));
    timing->min_line = larger(timing->min_line, smaller(line, timing->line));
    return true;
}

bool icelcd_fit(const struct icelcd_panel *panel, const struct icelcd_board *board, struct fit *fit)
{
    *fit = (struct fit){.board = *board, .snag = SNAG_NONE, .key = KEY_OF_CONTROLLER};
    const struct icelcd_board_facts *facts = icelcd_board_facts(board);
    struct icelcd_timing *timing = &fit->timing;
    struct solver solver = {.panel = panel,
                            .fit = fit,
                            .timing = timing,
                            .clock_hz = board->clock_hz,
                            .tolerance = facts != NULL ? facts->clock_tolerance : 0};
    if (icelcd_board_check(board, panel, NULL) != ICELCD_OK) {
        return solver_snag(&solver, SNAG_SIGNALS, KEY_OF_CONTROLLER, 0, 0);
    }
    if (!check_memory(&solver) || !lay_out_frame(&solver) || !choose_rate(&solver) ||
        !(panel_is_tft(panel) ? icelcd_solve_tft(&solver) : icelcd_solve_passive(&solver))) {
        return false;
    }
    timing->frame_hz = board->clock_hz / ((double)timing->line * timing->v_total);
    return count_frames(&solver, KEY_POWER_STEP, panel->power_step_ms, &timing->power_step) &&
           count_frames(&solver, KEY_POWER_DECAY, panel->power_decay_ms, &timing->power_decay);
}
