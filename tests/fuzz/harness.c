#include "harness.h"

#include "host/media/video/video.h"

#include <stdlib.h>

/* Larger pictures take longer, and reach no more code. */
#define MAX_PIXELS 4096
#define MAX_FRAMES 8

struct tally {
    struct icelcd_canvas *canvas;
    struct icelcd_shape shape;
    bool seen[MAX_PIXELS];
    size_t count;
};

static void require(bool condition)
{
    if (!condition) {
        abort();
    }
}

static bool begin(void *context, const struct icelcd_shape *shape)
{
    struct tally *tally = context;
    tally->shape = *shape;
    return (uint64_t)shape->width * shape->height <= MAX_PIXELS &&
           icelcd_canvas_begin(tally->canvas, shape, NULL) == ICELCD_OK;
}

static void add_row(void *context, const struct icelcd_row *row)
{
    struct tally *tally = context;
    require(row->y < tally->shape.height);
    for (uint32_t x = row->x; x < tally->shape.width; x += row->step, tally->count++) {
        bool *seen = &tally->seen[row->y * tally->shape.width + x];
        require(!*seen);
        *seen = true;
    }
    icelcd_canvas_add_row(tally->canvas, row);
}

/* The input's size picks the look, so that the scaler meets odd shapes in every way. */
static struct icelcd_canvas *some_canvas(size_t size)
{
    struct icelcd_look look = {
        .exact = size % 5 == 4, .fit = size % 5 % 4, .quarter_turns = size / 5 % 4};
    struct icelcd_canvas *canvas;
    require(icelcd_canvas_new(7, 6, &look, &canvas, NULL) == ICELCD_OK);
    return canvas;
}

int fuzz_picture(bool (*read)(struct input *, const struct picture_sink *), const uint8_t *data,
                 size_t size)
{
    struct icelcd_error error;
    struct input *input = input_open_memory("fuzz", data, size, &error);
    struct tally tally = {.canvas = some_canvas(size)};
    bool ok = read(
        input, &(struct picture_sink){&tally, begin, add_row, (uint32_t)size * 0x2357U & WHITE});
    require(ok ? tally.count == (size_t)tally.shape.width * tally.shape.height
               : input_failed(input) ||
                     (uint64_t)tally.shape.width * tally.shape.height > MAX_PIXELS);
    icelcd_canvas_free(tally.canvas);
    input_close(input);
    return 0;
}

static void play(struct video *video, struct icelcd_canvas *canvas)
{
    for (unsigned i = 0; i < MAX_FRAMES && video->has_next(video, 0); i++) {
        if (!video->advance(video)) {
            require(input_failed(video->input));
            return;
        }
        require(video->seconds > 0);
        require(icelcd_canvas_set(canvas, video->width, video->height, video->rgb(video),
                                  3 * (size_t)video->width, NULL) == ICELCD_OK);
    }
}

int fuzz_video(const uint8_t *data, size_t size)
{
    struct icelcd_error error;
    struct input *input = input_open_memory("fuzz", data, size, &error);
    struct video *video = video_open(input, &(struct icelcd_video_options){.plays = 2});
    require(video != NULL || input_failed(input));
    if (video != NULL) {
        struct icelcd_canvas *canvas = some_canvas(size);
        if ((uint64_t)video->width * video->height <= MAX_PIXELS) {
            play(video, canvas);
        }
        icelcd_canvas_free(canvas);
        video->close(video);
    }
    input_close(input);
    return 0;
}
