#include "stream.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static struct stream *stream_new(struct input *input)
{
    struct stream *stream = input_allocate(input, 1, sizeof *stream);
    if (stream != NULL) {
        stream->input = input;
        stream->utf16_low = -1;
        stream->at = stream->end = stream->bytes;
    }
    return stream;
}

struct stream *stream_open_file(struct input *input, int descriptor)
{
    struct stream *stream = stream_new(input);
    if (stream == NULL) {
        return NULL;
    }
    const int own = fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
    stream->file = own >= 0 && lseek(own, 0, SEEK_SET) == 0 ? gzdopen(own, "rb") : NULL;
    if (stream->file == NULL) {
        input_complain(input, "%s", strerror(errno));
        if (own >= 0) {
            (void)close(own);
        }
        free(stream);
        return NULL;
    }
    stream->left = gzdirect(stream->file) ? UINT64_MAX : MOST_UNPACKED;
    return stream;
}

struct stream *stream_open_member(struct input *input, zip_t *zip, const char *name)
{
    struct stream *stream = stream_new(input);
    if (stream == NULL) {
        return NULL;
    }
    zip_stat_t member;
    stream->member = zip_stat(zip, name, 0, &member) == 0 ? zip_fopen(zip, name, 0) : NULL;
    if (stream->member == NULL) {
        input_complain(input, "cannot unpack %s: %s", name, zip_strerror(zip));
        free(stream);
        return NULL;
    }
    (void)snprintf(stream->name, sizeof stream->name, "%s", name);
    stream->left = member.size < MOST_UNPACKED ? member.size : MOST_UNPACKED;
    return stream;
}

void stream_close(struct stream *stream)
{
    if (stream != NULL && stream->member != NULL) {
        (void)zip_fclose(stream->member);
    } else if (stream != NULL) {
        (void)gzclose(stream->file);
    }
    free(stream);
}

static size_t unpack_member(struct stream *stream, size_t room)
{
    const zip_int64_t got = zip_fread(stream->member, stream->end, room);
    if (got < 0 || (uint64_t)got > stream->left) {
        input_complain(stream->input, "%s is damaged: %s", stream->name,
                       got < 0 ? zip_file_strerror(stream->member)
                               : "it unpacks to more than its stated size");
        return 0;
    }
    return (size_t)got;
}

static size_t read_file(struct stream *stream, size_t room)
{
    const int got = gzread(stream->file, stream->end, (unsigned)room);
    int code = Z_OK;
    (void)gzerror(stream->file, &code);
    if (got < 0 || code != Z_OK) {
        input_complain(stream->input, "%s",
                       code == Z_ERRNO ? strerror(errno) : "the gzip file is cut off or damaged");
        return 0;
    }
    if ((uint64_t)got > stream->left) {
        input_complain(stream->input, "it unpacks to more than the limit of %d GiB",
                       MOST_UNPACKED_GIB);
        return 0;
    }
    return (size_t)got;
}

static size_t narrow(uint8_t *bytes, size_t size, int low)
{
    for (size_t i = 0; i < size / 2; i++) {
        const uint8_t *pair = &bytes[2 * i];
        bytes[i] = pair[1 - low] == 0 && pair[low] < 0x80 ? pair[low] : '?';
    }
    return size / 2;
}

bool stream_refill(struct stream *stream)
{
    const size_t kept = (size_t)(stream->end - stream->at);
    memmove(stream->bytes, stream->at, kept);
    stream->at = stream->bytes;
    stream->end = stream->bytes + kept;
    const size_t room = (STREAM_BYTES - kept) & ~(size_t)1;
    if (room == 0 || !input_ok(stream->input)) {
        return false;
    }
    const size_t got = stream->member ? unpack_member(stream, room) : read_file(stream, room);
    stream->left -= got;
    stream->end += stream->utf16_low < 0 ? got : narrow(stream->end, got, stream->utf16_low);
    return got != 0;
}

struct stream *stream_open_text(struct input *input)
{
    struct stream *stream = stream_open_file(input, input->descriptor);
    if (stream == NULL || !stream_has(stream, 3)) {
        return stream;
    }
    if (memcmp(stream->at, "\xEF\xBB\xBF", 3) == 0) {
        stream->at += 3;
    } else if (memcmp(stream->at, "\xFF\xFE", 2) == 0 || memcmp(stream->at, "\xFE\xFF", 2) == 0) {
        stream->utf16_low = stream->at[0] == 0xFE;
        stream->at += 2;
        stream->end =
            stream->at + narrow(stream->at, (size_t)(stream->end - stream->at), stream->utf16_low);
    }
    return stream;
}

double stream_double(struct stream *stream)
{
    const uint64_t bits = stream_number(stream, sizeof bits);
    double number;
    memcpy(&number, &bits, sizeof number);
    return number;
}

char *stream_line(struct stream *stream)
{
    size_t length = 0;
    do {
        const uint8_t *at = stream->at + length;
        while (at < stream->end && *at != '\n' && *at != '\r') {
            at++;
        }
        length = (size_t)(at - stream->at);
    } while (stream->at + length + 2 > stream->end && stream_refill(stream));
    if (length >= STREAM_BYTES - 2) {
        input_complain(stream->input, "line %" PRIu64 " is longer than the limit of %d KiB",
                       stream->line + 1, STREAM_BYTES / 1024);
    }
    if (stream->at == stream->end || !input_ok(stream->input)) {
        return NULL;
    }
    char *line = (char *)stream->at;
    stream->at += length;
    stream->line_ended = stream->at < stream->end;
    if (stream->line_ended) {
        stream->at += stream->end - stream->at > 1 && memcmp(stream->at, "\r\n", 2) == 0 ? 2 : 1;
    }
    line[length] = '\0';
    stream->line++;
    return line;
}

char *stream_rest(struct stream *stream, size_t most, const char *what)
{
    char *text = input_allocate(stream->input, most + 1, 1);
    for (size_t length = 0; text != NULL && stream_has(stream, 1);) {
        const size_t size = (size_t)(stream->end - stream->at);
        if (size > most - length) {
            input_complain(stream->input, "%s is larger than the limit of %zu KiB", what,
                           most / 1024);
            break;
        }
        memcpy(text + length, stream->at, size);
        length += size;
        stream->at = stream->end;
    }
    if (!input_ok(stream->input)) {
        free(text);
        return NULL;
    }
    return text;
}
