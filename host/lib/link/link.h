/* The inside of a device. From the bottom up:
 *
 *   chip.c      libftdi              round.c     a flight of packets, and which got through
 *   flight.c    MPSSE commands       transfer.c  rounds, until the batch is done
 *   link.c      one round trip       connect.c   from a claimed chip to an identified core
 *   packet.c    a batch as packets   access.c    the public calls that move data
 *   pins.c      CDONE and the select
 */
#ifndef ICELCD_LINK_LINK_H
#define ICELCD_LINK_LINK_H

#include "../error.h"
#include "chip.h"
#include "finish.h"
#include "flight.h"
#include "pace.h"
#include "packet.h"

struct icelcd_device {
    struct chip *chip;
    bool claimed;
    char selector[128]; /* That finds the chip; empty for the only one. */
    struct icelcd_usb usb;
    struct icelcd_identity identity;
    enum icelcd_open_step step; /* Short of ICELCD_STEP_DONE, the next call connects afresh. */
    bool cdone_clamped;         /* The FPGA runs, though CDONE reads low. */

    uint32_t home; /* ADDR. */
    uint8_t count; /* Of accepted packets, modulo 16. */
    struct pace pace;
    struct icelcd_link_stats stats;

    struct flight flight;
    uint8_t replies[FT2232H_BUFFER];

    icelcd_progress_fn *progress;
    void *progress_context;
    int debug;
};

static inline bool is_connected(const struct icelcd_device *device)
{
    return device->step == ICELCD_STEP_DONE;
}

static inline bool is_configured(const struct icelcd_device *device, uint8_t pins)
{
    return (pins & PIN_CDONE) != 0 || device->cdone_clamped;
}

/* connect.c: does nothing if the device is connected. */
enum icelcd_status icelcd_link_connect(struct icelcd_device *device, struct icelcd_error *error);

/* pins.c: waits until the FPGA has loaded, and drives the pins. `pins` is their level now. */
enum icelcd_status icelcd_link_take_pins(struct icelcd_device *device, uint8_t pins,
                                         struct icelcd_error *error);

/* link.c: lets go of the pins after a failure. */
void icelcd_link_drop(struct icelcd_device *device);

/* link.c: sends the flight and fills `replies`, whose last byte, the pins, is also in `*pins`. */
enum icelcd_status icelcd_link_exchange(struct icelcd_device *device, uint8_t *pins,
                                        struct icelcd_error *error);

/* link.c: the same, but it fails if the FPGA has lost its configuration. */
enum icelcd_status icelcd_link_fly(struct icelcd_device *device, struct icelcd_error *error);

/* link.c: adds a reading of `size` bytes of reply to the flight, and returns its place. */
size_t icelcd_link_queue_reading(struct icelcd_device *device, size_t size);

/* link.c: decodes a reading among `replies`, and fails if it shows that the core has restarted. */
enum icelcd_status icelcd_link_reading(struct icelcd_device *device, size_t place, size_t size,
                                       struct reading *reading, struct icelcd_error *error);

/* link.c: reads the status and `size` bytes of reply until they are whole and the core is idle. */
enum icelcd_status icelcd_link_settle(struct icelcd_device *device, size_t size,
                                      struct reading *reading, struct icelcd_error *error);

void icelcd_link_trace(const struct icelcd_device *device, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* round.c: the packets of one flight. All but a lone one must be safe to repeat and reorder. */
struct round {
    const struct icelcd_batch *batch;
    size_t count;
    struct sent {
        struct packet packet;
        size_t place; /* Of its reading, among the replies. */
        bool done;
    } sent[FLIGHT_MAX_PACKETS];
};

void icelcd_round_begin(struct icelcd_device *device, struct round *round,
                        const struct icelcd_batch *batch);

/* Adds the next packet of `span`, unless the round is full. The first always fits. */
bool icelcd_round_add(struct icelcd_device *device, struct round *round, struct span *span);

/* Sets each `done`, and delivers the replies. The core is idle afterwards. */
enum icelcd_status icelcd_round_fly(struct icelcd_device *device, struct round *round,
                                    struct icelcd_error *error);

/* transfer.c: icelcd_batch_run() with no connecting and no checks. */
enum icelcd_status icelcd_link_transfer(struct icelcd_device *device,
                                        const struct icelcd_batch *batch,
                                        struct icelcd_error *error);

/* refusal.c: fails with the register that made the controller refuse its last commit. */
enum icelcd_status icelcd_link_explain_refusal(struct icelcd_device *device,
                                               struct icelcd_error *error);

#endif
