/* The data sheet's limits, and even line spacing. */
#ifndef SIM_GLASS_TIMING_H
#define SIM_GLASS_TIMING_H

#include "support.h"
#include "violations.h"

struct timing {
    const struct icelcd_panel *panel;
    struct violations *log;
    uint32_t sampled; /* the pins that CP takes */
    size_t frame_lines;
    uint64_t limit[TIME_LIMITS];
    uint64_t least[TIME_LIMITS]; /* seen while the glass was driven; UINT64_MAX if never */

    /* When each last happened. */
    uint64_t cp_rose, cp_fell, lp_rose, lp_fell, data_changed, flm_changed;

    uint64_t sample_period; /* 0 if times are exact */
    double spacing_tolerance;
    uint64_t line_period;
    size_t even_lines;   /* since that last changed */
    double worst_spread; /* of a line from the period, as a share of it */
};

void timing_init(struct timing *timing, const struct icelcd_panel *panel, struct violations *log);

/* For a capture: a time is short only if it is so by more than a sample. */
void timing_allow(struct timing *timing, uint64_t sample_period, double spacing_tolerance);

void timing_edge(struct timing *timing, const struct edge *edge);
void timing_frame(struct timing *timing, uint64_t time, uint64_t period);

#endif
