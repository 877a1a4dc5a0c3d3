/* The view of USB that COMMAND gets: a umockdev testbed with the boards and nothing else. */
#ifndef SIM_USB_TESTBED_H
#define SIM_USB_TESTBED_H

#include "sim/usb/device.h"

#include <icelcd.h>
#include <umockdev.h>

/* What a program must preload to see the testbed. */
#define TESTBED_PRELOAD "libumockdev-preload.so.0"

/* Passes over a TMPDIR in which umockdev would abort. Call it first: GLib looks only once. */
void testbed_choose_folder(void);

/* Sets UMOCKDEV_DIR in the environment. g_object_unref() removes the testbed's files. */
UMockdevTestbed *testbed_open(struct icelcd_error *error);

/* Adds a board on bus 1, at the device's port and address. */
bool testbed_plug(UMockdevTestbed *testbed, struct usb_device *device, bool writable,
                  struct icelcd_error *error);
void testbed_unplug(UMockdevTestbed *testbed, const struct usb_device *device);

#endif
