/* Commits, frames and power: whatever the host has to wait for.
 *
 * Time passes by idle clocks in the same flight as each look at the state, and deadlines count
 * that time. A slow or stopped host therefore never times out on a healthy board. */
#include "link.h"

enum {
    FIRST_PAUSE_NS = 100000,
    FRAME_PAUSE_NS = 1000000, /* The longest pause where the caller wants to act promptly. */
    POWER_PAUSE_NS = 4000000,
    FRAME_DEADLINE_NS = 200000000, /* The core itself gives up on a frame within 140 ms. */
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

enum icelcd_status icelcd_batch_commit(struct icelcd_device *device, struct icelcd_batch *batch,
                                       struct icelcd_error *error)
{
    icelcd_batch_write(batch, ICELCD_REG_CONTROL, ICELCD_CONTROL_COMMIT_MASK);
    struct watch watch;
    enum icelcd_status status = watch_start(&watch, device, batch, FRAME_PAUSE_NS, error);
    while (status == ICELCD_OK && ICELCD_FIELD(watch.status, STATUS_PENDING)) {
        status = watch_next(&watch, COMMIT_FRAMES, "the commit", error);
    }
    if (status == ICELCD_OK && ICELCD_FIELD(watch.status, STATUS_REFUSED)) {
        return icelcd_link_explain_refusal(device, error);
    }
    return status;
}

enum icelcd_status icelcd_device_commit(struct icelcd_device *device, struct icelcd_error *error)
{
    return icelcd_batch_commit(device, icelcd_batch_new(), error);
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
        if (on && ICELCD_FIELD(watch.status, STATUS_HELD)) {
            return FAIL(error, ICELCD_ERROR_REFUSED,
                        "board %s: the panel is held off; `icelcd power on` releases it",
                        device->usb.address);
        }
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
