#include "timing.h"

#include <math.h>

/* Edges are rounded to whole picoseconds, so a time that is exactly at its limit can look short. */
static const double ROUNDING_PS = 2;
static const double RATE_ROUNDING = 1e-6;
static const double SPACING_TOLERANCE = 0.01;

static const char *const LIMIT_NAMES[TIME_LIMITS] = {
    [CHECK_CP_PERIOD] = "the clock's period",
    [CHECK_CP_HIGH] = "the clock's high time",
    [CHECK_CP_LOW] = "the clock's low time",
    [CHECK_DATA_SETUP] = "the data's set-up time",
    [CHECK_DATA_HOLD] = "the data's hold time",
    [CHECK_LP_HIGH] = "the line pulse",
    [CHECK_LP_TO_CP] = "the time from LP to the next CP",
    [CHECK_FLM_SETUP] = "FLM's set-up time",
    [CHECK_FLM_HOLD] = "FLM's hold time",
    [CHECK_LINE_PERIOD] = "the line period",
};

void timing_init(struct timing *timing, const struct icelcd_panel *panel, struct violations *log)
{
    const bool tft = panel->type == ICELCD_PANEL_TFT;
    *timing = (struct timing){
        .panel = panel,
        .log = log,
        .sampled = tft ? GLASS_DATA | GLASS_LP | GLASS_FLM | GLASS_M : GLASS_DATA,
        .spacing_tolerance = SPACING_TOLERANCE,
        .frame_lines = shape_of(panel).lines,
    };
    const double limit_ns[TIME_LIMITS] = {
        [CHECK_CP_PERIOD] = panel->min_cp_period_ns,
        [CHECK_CP_HIGH] = panel->min_cp_high_ns,
        [CHECK_CP_LOW] = panel->min_cp_low_ns,
        [CHECK_DATA_SETUP] = panel->min_setup_ns,
        [CHECK_DATA_HOLD] = panel->min_hold_ns,
        [CHECK_LP_HIGH] = panel->min_lp_high_ns,
        [CHECK_LP_TO_CP] = panel->min_lp_to_cp_ns,
        [CHECK_FLM_SETUP] = panel->min_flm_setup_ns,
        [CHECK_FLM_HOLD] = panel->min_flm_hold_ns,
        [CHECK_LINE_PERIOD] = panel->min_line_us * PS_PER_US / PS_PER_NS,
    };
    for (size_t i = 0; i < TIME_LIMITS; i++) {
        /* With no limit given, two edges that race are still a fault. */
        timing->limit[i] = (uint64_t)fmax(limit_ns[i] * PS_PER_NS - ROUNDING_PS, 1);
        timing->least[i] = UINT64_MAX;
    }
}

void timing_allow(struct timing *timing, uint64_t sample_period, double spacing_tolerance)
{
    timing->sample_period = sample_period;
    timing->spacing_tolerance = spacing_tolerance;
}

static void too_short(struct timing *timing, enum check check, uint64_t time, uint64_t span)
{
    if (timing->limit[check] == 1) {
        violation(timing->log, check, time, "%s is 0: both edges came together",
                  LIMIT_NAMES[check]);
    } else {
        violation(timing->log, check, time, "%s is %.1f ns; the panel needs %.1f ns",
                  LIMIT_NAMES[check], (double)span / PS_PER_NS,
                  (double)timing->limit[check] / PS_PER_NS);
    }
}

static inline void measure(struct timing *timing, enum check check, uint64_t time, uint64_t since)
{
    const uint64_t span = time - since;
    if (!timing->log->driven) {
        return;
    }
    if (span < timing->least[check]) {
        timing->least[check] = span;
    }
    if (span + timing->sample_period < timing->limit[check]) {
        too_short(timing, check, time, span);
    }
}

/* A new timing moves the line period once, between frames. Twice in a frame is a fault. */
static void check_spacing(struct timing *timing, uint64_t time)
{
    const uint64_t period = time - timing->lp_rose;
    const double spread =
        fabs((double)period - (double)timing->line_period) / fmax((double)timing->line_period, 1);
    const bool changed =
        spread > timing->spacing_tolerance + 2 * (double)timing->sample_period / (double)period;
    const bool uneven = changed && ++timing->even_lines < timing->frame_lines;
    if (timing->log->driven && (uneven || !changed)) {
        timing->worst_spread = fmax(timing->worst_spread, spread);
    }
    if (uneven) {
        SIGNAL_FAULT(timing->log, CHECK_LINE_SPACING, time,
                     "a line of %.3f us follows one of %.3f us", (double)period / PS_PER_US,
                     (double)timing->line_period / PS_PER_US);
    }
    if (changed) {
        timing->line_period = period;
        timing->even_lines = 0;
    } else {
        timing->even_lines++;
    }
}

static void line_edge(struct timing *timing, const struct edge *edge)
{
    const uint64_t time = edge->time;
    /* A TFT's syncs are timed against its clock, like its data. */
    const bool passive = timing->panel->type != ICELCD_PANEL_TFT;
    if (passive && (edge->rose | edge->fell) & GLASS_FLM) {
        measure(timing, CHECK_FLM_HOLD, time, timing->lp_fell);
        timing->flm_changed = time;
    }
    if (edge->rose & GLASS_LP) {
        measure(timing, CHECK_LINE_PERIOD, time, timing->lp_rose);
        check_spacing(timing, time);
        timing->lp_rose = time;
    } else if (edge->fell & GLASS_LP) {
        measure(timing, CHECK_LP_HIGH, time, timing->lp_rose);
        if (passive) {
            measure(timing, CHECK_FLM_SETUP, time, timing->flm_changed);
            timing->lp_fell = time;
        }
    }
}

void timing_edge(struct timing *timing, const struct edge *edge)
{
    const uint64_t time = edge->time;
    const uint32_t changed = edge->rose | edge->fell;
    if (changed & (GLASS_LP | GLASS_FLM)) {
        line_edge(timing, edge);
    }
    if (changed & timing->sampled) {
        measure(timing, CHECK_DATA_HOLD, time, timing->cp_fell);
        timing->data_changed = time;
    }
    if (edge->rose & GLASS_CP) {
        measure(timing, CHECK_CP_LOW, time, timing->cp_fell);
        if (timing->lp_fell > timing->cp_rose) {
            measure(timing, CHECK_LP_TO_CP, time, timing->lp_fell);
        }
        timing->cp_rose = time;
    } else if (edge->fell & GLASS_CP) {
        measure(timing, CHECK_CP_PERIOD, time, timing->cp_fell);
        measure(timing, CHECK_CP_HIGH, time, timing->cp_rose);
        measure(timing, CHECK_DATA_SETUP, time, timing->data_changed);
        timing->cp_fell = time;
    }
}

void timing_frame(struct timing *timing, uint64_t time, uint64_t period)
{
    const struct icelcd_panel *panel = timing->panel;
    const double hz = PS_PER_S / (double)period;
    const double doubt = RATE_ROUNDING + (double)timing->sample_period / (double)period;
    if (hz < panel->min_frame_hz * (1 - doubt) || hz > panel->max_frame_hz * (1 + doubt)) {
        SIGNAL_FAULT(timing->log, CHECK_FRAME_RATE, time,
                     "the frame rate is %.2f Hz; the panel takes %g to %g Hz", hz,
                     panel->min_frame_hz, panel->max_frame_hz);
    }
}
