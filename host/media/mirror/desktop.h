/* A desktop to be mirrored: its pixels as they lie in memory, and its pointer. */
#ifndef MEDIA_MIRROR_DESKTOP_H
#define MEDIA_MIRROR_DESKTOP_H

#include "../live/loop.h"

struct raster {
    uint32_t width, height;
    const uint8_t *bytes;
    size_t stride;
    uint32_t pixel_bytes; /* 1 to 4 */
    bool big_endian;
    uint32_t masks[3];       /* of R, G and B in a pixel */
    const uint32_t *palette; /* or else, for one byte, 256 colours */
};

struct pointer {
    int32_t x, y; /* of its picture's top left */
    uint32_t width, height;
    const uint32_t *pixels; /* 0xAARRGGBB, premultiplied */
};

/* Each kind of desktop starts with this. */
struct desktop {
    struct raster raster;
    struct pointer pointer;
    /* As for a live source. */
    enum icelcd_status (*take)(struct desktop *desktop, struct news *news,
                               struct icelcd_error *error);
    /* Brings the raster and the pointer up to date. */
    enum icelcd_status (*grab)(struct desktop *desktop, struct icelcd_error *error);
    void (*close)(struct desktop *desktop);
};

/* Whatever they leave in `*desktop` is to be closed, after a failure too. */
enum icelcd_status x11_open(const char *name, bool with_pointer, struct desktop **desktop,
                            struct icelcd_error *error);
enum icelcd_status frame_buffer_open(const char *path, struct desktop **desktop,
                                     struct icelcd_error *error);

/* One row as R, G, B, with the pointer over it. */
void desktop_row(const struct desktop *desktop, uint32_t y, uint8_t *rgb);

#endif
