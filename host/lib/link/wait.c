/* Commits, frames and power: whatever the host has to wait for.
 *
 * Time passes by idle clocks in the same flight as each look at the state, and deadlines count
 * that time. A slow or stopped host therefore never times out on a healthy board. */
#include "link.h"

enum {
    FIRST_PAUSE_NS = 100000,
    FRAME_PAUSE_NS = 1000000, /* The longest pause where the caller wants to act promptly. */
    POWER_PAUSE_NS = 4000000,
    FRAME_DEADLINE_NS = 200000000, /* The core itself gives up on a frame after 87 ms. */
    COMMIT_FRAMES = 4,
    POWER_FRAMES = 5 * 256, /* Down and up again is four steps of at most 256 frames. */
    IDLE_FLIGHT_US = 100000
};

struct watch {
    struct icelcd_device *device;
    uint64_t pause_ns;
    uint64_t longest_pause_ns;
    uint64_t last_frame_ns;
    uint64_t frames;
    uint8_t status;
    uint8_t frame;
};

static enum icelcd_status look(struct watch *watch, struct icelcd_batch *batch,
                               struct icelcd_error *error)
{
    icelcd_batch_read(batch, ICELCD_REG_STATUS, &watch->status);
    icelcd_batch_read(batch, ICELCD_REG_FRAME, &watch->frame);
    return icelcd_batch_finish(watch->device, batch, error);
}

/* Runs and frees `batch`, and takes the first look in the same packet. */
static enum icelcd_status watch_start(struct watch *watch, struct icelcd_device *device,
                                      struct icelcd_batch *batch, uint64_t longest_pause_ns,
                                      struct icelcd_error *error)
{
    *watch = (struct watch){
        .device = device, .pause_ns = FIRST_PAUSE_NS, .longest_pause_ns = longest_pause_ns};
    const enum icelcd_status status = look(watch, batch, error);
    watch->last_frame_ns = device->stats.elapsed_ns;
    return status;
}

static enum icelcd_status watch_next(struct watch *watch, uint64_t max_frames, const char *what,
                                     struct icelcd_error *error)
{
    struct icelcd_device *device = watch->device;
    if (watch->frames > max_frames ||
        device->stats.elapsed_ns - watch->last_frame_ns > FRAME_DEADLINE_NS) {
        return FAIL(error, ICELCD_ERROR_TIMEOUT,
                    "board %s: timed out waiting for %s (STATUS 0x%02x)", device->usb.address, what,
                    watch->status);
    }
    icelcd_flight_idle(&device->flight, watch->pause_ns);
    watch->pause_ns += watch->pause_ns / 2;
    if (watch->pause_ns > watch->longest_pause_ns) {
        watch->pause_ns = watch->longest_pause_ns;
    }
    const uint8_t before = watch->frame;
    const enum icelcd_status status = look(watch, icelcd_batch_new(), error);
    if (watch->frame != before) {
        watch->frames += (uint8_t)(watch->frame - before);
        watch->last_frame_ns = device->stats.elapsed_ns;
    }
    return status;
}

static uint32_t timing_value(const uint8_t *timing, const struct icelcd_register *reg)
{
    uint32_t value = 0;
    for (uint32_t bit = 0; bit < reg->bits; bit += 8) {
        value |= (uint32_t)timing[reg->number - ICELCD_REG_CP_PERIOD + bit / 8] << bit;
    }
    return value;
}

