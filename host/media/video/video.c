#include "video.h"

#include <string.h>

struct video *video_open(struct input *input, const struct icelcd_video_options *options)
{
    if (input_peek(input) < 0) {
        input_report(input, "the file is empty");
        return NULL;
    }
    if (options->format != ICELCD_VIDEO_BY_CONTENT) {
        return video_open_raw(input, options);
    }
    char head[12] = {0};
    input_read_some(input, head, sizeof head);
    input_seek(input, 0);
    if (memcmp(head, "GIF8", 4) == 0) {
        return video_open_gif(input, options);
    }
    if (memcmp(head + 8, "WEBP", 4) == 0) {
        return video_open_webp(input, options);
    }
    if (memcmp(head, "YUV4", 4) == 0) {
        return video_open_y4m(input, options);
    }
    input_report(input, "not a GIF or a Y4M stream, nor a WebP; raw frames need --raw, and "
                        "`icelcd play --help` shows how to play a film");
    return NULL;
}
