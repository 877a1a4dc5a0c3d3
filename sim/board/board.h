/* One whole board: the FTDI chip, the flash, the FPGA and the glass, with the faults to come. */
#ifndef SIM_BOARD_BOARD_H
#define SIM_BOARD_BOARD_H

#include "sim/board/bus.h"
#include "sim/board/fault.h"
#include "sim/usb/device.h"

struct board_plan {
    struct design design;
    double clock_hz;
    struct usb_identity identity;
    unsigned mode;
    uint64_t patience; /* ticks: more than the panels take to go off and come on again */
    struct glass *glass, *spare_glass;
};

struct board {
    struct usb_device usb;
    struct bus bus;
    struct fpga fpga;
    struct connector connector;
    struct violations violations;

    uint64_t patience;
    uint64_t settled_configurations;
    bool disturbed; /* by a fault, since it last settled */

    GArray *schedule; /* of struct fault, with `when` counted from power-on */
    uint64_t bytes;   /* that the FTDI has taken */
};

/* The board takes over the plan's glasses. It has no power until board_start(). */
struct board *board_new(const struct board_plan *plan);
void board_free(struct board *board);

/* Powers up, runs until the panel is on, and sets the faults going. */
void board_start(struct board *board, const struct fault *faults, size_t count);

/* Adds a fault, whose time or byte count starts from now. */
void board_inject(struct board *board, const struct fault *fault);

void board_run(struct board *board, uint64_t ticks);

/* Lets the board come back from a restart, as it would between two commands. */
void board_settle(struct board *board);

/* Waits for the panel and records it, or gives up if the panel stays off. */
void board_record(struct board *board);

/* The same in mid-run, for these files alone. Either may be NULL. */
bool board_snapshot(struct board *board, const char *png, const char *preview,
                    struct icelcd_error *error);

/* Applies the faults whose time has come. */
void schedule_fire(struct board *board);

/* When the next fault of this trigger is due; UINT64_MAX if none is. */
uint64_t schedule_next(const struct board *board, enum fault_trigger trigger);

/* Whether a reset, a reload or a loss of lock has yet to end. */
bool schedule_is_recovering(const struct board *board);

#endif
