/* The timing that joins a panel to a board. */
#ifndef ICELCD_PUBLIC_TIMING_H
#define ICELCD_PUBLIC_TIMING_H

#include <icelcd/board.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A panel's timing on a board. The whole numbers are the registers of the same names. */
struct icelcd_timing {
    double frame_hz; /**< The rate that these give. */
    uint32_t cp_period, line;
    uint32_t h_sync, h_start, h_end;
    uint32_t v_sync, v_start, v_end, v_total;
    uint32_t power_step, power_decay; /**< Frames: 1 to 256. */
    /** The guards: any CP_PERIOD and LINE in these ranges keep the panel's limits together. */
    uint32_t min_cp_period, max_cp_period, min_line, max_line;
    uint32_t reserved[8];
};

/** Meets the panel's rate inside its limits, at the board's `clock_hz`. A refusal says what is
 * needed, the most that the board has, and what would do: another clock, a rate or a board. */
ICELCD_API enum icelcd_status icelcd_timing_solve(const struct icelcd_panel *panel,
                                                  const struct icelcd_board *board,
                                                  struct icelcd_timing *timing,
                                                  struct icelcd_error *error);

/**
 * What a board is programmed with for these panels: a wiring that has their signals, speed and
 * memory, at the one clock that suits them best. `name` is as for icelcd_board_resolve().
 * `*board` becomes a copy of that wiring, with `clock_hz` set to one of its icelcd_board_clock().
 */
ICELCD_API enum icelcd_status icelcd_board_plan(const char *name,
                                                const struct icelcd_panel *const *panels,
                                                size_t count, struct icelcd_board *board,
                                                struct icelcd_error *error);

/** From a change of the data to the edge that takes it. The data is held for the slot's rest. */
ICELCD_API double icelcd_timing_setup_ns(const struct icelcd_timing *timing,
                                         const struct icelcd_board *board);

/** What the user should know about a panel's timing on a board, such as a stretched porch. Writes
 * remark `index`, counted from 0, as one line. False past the last, and if there is no timing. */
ICELCD_API bool icelcd_timing_remark(const struct icelcd_panel *panel,
                                     const struct icelcd_board *board, size_t index, char *text,
                                     size_t size);

#ifdef __cplusplus
}
#endif

#endif
