/* A copy of an X screen, in shared memory if the server can reach that. */
#ifndef MEDIA_MIRROR_X11_PICTURE_H
#define MEDIA_MIRROR_X11_PICTURE_H

#include "desktop.h"

#include <xcb/shm.h>

/* Start with zeros, but for the first two. */
struct x11_picture {
    xcb_connection_t *connection;
    const xcb_screen_t *screen;
    uint8_t *bytes;
    size_t size;
    xcb_shm_seg_t segment; /* 0 if the bytes are ours alone */
};

/* Makes room for the screen at this size, and describes it. `name` is for messages. */
enum icelcd_status x11_picture_size(struct x11_picture *picture, uint32_t width, uint32_t height,
                                    struct raster *raster, const char *name,
                                    struct icelcd_error *error);
void x11_picture_release(struct x11_picture *picture);

/* Copies the rows from `top` up to `bottom`. False if the server refuses, or has gone. */
bool x11_picture_copy(struct x11_picture *picture, const struct raster *raster, uint32_t top,
                      uint32_t bottom);

#endif