static enum icelcd_status explain_refusal(struct icelcd_device *device, struct icelcd_error *error)
{
    enum {
        SIZE = ICELCD_TABLE_GUARD_MIN_SIZE
    };
    uint8_t staged[SIZE] = {0};
    uint8_t min[SIZE] = {0};
    uint8_t max[SIZE] = {0};
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_batch_read_many(batch, ICELCD_REG_CP_PERIOD, staged, SIZE);
    icelcd_batch_read_table(batch, ICELCD_TABLE_GUARD_MIN, min, SIZE);
    icelcd_batch_read_table(batch, ICELCD_TABLE_GUARD_MAX, max, SIZE);
    const enum icelcd_status status = icelcd_batch_finish(device, batch, error);
    if (status != ICELCD_OK) {
        return status;
    }
    struct icelcd_register reg;
    for (size_t i = 0; icelcd_register_at(i, &reg); i++) {
        if (!reg.staged || reg.number >= ICELCD_REG_CP_PERIOD + SIZE) {
            continue;
        }
        const uint32_t value = timing_value(staged, &reg);
        if (value < timing_value(min, &reg) || value > timing_value(max, &reg)) {
            return FAIL(error, ICELCD_ERROR_REFUSED,
                        "the controller refused the timing: %s is %u, but the panel's guards allow "
                        "%u to %u",
                        reg.name, value, timing_value(min, &reg), timing_value(max, &reg));
        }
    }
    return FAIL(error, ICELCD_ERROR_REFUSED,
                "the controller refused the commit: a register was written while it was pending");
}

enum icelcd_status icelcd_device_commit(struct icelcd_device *device, struct icelcd_error *error)
{
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_batch_write(batch, ICELCD_REG_CONTROL, ICELCD_CONTROL_COMMIT_MASK);
    struct watch watch;
    enum icelcd_status status = watch_start(&watch, device, batch, FRAME_PAUSE_NS, error);
    while (status == ICELCD_OK && ICELCD_FIELD(watch.status, STATUS_PENDING)) {
        status = watch_next(&watch, COMMIT_FRAMES, "the commit", error);
    }
    if (status == ICELCD_OK && ICELCD_FIELD(watch.status, STATUS_REFUSED)) {
        return explain_refusal(device, error);
    }
    return status;
}

enum icelcd_status icelcd_device_wait_frames(struct icelcd_device *device, uint32_t count,
                                             struct icelcd_error *error)
{
    struct watch watch;
    enum icelcd_status status =
        watch_start(&watch, device, icelcd_batch_new(), FRAME_PAUSE_NS, error);
    while (status == ICELCD_OK && watch.frames < count) {
        if (ICELCD_FIELD(watch.status, STATUS_POWER) == ICELCD_POWER_OFF) {
            return FAIL(error, ICELCD_ERROR_TIMEOUT,
                        "board %s: the panel is off, so no frame will come", device->usb.address);
        }
        status = watch_next(&watch, count, "a frame", error);
    }
    return status;
}

enum icelcd_status icelcd_device_power(struct icelcd_device *device, bool on,
                                       struct icelcd_error *error)
{
    const uint32_t wanted = on ? ICELCD_POWER_ON : ICELCD_POWER_OFF;
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_batch_write(batch, ICELCD_REG_POWER, on);
    struct watch watch;
    enum icelcd_status status = watch_start(&watch, device, batch, POWER_PAUSE_NS, error);
    while (status == ICELCD_OK && ICELCD_FIELD(watch.status, STATUS_POWER) != wanted) {
        if (on && ICELCD_FIELD(watch.status, STATUS_FAULT)) {
            return FAIL(error, ICELCD_ERROR_TIMEOUT,
                        "board %s: the controller switched the panel off again, because its timing "
                        "gives no whole frame",
                        device->usb.address);
        }
        status = watch_next(&watch, POWER_FRAMES, "the power sequence", error);
    }
    return status;
}

enum icelcd_status icelcd_device_idle(struct icelcd_device *device, uint32_t microseconds,
                                      struct icelcd_error *error)
{
    enum icelcd_status status = icelcd_link_connect(device, error);
    while (status == ICELCD_OK && microseconds > 0) {
        const uint32_t part = microseconds < IDLE_FLIGHT_US ? microseconds : IDLE_FLIGHT_US;
        microseconds -= part;
        icelcd_flight_idle(&device->flight, (uint64_t)part * 1000);
        status = icelcd_link_fly(device, error);
        if (status != ICELCD_OK) {
            icelcd_link_drop(device);
        }
    }
    return status;
}
