/* The second pass: a fixed number of each probe's edges, placed against a clock. A fast probe's
 * cover a few lines and a slow one's many frames, which is what each needs. They come from the
 * middle of its activity, away from the noise of switching on and off. */
#ifndef CAPTURE_BUS_TRACE_H
#define CAPTURE_BUS_TRACE_H

#include "survey.h"
#include "tally.h"

struct edge {
    uint64_t time;
    uint64_t before;      /* every probe's level */
    uint64_t clock_edges; /* so far, with one that comes at the same time */
    uint32_t since;       /* the last of those */
    uint32_t until;       /* the next */
};

struct track {
    struct edge *edges;
    size_t count;
    bool whole;       /* none was left out */
    bool first_level; /* after the first edge */
};

struct trace {
    bool clock_starts_high;
    struct track tracks[MOST_PROBES];
};

/* After a failure, too, it must be released. */
bool trace_take(struct icelcd_capture *capture, const struct survey *survey, int clock,
                struct trace *trace);
void trace_release(struct trace *trace);

/* Drops the pulses that are shorter than `least`, unless there is little else, or many others
 * are only a sample longer. */
void track_drop_spikes(struct track *track, double least, double sample);

/* The first edge to `level`. Every second one after it goes there too. */
static inline size_t track_first(const struct track *track, bool level)
{
    return track->first_level != level;
}

static inline bool edge_clock_level(const struct trace *trace, const struct edge *edge)
{
    return trace->clock_starts_high != (edge->clock_edges & 1);
}

/* The number of the first rise or fall of the clock that sees the edge, counted from 0. */
static inline uint64_t edge_clock(const struct trace *trace, const struct edge *edge, bool rising)
{
    return (edge->clock_edges + (trace->clock_starts_high != rising)) / 2;
}

/* How many of the edges to `level` come at or before `time`. */
size_t track_count_until(const struct track *track, bool level, uint64_t time);

#endif
