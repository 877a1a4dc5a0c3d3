/* The library's view of the boards' descriptions in hw/boards. */
#ifndef ICELCD_PANEL_BOARD_H
#define ICELCD_PANEL_BOARD_H

#include <icelcd.h>

/* A pin on a connector. */
struct board_pin {
    const char *net;   /* as in the .pcf, such as "d[3]"; NULL ends the list */
    const char *label; /* as in the manual, such as "D3" */
    const char *connector, *position, *fpga;
    const char *note;
    uint32_t cautions; /* a bit for each of the wiring's that concerns this pin */
};

/* A wire from a USB module to the board. */
struct module_wire {
    const char *pin; /* the module's; NULL ends the list */
    const char *signal, *place;
    const char *ohms; /* in series; may be empty */
};

struct wiring {
    struct icelcd_board board;
    struct icelcd_board_facts facts;
    bool is_default; /* its family is the one meant when none is named */
    uint32_t suits;  /* a bit for each type of panel for which the family's name may mean it */
    const char *ground;
    const struct icelcd_clock *clocks;
    size_t clock_count;
    const struct board_pin *pins;
    const struct module_wire *module;
    const char *const *cautions; /* NULL ends the list */
    uint32_t always;             /* a bit for each that holds whatever the panel */
};

/* NULL if this library does not know the board's id. */
const struct wiring *icelcd_board_wiring(const struct icelcd_board *board);

/* The board that reports these registers, at its default clock. `features` has FEATURES in its low
 * byte and ABILITIES in the next. It need not be a wiring that this library knows. */
struct icelcd_board icelcd_board_describe(uint32_t id, uint32_t features, uint32_t memory_bytes);

/* The data pin of line 0 of a dual-scan panel's lower half. */
static inline uint32_t board_lower_half(const struct icelcd_panel *panel)
{
    return panel->bus > 4 ? 8 : 4;
}

/* Fails unless the wiring has the panel's signals. */
enum icelcd_status icelcd_board_check(const struct icelcd_board *board,
                                      const struct icelcd_panel *panel, struct icelcd_error *error);

#endif
