/* Opening and closing a board. */
#include "link.h"

#include "usb.h"

#include <stdio.h>
#include <stdlib.h>

enum icelcd_status icelcd_device_probe(const char *selector, struct icelcd_device **device,
                                       enum icelcd_open_step *step, struct icelcd_error *error)
{
    *device = NULL;
    *step = ICELCD_STEP_FIND;
    struct icelcd_device *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return FAIL(error, ICELCD_ERROR_MEMORY, "out of memory");
    }
    const char *debug = getenv("ICELCD_DEBUG");
    uint32_t level = 0;
    made->debug =
        debug != NULL && icelcd_number_whole(debug, 0, INT16_MAX, &level) ? (int)level : 0;
    selector = icelcd_usb_selector(selector);
    (void)snprintf(made->selector, sizeof made->selector, "%s", selector == NULL ? "" : selector);
    const enum icelcd_status status = icelcd_link_connect(made, error);
    *step = made->step;
    if (status != ICELCD_OK) {
        icelcd_device_close(made);
        return status;
    }
    *device = made;
    return ICELCD_OK;
}

enum icelcd_status icelcd_device_open(const char *selector, struct icelcd_device **device,
                                      struct icelcd_error *error)
{
    enum icelcd_open_step step = ICELCD_STEP_FIND;
    return icelcd_device_probe(selector, device, &step, error);
}

void icelcd_device_close(struct icelcd_device *device)
{
    if (device != NULL) {
        icelcd_chip_close(device->chip);
        free(device->flight.commands.bytes);
        free(device);
    }
}

bool icelcd_device_is_present(struct icelcd_device *device)
{
    uint8_t pins = 0;
    if (is_connected(device) &&
        !(icelcd_chip_pins(device->chip, &pins) && is_configured(device, pins))) {
        icelcd_link_drop(device);
    }
    return is_connected(device);
}

const struct icelcd_identity *icelcd_device_identity(const struct icelcd_device *device)
{
    return &device->identity;
}

const struct icelcd_usb *icelcd_device_usb(const struct icelcd_device *device)
{
    return &device->usb;
}

const struct icelcd_link_stats *icelcd_device_stats(const struct icelcd_device *device)
{
    return &device->stats;
}

void icelcd_device_set_progress(struct icelcd_device *device, icelcd_progress_fn *progress,
                                void *context)
{
    device->progress = progress;
    device->progress_context = context;
}
