/* The frames of a GIF, through giflib, a row at a time. */
#ifndef MEDIA_PICTURE_GIF_H
#define MEDIA_PICTURE_GIF_H

#include "input.h"

#include <gif_lib.h>

struct gif {
    struct input *input;
    GifFileType *file;
    uint32_t width, height; /* of the screen that the frames are drawn on */
    unsigned frames;
    bool grey;      /* no frame's colour map has a colour */
    unsigned plays; /* how often the file asks to be played; 0 is for ever */
    /* The frame that gif_next_frame() found: */
    GraphicsControlBlock control;
    uint32_t left, top, frame_width, frame_height;
    GifPixelType *indices;
};

/* Opens the input from its start, and checks that it is whole and within the size limit. Close
 * the GIF after a failure too. */
bool gif_open(struct gif *gif, struct input *input);
void gif_close(struct gif *gif);

/* Goes back to before the first frame. */
bool gif_rewind(struct gif *gif);

/* Moves to the next of the `frames`. Then paint each of its `frame_height` rows. */
bool gif_next_frame(struct gif *gif);

/* The screen row of the frame's nth stored row. It may lie below the screen. */
uint32_t gif_row_y(const struct gif *gif, uint32_t n);

/* Paints the next stored row over a screen row of R, G, B, or skips it if that is NULL. */
bool gif_paint_row(struct gif *gif, uint8_t *rgb);

#endif
