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
    uint32_t pll;    /**< The board's setting for `clock_hz`. */
    double clock_hz; /**< The core clock that the registers count. */
    uint32_t reserved[5];
};

/** Picks one of the board's clocks, and a timing that meets the panel's rate inside its limits.
 * A refusal says what is needed, the most that the board has, and which board can do it. */
ICELCD_API enum icelcd_status icelcd_timing_solve(const struct icelcd_panel *panel,
                                                  const struct icelcd_board *board,
                                                  struct icelcd_timing *timing,
                                                  struct icelcd_error *error);

/** The same for the `count` panels of one bitstream, which share a clock. Fills in a timing for
 * each: the one that icelcd_timing_solve() gives on a board that is fixed at that clock. */
ICELCD_API enum icelcd_status icelcd_timing_solve_all(const struct icelcd_panel *const *panels,
                                                      size_t count,
                                                      const struct icelcd_board *board,
                                                      struct icelcd_timing *timings,
                                                      struct icelcd_error *error);

/** What the user should know about a panel's timing on a board, such as a stretched porch. Writes
 * remark `index`, counted from 0, as one line. False past the last, and if there is no timing. */
ICELCD_API bool icelcd_timing_remark(const struct icelcd_panel *panel,
                                     const struct icelcd_board *board, size_t index, char *text,
                                     size_t size);

#ifdef __cplusplus
}
#endif

#endif
