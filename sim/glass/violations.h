/* The checks that the glass makes, and its log of those that failed. docs/glass.md lists them. */
#ifndef SIM_GLASS_VIOLATIONS_H
#define SIM_GLASS_VIOLATIONS_H

#include "glass.h"

enum check {
    /* The data sheet's least times come first, so that they can index a table. */
    CHECK_CP_PERIOD,
    CHECK_CP_HIGH,
    CHECK_CP_LOW,
    CHECK_DATA_SETUP,
    CHECK_DATA_HOLD,
    CHECK_LP_HIGH,
    CHECK_LP_TO_CP,
    CHECK_FLM_SETUP,
    CHECK_FLM_HOLD,
    CHECK_LINE_PERIOD,
    TIME_LIMITS,

    CHECK_FRAME_RATE = TIME_LIMITS,
    CHECK_LINE_SPACING,
    CHECK_CLOCKS_PER_LINE,
    CHECK_LINES_PER_FRAME,
    CHECK_CP_UNDER_LP,
    CHECK_FLM_WIDTH,
    CHECK_M_EDGE,
    CHECK_M_LINES,
    CHECK_PCLK_RANGE,
    CHECK_LINE_LENGTH,
    CHECK_H_SYNC,
    CHECK_H_PORCH,
    CHECK_V_SYNC,
    CHECK_V_PORCH,
    CHECK_POWER_UP,
    CHECK_POWER_DOWN,
    CHECK_LP_STOPPED,
    CHECK_FLM_STOPPED,
    CHECK_M_STOPPED,
    CHECK_DC,
    CHECKS
};

enum {
    KEPT_PER_CHECK = 3
};

struct violations {
    /* The bias or DISP is on. Until then the glass is blank and safe, whatever the signals do. */
    bool driven;
    bool waived[CHECKS]; /* a capture lacks the signals for these */
    uint64_t count[CHECKS];
    struct glass_violation kept[CHECKS * KEPT_PER_CHECK];
    size_t kept_count;
};

#define VIOLATION_FORMAT __attribute__((format(printf, 4, 5)))

const char *check_name(enum check check);

void violation(struct violations *log, enum check check, uint64_t time, const char *format,
               ...) VIOLATION_FORMAT;

/* The same, for a fault of the signals, which counts only while the glass is driven. */
#define SIGNAL_FAULT(log, ...) ((log)->driven ? violation((log), __VA_ARGS__) : (void)0)

#endif
