/* A status read follows each packet in the same flight. Its count of accepted packets then tells,
 * after one round trip for them all, which have to be sent again. */
#include "link.h"

enum {
    COUNT_MODULUS = 16,
    LATENCY_CLOCKS = 192
};

struct tally {
    struct outcome outcome;
    bool was_busy; /* At the whole reading before. */
};

static size_t reply_capacity(const struct icelcd_device *device)
{
    return device->usb.product_id == 0x6014 ? FT232H_BUFFER : FT2232H_BUFFER;
}

void icelcd_round_begin(struct icelcd_device *device, struct round *round,
                        const struct icelcd_batch *batch)
{
    round->batch = batch;
    round->count = 0;
    if (!is_connected(device)) {
        /* The count is not known yet. Reading it here saves a round trip on every opening. */
        (void)icelcd_link_queue_reading(device, 0);
    }
}

/* Queues the reading of the latest packet, and returns how much longer that packet may run. */
static uint64_t queue_reading(struct icelcd_device *device, struct round *round, bool wait)
{
    struct sent *sent = &round->sent[round->count - 1];
    const uint64_t running = icelcd_pace_running_ns(&device->pace, sent->packet.clocks);
    if (wait) {
        /* An eighth more is cheap beside another round trip. */
        icelcd_flight_idle(&device->flight,
                           running + running / 8 +
                               icelcd_pace_running_ns(&device->pace, LATENCY_CLOCKS));
    }
    sent->place = icelcd_link_queue_reading(device, sent->packet.reply_size);
    return wait ? 0 : running;
}

bool icelcd_round_add(struct icelcd_device *device, struct round *round, struct span *span)
{
    const struct gear *gear = icelcd_pace_write_gear(&device->pace);
    if (round->count == gear->packets) {
        return false;
    }
    uint8_t bytes[PACKET_MAX];
    struct span rest = *span;
    const struct packet_rules rules = {
        .limit = gear->bytes,
        .reply_limit = icelcd_pace_read_gear(&device->pace)->bytes,
        .slow_memory = ICELCD_FIELD(device->identity.features, FEATURES_SLOW_MEMORY),
        .flash_listens = device->flight.select == PIN_FLASH_SELECT,
    };
    const struct packet packet = icelcd_packet_encode(round->batch, &rest, &rules, bytes);
    if (round->count > 0) {
        const size_t owed = round->sent[round->count - 1].packet.reply_size;
        if (device->flight.reply_size + owed + packet.reply_size + 2 * READING_OVERHEAD >=
            reply_capacity(device)) {
            return false;
        }
        /* The packet before need only have finished when this one's last bit arrives. */
        const uint64_t running = queue_reading(device, round, owed > 0);
        const uint64_t wire = icelcd_wire_ns(packet.size, gear->divider);
        icelcd_flight_idle(&device->flight, running > wire ? running - wire : 0);
    }
    icelcd_flight_packet(&device->flight, bytes, packet.size, gear->divider);
    round->sent[round->count++] = (struct sent){.packet = packet};
    *span = rest;
    return true;
}

/* An idle core drops only what is damaged. But a reading that comes after a wait finds the core
 * idle in any case, and then the drop cannot be held against the wires. */
static void count_drop(struct icelcd_device *device, bool busy, bool waited, struct tally *tally)
{
    if (busy || (waited && tally->was_busy)) {
        device->stats.early_packets++;
        tally->outcome.early += busy;
    } else {
        device->stats.damaged_packets++;
        tally->outcome.damaged_packets++;
    }
}

/* A whole reading ends a group of packets, `first` to `last`. If the count has risen by less than
 * their number, there is no telling which were dropped, and all are sent again. */
