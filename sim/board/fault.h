/* The faults that can be asked for, and their syntax: NAME[=VALUE][@WHEN]. */
#ifndef SIM_BOARD_FAULT_H
#define SIM_BOARD_FAULT_H

#include <icelcd.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum fault_kind {
    FAULT_FLIP,
    FAULT_MAX_SCK,
    FAULT_SLOW_MISO,
    FAULT_J29_OPEN,
    FAULT_CDONE_CLAMPED,
    FAULT_NO_RESISTORS,
    FAULT_NO_PULL_DOWNS,
    FAULT_FLASH_AWAKE,
    FAULT_SHORT,
    FAULT_LATE,
    FAULT_MUTE,
    FAULT_STALL,
    FAULT_HOST_CRASH,
    FAULT_UNPLUG,
    FAULT_BUSY,
    FAULT_NO_PERMISSION,
    FAULT_NO_BOARD,
    FAULT_UNCONFIGURED,
    FAULT_WRONG_BITSTREAM,
    FAULT_WRONG_VERSION,
    FAULT_RESET,
    FAULT_RELOAD,
    FAULT_LOCK_LOSS,
    FAULT_OSCILLATOR,
    FAULT_STUCK_BIT,
    FAULT_STARVE,
    FAULT_MODE,
    FAULT_WAIT,
    FAULT_PULL_OUT,
    FAULT_PLUG_IN
};

enum fault_trigger {
    AT_POWER_ON,
    AT_TIME, /* ticks after COMMAND starts */
    AT_BYTE  /* bytes that COMMAND has sent */
};

struct fault {
    enum fault_kind kind;
    double value; /* infinite for `slow` and `fast` */
    enum fault_trigger trigger;
    uint64_t when;
    bool ending; /* this entry ends a fault that lasts a while */
};

/* `injected` means that it is to happen now, on a running board. False is wrong usage. */
bool fault_parse(const char *spec, bool injected, struct fault *fault, struct icelcd_error *error);

/* Whether the wiring has the part that the fault is in. */
bool fault_suits(const struct fault *fault, const struct icelcd_board *wiring,
                 struct icelcd_error *error);

void fault_print_help(FILE *stream);

#endif
