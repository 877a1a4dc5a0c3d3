/* On, off, and held off. A release 1 core knows no hold, so there the hosts keep it between them by
 * a mark in the notes. */
#include "switch.h"

#include "../error.h"
#include "../link/finish.h"
#include "notes.h"

void icelcd_switch_add_reads(struct icelcd_batch *batch, struct switch_bytes *bytes)
{
    icelcd_batch_read(batch, ICELCD_REG_STATUS, &bytes->status);
    icelcd_batch_read(batch, ICELCD_REG_POWER, &bytes->power);
    icelcd_batch_read(batch, ICELCD_REG_ABILITIES, &bytes->abilities);
    icelcd_batch_read_table(batch, NOTES_HOLD_ADDRESS, &bytes->mark, 1);
}

static bool core_holds(const struct switch_bytes *bytes)
{
    return ICELCD_FIELD(bytes->abilities, ABILITIES_EXTENDED);
}

enum icelcd_switch icelcd_switch_of(const struct switch_bytes *bytes)
{
    if (bytes->power != 0) {
        return ICELCD_SWITCH_ON;
    }
    const bool held = core_holds(bytes) ? ICELCD_FIELD(bytes->status, STATUS_HELD) != 0
                                        : bytes->mark == NOTES_HOLD_MARK;
    return held ? ICELCD_SWITCH_HELD : ICELCD_SWITCH_OFF;
}

static enum icelcd_status read_bytes(struct icelcd_device *device, struct switch_bytes *bytes,
                                     struct icelcd_error *error)
{
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_switch_add_reads(batch, bytes);
    return icelcd_batch_finish(device, batch, error);
}

enum icelcd_status icelcd_device_switch(struct icelcd_device *device, enum icelcd_switch *position,
                                        struct icelcd_error *error)
{
    struct switch_bytes bytes = {0};
    const enum icelcd_status status = read_bytes(device, &bytes, error);
    *position = icelcd_switch_of(&bytes);
    return status;
}

enum icelcd_status icelcd_device_set_switch(struct icelcd_device *device,
                                            enum icelcd_switch position, struct icelcd_error *error)
{
    if (position > ICELCD_SWITCH_HELD) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT, "the power switch has no position %u", position);
    }
    struct switch_bytes bytes = {0};
    enum icelcd_status status = read_bytes(device, &bytes, error);
    if (status != ICELCD_OK) {
        return status;
    }
    const bool hold =
        position == ICELCD_SWITCH_HELD ||
        (position == ICELCD_SWITCH_OFF && icelcd_switch_of(&bytes) == ICELCD_SWITCH_HELD);
    if (core_holds(&bytes)) {
        status = icelcd_register_write(
            device, ICELCD_REG_CONTROL,
            hold ? ICELCD_CONTROL_HOLD_MASK : ICELCD_CONTROL_RELEASE_MASK, error);
    } else {
        const uint8_t mark = hold ? NOTES_HOLD_MARK : 0;
        status = icelcd_table_write(device, NOTES_HOLD_ADDRESS, &mark, 1, error);
    }
    return status == ICELCD_OK ? icelcd_device_power(device, position == ICELCD_SWITCH_ON, error)
                               : status;
}
