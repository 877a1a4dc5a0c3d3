/* What went wrong on the board itself. The glass keeps a list of its own, of the same form. */
#ifndef SIM_BOARD_VIOLATIONS_H
#define SIM_BOARD_VIOLATIONS_H

#include "sim/glass/glass.h"

enum {
    MOST_VIOLATIONS = 64
};

struct violations {
    struct glass_violation list[MOST_VIOLATIONS];
    size_t count;
};

/* Keeps the first of each message. */
void violations_add(struct violations *violations, const char *check, uint64_t time_ps,
                    const char *message);

#endif
