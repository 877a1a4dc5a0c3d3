/* What each fault does to the board, and when. */
#ifndef SIM_BOARD_SCHEDULE_H
#define SIM_BOARD_SCHEDULE_H

#include "sim/board/bus.h"
#include "sim/board/fault.h"
#include "sim/usb/device.h"

struct schedule {
    struct usb_device *usb;
    struct bus *bus;
    GArray *faults; /* to come, with `when` counted from power-on */
    uint64_t bytes; /* that the FTDI has taken */

    /* For the board to clear, once it has let the panel come on again. */
    bool disturbed, plugged_in;
};

void schedule_init(struct schedule *schedule, struct usb_device *usb, struct bus *bus);
void schedule_close(struct schedule *schedule);

/* Adds a fault, whose time or byte count starts from now. */
void schedule_add(struct schedule *schedule, const struct fault *fault);

/* Applies the faults whose time has come. */
void schedule_fire(struct schedule *schedule);

/* When the next fault of this trigger is due; UINT64_MAX if none is. */
uint64_t schedule_next(const struct schedule *schedule, enum fault_trigger trigger);

/* Whether a reset, a reload or a loss of lock has yet to end. */
bool schedule_is_recovering(const struct schedule *schedule);

#endif
