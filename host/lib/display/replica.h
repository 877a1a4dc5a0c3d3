/* The memory image that a display wants, beside what the board is known to hold. Only the
 * difference is sent, wherever the picture starts, so scrolling and flipping need nothing more. */
#ifndef ICELCD_DISPLAY_REPLICA_H
#define ICELCD_DISPLAY_REPLICA_H

#include "../screen/pack.h"

struct replica {
    const struct mode *mode;
    uint32_t start;  /* Where the image is to lie. It may run on from the memory's end to 0. */
    uint8_t *image;  /* These two have room for any mode. */
    uint8_t *valid;  /* The bits of `image` that have been drawn or read. */
    uint16_t *board; /* For each address: its byte, or more than 255 if that is not known. */
};

/* `mode` is not copied. False if out of memory. */
bool icelcd_replica_init(struct replica *replica, const struct mode *mode, uint32_t start);
void icelcd_replica_release(struct replica *replica);

void icelcd_replica_forget_board(struct replica *replica);
void icelcd_replica_forget_image(struct replica *replica);

/* Whether every bit of the image is valid. */
bool icelcd_replica_is_whole(const struct replica *replica);

/* These ask for bytes that are not yet valid: those of some pixels, those that are partly drawn,
 * or all. The first returns whether there are any. A fetch then reads them, and keeps the bits
 * that were valid. */
bool icelcd_replica_want_run(struct replica *replica, struct run run);
void icelcd_replica_want_edges(struct replica *replica);
void icelcd_replica_want_all(struct replica *replica);
enum icelcd_status icelcd_replica_fetch(struct replica *replica, struct icelcd_device *device,
                                        struct icelcd_error *error);

/* Adds the writes for `size` bytes of the image from `offset` on, and takes them as done. Returns
 * how many bytes they hold. */
size_t icelcd_replica_add_changes(struct replica *replica, uint32_t offset, uint32_t size,
                                  struct icelcd_batch *batch);

/* As icelcd_sheet_scroll(). In single scan the start moves too; in dual scan the image must be
 * whole. */
void icelcd_replica_scroll(struct replica *replica, int32_t rows);

#endif
