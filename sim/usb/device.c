#include "sim/usb/device.h"

#include <endian.h>
#include <errno.h>
#include <string.h>

/* Channel B's pins go to the FPGA's UART, which no design uses. */
static void play_unwired(void *context G_GNUC_UNUSED, struct phase *phases, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        phases[i].sensed = (uint8_t)(phases[i].level | ~phases[i].direction);
    }
}

static void clear_chip(struct usb_device *device, struct adbus adbus)
{
    ftdi_model_init(&device->channels[0], device->identity.chip, adbus);
    ftdi_model_init(&device->channels[1], device->identity.chip,
                    (struct adbus){.play = play_unwired});
    for (unsigned i = 0; i < USB_INTERFACES; i++) {
        device->serial_driver[i] = true;
        device->owner[i] = NULL;
    }
}

void usb_device_init(struct usb_device *device, struct usb_identity identity, struct adbus adbus,
                     struct usb_hooks hooks)
{
    *device = (struct usb_device){.identity = identity, .hooks = hooks};
    device->other_program.device = device;
    clear_chip(device, adbus);
    usb_device_plug_in(device);
}

void usb_device_pull_out(struct usb_device *device)
{
    struct mpsse *mpsse = &device->channels[0].mpsse;
    const uint64_t busy_ticks = mpsse->busy_ticks;
    clear_chip(device, mpsse->adbus);
    mpsse->busy_ticks = busy_ticks;
    mpsse_set_pins(mpsse, 0, 0);
    for (GList *item = device->handles; item; item = item->next) {
        usb_cut_off(item->data);
    }
}

void usb_device_plug_in(struct usb_device *device)
{
    for (unsigned i = 0; i < USB_INTERFACES; i++) {
        ftdi_model_power_up(&device->channels[i]);
    }
}

void usb_open(struct usb_device *device, struct usb_handle *handle)
{
    *handle = (struct usb_handle){.device = device};
    device->handles = g_list_prepend(device->handles, handle);
}

void usb_cut_off(struct usb_handle *handle)
{
    handle->cut_off = true;
    for (unsigned i = 0; i < USB_INTERFACES; i++) {
        usb_release(handle, i);
    }
}

static bool has_interface(const struct usb_device *device, unsigned interface)
{
    return interface < usb_interface_count(device->identity.chip);
}

int usb_claim(struct usb_handle *handle, unsigned interface)
{
    struct usb_device *device = handle->device;
    if (!has_interface(device, interface)) {
        return -ENOENT;
    }
    if (device->owner[interface] != handle && usb_driver(device, interface)) {
        return -EBUSY;
    }
    device->owner[interface] = handle;
    return 0;
}

int usb_release(struct usb_handle *handle, unsigned interface)
{
    struct usb_device *device = handle->device;
    if (!has_interface(device, interface) || device->owner[interface] != handle) {
        return -EINVAL;
    }
    device->owner[interface] = NULL;
    if (interface == 0) {
        device->hooks.released(device->hooks.context);
    }
    return 0;
}

const char *usb_driver(const struct usb_device *device, unsigned interface)
{
    if (!has_interface(device, interface)) {
        return NULL;
    }
    return device->owner[interface]           ? "usbfs"
           : device->serial_driver[interface] ? "ftdi_sio"
                                              : NULL;
}

int usb_attach_driver(struct usb_device *device, unsigned interface)
{
    if (!has_interface(device, interface)) {
        return -EINVAL;
    }
    if (usb_driver(device, interface)) {
        return -EBUSY;
    }
    device->serial_driver[interface] = true;
    return 0;
}

int usb_detach_driver(struct usb_device *device, unsigned interface)
{
    if (!usb_driver(device, interface)) {
        return has_interface(device, interface) ? -ENODATA : -EINVAL;
    }
    device->serial_driver[interface] = false;
    return device->owner[interface] ? usb_release(device->owner[interface], interface) : 0;
}

/* The kernel lets any program send these, whoever holds the interface. */
static int vendor_request(struct usb_device *device, const struct usb_ctrlrequest *setup,
                          uint8_t *answer)
{
    const bool channel_b = (le16toh(setup->wIndex) & 0xFF) == 2 && has_interface(device, 1);
    return ftdi_model_request(&device->channels[channel_b], setup->bRequest, le16toh(setup->wValue),
                              answer);
}

int usb_control(struct usb_device *device, const struct usb_ctrlrequest *setup, uint8_t *data)
{
    uint8_t answer[USB_LONGEST_ANSWER];
    int length = (setup->bRequestType & USB_TYPE_MASK) == USB_TYPE_VENDOR
                     ? vendor_request(device, setup, answer)
                     : usb_standard_request(&device->identity, setup, answer);
    if (length < 0) {
        return -EPIPE;
    }
    if (!(setup->bRequestType & USB_DIR_IN)) {
        return le16toh(setup->wLength);
    }
    length = MIN(length, le16toh(setup->wLength));
    if (length > 0) {
        memcpy(data, answer, (size_t)length);
    }
    return length;
}
