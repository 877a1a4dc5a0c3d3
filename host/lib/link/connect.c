/* Connecting to a board: at opening, and again after any failure. */
#include "link.h"

#include <string.h>

enum {
    USUAL_CORE_HZ = 48000000, /* Of a bitstream that does not tell its clock. */
    GAP_CLOCKS = 9,           /* The core needs the select high for 6. */
    IDENTITY_BYTES = ICELCD_REG_CLOCK_TOP - ICELCD_REG_ID + 1,
    MAX_MEM_SIZE = 23 /* The RGB565 window starts there. */
};

static uint32_t little_endian(const uint8_t *bytes, size_t size)
{
    uint32_t value = 0;
    while (size-- > 0) {
        value = value << 8 | bytes[size];
    }
    return value;
}

static enum icelcd_status accept_identity(struct icelcd_device *device, const uint8_t *bytes,
                                          struct icelcd_error *error)
{
    const unsigned id = little_endian(bytes, 2);
    const uint8_t version = bytes[ICELCD_REG_VERSION - ICELCD_REG_ID];
    const uint8_t mem_size = bytes[ICELCD_REG_MEM_SIZE - ICELCD_REG_ID];
    if (id != ICELCD_ID_VALUE || mem_size > MAX_MEM_SIZE) {
        return FAIL(error, ICELCD_ERROR_BITSTREAM,
                    "board %s runs another bitstream (ID 0x%04x, MEM_SIZE %u); load icelcd's with "
                    "`icelcd flash`",
                    device->usb.address, id, mem_size);
    }
    if (version != ICELCD_VERSION_VALUE) {
        return FAIL(error, ICELCD_ERROR_BITSTREAM,
                    "board %s: its bitstream has protocol version %u, but icelcd %s needs version "
                    "%u; update icelcd, or load its bitstream with `icelcd flash`",
                    device->usb.address, version, icelcd_version(), ICELCD_VERSION_VALUE);
    }
    device->identity = (struct icelcd_identity){
        .memory_bytes = 1U << mem_size,
        .version = version,
        .features = bytes[ICELCD_REG_FEATURES - ICELCD_REG_ID],
        .board = bytes[ICELCD_REG_BOARD - ICELCD_REG_ID],
        .clock_hz = little_endian(bytes + ICELCD_REG_CLOCK - ICELCD_REG_ID, 4),
        .abilities = bytes[ICELCD_REG_ABILITIES - ICELCD_REG_ID],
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
        status = icelcd_link_transfer(device, batch, error);
    }
    icelcd_batch_free(batch);
    device->home = little_endian(address, sizeof address);
    return status == ICELCD_OK ? accept_identity(device, identity, error) : status;
}

/* A board that was plugged in again has a new address, so it is found by its serial if it has one,
 * and otherwise as the only board. */
static enum icelcd_status claim_chip(struct icelcd_device *device, struct icelcd_error *error)
{
    const char *selector = *device->selector == '\0' ? NULL : device->selector;
    const enum icelcd_status status =
        icelcd_chip_open(selector, &device->chip, &device->usb, &device->step, error);
    device->claimed = status == ICELCD_OK;
    if (device->claimed) {
        memcpy(device->selector, device->usb.serial, sizeof device->selector);
    }
    return status;
}

static enum icelcd_status start_chip(struct icelcd_device *device, uint8_t *pins,
                                     struct icelcd_error *error)
{
    device->step = ICELCD_STEP_ENGINE;
    if (device->claimed) {
        if (icelcd_chip_start(device->chip, pins, error) == ICELCD_OK) {
            return ICELCD_OK;
        }
        icelcd_chip_close(device->chip);
        device->chip = NULL;
    }
    const enum icelcd_status status = claim_chip(device, error);
    return status == ICELCD_OK ? icelcd_chip_start(device->chip, pins, error) : status;
}

static void pace_for(struct icelcd_device *device, uint32_t core_hz)
{
    device->pace.core_hz = core_hz;
    device->flight.gap_ns = (uint32_t)icelcd_pace_clocks_ns(&device->pace, GAP_CLOCKS);
}

enum icelcd_status icelcd_link_connect(struct icelcd_device *device, struct icelcd_error *error)
{
    if (is_connected(device)) {
        return ICELCD_OK;
    }
    uint8_t pins = 0;
    device->flight.divider = 0;
    device->pace = (struct pace){0};
    pace_for(device, SLOWEST_CORE_HZ);
    device->stats.round_trips++;
    enum icelcd_status status = start_chip(device, &pins, error);
    if (status == ICELCD_OK) {
        device->step = ICELCD_STEP_CDONE;
        status = icelcd_link_take_pins(device, pins, error);
    }
    if (status == ICELCD_OK) {
        device->step = ICELCD_STEP_IDENTITY;
        status = identify(device, error);
    }
    if (status != ICELCD_OK) {
        icelcd_link_drop(device);
        return status;
    }
    const uint32_t told_hz = device->identity.clock_hz;
    pace_for(device, told_hz != 0 ? told_hz : USUAL_CORE_HZ);
    device->step = ICELCD_STEP_DONE;
    device->stats.connections++;
    icelcd_link_trace(device, "connected: wiring %u, features 0x%02x, %u bytes",
                      device->identity.board, device->identity.features,
                      device->identity.memory_bytes);
    return ICELCD_OK;
}
