/* Moving pictures: an animated GIF or WebP, a Y4M stream, or raw frames. Faults are reported to the
 * input.
 */
#ifndef MEDIA_VIDEO_VIDEO_H
#define MEDIA_VIDEO_VIDEO_H

#include "../picture/reader.h"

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

/* `options` has its size and backdrop filled in. NULL after a report. */
typedef struct video *video_opener(struct input *input, const struct icelcd_video_options *options);
video_opener video_open, video_open_gif, video_open_raw, video_open_webp, video_open_y4m;

static inline bool video_check_size(struct input *input, uint32_t width, uint32_t height)
{
    if ((uint64_t)width * height > VIDEO_MAX_MEGAPIXELS * UINT64_C(1000000)) {
        return INPUT_FAIL(input, "%u x %u is too large: the limit for video is %d megapixels",
                          width, height, VIDEO_MAX_MEGAPIXELS);
    }
    return reader_check_size(input, width, height);
}

#endif
