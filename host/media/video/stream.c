/* Uncompressed frames that follow each other: raw, or YUV4MPEG2 with its lines of text. */
#include "video.h"

#include <stdlib.h>
#include <string.h>

#define DEFAULT_FPS 25.0
#define MAX_LINE 1024

/* How the samples of a frame are laid out. */
struct layout {
    const char *name;
    unsigned planes;
    unsigned x_shift, y_shift; /* of the two chroma planes */
};

static const struct layout y4m_layouts[] = {
    {"420jpeg", 3, 1, 1}, {"420mpeg2", 3, 1, 1}, {"420paldv", 3, 1, 1},
    {"420", 3, 1, 1},     {"411", 3, 2, 0},      {"422", 3, 1, 0},
    {"444", 3, 0, 0},     {"444alpha", 4, 0, 0}, {"mono", 1, 0, 0},
};

struct stream {
    struct video video;
    struct layout layout;
    bool y4m;
    bool bt709;
    bool studio_range; /* black is 16 and white 235 */
    size_t chroma_width, chroma_size, frame_size;
    uint8_t *frame, *rgb;
};

static bool read_line(struct input *input, char line[MAX_LINE])
{
    for (size_t length = 0; length < MAX_LINE; length++) {
        if (!input_read(input, &line[length], 1)) {
            return false;
        }
        if (line[length] == '\n') {
            line[length] = '\0';
            return true;
        }
    }
    return INPUT_FAIL(input, "damaged Y4M: a header line has no end");
}

static bool has_next(struct video *video, int timeout_ms)
{
    return input_ready(video->input, timeout_ms);
}

static bool advance(struct video *video)
{
    const struct stream *stream = (struct stream *)video;
    char line[MAX_LINE];
    if (stream->y4m && !(read_line(video->input, line) && strncmp(line, "FRAME", 5) == 0)) {
        return INPUT_FAIL(video->input, "damaged Y4M: a frame does not start with FRAME");
    }
    size_t size = input_read_some(video->input, stream->frame, stream->frame_size);
    return size == stream->frame_size ||
           INPUT_FAIL(video->input, "a frame of %u x %u is cut off after %zu of %zu bytes",
                      video->width, video->height, size, stream->frame_size);
}

static uint8_t to_sample(float value)
{
    return (uint8_t)(value < 0 ? 0 : value > 255 ? 255 : value + 0.5F);
}

static void convert_row(const struct stream *stream, size_t y)
{
    const struct video *video = &stream->video;
    const bool hd = stream->bt709;
    const float kr = hd ? 0.2126F : 0.299F, kb = hd ? 0.0722F : 0.114F, kg = 1 - kr - kb;
    const float black = stream->studio_range ? 16 : 0;
    const float luma_gain = stream->studio_range ? 255.0F / 219 : 1;
    const float chroma_gain = stream->studio_range ? 255.0F / 112 : 2;
    const uint8_t *luma = stream->frame + y * video->width;
    size_t chroma =
        (size_t)video->width * video->height + (y >> stream->layout.y_shift) * stream->chroma_width;
    uint8_t *rgb = stream->rgb + 3 * y * video->width;
    for (size_t x = 0; x < video->width; x++) {
        float grey = ((float)luma[x] - black) * luma_gain, red = 0, blue = 0;
        if (!video->grey) {
            const uint8_t *cb = stream->frame + chroma + (x >> stream->layout.x_shift);
            blue = (float)(cb[0] - 128) * chroma_gain * (1 - kb);
            red = (float)(cb[stream->chroma_size] - 128) * chroma_gain * (1 - kr);
        }
        *rgb++ = to_sample(grey + red);
        *rgb++ = to_sample(grey - red * (kr / kg) - blue * (kb / kg));
        *rgb++ = to_sample(grey + blue);
    }
}

static const uint8_t *rgb(struct video *video)
{
    const struct stream *stream = (struct stream *)video;
    if (!stream->y4m && !video->grey) {
        return stream->frame;
    }
    for (size_t y = 0; y < video->height; y++) {
        convert_row(stream, y);
    }
    return stream->rgb;
}

