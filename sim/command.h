/* Runs COMMAND with the desk's boards on its USB. */
#ifndef SIM_COMMAND_H
#define SIM_COMMAND_H

#include "sim/desk.h"

/* `status` gets COMMAND's, as a shell would give it. False if COMMAND could not be started. */
bool command_run(struct desk *desk, const struct options *options, int *status,
                 struct icelcd_error *error);

#endif
