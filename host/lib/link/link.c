#include "link.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    MAX_DAMAGED_READINGS = 200,
    MAX_SILENT_READINGS = 10,
    FIRST_PAUSE_NS = 20000,
    LONGEST_PAUSE_NS = 1000000,
    /* Booting is the longest job: 1 MiB to clear, and an EDID. At 12 MHz that takes as long. */
    BUSY_DEADLINE_NS = 250000000
};

void icelcd_link_trace(const struct icelcd_device *device, const char *format, ...)
{
    if (device->debug == 0) {
        return;
    }
    char line[200];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    (void)fprintf(stderr, "icelcd %s %10.3f ms: %s\n", device->usb.address,
                  (double)device->stats.elapsed_ns / 1e6, line);
}

static void trace_bytes(const struct icelcd_device *device, const char *way, const uint8_t *bytes,
                        size_t size)
{
    enum {
        PER_LINE = 24
    };
    for (size_t start = 0; device->debug > 1 && start < size; start += PER_LINE) {
        char line[3 * PER_LINE + 1] = "";
        for (size_t i = 0; i < PER_LINE && start + i < size; i++) {
            (void)snprintf(line + 3 * i, 4, " %02x", bytes[start + i]);
        }
        icelcd_link_trace(device, "%s%s", way, line);
    }
}

void icelcd_link_drop(struct icelcd_device *device)
{
    if (device->claimed) {
        icelcd_chip_release(device->chip);
    }
    icelcd_flight_clear(&device->flight);
    if (is_connected(device)) {
        device->step = ICELCD_STEP_ENGINE;
    }
}

enum icelcd_status icelcd_link_exchange(struct icelcd_device *device, uint8_t *pins,
                                        struct icelcd_error *error)
{
    struct flight *flight = &device->flight;
    icelcd_flight_finish(flight);
    if (flight->commands.failed) {
        return FAIL(error, ICELCD_ERROR_MEMORY, "out of memory");
    }
    trace_bytes(device, "out", flight->commands.bytes, flight->commands.size);
    const enum icelcd_status status =
        icelcd_chip_exchange(device->chip, flight->commands.bytes, flight->commands.size,
                             device->replies, flight->reply_size, error);
    if (status == ICELCD_OK) {
        trace_bytes(device, "in ", device->replies, flight->reply_size);
        *pins = device->replies[flight->reply_size - 1];
        device->stats.round_trips++;
        device->stats.elapsed_ns += flight->ns;
    }
    icelcd_flight_clear(flight);
    return status;
}

static enum icelcd_status fail_restarted(const struct icelcd_device *device,
                                         struct icelcd_error *error)
{
    return FAIL(error, ICELCD_ERROR_LINK,
                "board %s: the FPGA restarted, which clears its memory; try again",
                device->usb.address);
}

enum icelcd_status icelcd_link_fly(struct icelcd_device *device, struct icelcd_error *error)
{
    uint8_t pins = 0;
    const enum icelcd_status status = icelcd_link_exchange(device, &pins, error);
    return status == ICELCD_OK && !is_configured(device, pins) ? fail_restarted(device, error)
                                                               : status;
}

size_t icelcd_link_queue_reading(struct icelcd_device *device, size_t size)
{
    return icelcd_flight_read(&device->flight, size, icelcd_pace_read_gear(&device->pace)->divider);
}

enum icelcd_status icelcd_link_reading(struct icelcd_device *device, size_t place, size_t size,
                                       struct reading *reading, struct icelcd_error *error)
{
    *reading = icelcd_reading_decode(device->replies + place, size);
    device->stats.damaged_replies += !reading->whole;
    if (reading->whole && reading->fresh && is_connected(device)) {
        return fail_restarted(device, error);
    }
    return ICELCD_OK;
}

/* What to check on each of the boards that have this USB chip. */
static void gather_hints(const struct icelcd_usb *usb, char *text, size_t size)
{
    const struct icelcd_board *board = NULL;
    for (size_t i = 0; (board = icelcd_board_get(i)) != NULL; i++) {
        const struct icelcd_board_facts *facts = icelcd_board_facts(board);
        if (board->usb_product == usb->product_id && !facts->is_virtual &&
            strstr(text, facts->title) == NULL) {
            (void)snprintf(text + strlen(text), size - strlen(text), " %s: %s", facts->title,
                           facts->no_answer);
        }
    }
}

static enum icelcd_status fail_unreadable(struct icelcd_device *device, bool silent,
                                          struct icelcd_error *error)
{
    const char *address = device->usb.address;
    if (is_connected(device)) {
        return FAIL(error, ICELCD_ERROR_LINK, "board %s: %s", address,
                    silent ? "the FPGA stopped answering; it may be held in reset"
                           : "too many link errors, even at the slowest clock; check the wiring");
    }
    if (silent) {
        device->step = ICELCD_STEP_SELECT;
        char hints[300] = "";
        gather_hints(&device->usb, hints, sizeof hints);
        return FAIL(error, ICELCD_ERROR_BITSTREAM,
                    "board %s: the FPGA is configured but does not answer.%s Or else load icelcd's "
                    "bitstream with `icelcd flash`",
                    address, hints);
    }
    return FAIL(error, ICELCD_ERROR_BITSTREAM,
                "board %s: the FPGA's answers make no sense, so it runs another bitstream or the "
                "link is very noisy; load icelcd's with `icelcd flash`",
                address);
}

enum icelcd_status icelcd_link_settle(struct icelcd_device *device, size_t size,
                                      struct reading *reading, struct icelcd_error *error)
{
    const uint64_t deadline = device->stats.elapsed_ns + BUSY_DEADLINE_NS;
    uint64_t pause = FIRST_PAUSE_NS;
    size_t damaged = 0;
    size_t silent = 0;
    while (damaged < MAX_DAMAGED_READINGS && silent < MAX_SILENT_READINGS) {
        icelcd_flight_idle(&device->flight, pause);
        const size_t place = icelcd_link_queue_reading(device, size);
        enum icelcd_status status = icelcd_link_fly(device, error);
        if (status == ICELCD_OK) {
            status = icelcd_link_reading(device, place, size, reading, error);
        }
        if (status != ICELCD_OK || (reading->whole && !reading->busy)) {
            return status;
        }
        if (reading->whole && device->stats.elapsed_ns > deadline) {
            return FAIL(error, ICELCD_ERROR_TIMEOUT,
                        "board %s: the controller stays busy; press its reset button",
                        device->usb.address);
        }
        const bool nothing = icelcd_reading_is_silent(device->replies + place, 0);
        icelcd_link_trace(device, "status: %s",
                          reading->whole ? "busy" : (nothing ? "no answer" : "damaged"));
        icelcd_pace_learn(&device->pace,
                          &(struct outcome){.readings = 1, .damaged_readings = !reading->whole});
        damaged = reading->whole ? 0 : damaged + 1;
        silent = reading->whole ? 0 : silent + nothing;
        if ((reading->whole || nothing) && 2 * pause <= LONGEST_PAUSE_NS) {
            pause *= 2;
        }
    }
    return fail_unreadable(device, 2 * silent > damaged, error);
}
