/* Bytes and lines from a file or from a member of a zip, a buffer at a time. */
#ifndef CAPTURE_READ_STREAM_H
#define CAPTURE_READ_STREAM_H

#include "input.h"

#include <zlib.h>

enum {
    STREAM_BYTES = 1 << 16 /* so also the longest line */
};

struct stream {
    struct input *input;
    gzFile file;
    zip_file_t *member;
    char name[32];   /* of the member */
    uint64_t left;   /* that may still be unpacked */
    int utf16_low;   /* the byte of each pair that holds ASCII; -1 if the text is not UTF-16 */
    uint64_t line;   /* the last that was read */
    bool line_ended; /* with a newline */
    uint8_t *at, *end;
    uint8_t bytes[STREAM_BYTES + 1];
};

/* These give NULL on failure. A file may be packed with gzip. */
struct stream *stream_open_file(struct input *input, int descriptor);
struct stream *stream_open_text(struct input *input);
struct stream *stream_open_member(struct input *input, zip_t *zip, const char *name);
void stream_close(struct stream *stream);

/* Adds to the bytes from `at` to `end`, which may move. False if no more came. */
bool stream_refill(struct stream *stream);

/* Whether `size` bytes, at most STREAM_BYTES, are there at `at`. */
static inline bool stream_has(struct stream *stream, size_t size)
{
    while ((size_t)(stream->end - stream->at) < size) {
        if (!stream_refill(stream)) {
            return false;
        }
    }
    return true;
}

/* Takes a little-endian number of bytes that are known to be there. */
static inline uint64_t stream_number(struct stream *stream, size_t size)
{
    uint64_t number = 0;
    for (size_t i = 0; i < size; i++) {
        number |= (uint64_t)*stream->at++ << 8 * i;
    }
    return number;
}

double stream_double(struct stream *stream);

/* The next line without its ending, until the next call; NULL after the last. */
char *stream_line(struct stream *stream);

/* All that is left, with a 0 after it, for the caller to free. More than `most` is a failure. */
char *stream_rest(struct stream *stream, size_t most, const char *what);

#endif
