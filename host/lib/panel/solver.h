/* What the parts of icelcd_fit() share: the core's limits, and times as counts of clocks. */
#ifndef ICELCD_PANEL_SOLVER_H
#define ICELCD_PANEL_SOLVER_H

#include "fit.h"
#include "geometry.h"

#include <icelcd_registers.h>
#include <math.h>

/* What every core can do; docs/architecture.md has the reasons. */
#define PLAIN_SLOT 4U
#define SLOWEST_SLOT 255U
#define MOST_SLOTS 4095U
#define MOST_LINES 2047U
#define PLAIN_LAST_START 255U

/* How far the frame rate may be from the file's: what is sought first, and what is accepted. */
#define CLOSE 0.005
#define CLOSE_ENOUGH 0.015

#define ROUNDING 1e-6

struct solver {
    const struct icelcd_panel *panel;
    struct fit *fit;
    struct icelcd_timing *timing;
    double clock_hz, tolerance;
    /* Nominal frame rates. Any from least to most keeps the panel's range at either end of the
     * clock's tolerance. */
    double frame_hz, least_hz, most_hz;
    uint32_t longest_line; /* Clocks that the register and the watchdog allow. */
};

/* A lower bound in clocks, with the key that sets it. */
struct bound {
    uint32_t clocks;
    enum key_id key;
};

static inline bool solver_can(const struct solver *solver, uint32_t ability)
{
    return (solver->fit->board.abilities & ability) != 0;
}

/* Returns false. */
static inline bool solver_snag(const struct solver *solver, enum snag snag, enum key_id key,
                               double needed, double most)
{
    struct fit *fit = solver->fit;
    fit->snag = snag;
    fit->key = key;
    fit->needed = needed;
    fit->most = most;
    fit->miss = most > 0 ? needed / most : needed;
    return false;
}

static inline uint32_t round_up(double value)
{
    return (uint32_t)fmin(fmax(0, ceil(value - ROUNDING)), INT32_MAX);
}

static inline uint32_t larger(uint32_t a, uint32_t b)
{
    return a > b ? a : b;
}

static inline uint32_t smaller(uint32_t a, uint32_t b)
{
    return a < b ? a : b;
}

/* Enough even when the clock is at its fastest. */
static inline uint32_t clocks_in(const struct solver *solver, double ns)
{
    return round_up(ns * 1e-9 * solver->clock_hz * (1 + solver->tolerance));
}

static inline double line_at(const struct solver *solver, double frame_hz)
{
    return solver->clock_hz / (frame_hz * solver->timing->v_total);
}

static inline void raise_to(struct bound *bound, uint32_t clocks, enum key_id key)
{
    if (clocks > bound->clocks) {
        *bound = (struct bound){clocks, key};
    }
}

/* The shortest slot from `least` up that keeps the panel's limits on its data clock. */
struct bound icelcd_solver_slot(const struct solver *solver, uint32_t least);

/* The line for the frame rate, in whole steps, and inside the panel's range if one is. */
uint32_t icelcd_solver_line(const struct solver *solver, uint32_t step);

/* Whether a line keeps the panel's range, and gives the frame rate within `tolerance`. */
bool icelcd_solver_takes(const struct solver *solver, uint32_t line, double tolerance);

/* The snag for a panel that no slot suits, and whose shortest line needs this slot. */
bool icelcd_solver_no_line(const struct solver *solver, uint32_t slot, struct bound line);

/* These set the horizontal registers and their guards, for a frame that has been laid out. */
bool icelcd_solve_passive(const struct solver *solver);
bool icelcd_solve_tft(const struct solver *solver);

#endif
