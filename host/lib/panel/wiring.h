/* The wires between one panel and one board. */
#ifndef ICELCD_PANEL_WIRING_H
#define ICELCD_PANEL_WIRING_H

#include "board.h"

enum wire_role {
    WIRE_SIGNAL, /* data or timing, to the panel */
    WIRE_UNUSED, /* one that this panel does without */
    WIRE_DISP,
    WIRE_BIAS,
    WIRE_DISP_N,
    WIRE_I2C,
    WIRE_STRAP
};

struct wire {
    char signal[8];
    enum wire_role role;
    const char *note;
    const struct board_pin *pin;
};

struct wires {
    const struct wiring *wiring;
    size_t count;
    struct wire wire[32];
};

/* There are none if the board has no pins, or cannot drive the panel. */
void icelcd_wires_list(const struct icelcd_board *board, const struct icelcd_panel *panel,
                       struct wires *wires);

#endif
