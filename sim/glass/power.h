/* The order of the power sequence, and signals that stop while the glass is driven. */
#ifndef SIM_GLASS_POWER_H
#define SIM_GLASS_POWER_H

#include "support.h"
#include "violations.h"

enum heartbeat {
    BEAT_LP,
    BEAT_FLM,
    BEAT_M,
    HEARTBEATS
};

struct power {
    const struct icelcd_panel *panel;
    struct violations *log;
    uint32_t supply; /* the pin that comes on first: BIAS, or DISP on a TFT */
    uint32_t on;     /* the state of BIAS and DISP */
    size_t frame_lines;
    uint64_t longest_line;

    uint64_t patience[HEARTBEATS]; /* 0 if the panel does not need that signal */
    uint64_t last_beat[HEARTBEATS];
    bool beating[HEARTBEATS];
    uint64_t deadline; /* nothing can have stopped before this time */

    uint64_t signals_began;
    size_t lp_edges; /* since then */
    uint64_t supply_rose, supply_fell, disp_fell;
    bool decaying;
    bool emergency;
    unsigned emergency_stops;
};

void power_init(struct power *power, const struct icelcd_panel *panel, struct violations *log);

/* Call it when `time` is past the deadline, before anything else of that time. */
void power_overdue(struct power *power, uint64_t time);

void power_beat(struct power *power, enum heartbeat beat, uint64_t time);

/* BIAS or DISP changed. */
/* The signals have been running with these pins, for any time. */
void power_join(struct power *power, uint32_t pins, uint64_t time);

void power_edge(struct power *power, const struct edge *edge);

/* The pins may now drop in any order. */
void power_emergency(struct power *power, uint64_t time);

#endif
