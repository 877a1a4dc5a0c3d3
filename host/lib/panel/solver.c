/* The arithmetic of slots and lines that passive panels and TFTs share. */
#include "solver.h"

/* CP is high, and data sets up, for half a slot rounded down, and is low for the rest. A DDR pad
 * splits a short slot exactly. */
static uint32_t slot_for_half(const struct solver *solver, double ns, bool second_half)
{
    const uint32_t half_clocks = clocks_in(solver, 2 * ns);
    if (half_clocks < PLAIN_SLOT && solver_can(solver, ICELCD_ABILITIES_DDR_MASK)) {
        return half_clocks;
    }
    const uint32_t whole = 2 * clocks_in(solver, ns);
    const uint32_t slot = second_half && whole > 0 ? whole - 1 : whole;
    return solver_can(solver, ICELCD_ABILITIES_DDR_MASK) ? larger(slot, PLAIN_SLOT) : slot;
}

struct bound icelcd_solver_slot(const struct solver *solver, uint32_t least)
{
    const struct icelcd_panel *panel = solver->panel;
    struct bound slot = {least, KEY_OF_CONTROLLER};
    raise_to(&slot, clocks_in(solver, panel->min_cp_period_ns), KEY_MIN_CP_PERIOD);
    if (panel->max_pclk_mhz > 0) {
        raise_to(&slot, clocks_in(solver, 1000 / panel->max_pclk_mhz), KEY_MAX_PCLK);
    }
    raise_to(&slot, slot_for_half(solver, panel->min_cp_high_ns, false), KEY_MIN_CP_HIGH);
    raise_to(&slot, slot_for_half(solver, panel->min_setup_ns, false), KEY_MIN_SETUP);
    raise_to(&slot, slot_for_half(solver, panel->min_cp_low_ns, true), KEY_MIN_CP_LOW);
    raise_to(&slot, slot_for_half(solver, panel->min_hold_ns, true), KEY_MIN_HOLD);
    return slot;
}

/* Fine steps err on the long side, so that the rate, and so the scan traffic, never exceeds the
 * file's. */
uint32_t icelcd_solver_line(const struct solver *solver, uint32_t step)
{
    const double ideal = line_at(solver, solver->frame_hz);
    const uint32_t longer = larger(1, round_up(ideal / step)) * step;
    const uint32_t shorter = longer - step;
    const bool too_long = longer > line_at(solver, solver->least_hz) + ROUNDING;
    const bool shorter_is_better = longer > ideal * (1 + CLOSE) &&
                                   ideal - shorter < longer - ideal &&
                                   shorter >= line_at(solver, solver->most_hz);
    return too_long || shorter_is_better ? shorter : longer;
}

bool icelcd_solver_takes(const struct solver *solver, uint32_t line, double tolerance)
{
    return line >= round_up(line_at(solver, solver->most_hz)) &&
           line <= line_at(solver, solver->least_hz) + ROUNDING &&
           fabs(line / line_at(solver, solver->frame_hz) - 1) <= tolerance;
}

bool icelcd_solver_no_line(const struct solver *solver, uint32_t slot, struct bound line)
{
    const double excess = line.clocks / line_at(solver, solver->frame_hz);
    if (excess <= 1) {
        return solver_snag(solver, SNAG_NO_DIVISION, KEY_FRAME_HZ, 0, 0);
    }
    const double most = solver->clock_hz / slot;
    return solver_snag(solver, SNAG_TOO_FAST, line.key, most * excess, most);
}
