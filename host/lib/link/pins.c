/* Before the first packet: when the pins may be driven, and which of them is the select.
 *
 * A USB chip does not say what board it is on. So this tries what the known boards with that chip
 * need, the least intrusive first. */
#include "link.h"

enum {
    POLL_NS = 10000000,
    POLLS = 30,      /* An FPGA that was only just programmed needs about 100 ms to load. */
    QUIET_POLLS = 3, /* A load begins within 2 ms of CRESET rising, and selects the flash. */
    SELECT_TRIES = 4,
    NOISE_BITS = 2
};

struct candidates {
    bool cdone_clamped;
    bool flash_select;
};

static struct candidates candidates_for(const struct icelcd_usb *usb)
{
    struct candidates found = {0};
    const struct icelcd_board *board = NULL;
    for (size_t i = 0; (board = icelcd_board_get(i)) != NULL; i++) {
        if (board->usb_product == usb->product_id) {
            found.cdone_clamped |= !icelcd_board_facts(board)->cdone_trusted;
            found.flash_select |= icelcd_board_facts(board)->select_shared;
        }
    }
    return found;
}

static enum icelcd_status fail_unconfigured(struct icelcd_device *device,
                                            struct icelcd_error *error)
{
    device->step = ICELCD_STEP_CDONE;
    return FAIL(error, ICELCD_ERROR_BITSTREAM,
                "board %s: the FPGA is not configured (CDONE is low), so its flash is empty or the "
                "bitstream there is damaged; program it with `icelcd flash`",
                device->usb.address);
}

/* A loading FPGA drives SCK and MOSI itself, so the pins stay inputs until CDONE is high. Where an
 * LED may clamp CDONE, a flash that stays deselected tells that no load is under way. */
static enum icelcd_status await_load(struct icelcd_device *device, uint8_t pins, bool may_clamp,
                                     struct icelcd_error *error)
{
    const uint8_t idle = PIN_FLASH_SELECT | PIN_CRESET;
    int quiet = 0;
    for (int poll = 0; (pins & PIN_CDONE) == 0; poll++) {
        quiet = (pins & idle) == idle ? quiet + 1 : 0;
        if (may_clamp && quiet == QUIET_POLLS) {
            device->cdone_clamped = true;
            break;
        }
        if (poll == POLLS) {
            return fail_unconfigured(device, error);
        }
        icelcd_flight_idle(&device->flight, POLL_NS);
        const enum icelcd_status status = icelcd_link_exchange(device, &pins, error);
        if (status != ICELCD_OK) {
            return status;
        }
    }
    return ICELCD_OK;
}

static enum icelcd_status try_select(struct icelcd_device *device, uint8_t select, bool *answered,
                                     struct icelcd_error *error)
{
    icelcd_flight_drive(&device->flight, select);
    const size_t place = icelcd_link_queue_reading(device, 0);
    const enum icelcd_status status = icelcd_link_fly(device, error);
    *answered =
        status == ICELCD_OK && !icelcd_reading_is_silent(device->replies + place, NOISE_BITS);
    return status;
}

/* The flash's select is tried only while the FPGA is known to run: it has then put the flash to
 * sleep. With no answer the FPGA's own select is left driven, and the first packet finds out. */
static enum icelcd_status search_select(struct icelcd_device *device, struct icelcd_error *error)
{
    enum icelcd_status status = ICELCD_OK;
    bool answered = false;
    for (int i = 0; i < SELECT_TRIES && status == ICELCD_OK && !answered; i++) {
        const bool own = i % 2 == 0 || device->cdone_clamped;
        status = try_select(device, own ? PIN_OWN_SELECT : PIN_FLASH_SELECT, &answered, error);
    }
    if (status != ICELCD_OK || answered) {
        return status;
    }
    if (device->cdone_clamped) {
        return fail_unconfigured(device, error);
    }
    icelcd_flight_drive(&device->flight, PIN_OWN_SELECT);
    return ICELCD_OK;
}

enum icelcd_status icelcd_link_take_pins(struct icelcd_device *device, uint8_t pins,
                                         struct icelcd_error *error)
{
    const struct candidates candidates = candidates_for(&device->usb);
    device->cdone_clamped = false;
    const enum icelcd_status status = await_load(device, pins, candidates.cdone_clamped, error);
    if (status != ICELCD_OK) {
        return status;
    }
    if (candidates.flash_select || device->cdone_clamped) {
        return search_select(device, error);
    }
    icelcd_flight_drive(&device->flight, PIN_OWN_SELECT);
    return ICELCD_OK;
}
