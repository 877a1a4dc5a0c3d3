/* Opening a board, and connecting to it again after a failure. */
#include "link.h"

#include <stdlib.h>

enum {
    CDONE_POLL_NS = 10000000,
    CDONE_POLLS = 30, /* An FPGA that was only just programmed needs about 100 ms to load. */
    IDENTITY_BYTES = ICELCD_REG_BOARD - ICELCD_REG_ID + 1,
    MAX_MEM_SIZE = 23 /* The RGB565 window starts there. */
};

/* A booting FPGA drives SCK and MOSI itself, so the pins stay inputs until CDONE is high. */
static enum icelcd_status await_cdone(struct icelcd_device *device, uint8_t pins,
                                      struct icelcd_error *error)
{
    for (int poll = 0; (pins & PIN_CDONE) == 0; poll++) {
        if (poll == CDONE_POLLS) {
            return FAIL(error, ICELCD_ERROR_BITSTREAM,
                        "board %s: the FPGA is not configured (CDONE is low); load the bitstream "
                        "with `make prog`",
                        device->usb.address);
        }
        icelcd_flight_idle(&device->flight, CDONE_POLL_NS);
        const enum icelcd_status status = icelcd_link_exchange(device, &pins, error);
        if (status != ICELCD_OK) {
            return status;
        }
    }
    return ICELCD_OK;
}

static enum icelcd_status accept_identity(struct icelcd_device *device, const uint8_t *bytes,
                                          struct icelcd_error *error)
{
    const unsigned id = bytes[0] | (unsigned)bytes[1] << 8;
    const uint8_t version = bytes[ICELCD_REG_VERSION - ICELCD_REG_ID];
    const uint8_t mem_size = bytes[ICELCD_REG_MEM_SIZE - ICELCD_REG_ID];
    if (id != ICELCD_ID_VALUE || mem_size > MAX_MEM_SIZE) {
        return FAIL(error, ICELCD_ERROR_BITSTREAM,
                    "board %s runs another bitstream (ID 0x%04x, MEM_SIZE %u); load icelcd's with "
                    "`make prog`",
                    device->usb.address, id, mem_size);
    }
    if (version != ICELCD_VERSION_VALUE) {
        return FAIL(error, ICELCD_ERROR_BITSTREAM,
                    "board %s: its bitstream has protocol version %u, but icelcd %s needs version "
                    "%u; update icelcd, or load its bitstream with `make prog`",
                    device->usb.address, version, icelcd_version(), ICELCD_VERSION_VALUE);
    }
    device->identity = (struct icelcd_identity){
        .memory_bytes = 1U << mem_size,
        .version = version,
        .features = bytes[ICELCD_REG_FEATURES - ICELCD_REG_ID],
        .board = bytes[ICELCD_REG_BOARD - ICELCD_REG_ID],
    };
    return ICELCD_OK;
}

/* This batch, unlike others, may be done twice: the count of packets is not known before it. */
static enum icelcd_status identify(struct icelcd_device *device, struct icelcd_error *error)
{
    uint8_t address[3] = {0};
    uint8_t identity[IDENTITY_BYTES] = {0};
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_batch_write(batch, ICELCD_REG_CONTROL, ICELCD_CONTROL_CLEAR_FRESH_MASK);
    icelcd_batch_read_many(batch, ICELCD_REG_ADDR, address, sizeof address);
    icelcd_batch_read_many(batch, ICELCD_REG_ID, identity, sizeof identity);
    enum icelcd_status status = icelcd_batch_check(batch, &device->identity, error);
    if (status == ICELCD_OK) {
        icelcd_flight_drive(&device->flight);
        status = icelcd_link_transfer(device, batch, error);
    }
    icelcd_batch_free(batch);
    device->home = address[0] | (uint32_t)address[1] << 8 | (uint32_t)address[2] << 16;
    return status == ICELCD_OK ? accept_identity(device, identity, error) : status;
}

enum icelcd_status icelcd_link_connect(struct icelcd_device *device, struct icelcd_error *error)
{
    if (is_connected(device)) {
        return ICELCD_OK;
    }
    uint8_t pins = 0;
    device->step = ICELCD_STEP_ENGINE;
    device->flight.divider = 0;
    device->pace = (struct pace){0};
    device->stats.round_trips++;
    enum icelcd_status status = icelcd_chip_start(device->chip, &pins, error);
    if (status == ICELCD_OK) {
        device->step = ICELCD_STEP_CDONE;
        status = await_cdone(device, pins, error);
    }
    if (status == ICELCD_OK) {
        device->step = ICELCD_STEP_IDENTITY;
        status = identify(device, error);
    }
    if (status != ICELCD_OK) {
        icelcd_link_drop(device);
        return status;
    }
    device->step = ICELCD_STEP_DONE;
    icelcd_link_trace(device, "connected: wiring %u, features 0x%02x, %u bytes",
                      device->identity.board, device->identity.features,
                      device->identity.memory_bytes);
    return ICELCD_OK;
}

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
    made->debug = debug == NULL ? 0 : (int)strtol(debug, NULL, 10);
    if (selector == NULL) {
        selector = getenv("ICELCD_DEVICE");
    }
    if (selector != NULL && *selector == '\0') {
        selector = NULL;
    }
    enum icelcd_status status =
        icelcd_chip_open(selector, &made->chip, &made->usb, &made->step, error);
    if (status == ICELCD_OK) {
        status = icelcd_link_connect(made, error);
    }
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
