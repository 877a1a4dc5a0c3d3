/* The engines that this program was built with. */
#ifndef SIM_ENGINE_ENGINES_H
#define SIM_ENGINE_ENGINES_H

#include "sim/bitstream/design.h"
#include "sim/engine/engine.h"

struct engine_choice {
    bool icarus;
    const char *folder; /* where its files are */
};

/* NULL on failure. The caller sets the listener before the first run. */
struct engine *engine_open(const struct engine_choice *choice, const struct design *design,
                           struct icelcd_error *error);

#endif
