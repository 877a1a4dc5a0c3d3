/* The core may drop any packet and still accept the next. So only blocks that can land in any
 * order are streamed. Everything else goes one packet to a round trip, which keeps its order. */
#include "link.h"

#include <stdlib.h>

enum {
    MAX_IDLE_ROUNDS = 200
};

struct transfer {
    struct icelcd_device *device;
    const struct icelcd_batch *batch;
    struct round round;
    size_t done;
    size_t total;
    size_t idle_rounds;
};

static enum icelcd_status fly(struct transfer *transfer, struct icelcd_error *error)
{
    struct icelcd_device *device = transfer->device;
    const struct round *round = &transfer->round;
    const enum icelcd_status status = icelcd_round_fly(device, &transfer->round, error);
    if (status != ICELCD_OK) {
        return status;
    }
    const size_t before = transfer->done;
    for (size_t i = 0; i < round->count; i++) {
        if (round->sent[i].done) {
            transfer->done += icelcd_span_bytes(transfer->batch, &round->sent[i].packet.span);
        }
    }
    transfer->idle_rounds = transfer->done == before ? transfer->idle_rounds + 1 : 0;
    if (transfer->idle_rounds == MAX_IDLE_ROUNDS) {
        return FAIL(error, ICELCD_ERROR_LINK,
                    "board %s: no packet gets through, even at the slowest clock; check the wiring",
                    device->usb.address);
    }
    if (device->progress != NULL && is_connected(device) && transfer->done != before) {
        device->progress(device->progress_context, transfer->done, transfer->total);
    }
    return ICELCD_OK;
}

/* Tries the next packet of `rest`, and moves on if it got through. */
static enum icelcd_status step(struct transfer *transfer, struct span *rest,
                               struct icelcd_error *error)
{
    struct span after = *rest;
    icelcd_round_begin(transfer->device, &transfer->round, transfer->batch);
    (void)icelcd_round_add(transfer->device, &transfer->round, &after);
    if (transfer->batch->whole && !span_is_empty(&after)) {
        return FAIL(error, ICELCD_ERROR_LINK,
                    "board %s: the batch does not fit one packet; on a noisy link they are short",
                    transfer->device->usb.address);
    }
    const enum icelcd_status status = fly(transfer, error);
    if (transfer->round.sent[0].done) {
        *rest = after;
    }
    return status;
}

/* Fills a round from the top of a stack of spans. */
static void fill_round(struct transfer *transfer, struct array *pending)
{
    icelcd_round_begin(transfer->device, &transfer->round, transfer->batch);
    while (pending->size > 0) {
        struct span *top = (struct span *)pending->bytes + pending->size / sizeof *top - 1;
        if (span_is_empty(top)) {
            pending->size -= sizeof *top;
        } else if (!icelcd_round_add(transfer->device, &transfer->round, top)) {
            break;
        }
    }
}

/* What failed goes back as a span, not as a packet, so that it can be cut smaller next time. */
static enum icelcd_status stream(struct transfer *transfer, const struct span *blocks,
                                 struct icelcd_error *error)
{
    struct array pending = {0};
    icelcd_array_append(&pending, blocks, sizeof *blocks);
    enum icelcd_status status = ICELCD_OK;
    while (status == ICELCD_OK && pending.size > 0 && !pending.failed) {
        fill_round(transfer, &pending);
        status = fly(transfer, error);
        for (size_t i = transfer->round.count; i-- > 0;) {
            const struct sent *sent = &transfer->round.sent[i];
            if (!sent->done) {
                icelcd_array_append(&pending, &sent->packet.span, sizeof sent->packet.span);
            }
        }
    }
    free(pending.bytes);
    if (pending.failed) {
        return FAIL(error, ICELCD_ERROR_MEMORY, "out of memory");
    }
    return status;
}

static size_t smaller_limit(const struct pace *pace)
{
    const uint32_t packet = icelcd_pace_write_gear(pace)->bytes;
    const uint32_t reply = icelcd_pace_read_gear(pace)->bytes;
    return packet < reply ? packet : reply;
}

enum icelcd_status icelcd_link_transfer(struct icelcd_device *device,
                                        const struct icelcd_batch *batch,
                                        struct icelcd_error *error)
{
    struct span rest = {.from.home = device->home, .to.index = batch_count(batch)};
    struct transfer transfer = {
        .device = device, .batch = batch, .total = icelcd_span_bytes(batch, &rest)};
    enum icelcd_status status = ICELCD_OK;
    while (status == ICELCD_OK && !span_is_empty(&rest)) {
        const struct span blocks = icelcd_batch_unordered(batch, rest.from);
        if (!batch->whole && icelcd_span_bytes(batch, &blocks) > smaller_limit(&device->pace) / 2) {
            status = stream(&transfer, &blocks, error);
            rest.from = blocks.to;
        } else {
            status = step(&transfer, &rest, error);
        }
    }
    device->home = rest.from.home;
    return status;
}
