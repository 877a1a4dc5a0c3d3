/* The first pass over a capture: how busy each probe is, and how finely time was measured. */
#ifndef CAPTURE_BUS_SURVEY_H
#define CAPTURE_BUS_SURVEY_H

#include "../read/capture.h"

struct survey {
    uint64_t probes;
    uint64_t edges[MOST_PROBES];
    struct icelcd_change first, last;
    double resolution; /* the sample period, or else the grid that the changes lie on */
};

bool survey_take(struct icelcd_capture *capture, struct survey *survey);

static inline uint64_t probe_bit(int probe)
{
    return probe >= 0 ? (uint64_t)1 << probe : 0;
}

/* Takes the lowest probe out of a set that is not empty. */
static inline int pop_probe(uint64_t *probes)
{
    const int probe = __builtin_ctzll(*probes);
    *probes &= *probes - 1;
    return probe;
}

#endif
