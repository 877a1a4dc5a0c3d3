/* --replay: a logic capture plays into the glass, with no board. */
#ifndef SIM_REPLAY_REPLAY_H
#define SIM_REPLAY_REPLAY_H

#include "sim/options.h"

/* Writes the glass's outputs, says what was played, and returns the report; NULL on failure. */
json_t *replay_run(const struct options *options, FILE *stream, struct icelcd_error *error);

#endif
