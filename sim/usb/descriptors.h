/* What the chip says about itself. */
#ifndef SIM_USB_DESCRIPTORS_H
#define SIM_USB_DESCRIPTORS_H

#include "sim/usb/ftdi.h"

#include <linux/usb/ch9.h>

enum {
    FTDI_VENDOR = 0x0403,
    USB_LONGEST_ANSWER = 256,
    USB_LONGEST_SERIAL = 64
};

struct usb_identity {
    enum ftdi_chip chip;
    const char *serial; /* NULL if it has none */
    const char *maker, *name;
};

unsigned usb_interface_count(enum ftdi_chip chip);
uint16_t usb_product_id(enum ftdi_chip chip);

/* 1 is the maker, 2 the product and 3 the serial. NULL if there is none. */
const char *usb_string(const struct usb_identity *identity, unsigned index);

/* The device descriptor and then the configuration, as in the device's node. Returns the length. */
size_t usb_descriptors(const struct usb_identity *identity, uint8_t out[USB_LONGEST_ANSWER]);

/* Returns the length of the answer, or -1 if the request stalls. */
int usb_standard_request(const struct usb_identity *identity, const struct usb_ctrlrequest *setup,
                         uint8_t answer[USB_LONGEST_ANSWER]);

#endif
