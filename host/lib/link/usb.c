/* libftdi's own search stops at the first chip that it cannot open, so this one uses libusb. */
#include "usb.h"

#include "../error.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct entry {
    struct icelcd_usb usb;
    libusb_device *device;
};

static void read_string(libusb_device_handle *handle, uint8_t index, char *text, int size)
{
    if (index == 0 ||
        libusb_get_string_descriptor_ascii(handle, index, (unsigned char *)text, size) < 0) {
        text[0] = '\0';
    }
}

static bool describe(libusb_device *device, struct icelcd_usb *usb)
{
    struct libusb_device_descriptor descriptor;
    if (libusb_get_device_descriptor(device, &descriptor) != 0 ||
        descriptor.idVendor != FTDI_VENDOR ||
        (descriptor.idProduct != FT2232H_PRODUCT && descriptor.idProduct != FT232H_PRODUCT)) {
        return false;
    }
    usb->product_id = descriptor.idProduct;
    (void)snprintf(usb->address, sizeof usb->address, "%03u:%03u", libusb_get_bus_number(device),
                   libusb_get_device_address(device));
    libusb_device_handle *handle = NULL;
    const int result = libusb_open(device, &handle);
    if (result == 0) {
        usb->accessible = true;
        read_string(handle, descriptor.iSerialNumber, usb->serial, sizeof usb->serial);
        read_string(handle, descriptor.iProduct, usb->product, sizeof usb->product);
        libusb_close(handle);
    }
    return result != LIBUSB_ERROR_NO_DEVICE;
}

static int by_address(const void *left, const void *right)
{
    return strcmp(((const struct entry *)left)->usb.address,
                  ((const struct entry *)right)->usb.address);
}

/* `*entries` is one allocation, chained from its first element, or NULL if there are none. Its
 * devices live as long as `*devices`, which the caller frees if it is not NULL. */
static enum icelcd_status scan(libusb_context *context, libusb_device ***devices,
                               struct entry **entries, struct icelcd_error *error)
{
    const ssize_t total = libusb_get_device_list(context, devices);
    if (total < 0) {
        return FAIL(error, ICELCD_ERROR_NO_BOARD, "no board found: cannot list USB devices: %s",
                    libusb_strerror((int)total));
    }
    struct entry *found = calloc((size_t)total + 1, sizeof *found);
    if (found == NULL) {
        return FAIL(error, ICELCD_ERROR_MEMORY, "out of memory");
    }
    size_t count = 0;
    for (ssize_t i = 0; i < total; i++) {
        found[count].device = (*devices)[i];
        count += describe(found[count].device, &found[count].usb);
    }
    qsort(found, count, sizeof *found, by_address);
    for (size_t i = 1; i < count; i++) {
        found[i - 1].usb.next = &found[i].usb;
    }
    if (count == 0) {
        free(found);
        found = NULL;
    }
    *entries = found;
    return ICELCD_OK;
}

enum icelcd_status icelcd_usb_list(struct icelcd_usb **list, struct icelcd_error *error)
{
    *list = NULL;
    libusb_context *context = NULL;
    if (libusb_init(&context) != 0) {
        return ICELCD_OK; /* A machine with no USB at all, such as a container, has no boards. */
    }
    libusb_device **devices = NULL;
    struct entry *entries = NULL;
    const enum icelcd_status status = scan(context, &devices, &entries, error);
    *list = (struct icelcd_usb *)entries;
    libusb_free_device_list(devices, 1);
    libusb_exit(context);
    return status;
}

void icelcd_usb_free(struct icelcd_usb *list)
{
    free(list);
}

const char *icelcd_usb_selector(const char *given)
{
    const char *selector = given != NULL ? given : getenv("ICELCD_DEVICE");
    return selector != NULL && *selector != '\0' ? selector : NULL;
}

/* "1:4", "001:004" and "001/004" are one address. */
static bool has_address(const struct icelcd_usb *usb, const char *selector)
{
    double bus, device;
    const char *end = icelcd_number_scan(selector, 0, &bus);
    if (end == NULL || (*end != ':' && *end != '/') ||
        (end = icelcd_number_scan(end + 1, 0, &device)) == NULL) {
        return false;
    }
    char address[48];
    (void)snprintf(address, sizeof address, "%03.0f:%03.0f", bus, device);
    return *end == '\0' && strcmp(address, usb->address) == 0;
}

static bool matches(const struct icelcd_usb *usb, const char *selector)
{
    return selector == NULL || strcmp(usb->serial, selector) == 0 || has_address(usb, selector);
}

static void name_matches(const struct icelcd_usb *list, const char *selector, char *text,
                         size_t size)
{
    size_t used = 0;
    for (const struct icelcd_usb *usb = list; usb != NULL && used < size; usb = usb->next) {
        if (matches(usb, selector)) {
            used += (size_t)snprintf(text + used, size - used, "%s%s (%s)", used > 0 ? ", " : "",
                                     usb->address, usb->serial[0] ? usb->serial : "no serial");
        }
    }
}

enum icelcd_status icelcd_usb_denied(const struct icelcd_usb *usb, struct icelcd_error *error)
{
    return FAIL(error, ICELCD_ERROR_ACCESS,
                "board %s: no permission to open it; install the udev rule 70-icelcd.rules, then "
                "plug the board in again",
                usb->address);
}

enum icelcd_status icelcd_usb_choose(const struct icelcd_usb *list, const char *selector,
                                     const struct icelcd_usb **chosen, struct icelcd_error *error)
{
    if (list == NULL) {
        return FAIL(error, ICELCD_ERROR_NO_BOARD,
                    "no board found on USB (0403:6010 or 0403:6014); check the cable");
    }
    size_t count = 0;
    const struct icelcd_usb *closed = NULL;
    for (const struct icelcd_usb *usb = list; usb != NULL; usb = usb->next) {
        if (matches(usb, selector)) {
            *chosen = usb;
            count++;
        } else if (!usb->accessible) {
            closed = usb;
        }
    }
    if (count == 1) {
        return ICELCD_OK;
    }
    if (count == 0 && closed != NULL && strpbrk(selector, ":/") == NULL) {
        return icelcd_usb_denied(closed, error); /* Its serial, which cannot be read, may match. */
    }
    char names[300] = "";
    name_matches(list, count == 0 ? NULL : selector, names, sizeof names);
    if (count == 0) {
        return FAIL(error, ICELCD_ERROR_NO_BOARD,
                    "no board has the serial or address '%s'; found %s", selector, names);
    }
    return FAIL(error, ICELCD_ERROR_NO_BOARD,
                "%zu boards found: %s; choose one with --device or ICELCD_DEVICE", count, names);
}

enum icelcd_status icelcd_usb_find(libusb_context *context, const char *selector,
                                   struct icelcd_usb *usb, libusb_device **device,
                                   struct icelcd_error *error)
{
    libusb_device **devices = NULL;
    struct entry *entries = NULL;
    const struct icelcd_usb *chosen = NULL;
    enum icelcd_status status = scan(context, &devices, &entries, error);
    if (status == ICELCD_OK) {
        status = icelcd_usb_choose((const struct icelcd_usb *)entries, selector, &chosen, error);
    }
    if (status == ICELCD_OK) {
        *usb = *chosen;
        usb->next = NULL;
        *device = libusb_ref_device(((const struct entry *)chosen)->device);
    }
    free(entries);
    libusb_free_device_list(devices, 1);
    return status;
}
