/* Choosing among the FTDI chips on USB. */
#ifndef ICELCD_LINK_USB_H
#define ICELCD_LINK_USB_H

#include <icelcd.h>

#include <libusb.h>

enum {
    FTDI_VENDOR = 0x0403,
    FT2232H_PRODUCT = 0x6010,
    FT232H_PRODUCT = 0x6014
};

/* The caller's selector, or else ICELCD_DEVICE. NULL if that is missing or empty. */
const char *icelcd_usb_selector(const char *given);

/* Picks the one entry of `list` that `selector` means. NULL means any. */
enum icelcd_status icelcd_usb_choose(const struct icelcd_usb *list, const char *selector,
                                     const struct icelcd_usb **chosen, struct icelcd_error *error);

/* Lists and chooses. The caller unreferences `*device`. */
enum icelcd_status icelcd_usb_find(libusb_context *context, const char *selector,
                                   struct icelcd_usb *usb, libusb_device **device,
                                   struct icelcd_error *error);

enum icelcd_status icelcd_usb_denied(const struct icelcd_usb *usb, struct icelcd_error *error);

#endif
