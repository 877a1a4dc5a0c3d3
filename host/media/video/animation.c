/* Animated GIF, put together as browsers do it. */
#include "../picture/gif.h"
#include "video.h"

#include <stdlib.h>
#include <string.h>

struct animation {
    struct video video;
    struct gif gif;
    unsigned plays; /* 0 is for ever */
    unsigned played;
    uint32_t backdrop;
    unsigned frames_read; /* in this play */
    size_t size;          /* of each of the next two */
    uint8_t *screen, *saved;
};

static bool has_next(struct video *video, int timeout_ms)
{
    (void)timeout_ms;
    const struct animation *animation = (struct animation *)video;
    return animation->frames_read < animation->gif.frames || animation->plays == 0 ||
           animation->played + 1 < animation->plays;
}

/* Does what the frame that is showing asked to be done after it. */
static void dispose(struct animation *animation)
{
    const struct gif *gif = &animation->gif;
    if (gif->control.DisposalMode == DISPOSE_PREVIOUS) {
        memcpy(animation->screen, animation->saved, animation->size);
    } else if (gif->control.DisposalMode == DISPOSE_BACKGROUND && gif->left < gif->width) {
        size_t room = gif->width - gif->left;
        size_t count = gif->frame_width < room ? gif->frame_width : room;
        for (size_t y = gif->top; y < gif->top + gif->frame_height && y < gif->height; y++) {
            reader_fill(animation->screen + 3 * (y * gif->width + gif->left), count,
                        animation->backdrop);
        }
    }
}

static bool paint(struct animation *animation)
{
    struct gif *gif = &animation->gif;
    if (gif->control.DisposalMode == DISPOSE_PREVIOUS) {
        memcpy(animation->saved, animation->screen, animation->size);
    }
    for (uint32_t n = 0; n < gif->frame_height; n++) {
        size_t y = gif_row_y(gif, n);
        if (!gif_paint_row(gif, y < gif->height ? animation->screen + 3 * y * gif->width : NULL)) {
            return false;
        }
    }
    return true;
}

static bool advance(struct video *video)
{
    struct animation *animation = (struct animation *)video;
    struct gif *gif = &animation->gif;
    if (animation->frames_read == gif->frames) {
        animation->played++;
        animation->frames_read = 0;
        if (!gif_rewind(gif)) {
            return false;
        }
    }
    if (animation->frames_read++ == 0) {
        reader_fill(animation->screen, animation->size / 3, animation->backdrop);
    } else {
        dispose(animation);
    }
    if (!gif_next_frame(gif)) {
        return false;
    }
    /* Files are made for browsers, which take a delay under 20 ms to mean 100 ms. */
    video->seconds = gif->control.DelayTime < 2 ? 0.1 : gif->control.DelayTime / 100.0;
    return paint(animation);
}

static const uint8_t *rgb(struct video *video)
{
    return ((struct animation *)video)->screen;
}

static void close_animation(struct video *video)
{
    struct animation *animation = (struct animation *)video;
    gif_close(&animation->gif);
    free(animation->screen);
    free(animation->saved);
    free(animation);
}

static bool start(struct animation *animation, struct input *input,
                  const struct icelcd_video_options *options)
{
    struct gif *gif = &animation->gif;
    if (!gif_open(gif, input) || !video_check_size(input, gif->width, gif->height)) {
        return false;
    }
    animation->video =
        (struct video){input,
                       gif->width,
                       gif->height,
                       gif->grey && options->backdrop == (options->backdrop & 255) * 0x010101,
                       .has_next = has_next,
                       .advance = advance,
                       .rgb = rgb,
                       .close = close_animation};
    animation->plays = gif->frames == 1                          ? 1
                       : options->plays == 0                     ? gif->plays
                       : options->plays == ICELCD_VIDEO_FOR_EVER ? 0
                                                                 : options->plays;
    animation->backdrop = options->backdrop;
    animation->size = (size_t)gif->width * gif->height * 3;
    animation->screen = malloc(animation->size);
    animation->saved = malloc(animation->size);
    return (animation->screen != NULL && animation->saved != NULL) || INPUT_NO_MEMORY(input);
}

struct video *video_open_gif(struct input *input, const struct icelcd_video_options *options)
{
    struct animation *animation = calloc(1, sizeof *animation);
    if (animation == NULL) {
        (void)INPUT_NO_MEMORY(input);
        return NULL;
    }
    if (!start(animation, input, options)) {
        close_animation(&animation->video);
        return NULL;
    }
    return &animation->video;
}
