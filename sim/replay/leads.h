/* From a capture's probes to the glass's pins, with stand-ins for those that were not probed. */
#ifndef SIM_REPLAY_LEADS_H
#define SIM_REPLAY_LEADS_H

#include "sim/glass/glass.h"

#include <icelcd_capture.h>

struct leads {
    const struct icelcd_panel *panel;
    uint32_t pins_of[ICELCD_CAPTURE_MAX_PROBES];
    uint64_t connected; /* probes */
    uint32_t missing;   /* pins */
    uint64_t levels;
    uint32_t before, pins;

    /* For a TFT's DE. */
    uint32_t sampled;
    uint32_t clock, line;
    bool frame_is_due;
};

/* A TFT's sync that was not probed becomes part of its back porch in `panel`, which must last. */
void leads_connect(struct leads *leads, struct icelcd_panel *panel,
                   const struct icelcd_probes *probes);

/* The pins, given the probes' next levels. */
uint32_t leads_pins(struct leads *leads, uint64_t levels);

/* Then, if a TFT's DE was not probed, makes it from the syncs. True if it changed, in `before` too:
 * the clock's edge in `pins` must see it. */
bool leads_enable(struct leads *leads);

/* The pin for a line of `struct icelcd_probes`; 0 if the panel has none. */
uint32_t leads_data_pin(const struct icelcd_panel *panel, unsigned line);

#endif
