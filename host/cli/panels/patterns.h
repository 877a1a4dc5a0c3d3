/* Test patterns. docs/bring-up.md says how to read them. */
#ifndef CLI_PANELS_PATTERNS_H
#define CLI_PANELS_PATTERNS_H

#include <icelcd.h>

#define PATTERN_NAMES "wiring|ramp|border|white|black"

enum pattern {
    PATTERN_WIRING,
    PATTERN_RAMP,
    PATTERN_BORDER,
    PATTERN_WHITE,
    PATTERN_BLACK
};

/* Fills in 8-bit R, G, B for each pixel of the panel. The ramp gets `levels` equal steps. */
void pattern_draw(enum pattern pattern, const struct icelcd_panel *panel, uint32_t levels,
                  uint8_t *rgb);

#endif
