#include "sim/usb/usbfs.h"

#include <endian.h>
#include <errno.h>
#include <linux/usbdevice_fs.h>
#include <sys/ioctl.h>

/* A program that has just died may not have been noticed yet, so a claim waits before it fails. */
enum {
    CLAIM_WAIT_MS = 200,
    LARGEST_TRANSFER = 16 << 20
};

struct urb {
    struct usb_transfer transfer;
    UMockdevIoctlData *data; /* the program's struct usbdevfs_urb */
};

UMockdevIoctlData *usbfs_follow(UMockdevIoctlData *parent, size_t offset, size_t size)
{
    UMockdevIoctlData *child = umockdev_ioctl_data_resolve(parent, offset, size, NULL);
    if (child) {
        g_object_unref(child);
    }
    return child;
}

static void free_urb(void *pointer)
{
    struct urb *urb = pointer;
    g_object_unref(urb->data);
    g_free(urb);
}

static int submit(struct usbfs_file *file, UMockdevIoctlData *data)
{
    const struct usbdevfs_urb *request = (void *)data->data;
    if (request->buffer_length < 0 || request->buffer_length > LARGEST_TRANSFER) {
        return -EINVAL;
    }
    const size_t size = (size_t)request->buffer_length;
    UMockdevIoctlData *buffer =
        size ? usbfs_follow(data, offsetof(struct usbdevfs_urb, buffer), size) : NULL;
    if (size && !buffer) {
        return -EFAULT;
    }
    struct urb *urb = g_new(struct urb, 1);
    urb->data = g_object_ref(data);
    urb->transfer = (struct usb_transfer){
        .handle = &file->handle,
        .endpoint = request->endpoint,
        .data = buffer ? buffer->data : NULL,
        .size = size,
    };
    const int result = usb_submit(&urb->transfer, g_get_monotonic_time());
    if (result != 0) {
        free_urb(urb);
    }
    return result;
}

static int discard(struct usbfs_file *file, const UMockdevIoctlData *argument)
{
    gulong address;
    memcpy(&address, argument->data, sizeof address);
    for (GList *item = file->handle.device->pending.head; item; item = item->next) {
        struct urb *urb = item->data;
        if (urb->transfer.handle == &file->handle && urb->data->client_addr == address) {
            usb_finish(&urb->transfer, -ENOENT);
            return 0;
        }
    }
    return -EINVAL;
}

/* The node is a plain file, on which poll() never waits. So libusb asks again at once, and only a
 * slow answer keeps it from spinning. */
static int reap(struct usbfs_file *file, UMockdevIoctlData *argument, bool may_wait)
{
    usb_pump(file->handle.device, g_get_monotonic_time());
    if (g_queue_is_empty(&file->handle.done)) {
        return file->handle.cut_off ? -ENODEV : may_wait ? USBFS_WAIT : -EAGAIN;
    }
    UMockdevIoctlData *slot = usbfs_follow(argument, 0, sizeof(void *));
    if (!slot) {
        return -EFAULT;
    }
    struct urb *urb = g_queue_pop_head(&file->handle.done);
    struct usbdevfs_urb *answer = (void *)urb->data->data;
    answer->status = urb->transfer.status;
    answer->actual_length = (int)urb->transfer.actual;
    umockdev_ioctl_data_set_ptr(slot, 0, urb->data);
    free_urb(urb);
    return 0;
}

static int control(struct usb_device *device, UMockdevIoctlData *data)
{
    const struct usbdevfs_ctrltransfer *request = (void *)data->data;
    const struct usb_ctrlrequest setup = {request->bRequestType, request->bRequest,
                                          htole16(request->wValue), htole16(request->wIndex),
                                          htole16(request->wLength)};
    if (request->wLength == 0) {
        return usb_control(device, &setup, NULL);
    }
    UMockdevIoctlData *buffer =
        usbfs_follow(data, offsetof(struct usbdevfs_ctrltransfer, data), request->wLength);
    return buffer ? usb_control(device, &setup, buffer->data) : -EFAULT;
}

static int get_driver(const struct usb_device *device, struct usbdevfs_getdriver *request)
{
    const char *driver = usb_driver(device, request->interface);
    if (!driver) {
        return -ENODATA;
    }
    g_strlcpy(request->driver, driver, sizeof request->driver);
    return 0;
}

static int change_driver(struct usb_device *device, const struct usbdevfs_ioctl *request)
{
    if (request->ioctl_code == USBDEVFS_DISCONNECT) {
        return usb_detach_driver(device, (unsigned)request->ifno);
    }
    if (request->ioctl_code != USBDEVFS_CONNECT) {
        return -ENOTTY;
    }
    const int result = usb_attach_driver(device, (unsigned)request->ifno);
    return result == 0 ? 1 : result; /* the number of drivers that took it */
}

