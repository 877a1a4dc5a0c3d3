#include "replica.h"

#include "../error.h"
#include "sheet.h"

#include <stdlib.h>
#include <string.h>

#define UNKNOWN 0x100U
#define WANTED 0x200U
#define ALL_BITS 0xFFU

/* A new address costs the link more than this many bytes that have not changed. */
#define LONGEST_GAP 12U

static uint32_t page_bytes(const struct replica *replica)
{
    return replica->mode->visible.page_bytes;
}

/* The memory's size is a power of two. */
static uint32_t address_of(const struct replica *replica, uint32_t offset)
{
    return (replica->start + offset) & (replica->mode->board.memory_bytes - 1);
}

static uint16_t *on_board(const struct replica *replica, uint32_t offset)
{
    return &replica->board[address_of(replica, offset)];
}

bool icelcd_replica_init(struct replica *replica, const struct mode *mode, uint32_t start)
{
    const uint32_t size = mode->board.memory_bytes;
    *replica = (struct replica){mode, start, calloc(size, 1), calloc(size, 1),
                                calloc(size, sizeof *replica->board)};
    if (replica->image == NULL || replica->valid == NULL || replica->board == NULL) {
        return false;
    }
    icelcd_replica_forget_board(replica);
    return true;
}

void icelcd_replica_release(struct replica *replica)
{
    free(replica->image);
    free(replica->valid);
    free(replica->board);
}

void icelcd_replica_forget_board(struct replica *replica)
{
    for (uint32_t address = 0; address < replica->mode->board.memory_bytes; address++) {
        replica->board[address] = UNKNOWN;
    }
}

void icelcd_replica_forget_image(struct replica *replica)
{
    memset(replica->valid, 0, page_bytes(replica));
}

bool icelcd_replica_is_whole(const struct replica *replica)
{
    uint32_t offset = 0;
    while (offset < page_bytes(replica) && replica->valid[offset] == ALL_BITS) {
        offset++;
    }
    return offset == page_bytes(replica);
}

static bool want(struct replica *replica, uint32_t first, uint32_t end, uint32_t least_valid)
{
    bool any = false;
    for (uint32_t offset = first; offset < end; offset++) {
        if (replica->valid[offset] != ALL_BITS && replica->valid[offset] >= least_valid) {
            *on_board(replica, offset) = WANTED;
            any = true;
        }
    }
    return any;
}

bool icelcd_replica_want_run(struct replica *replica, struct run run)
{
    const struct icelcd_mode *mode = &replica->mode->visible;
    const struct extent extent = icelcd_pack_extent(replica->mode, run);
    bool any = false;
    for (uint32_t plane = 0; plane < mode->planes; plane++) {
        const uint32_t row = plane * mode->stride + run.y * mode->pitch;
        any |= want(replica, row + extent.first, row + extent.end, 0);
    }
    return any;
}

void icelcd_replica_want_edges(struct replica *replica)
{
    (void)want(replica, 0, page_bytes(replica), 1);
}

void icelcd_replica_want_all(struct replica *replica)
{
    (void)want(replica, 0, page_bytes(replica), 0);
}

/* Returns whether any byte is wanted. */
static bool add_reads(const struct replica *replica, uint8_t *found, struct icelcd_batch *batch)
{
    bool any = false;
    for (uint32_t first = 0, end = 1; first < page_bytes(replica); first = end++) {
        if (*on_board(replica, first) == WANTED) {
            while (end < page_bytes(replica) && address_of(replica, end) != 0 &&
                   *on_board(replica, end) == WANTED) {
                end++;
            }
            icelcd_batch_read_memory(batch, address_of(replica, first), found + first, end - first);
            any = true;
        }
    }
    return any;
}

enum icelcd_status icelcd_replica_fetch(struct replica *replica, struct icelcd_device *device,
                                        struct icelcd_error *error)
{
    uint8_t *found = calloc(page_bytes(replica), 1);
    if (found == NULL) {
        return FAIL(error, ICELCD_ERROR_MEMORY, "out of memory for the picture");
    }
    struct icelcd_batch *batch = icelcd_batch_new();
    const bool any = add_reads(replica, found, batch);
    const enum icelcd_status status = any ? icelcd_batch_run(device, batch, error) : ICELCD_OK;
    for (uint32_t i = 0; any && status == ICELCD_OK && i < page_bytes(replica); i++) {
        if (*on_board(replica, i) == WANTED) {
            *on_board(replica, i) = found[i];
            replica->image[i] = (uint8_t)((replica->image[i] & replica->valid[i]) |
                                          (found[i] & ~replica->valid[i]));
            replica->valid[i] = ALL_BITS;
        }
    }
    icelcd_batch_free(batch);
    free(found);
    return status;
}

static bool differs(const struct replica *replica, uint32_t offset)
{
    return replica->valid[offset] == ALL_BITS &&
           replica->image[offset] != *on_board(replica, offset);
}

/* The end of the write that starts at `first`. */
static uint32_t end_of_change(const struct replica *replica, uint32_t first, uint32_t limit)
{
    uint32_t end = first + 1;
    for (uint32_t at = end; at < limit && at <= end + LONGEST_GAP &&
                            replica->valid[at] == ALL_BITS && address_of(replica, at) != 0;
         at++) {
        end = differs(replica, at) ? at + 1 : end;
    }
    return end;
}

size_t icelcd_replica_add_changes(struct replica *replica, uint32_t offset, uint32_t size,
                                  struct icelcd_batch *batch)
{
    size_t total = 0;
    for (uint32_t first = offset, end = first + 1; first < offset + size; first = end++) {
        if (differs(replica, first)) {
            end = end_of_change(replica, first, offset + size);
            icelcd_batch_write_memory(batch, address_of(replica, first), replica->image + first,
                                      end - first);
            for (uint32_t at = first; at < end; at++) {
                *on_board(replica, at) = replica->image[at];
            }
            total += end - first;
        }
    }
    return total;
}

void icelcd_replica_scroll(struct replica *replica, int32_t rows)
{
    const struct icelcd_mode *mode = &replica->mode->visible;
    for (uint32_t plane = 0; plane < mode->planes; plane++) {
        const size_t first = (size_t)plane * mode->stride;
        icelcd_shift_rows(replica->image + first, mode->pitch, mode->height, rows);
        icelcd_shift_rows(replica->valid + first, mode->pitch, mode->height, rows);
    }
    if (!mode->panel->dual) {
        replica->start = address_of(replica, (uint32_t)rows * mode->pitch);
    }
}
