/* Cutting a batch into the packets of docs/internals/link.md.
 *
 * Every block sets ADDR in full, and every packet leaves ADDR at home. So a packet needs no other,
 * and a host that dies between two leaves nothing half done. */
#ifndef ICELCD_LINK_PACKET_H
#define ICELCD_LINK_PACKET_H

#include "batch.h"

enum {
    PACKET_MAX = 1024,
    PACKET_MIN = 32, /* The least limit: it holds the addresses and a few bytes. */
    /* A packet that changes something cannot be sent again for the sake of its reply. That reply
     * is kept short, so that it can be read whole even on a bad link. */
    PACKET_MAX_PRECIOUS_REPLY = 24
};

struct packet {
    struct span span;
    size_t size;
    size_t reply_size;
    uint32_t clocks; /* Of the core, to run it. */
    bool changes;    /* Running it twice would not be the same as once. */
};

/* What this board, and the state of the link, ask of a packet. */
struct packet_rules {
    size_t limit;       /* Bytes in the packet, */
    size_t reply_limit; /* and in the reading of its reply. */
    bool slow_memory;
    bool flash_listens; /* The select is the flash's too. */
};

/* Encodes as much of `span` as the rules allow, and moves `span->from` past that. */
struct packet icelcd_packet_encode(const struct icelcd_batch *batch, struct span *span,
                                   const struct packet_rules *rules, uint8_t bytes[PACKET_MAX]);

/* Hands a packet's reply out to the reads that asked for it. */
void icelcd_packet_deliver(const struct icelcd_batch *batch, const struct packet *packet,
                           const uint8_t *reply);

#endif
