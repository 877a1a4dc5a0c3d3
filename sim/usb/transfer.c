/* Control and bulk transfers. The board runs as far as it can within each call, so what it does
 * depends on the bytes alone, however slow the simulation is. */
#include "sim/noise.h"
#include "sim/usb/device.h"

#include <endian.h>
#include <errno.h>
#include <string.h>

/* The latency timer runs freely, so now and then it cuts a reply: one read in this many finds
 * nothing, and the next only half. */
enum {
    AWKWARD_READS = 8
};

static unsigned interface_of(uint8_t endpoint)
{
    return ((endpoint & USB_ENDPOINT_NUMBER_MASK) - 1u) / 2;
}

static bool is_in(uint8_t endpoint)
{
    return endpoint & USB_DIR_IN;
}

void usb_finish(struct usb_transfer *transfer, int status)
{
    transfer->status = status;
    g_queue_remove(&transfer->handle->device->pending, transfer);
    g_queue_push_tail(&transfer->handle->done, transfer);
}

static int submit_control(struct usb_transfer *transfer)
{
    struct usb_ctrlrequest setup;
    if (transfer->size < sizeof setup) {
        return -EINVAL;
    }
    memcpy(&setup, transfer->data, sizeof setup);
    if (le16toh(setup.wLength) > transfer->size - sizeof setup) {
        return -EINVAL;
    }
    const int result = usb_control(transfer->handle->device, &setup, transfer->data + sizeof setup);
    transfer->actual = (size_t)MAX(result, 0);
    usb_finish(transfer, MIN(result, 0));
    return 0;
}

int usb_submit(struct usb_transfer *transfer, int64_t now_us)
{
    struct usb_device *device = transfer->handle->device;
    const uint8_t endpoint = transfer->endpoint;
    if ((endpoint & USB_ENDPOINT_NUMBER_MASK) == 0) {
        return submit_control(transfer);
    }
    if (is_in(endpoint) != (endpoint & 1)) {
        return -ENOENT;
    }
    const int claimed = usb_claim(transfer->handle, interface_of(endpoint));
    if (claimed != 0) {
        return claimed;
    }
    if (!is_in(endpoint) && interface_of(endpoint) == 0) {
        device->asked = true;
        device->asked_us = now_us;
    }
    transfer->submitted_us = now_us;
    g_queue_push_tail(&device->pending, transfer);
    usb_pump(device, now_us);
    return 0;
}

static bool continue_out(struct usb_device *device, struct usb_transfer *transfer)
{
    if (transfer->handle->stalled) {
        return false;
    }
    const uint8_t *next = transfer->data + transfer->actual;
    const size_t left = transfer->size - transfer->actual;
    const size_t taken = interface_of(transfer->endpoint) == 0
                             ? device->hooks.write(device->hooks.context, next, left)
                             : ftdi_model_write(&device->channels[1], next, left);
    transfer->actual += taken;
    if (taken == left) {
        usb_finish(transfer, 0);
    }
    return taken > 0 || left == 0;
}

static size_t reply_limit(struct usb_device *device, size_t ready)
{
    if (device->longest_reply > 0) {
        return noise_next(&device->noise) % (device->longest_reply + 1);
    }
    switch (++device->reads % AWKWARD_READS) {
    case AWKWARD_READS - 2:
        return 0;
    case AWKWARD_READS - 1:
        return (ready + 1) / 2;
    default:
        return ready;
    }
}

static bool continue_in(struct usb_device *device, struct usb_transfer *transfer, int64_t now_us)
{
    struct ftdi *channel = &device->channels[interface_of(transfer->endpoint)];
    const bool late = device->reply_delay_us && now_us < device->asked_us + device->reply_delay_us;
    const size_t ready = device->mute || late ? 0 : channel->mpsse.replies.count;
    if (ready == 0 && now_us < transfer->submitted_us + 1000 * channel->latency_ms) {
        return false;
    }
    const size_t limit = ready > 0 ? reply_limit(device, ready) : 0;
    transfer->actual = ftdi_model_read(channel, transfer->data, transfer->size, limit);
    if (transfer->actual > FTDI_STATUS_BYTES && device->asked) {
        device->asked = false;
        device->round_trips++;
    }
    usb_finish(transfer, 0);
    return true;
}

/* Moves the oldest transfer of the endpoint on, and says whether anything happened. */
static bool serve(struct usb_device *device, uint8_t endpoint, int64_t now_us)
{
    for (GList *item = device->pending.head; item; item = item->next) {
        struct usb_transfer *transfer = item->data;
        if (transfer->handle->cut_off) {
            usb_finish(transfer, -ESHUTDOWN);
            return true;
        }
        if (transfer->endpoint == endpoint) {
            return is_in(endpoint) ? continue_in(device, transfer, now_us)
                                   : continue_out(device, transfer);
        }
    }
    return false;
}

void usb_pump(struct usb_device *device, int64_t now_us)
{
    /* No endpoint is 0 here, so that call only clears away the transfers of dead handles. */
    while (serve(device, 0, now_us) || serve(device, 0x02, now_us) || serve(device, 0x81, now_us) ||
           serve(device, 0x04, now_us) || serve(device, 0x83, now_us)) {
    }
}

void usb_close(struct usb_handle *handle)
{
    struct usb_device *device = handle->device;
    usb_cut_off(handle);
    usb_pump(device, 0);
    device->handles = g_list_remove(device->handles, handle);
}
