/* Parts of memory images. A pixel here is as icelcd_frame_unpack() gives it. */
#ifndef ICELCD_SCREEN_PACK_H
#define ICELCD_SCREEN_PACK_H

#include "mode.h"

/* `count` pixels of row `y`, from `x` on. */
struct run {
    uint32_t x, y, count;
};

/* The bytes of a row, in each plane, that hold some bit of a run. */
struct extent {
    uint32_t first, end;
};

struct extent icelcd_pack_extent(const struct mode *mode, struct run run);

/* Replaces a run's bits in `image`, and sets them in `mask`, which has the same layout and may be
 * NULL. A run at either end of its row clears the spare bits beside it. */
void icelcd_pack_run(const struct mode *mode, struct run run, const uint8_t *pixels, uint8_t *image,
                     uint8_t *mask);

void icelcd_unpack_run(const struct mode *mode, struct run run, const uint8_t *image,
                       uint8_t *pixels);

/* The rows of an RGB565 frame, padded as dither on read stores them and the window takes them. */
size_t icelcd_frame_rgb565_bytes(const struct icelcd_frame *frame);
void icelcd_frame_pad_rgb565(const struct icelcd_frame *frame, uint8_t *image);

#endif
