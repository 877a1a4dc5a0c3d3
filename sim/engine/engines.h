/* The engines that this program was built with. */
#ifndef SIM_ENGINE_ENGINES_H
#define SIM_ENGINE_ENGINES_H

#include "sim/engine/engine.h"

#include <icelcd.h>

/* What stands in for a bitstream. */
struct design {
    bool icarus;
    const char *wiring;
    const char *boot_file;
    const char *folder; /* where icarus_open() finds its files */
};

/* NULL on failure. The caller sets the listener before the first run. */
struct engine *engine_open(const struct design *design, struct icelcd_error *error);

struct engine *icarus_open(const struct design *design, struct icelcd_error *error);

#endif