static void close_stream(struct video *video)
{
    free(video);
}

/* Makes a stream from a draft with its input, size, rate and layout. */
static struct video *start(struct stream draft)
{
    struct video *video = &draft.video;
    const struct layout *layout = &draft.layout;
    if (!video_check_size(video->input, video->width, video->height)) {
        return NULL;
    }
    size_t pixels = (size_t)video->width * video->height;
    draft.chroma_width = ((video->width - 1) >> layout->x_shift) + 1;
    draft.chroma_size = draft.chroma_width * (((video->height - 1) >> layout->y_shift) + 1);
    draft.frame_size = pixels + (layout->planes - 1) * draft.chroma_size;
    video->grey = layout->planes == 1;
    video->live = input_is_pipe(video->input);
    video->has_next = has_next;
    video->advance = advance;
    video->rgb = rgb;
    video->close = close_stream;

    struct stream *stream = malloc(sizeof *stream + draft.frame_size + 3 * pixels);
    if (stream == NULL) {
        (void)INPUT_NO_MEMORY(video->input);
        return NULL;
    }
    *stream = draft;
    stream->frame = (uint8_t *)(stream + 1);
    stream->rgb = stream->frame + stream->frame_size;
    input_stream(video->input);
    return &stream->video;
}

struct video *video_open_raw(struct input *input, const struct icelcd_video_options *options)
{
    return start((struct stream){
        .video = {input, options->width, options->height, .seconds = 1 / DEFAULT_FPS},
        .layout = {.planes = options->format == ICELCD_VIDEO_RAW_GREY ? 1 : 3}});
}

static bool parse_layout(struct stream *draft, const char *name)
{
    for (size_t i = 0; i < sizeof y4m_layouts / sizeof *y4m_layouts; i++) {
        if (strcmp(name, y4m_layouts[i].name) == 0) {
            draft->layout = y4m_layouts[i];
            return true;
        }
    }
    return INPUT_FAIL(draft->video.input,
                      "this Y4M colour space is not supported; give ffmpeg -pix_fmt yuv420p");
}

static uint32_t parse_count(const char *text)
{
    double value = 0;
    icelcd_number_scan(text, 0, &value);
    return value < UINT32_MAX ? (uint32_t)value : UINT32_MAX;
}

/* A rate of 0:0 means unknown. */
static void parse_rate(struct video *video, const char *text)
{
    const char *colon = strchr(text, ':');
    if (colon != NULL && parse_count(text) > 0 && parse_count(colon + 1) > 0) {
        video->seconds = (double)parse_count(colon + 1) / parse_count(text);
    }
}

struct video *video_open_y4m(struct input *input, const struct icelcd_video_options *options)
{
    struct stream draft = {
        .video = {input, .seconds = 1 / DEFAULT_FPS}, .layout = y4m_layouts[0], .y4m = true};
    char line[MAX_LINE], *rest;
    if (!read_line(input, line)) {
        return NULL;
    }
    bool full = strstr(line, "XCOLORRANGE=FULL") != NULL;
    bool limited = strstr(line, "XCOLORRANGE=LIMITED") != NULL;
    for (char *tag = strtok_r(line, " ", &rest); tag != NULL; tag = strtok_r(NULL, " ", &rest)) {
        if (tag[0] == 'W') {
            draft.video.width = parse_count(tag + 1);
        } else if (tag[0] == 'H') {
            draft.video.height = parse_count(tag + 1);
        } else if (tag[0] == 'F') {
            parse_rate(&draft.video, tag + 1);
        } else if (tag[0] == 'C' && !parse_layout(&draft, tag + 1)) {
            return NULL;
        }
    }
    draft.studio_range = limited || (!full && draft.layout.planes > 1);
    /* A wide film that is cut from HD keeps HD's width and its matrix. */
    const bool hd = draft.video.width >= 1280 || draft.video.height >= 720;
    draft.bt709 =
        options->matrix == ICELCD_VIDEO_MATRIX_BY_SIZE ? hd : options->matrix == ICELCD_VIDEO_BT709;
    return start(draft);
}
