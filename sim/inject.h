/* --inject and --snapshot, run by COMMAND, reach the simulator through one more mock device. */
#ifndef SIM_INJECT_H
#define SIM_INJECT_H

#include "sim/board/board.h"

#include <umockdev.h>

bool inject_listen(UMockdevTestbed *testbed, struct board *board, struct icelcd_error *error);

/* Returns once the fault has been applied, or scheduled if it has an @. */
bool inject_fault(const char *spec, struct icelcd_error *error);

/* Returns once the files are written. Either may be NULL. */
bool inject_snapshot(const char *png, const char *preview, struct icelcd_error *error);

#endif
