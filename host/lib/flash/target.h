/* The board that is about to be programmed, and which wiring it should get. */
#ifndef ICELCD_FLASH_TARGET_H
#define ICELCD_FLASH_TARGET_H

#include <icelcd.h>

struct target {
    struct icelcd_usb usb;
    struct icelcd_device *device; /* NULL if the FPGA runs no icelcd that answers. */
};

/* Fails only if the board could not be programmed either. The caller closes `device`. */
enum icelcd_status icelcd_target_open(const char *selector, struct target *target,
                                      struct icelcd_error *error);

/* icelcd_board_plan() for `name`, which must be this board, or for NULL: whichever this is. */
enum icelcd_status icelcd_target_plan(const struct target *target, const char *name,
                                      const struct icelcd_panel *const *panels, size_t count,
                                      struct icelcd_board *board, struct icelcd_error *error);

#endif
