/* Animated WebP, which libwebp puts together. */
#include "../picture/webp.h"
#include "video.h"

#include <stdlib.h>

struct webp {
    struct video video;
    WebPData file;
    WebPAnimDecoder *decoder;
    uint32_t plays_left; /* after this one, or ICELCD_VIDEO_FOR_EVER */
    uint32_t backdrop;
    int end_ms; /* of the present frame */
    uint8_t *rgba, *rgb;
};

static bool has_next(struct video *video, int timeout_ms)
{
    (void)timeout_ms;
    const struct webp *webp = (struct webp *)video;
    return WebPAnimDecoderHasMoreFrames(webp->decoder) || webp->plays_left > 0;
}

static bool advance(struct video *video)
{
    struct webp *webp = (struct webp *)video;
    if (!WebPAnimDecoderHasMoreFrames(webp->decoder)) {
        WebPAnimDecoderReset(webp->decoder);
        webp->plays_left -= webp->plays_left != ICELCD_VIDEO_FOR_EVER;
        webp->end_ms = 0;
    }
    const double start_ms = webp->end_ms;
    if (!WebPAnimDecoderGetNext(webp->decoder, &webp->rgba, &webp->end_ms)) {
        return INPUT_FAIL(video->input, "damaged WebP: a frame cannot be decoded");
    }
    /* Files are made for browsers, which take a delay of up to 10 ms to mean 100 ms. */
    video->seconds = webp->end_ms - start_ms <= 10 ? 0.1 : (webp->end_ms - start_ms) / 1000;
    return true;
}

static const uint8_t *rgb(struct video *video)
{
    struct webp *webp = (struct webp *)video;
    reader_flatten(webp->rgba, (size_t)video->width * video->height, webp->backdrop, webp->rgb);
    return webp->rgb;
}

static void close_webp(struct video *video)
{
    struct webp *webp = (struct webp *)video;
    WebPAnimDecoderDelete(webp->decoder);
    WebPDataClear(&webp->file);
    free(webp->rgb);
    free(webp);
}

static bool start(struct webp *webp, struct input *input,
                  const struct icelcd_video_options *options)
{
    int width = 0, height = 0;
    WebPAnimInfo info;
    if (!webp_load(input, &webp->file) ||
        (WebPGetInfo(webp->file.bytes, webp->file.size, &width, &height) &&
         !video_check_size(input, (uint32_t)width, (uint32_t)height))) {
        return false;
    }
    webp->decoder = width > 0 ? WebPAnimDecoderNew(&webp->file, NULL) : NULL;
    if (!WebPAnimDecoderGetInfo(webp->decoder, &info) || info.frame_count == 0) {
        return INPUT_FAIL(input, "damaged WebP: its chunks hold no picture");
    }
    const uint32_t own = info.loop_count > 0 ? info.loop_count : ICELCD_VIDEO_FOR_EVER;
    const uint32_t plays = info.frame_count == 1 ? 1 : options->plays > 0 ? options->plays : own;
    webp->plays_left = plays - (plays != ICELCD_VIDEO_FOR_EVER);
    webp->backdrop = options->backdrop;
    webp->video = (struct video){input,
                                 info.canvas_width,
                                 info.canvas_height,
                                 .has_next = has_next,
                                 .advance = advance,
                                 .rgb = rgb,
                                 .close = close_webp};
    webp->rgb = calloc((size_t)info.canvas_width * info.canvas_height, 3);
    return webp->rgb != NULL || INPUT_NO_MEMORY(input);
}

struct video *video_open_webp(struct input *input, const struct icelcd_video_options *options)
{
    struct webp *webp = calloc(1, sizeof *webp);
    if (webp == NULL) {
        (void)INPUT_NO_MEMORY(input);
        return NULL;
    }
    if (!start(webp, input, options)) {
        close_webp(&webp->video);
        return NULL;
    }
    return &webp->video;
}
