#include "mode.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_BYTES = 1 << 20
};

static size_t read_start(struct input *input, char *text)
{
    struct stream *stream = stream_open_text(input);
    size_t size = 0;
    while (stream != NULL && size <= MOST_BYTES - STREAM_BYTES && stream_has(stream, 1)) {
        memcpy(text + size, stream->at, (size_t)(stream->end - stream->at));
        size += (size_t)(stream->end - stream->at);
        stream->at = stream->end;
    }
    stream_close(stream);
    return size;
}

bool mode_read(struct input *input, struct mode *mode)
{
    static void (*const readers[])(struct input *, const char *, size_t,
                                   struct mode *) = {edid_read, tree_read, modeline_read};
    *mode = (struct mode){0};
    char *text = input->is_folder ? NULL : input_allocate(input, MOST_BYTES + 1, 1);
    const size_t size = text != NULL ? read_start(input, text) : 0;
    for (size_t i = 0; size != 0 && mode->kind == NULL && i < sizeof readers / sizeof *readers;
         i++) {
        readers[i](input, text, size, mode);
    }
    free(text);
    if (mode->interlaced) {
        input_complain(input,
                       "the %s's mode is interlaced or double scanned, and icelcd sends "
                       "each line once in each frame",
                       mode->kind);
    } else if (mode->kind != NULL &&
               (mode->hz <= 0 || mode->across.active == 0 || mode->down.active == 0)) {
        input_complain(input, "the %s has a clock or a size of 0", mode->kind);
    }
    return mode->kind != NULL && input_ok(input);
}
