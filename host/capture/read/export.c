/* Saleae's binary export: a folder of digital_N.bin, each with the times of one channel's edges.
 * Version 0 is one chunk, and version 1 a count of them, each with its sample rate. */
#include "channels.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <libgen.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    NEWEST_VERSION = 1,
    TYPE_DIGITAL = 0
};

struct chunk {
    bool level;
    double start_s, end_s;
};

static bool start_chunk(struct reader *reader, struct channel *channel, struct chunk *chunk)
{
    struct stream *stream = channel->stream;
    if (!channel_needs(reader, channel, channel->version == 0 ? 28 : 36)) {
        return false;
    }
    const uint64_t level = stream_number(stream, 4);
    const double hz = channel->version == 0 ? 0 : stream_double(stream);
    chunk->level = level != 0;
    chunk->start_s = stream_double(stream);
    chunk->end_s = stream_double(stream);
    channel->left_in_chunk = stream_number(stream, 8);
    channel->chunks_left--;
    if (level > 1 || !(chunk->start_s <= chunk->end_s) ||
        (channel->version != 0 && !(hz >= 1 && hz <= PS_PER_S))) {
        return INPUT_FAIL(reader->input, "%s is damaged, or is not of version %" PRIu32,
                          stream->name, channel->version);
    }
    reader->sample_hz = hz;
    return true;
}

static bool time_of(struct reader *reader, double seconds, uint64_t *time_ps)
{
    const struct channels *channels = reader->state;
    return reader_time(reader, (seconds - channels->origin_s) * PS_PER_S, time_ps);
}

static void decode(struct reader *reader, struct channel *channel)
{
    struct channels *channels = reader->state;
    while (channel->count < CHANNEL_EDGES && (channel->left_in_chunk | channel->chunks_left) != 0) {
        struct chunk edge = {.level = !channel->level};
        if (channel->left_in_chunk != 0) {
            if (!channel_needs(reader, channel, sizeof edge.start_s)) {
                return;
            }
            edge.start_s = stream_double(channel->stream);
            channel->left_in_chunk--;
        } else if (!start_chunk(reader, channel, &edge) ||
                   !time_of(reader, edge.end_s, &channels->end_ps)) {
            return;
        }
        if (edge.level != channel->level) {
            if (!time_of(reader, edge.start_s, &channel->edges[channel->count])) {
                return;
            }
            channel->level = edge.level;
            channel->count++;
        }
    }
}

/* Widens `whole` to hold this channel's first chunk. */
static bool read_header(struct reader *reader, struct channel *channel, struct chunk *whole)
{
    struct stream *stream = channel->stream;
    if (channel->version > NEWEST_VERSION) {
        return INPUT_FAIL(reader->input,
                          "%s has the unknown version %" PRIu32 " of Saleae's export, where 0 and "
                          "1 are known; export it as CSV",
                          stream->name, channel->version);
    }
    if (!channel_needs(reader, channel, 4 + 8)) {
        return false;
    }
    if (stream_number(stream, 4) != TYPE_DIGITAL) {
        return INPUT_FAIL(reader->input, "%s is not a digital channel", stream->name);
    }
    channel->chunks_left = channel->version == 0 ? 1 : stream_number(stream, 8);
    struct chunk chunk = *whole;
    if (channel->chunks_left != 0 && !start_chunk(reader, channel, &chunk)) {
        return false;
    }
    channel->level = chunk.level;
    whole->start_s = fmin(whole->start_s, chunk.start_s);
    whole->end_s = fmax(whole->end_s, chunk.end_s);
    return true;
}

static bool open_channel(struct reader *reader, int folder, uint32_t probe, struct chunk *whole)
{
    char name[32];
    (void)snprintf(name, sizeof name, "digital_%" PRIu32 ".bin", probe);
    const int descriptor = openat(folder, name, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0) {
        return errno == ENOENT || INPUT_FAIL(reader->input, "%s: %s", name, strerror(errno));
    }
    struct stream *stream = stream_open_file(reader->input, descriptor);
    (void)close(descriptor);
    if (stream != NULL) {
        memcpy(stream->name, name, sizeof name);
    }
    struct channel *channel = channels_add(reader, stream, probe);
    return channel != NULL && read_header(reader, channel, whole);
}

static int open_folder(const struct input *input)
{
    char *path = strdup(input->path);
    const int folder = path == NULL ? -1
                                    : open(input->is_folder ? path : dirname(path),
                                           O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    free(path);
    return folder;
}

static bool export_open(struct reader *reader)
{
    struct channels *channels = reader->state;
    channels->decode = decode;
    const int folder = open_folder(reader->input);
    if (folder < 0) {
        return INPUT_FAIL(reader->input, "%s", strerror(errno));
    }
    struct chunk whole = {.start_s = INFINITY, .end_s = -INFINITY};
    for (uint32_t probe = 0; probe <= MOST_PROBES && input_ok(reader->input); probe++) {
        (void)open_channel(reader, folder, probe, &whole);
    }
    (void)close(folder);
    if (channels->count == 0) {
        return INPUT_FAIL(reader->input, "the folder has no digital_N.bin of a Saleae export");
    }
    /* Times before a trigger are negative. */
    channels->origin_s = fmin(whole.start_s, 0);
    return input_ok(reader->input) && time_of(reader, whole.start_s, &channels->start_ps) &&
           time_of(reader, whole.end_s, &channels->end_ps);
}

const struct format format_export = {"Saleae binary export", sizeof(struct channels), export_open,
                                     channels_read, channels_close};
