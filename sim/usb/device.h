/* The FTDI chip as a Linux USB device: who holds its interfaces, and the transfers in flight.
 * Functions that return int give 0 or a negative errno, as the kernel does. */
#ifndef SIM_USB_DEVICE_H
#define SIM_USB_DEVICE_H

#include "sim/usb/descriptors.h"
#include "sim/usb/ftdi.h"

#include <glib.h>

enum {
    USB_INTERFACES = 2
};

/* One open file of one program. */
struct usb_handle {
    struct usb_device *device;
    GQueue done;  /* finished transfers, until they are reaped */
    bool cut_off; /* everything now fails with ENODEV */
    bool stalled; /* the chip takes no more of its bytes */
};

struct usb_transfer {
    struct usb_handle *handle;
    uint8_t endpoint;
    uint8_t *data;
    size_t size, actual;
    int status;
    int64_t submitted_us;
};

/* The board around the chip. It passes channel A's bytes to ftdi_model_write(). */
struct usb_hooks {
    size_t (*write)(void *context, const uint8_t *data, size_t size);
    void (*released)(void *context);
    void *context;
};

struct usb_device {
    struct usb_identity identity;
    unsigned port, address;
    struct usb_hooks hooks;
    struct ftdi channels[USB_INTERFACES];
    struct usb_handle *owner[USB_INTERFACES];
    bool serial_driver[USB_INTERFACES];
    GList *handles;
    GQueue pending;

    /* Faults. */
    struct usb_handle other_program;
    size_t longest_reply; /* 0: no limit */
    int64_t reply_delay_us;
    bool mute;

    uint64_t round_trips, reads, noise;
    bool asked;                /* commands were sent since replies were last read */
    int64_t asked_us, used_us; /* by the wall clock: the last commands, and the last ioctl */
};

void usb_device_init(struct usb_device *device, struct usb_identity identity, struct adbus adbus,
                     struct usb_hooks hooks);

/* The chip loses its power, and every handle is cut off. */
void usb_device_pull_out(struct usb_device *device);
void usb_device_plug_in(struct usb_device *device);

void usb_open(struct usb_device *device, struct usb_handle *handle);

/* As if the program had died: its interfaces are freed, and its transfers fail. */
void usb_cut_off(struct usb_handle *handle);

/* The caller then frees the transfers in `done`. */
void usb_close(struct usb_handle *handle);

int usb_claim(struct usb_handle *handle, unsigned interface);
int usb_release(struct usb_handle *handle, unsigned interface);

/* "ftdi_sio", "usbfs" if a program holds the interface, or NULL. */
const char *usb_driver(const struct usb_device *device, unsigned interface);
int usb_attach_driver(struct usb_device *device, unsigned interface);
int usb_detach_driver(struct usb_device *device, unsigned interface);

/* Returns the length of the data stage, if it does not fail. */
int usb_control(struct usb_device *device, const struct usb_ctrlrequest *setup, uint8_t *data);

/* `now_us` is the wall clock. It decides when a transfer ends, and never what the board does. */
int usb_submit(struct usb_transfer *transfer, int64_t now_us);
void usb_pump(struct usb_device *device, int64_t now_us);
void usb_finish(struct usb_transfer *transfer, int status);

#endif
