/* The inside of a batch, and places in one. */
#ifndef ICELCD_LINK_BATCH_H
#define ICELCD_LINK_BATCH_H

#include "array.h"

#include <icelcd.h>

struct operation {
    uint8_t number; /* The register; DATA or TABLE for a block. */
    bool block;     /* It has its own address, so doing it twice does no harm. */
    bool read;
    uint32_t address;
    size_t size;
    size_t source; /* Of a write, in the batch's `written`. */
    uint8_t *destination;
};

struct icelcd_batch {
    struct array operations;
    struct array written;
    bool whole; /* It goes as one packet, which is safe to repeat. */
};

struct cursor {
    size_t index;
    size_t offset;
    uint32_t home; /* ADDR here, as the caller sees it. Blocks borrow ADDR and put it back. */
};

struct span {
    struct cursor from;
    struct cursor to;
};

static inline size_t batch_count(const struct icelcd_batch *batch)
{
    return batch->operations.size / sizeof(struct operation);
}

static inline const struct operation *batch_at(const struct icelcd_batch *batch, size_t index)
{
    return (const struct operation *)batch->operations.bytes + index;
}

static inline bool in_window(const struct operation *operation)
{
    return operation->number == ICELCD_REG_DATA && operation->address >= ICELCD_WINDOW_ADDRESS;
}

static inline bool span_is_empty(const struct span *span)
{
    return span->from.index == span->to.index && span->from.offset == span->to.offset;
}

/* Refuses a batch that ran out of memory, or that reaches past what this board has. */
enum icelcd_status icelcd_batch_check(const struct icelcd_batch *batch,
                                      const struct icelcd_identity *identity,
                                      struct icelcd_error *error);

/* The blocks from `from` on that give the same result in any order. Empty at a register. */
struct span icelcd_batch_unordered(const struct icelcd_batch *batch, struct cursor from);

size_t icelcd_span_bytes(const struct icelcd_batch *batch, const struct span *span);

#endif
