#ifndef SIM_ENGINE_ICARUS_H
#define SIM_ENGINE_ICARUS_H

#include "sim/engine/engine.h"

#include <icelcd.h>

/* Starts vvp on the wiring's file in `folder`. NULL on failure. */
struct engine *icarus_open(const char *folder, const char *wiring, const char *boot_file,
                           struct icelcd_error *error);

#endif