static bool judge_group(struct icelcd_device *device, struct round *round, size_t first,
                        size_t last, const struct reading *reading, struct tally *tally)
{
    const size_t accepted = (size_t)(reading->count - device->count) % COUNT_MODULUS;
    device->count = reading->count;
    if (accepted != last - first + 1) {
        const bool waited = last + 1 == round->count || round->sent[last].packet.reply_size > 0;
        /* After so many damaged readings the count has wrapped, and proves no drop. */
        if (last - first + 1 < COUNT_MODULUS) {
            count_drop(device, reading->busy, waited, tally);
        }
        return false;
    }
    for (size_t i = first; i <= last; i++) {
        round->sent[i].done = round->sent[i].packet.reply_size == 0;
    }
    return true;
}

static void take_reply(struct round *round, size_t index, const struct reading *reading)
{
    icelcd_packet_deliver(round->batch, &round->sent[index].packet, reading->reply);
    round->sent[index].done = true;
}

/* The last packet's fate must be certain, since it may be one that is not to be repeated. */
static enum icelcd_status judge_last(struct icelcd_device *device, struct round *round,
                                     size_t first, struct reading reading, struct tally *tally,
                                     struct icelcd_error *error)
{
    const size_t last = round->count - 1;
    const struct packet *packet = &round->sent[last].packet;
    size_t size = packet->reply_size;
    if (!reading.whole || reading.busy) {
        /* A long reply that came damaged is asked for again, perhaps in smaller packets. */
        size = reading.whole || packet->changes ? size : 0;
        tally->outcome.early += reading.whole && size > PACKET_MAX / 2;
        const enum icelcd_status status = icelcd_link_settle(device, size, &reading, error);
        if (status != ICELCD_OK) {
            return status;
        }
    }
    if (judge_group(device, round, first, last, &reading, tally) && size > 0) {
        take_reply(round, last, &reading);
    }
    return ICELCD_OK;
}

static enum icelcd_status judge(struct icelcd_device *device, struct round *round,
                                struct tally *tally, struct icelcd_error *error)
{
    size_t first = 0;
    for (size_t i = 0;; i++) {
        const struct sent *sent = &round->sent[i];
        struct reading reading;
        const enum icelcd_status status =
            icelcd_link_reading(device, sent->place, sent->packet.reply_size, &reading, error);
        if (status != ICELCD_OK) {
            return status;
        }
        tally->outcome.damaged_readings += !reading.whole;
        if (i + 1 == round->count) {
            return judge_last(device, round, first, reading, tally, error);
        }
        if (!reading.whole) {
            continue;
        }
        if (judge_group(device, round, first, i, &reading, tally) && !sent->done) {
            tally->outcome.early += reading.busy;
            if (!reading.busy) {
                take_reply(round, i, &reading);
            }
        }
        tally->was_busy = reading.busy;
        first = i + 1;
    }
}

/* While connecting: true if the reading ahead of the packets gave the count of an idle core. */
static bool learn_count(struct icelcd_device *device)
{
    const struct reading reading = icelcd_reading_decode(device->replies, 0);
    device->count = reading.count;
    return reading.whole && !reading.busy;
}

enum icelcd_status icelcd_round_fly(struct icelcd_device *device, struct round *round,
                                    struct icelcd_error *error)
{
    (void)queue_reading(device, round, true);
    enum icelcd_status status = icelcd_link_fly(device, error);
    if (status != ICELCD_OK) {
        return status;
    }
    device->stats.packets += round->count;
    if (!is_connected(device) && !learn_count(device)) {
        struct reading reading;
        return icelcd_link_settle(device, 0, &reading, error);
    }
    struct tally tally = {.outcome = {.packets = round->count, .readings = round->count}};
    status = judge(device, round, &tally, error);
    icelcd_pace_learn(&device->pace, &tally.outcome);
    const struct gear *gear = icelcd_pace_write_gear(&device->pace);
    device->stats.write_hz = SCK_MAX_HZ / gear->divider;
    icelcd_link_trace(device, "%zu packets, %zu damaged, %zu early; next %u bytes, %u Hz, +%u %%",
                      round->count, tally.outcome.damaged_packets + tally.outcome.damaged_readings,
                      tally.outcome.early, gear->bytes, device->stats.write_hz, device->pace.slack);
    return status;
}
