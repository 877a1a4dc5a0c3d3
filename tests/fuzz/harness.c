#include "harness.h"

#include "host/cli/picture/canvas.h"
#include "host/cli/video/video.h"

#include <stdlib.h>

/* Larger pictures take longer, and reach no more code. */
#define MAX_PIXELS 4096
#define MAX_FRAMES 8

struct tally {
    struct canvas *canvas;
    struct picture_shape shape;
    bool seen[MAX_PIXELS];
    size_t count;
};

static void require(bool condition)
{
    if (!condition) {
        abort();
    }
}

static bool begin(void *context, const struct picture_shape *shape)
{
    struct tally *tally = context;
    tally->shape = *shape;
    return (uint64_t)shape->width * shape->height <= MAX_PIXELS &&
           tally->canvas->sink.begin(tally->canvas, shape);
}

static void add_row(void *context, const struct picture_row *row)
{
    struct tally *tally = context;
    require(row->y < tally->shape.height);
    for (uint32_t x = row->x; x < tally->shape.width; x += row->step, tally->count++) {
        bool *seen = &tally->seen[row->y * tally->shape.width + x];
        require(!*seen);
        *seen = true;
    }
    tally->canvas->sink.row(tally->canvas, row);
}

/* The input's size picks the look, so that the scaler meets odd shapes in every way. */
static struct canvas *some_canvas(size_t size)
{
    struct look look = {.exact = size % 5 == 4, .fit = size % 5 % 4, .quarter_turns = size / 5 % 4};
    struct canvas *canvas = canvas_new(7, 6, &look);
    require(canvas != NULL);
    return canvas;
}

int fuzz_picture(bool (*read)(struct input *, const struct picture_sink *), const uint8_t *data,
                 size_t size)
{
    struct icelcd_error error;
    struct input *input = input_open_memory("fuzz", data, size, &error);
    struct tally tally = {.canvas = some_canvas(size)};
    bool ok = read(input, &(struct picture_sink){&tally, begin, add_row});
    require(ok ? tally.count == (size_t)tally.shape.width * tally.shape.height
               : input_failed(input));
    canvas_free(tally.canvas);
    input_close(input);
    return 0;
}

static void play(struct video *video, struct canvas *canvas)
{
    for (unsigned i = 0; i < MAX_FRAMES && video->has_next(video, 0); i++) {
        if (!video->advance(video)) {
            require(input_failed(video->input));
            return;
        }
        require(video->seconds > 0);
        require(picture_send(&canvas->sink, video->width, video->height, video->rgb(video)));
    }
}

int fuzz_video(const uint8_t *data, size_t size)
{
    struct icelcd_error error;
    struct input *input = input_open_memory("fuzz", data, size, &error);
    struct video *video = video_open(input, 2);
    require(video != NULL || input_failed(input));
    if (video != NULL) {
        struct canvas *canvas = some_canvas(size);
        if ((uint64_t)video->width * video->height <= MAX_PIXELS) {
            play(video, canvas);
        }
        canvas_free(canvas);
        video->close(video);
    }
    input_close(input);
    return 0;
}
