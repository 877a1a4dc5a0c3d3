/* The command line of icelcd-sim. */
#ifndef SIM_OPTIONS_H
#define SIM_OPTIONS_H

#include "sim/board/fault.h"
#include "sim/glass/glass.h"

enum {
    MOST_PANELS = 4,
    MOST_BOARDS = 8,
    MOST_FAULTS = 64
};
enum {
    EXIT_USAGE = 2,
    EXIT_VIOLATION = 3
};

struct options {
    const char *panels[MOST_PANELS];
    size_t panel_count;
    const char *board;
    uint32_t mode;
    bool icarus;

    const char *glass, *swap_glass; /* panels, if the glass is not the one that the board boots */
    struct glass_options outputs;
    const char *report;

    const char *serials[MOST_BOARDS]; /* NULL for a board with none */
    size_t board_count;
    struct fault faults[MOST_FAULTS];
    size_t fault_count;

    const char *injections[MOST_FAULTS];
    size_t injection_count;
    bool snapshot;

    const char *replay, *probes;

    bool help, version;
    char **command;
};

/* False is wrong usage. */
bool options_parse(int argc, char **argv, struct options *options, struct icelcd_error *error);

bool options_have_fault(const struct options *options, enum fault_kind kind);

void options_print_help(FILE *stream);

#endif
