/* Moving pictures: an animated GIF, a Y4M stream, or raw frames. Faults are reported to the input.
 */
#ifndef CLI_VIDEO_VIDEO_H
#define CLI_VIDEO_VIDEO_H

#include "../picture/picture.h"

/* A video's frame is held whole, unlike a still picture. This is room for 8K. */
#define VIDEO_MAX_MEGAPIXELS 36

/* The start of each kind's own structure. */
struct video {
    struct input *input;
    uint32_t width, height;
    bool grey;
    double seconds; /* for which the present frame is to be shown */
    bool live;      /* its source may run on while the panel starts */

    /* Whether another frame starts within the time; -1 waits for as long as it takes. */
    bool (*has_next)(struct video *video, int timeout_ms);
    /* Reads that frame. This is all that a dropped frame costs. */
    bool (*advance)(struct video *video);
    /* The present frame, as 8-bit R, G, B. */
    const uint8_t *(*rgb)(struct video *video);
    void (*close)(struct video *video);
};

/* Recognises GIF and Y4M. `plays` is how often a GIF runs: 0 is for ever, and -1 as it says. */
struct video *video_open(struct input *input, int plays);

struct video *video_open_gif(struct input *input, int plays);
struct video *video_open_y4m(struct input *input);
/* One byte a pixel if `grey`, else R, G, B. */
struct video *video_open_raw(struct input *input, uint32_t width, uint32_t height, bool grey);

bool video_check_size(struct input *input, uint32_t width, uint32_t height);

#endif
