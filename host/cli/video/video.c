#include "video.h"

#include <string.h>

struct video *video_open(struct input *input, int plays)
{
    char head[4] = {0};
    size_t size = input_read_some(input, head, sizeof head);
    input_seek(input, 0);
    if (memcmp(head, "GIF8", sizeof head) == 0) {
        return video_open_gif(input, plays);
    }
    if (memcmp(head, "YUV4", sizeof head) == 0) {
        return video_open_y4m(input);
    }
    input_report(input, size == 0 ? "the file is empty"
                                  : "not a GIF or a Y4M stream; raw frames need --raw, and "
                                    "`icelcd play --help` shows how to play a film");
    return NULL;
}

bool video_check_size(struct input *input, uint32_t width, uint32_t height)
{
    if ((uint64_t)width * height > VIDEO_MAX_MEGAPIXELS * UINT64_C(1000000)) {
        return INPUT_FAIL(input, "%u x %u is too large: the limit for video is %d megapixels",
                          width, height, VIDEO_MAX_MEGAPIXELS);
    }
    return picture_check_size(input, width, height);
}
