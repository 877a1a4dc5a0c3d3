/* What a bitstream of icelcd amounts to: a wiring, a clock and a boot ROM. */
#ifndef SIM_BITSTREAM_DESIGN_H
#define SIM_BITSTREAM_DESIGN_H

#include <glib.h>
#include <icelcd.h>

enum {
    LARGEST_ROM = 4096
};

struct rom {
    uint8_t bytes[LARGEST_ROM];
    size_t size;
};

struct design {
    const struct icelcd_board *wiring; /* one of the library's, so its clock_hz says nothing */
    struct icelcd_clock clock;
    struct rom rom;
};

/* The design that `icelcd flash --board BOARD PANEL...` programs. `board` may be NULL. */
bool design_for_panels(const char *board, const struct icelcd_panel *const *panels, size_t count,
                       struct design *design, struct icelcd_error *error);

/* What is wrong with the clock, as a new string; NULL if the PLL and the routing can do it. */
char *design_clock_fault(const struct design *design);

/* Reads a file of one hexadecimal byte a line. */
bool rom_read(const char *path, struct rom *rom);

/* An unnamed file in that format, which children inherit; -1 on failure. */
int rom_open(const struct rom *rom);

#endif
