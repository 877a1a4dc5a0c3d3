/* --inject and --snapshot, run by COMMAND, reach the simulator through one more mock device. */
#ifndef SIM_INJECT_H
#define SIM_INJECT_H

#include "sim/board/board.h"

#include <umockdev.h>

/* The first board, and its place on USB. */
struct injector {
    UMockdevTestbed *testbed;
    struct board *board;
    bool on_usb, writable;
    unsigned last_address;
};

/* `injector` must last as long as the main loop runs. */
bool inject_listen(struct injector *injector, struct icelcd_error *error);

/* Returns once the fault has been applied, or scheduled if it has an @. */
bool inject_fault(const char *spec, struct icelcd_error *error);

/* Returns once the files are written. Either may be NULL. */
bool inject_snapshot(const char *png, const char *preview, struct icelcd_error *error);

#endif
