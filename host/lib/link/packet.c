#include "packet.h"

#include "crc.h"

#include <string.h>

enum {
    READ_FLAG = 0x80,
    END_OF_LIST = 0xFF,
    ADDRESS_MASK = 0xFFFFFF,
    ADDRESS_BYTES = 6, /* To write all of ADDR. */
    HEADER_BYTES = 3,
    TRAILER_BYTES = 5,
    /* Leaves room for the status, the CRC, and what else shares an FT232H's buffer. */
    REPLY_MARGIN = 12,
    /* Running times, from docs/internals/link.md. */
    BYTE_CLOCKS = 10,
    SLOW_BYTE_CLOCKS = 20,
    WINDOW_BYTE_CLOCKS = 40,
    COMMIT_CLOCKS = 130,
    JUMP_CLOCKS = 64,
    WINDOW_JUMP_CLOCKS = 4 * 480
};

struct encoder {
    struct packet packet;
    uint8_t *bytes;
    struct packet_rules rules;
    bool repeatable;
    uint32_t address; /* ADDR, once the bytes so far have run. */
};

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

static void put(struct encoder *encoder, uint32_t byte)
{
    encoder->bytes[encoder->packet.size++] = (uint8_t)byte;
}

static void put_address(struct encoder *encoder, uint32_t address, bool in_full)
{
    for (uint32_t i = 0; i < 3; i++) {
        if (in_full || (uint8_t)((address ^ encoder->address) >> 8 * i) != 0) {
            put(encoder, ICELCD_REG_ADDR + i);
            put(encoder, address >> 8 * i);
            encoder->packet.clocks += BYTE_CLOCKS;
        }
    }
    encoder->address = address;
}

/* A sleeping flash heeds only a first byte of 0xAB. MEM_SIZE cannot be written, and its number is
 * seven bits away from that, and no command to a flash that is awake. */
static void put_flash_guard(struct encoder *encoder)
{
    put(encoder, ICELCD_REG_MEM_SIZE);
    put(encoder, 0);
    encoder->packet.clocks += BYTE_CLOCKS;
}

static bool is_stream(const struct operation *operation)
{
    return operation->number == ICELCD_REG_DATA || operation->number == ICELCD_REG_TABLE;
}

static bool changes(const struct operation *operation)
{
    return !operation->read || (is_stream(operation) && !operation->block);
}

static uint32_t running_clocks(const struct encoder *encoder, const struct operation *operation,
                               uint32_t count)
{
    if (operation->number == ICELCD_REG_CONTROL) {
        return COMMIT_CLOCKS;
    }
    if (operation->number != ICELCD_REG_DATA) {
        return count * BYTE_CLOCKS;
    }
    if (in_window(operation)) {
        return WINDOW_JUMP_CLOCKS + count * WINDOW_BYTE_CLOCKS;
    }
    return JUMP_CLOCKS +
           count * (operation->read || encoder->rules.slow_memory ? SLOW_BYTE_CLOCKS : BYTE_CLOCKS);
}

/* How many of the operation's `wanted` bytes still fit. */
static size_t room_for(const struct encoder *encoder, const struct operation *operation,
                       size_t wanted)
{
    const struct packet *packet = &encoder->packet;
    const size_t used = packet->size + 2 * ADDRESS_BYTES + HEADER_BYTES + TRAILER_BYTES;
    size_t reply_limit = encoder->rules.reply_limit - REPLY_MARGIN;
    if (!encoder->repeatable && (packet->changes || changes(operation))) {
        reply_limit = least(reply_limit, PACKET_MAX_PRECIOUS_REPLY);
    }
    if (used > encoder->rules.limit || packet->reply_size > reply_limit) {
        return 0;
    }
    if (operation->read) {
        return least(wanted, reply_limit - packet->reply_size);
    }
    const size_t count = least(wanted, encoder->rules.limit - used);
    return in_window(operation) ? count - count % 2 : count;
}

static void put_operation(struct encoder *encoder, const struct operation *operation,
                          const uint8_t *written, size_t count)
{
    struct packet *packet = &encoder->packet;
    put(encoder, operation->number | (operation->read ? READ_FLAG : 0U));
    if (is_stream(operation)) {
        put(encoder, (uint32_t)(count - 1));
        put(encoder, (uint32_t)(count - 1) >> 8);
        encoder->address = (encoder->address + (uint32_t)count) & ADDRESS_MASK;
    }
    if (operation->read) {
        packet->reply_size += count;
    } else {
        memcpy(encoder->bytes + packet->size, written, count);
        packet->size += count;
        if (operation->number <= ICELCD_REG_ADDR_BANK) {
            const uint32_t shift = 8U * (operation->number - ICELCD_REG_ADDR);
            encoder->address = (encoder->address & ~(0xFFU << shift)) | (uint32_t)*written << shift;
        }
    }
    packet->clocks += running_clocks(encoder, operation, (uint32_t)count);
    packet->changes |= changes(operation) && !encoder->repeatable;
}

/* The bytes of the operation at `span->from` that lie inside the span. */
static size_t first_piece(const struct icelcd_batch *batch, const struct span *span)
{
    const bool last = span->from.index == span->to.index;
    return (last ? span->to.offset : batch_at(batch, span->from.index)->size) - span->from.offset;
}

static void advance(const struct icelcd_batch *batch, struct cursor *cursor, size_t count)
{
    cursor->offset += count;
    if (cursor->offset == batch_at(batch, cursor->index)->size) {
        cursor->index++;
        cursor->offset = 0;
    }
}

static bool put_next(struct encoder *encoder, const struct icelcd_batch *batch, struct span *span)
{
    struct cursor *at = &span->from;
    const struct operation *operation = batch_at(batch, at->index);
    const size_t count = room_for(encoder, operation, first_piece(batch, span));
    if (count == 0) {
        return false;
    }
    const uint8_t *written =
        operation->read ? NULL
                        : (const uint8_t *)batch->written.bytes + operation->source + at->offset;
    if (operation->block) {
        put_address(encoder, operation->address + (uint32_t)at->offset, true);
        put_operation(encoder, operation, written, count);
    } else {
        put_address(encoder, at->home, false);
        put_operation(encoder, operation, written, count);
        at->home = encoder->address;
    }
    advance(batch, at, count);
    return true;
}

struct packet icelcd_packet_encode(const struct icelcd_batch *batch, struct span *span,
                                   const struct packet_rules *rules, uint8_t bytes[PACKET_MAX])
{
    struct encoder encoder = {.packet.span.from = span->from,
                              .rules = *rules,
                              .repeatable = batch->whole,
                              .address = span->from.home};
    encoder.bytes = bytes;
    if (rules->flash_listens) {
        put_flash_guard(&encoder);
    }
    while (!span_is_empty(span) && put_next(&encoder, batch, span)) {
    }
    put_address(&encoder, span->from.home, false);
    put(&encoder, END_OF_LIST);
    const uint32_t crc = icelcd_packet_crc(bytes, encoder.packet.size);
    for (int shift = 24; shift >= 0; shift -= 8) {
        put(&encoder, crc >> shift);
    }
    encoder.packet.span.to = span->from;
    return encoder.packet;
}

void icelcd_packet_deliver(const struct icelcd_batch *batch, const struct packet *packet,
                           const uint8_t *reply)
{
    for (struct span rest = packet->span; !span_is_empty(&rest);) {
        const struct operation *operation = batch_at(batch, rest.from.index);
        const size_t count = first_piece(batch, &rest);
        if (operation->read) {
            memcpy(operation->destination + rest.from.offset, reply, count);
            reply += count;
        }
        advance(batch, &rest.from, count);
    }
}
