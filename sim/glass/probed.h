/* What differs when the pins come from a capture: it starts in mid-run, it is short, and it has a
 * real controller's jitter. */
#ifndef SIM_GLASS_PROBED_H
#define SIM_GLASS_PROBED_H

#include "state.h"

/* LP is rising. */
void probed_line(struct glass *glass, uint64_t time);

/* The checks that need the whole capture. */
void probed_finish(struct glass *glass);

#endif
