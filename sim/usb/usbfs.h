/* The kernel's usbfs ioctls, as libusb 1.0 and 0.1 use them, answered for one usb_device. */
#ifndef SIM_USB_USBFS_H
#define SIM_USB_USBFS_H

#include "sim/usb/device.h"

#include <limits.h>
#include <umockdev.h>

/* In place of a result: there is no answer yet, so call again in a millisecond. */
#define USBFS_WAIT INT_MIN

struct usbfs_file {
    struct usb_handle handle;
    bool reaped_nothing; /* in the ioctl before this one */
};

/* Returns the ioctl's result, a negative errno, or USBFS_WAIT. `waited_ms` counts those. */
int usbfs_ioctl(struct usbfs_file *file, unsigned long request, UMockdevIoctlData *argument,
                unsigned waited_ms);

void usbfs_close(struct usbfs_file *file);

/* Fetches what the pointer at `offset` in `parent` points to. Changes go back to the program with
 * the ioctl's result. NULL if the pointer is, or if the program has gone. `parent` owns it. */
UMockdevIoctlData *usbfs_follow(UMockdevIoctlData *parent, size_t offset, size_t size);

#endif
