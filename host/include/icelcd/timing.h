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

/** Meets the panel's frame rate inside its limits, or names the limit and the possible rate. */
ICELCD_API enum icelcd_status icelcd_timing_solve(const struct icelcd_panel *panel,
                                                  const struct icelcd_board *board,
                                                  struct icelcd_timing *timing,
                                                  struct icelcd_error *error);

#ifdef __cplusplus
}
#endif

#endif
