/* `icelcd-sim --inject`, run by COMMAND, reaches the simulator through one more mock device. */
#ifndef SIM_INJECT_H
#define SIM_INJECT_H

#include "sim/board/board.h"

#include <umockdev.h>

bool inject_listen(UMockdevTestbed *testbed, struct board *board, struct icelcd_error *error);

/* Returns once the fault has been applied, or scheduled if it has an @. */
bool inject_send(const char *spec, struct icelcd_error *error);

#endif