static int detach_and_claim(struct usb_handle *handle,
                            const struct usbdevfs_disconnect_claim *request)
{
    const char *driver = usb_driver(handle->device, request->interface);
    if (driver) {
        const bool named = strncmp(driver, request->driver, sizeof request->driver) == 0;
        if (request->flags & (named ? USBDEVFS_DISCONNECT_CLAIM_EXCEPT_DRIVER
                                    : USBDEVFS_DISCONNECT_CLAIM_IF_DRIVER)) {
            return -EBUSY;
        }
        usb_detach_driver(handle->device, request->interface);
    }
    return usb_claim(handle, request->interface);
}

static int set_configuration(const struct usb_device *device, unsigned configuration)
{
    if (usb_driver(device, 0) || usb_driver(device, 1)) {
        return -EBUSY;
    }
    return configuration == 1 ? 0 : -EINVAL;
}

static int ioctl_with_data(struct usbfs_file *file, unsigned long request, UMockdevIoctlData *data)
{
    struct usb_handle *handle = &file->handle;
    void *content = data->data;
    unsigned *number = content;
    switch (request) {
    case USBDEVFS_SUBMITURB:
        return submit(file, data);
    case USBDEVFS_CONTROL:
        return control(handle->device, data);
    case USBDEVFS_GET_CAPABILITIES:
        *number = USBDEVFS_CAP_ZERO_PACKET | USBDEVFS_CAP_BULK_CONTINUATION |
                  USBDEVFS_CAP_NO_PACKET_SIZE_LIM | USBDEVFS_CAP_BULK_SCATTER_GATHER |
                  USBDEVFS_CAP_REAP_AFTER_DISCONNECT;
        return 0;
    case USBDEVFS_CONNECTINFO:
        *(struct usbdevfs_connectinfo *)content =
            (struct usbdevfs_connectinfo){handle->device->address, 0};
        return 0;
    case USBDEVFS_GETDRIVER:
        return get_driver(handle->device, content);
    case USBDEVFS_IOCTL:
        return change_driver(handle->device, content);
    case USBDEVFS_DISCONNECT_CLAIM:
        return detach_and_claim(handle, content);
    case USBDEVFS_CLAIMINTERFACE:
    case USBDEVFS_SETINTERFACE:
        return usb_claim(handle, *number);
    case USBDEVFS_RELEASEINTERFACE:
        return usb_release(handle, *number);
    case USBDEVFS_SETCONFIGURATION:
        return set_configuration(handle->device, *number);
    case USBDEVFS_CLEAR_HALT:
        return 0;
    default:
        return -ENOTTY;
    }
}

static int dispatch(struct usbfs_file *file, unsigned long request, UMockdevIoctlData *argument,
                    unsigned waited_ms)
{
    if (request == USBDEVFS_REAPURB || request == USBDEVFS_REAPURBNDELAY) {
        return reap(file, argument,
                    request == USBDEVFS_REAPURB || (file->reaped_nothing && waited_ms == 0));
    }
    if (file->handle.cut_off) {
        return -ENODEV;
    }
    switch (request) {
    case USBDEVFS_DISCARDURB:
        return discard(file, argument);
    case USBDEVFS_GET_SPEED:
        return USB_SPEED_HIGH;
    case USBDEVFS_RESET:
        return 0;
    default:
        break;
    }
    if (_IOC_TYPE(request) != 'U' || _IOC_SIZE(request) == 0) {
        return -ENOTTY;
    }
    UMockdevIoctlData *data = usbfs_follow(argument, 0, _IOC_SIZE(request));
    return data ? ioctl_with_data(file, request, data) : -EFAULT;
}

int usbfs_ioctl(struct usbfs_file *file, unsigned long request, UMockdevIoctlData *argument,
                unsigned waited_ms)
{
    const int result = dispatch(file, request, argument, waited_ms);
    file->handle.device->used_us = g_get_monotonic_time();
    const bool claims = request == USBDEVFS_CLAIMINTERFACE || request == USBDEVFS_DISCONNECT_CLAIM;
    if (claims && result == -EBUSY && waited_ms < CLAIM_WAIT_MS) {
        return USBFS_WAIT;
    }
    file->reaped_nothing = result == -EAGAIN;
    return result;
}

void usbfs_close(struct usbfs_file *file)
{
    usb_close(&file->handle);
    g_queue_clear_full(&file->handle.done, free_urb);
}
