/* Saleae's .sal: a zip with meta.json and each channel's runs. Its maker does not document it;
 * docs/internals/captures.md has the layout as it was read from real files. */
#include "channels.h"

#include <inttypes.h>
#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    OLDEST_VERSION = 2,
    NEWEST_VERSION = 3,
    BEFORE_RATE_BYTES = 5,
    START_DATE_BYTES = 16,
    CHUNK_HEADER_BYTES = 26,
    LONGEST_RUN_BYTES = 9,
    MOST_META = 4 << 20
};

static bool damaged(struct reader *reader, const struct channel *channel)
{
    return INPUT_FAIL(reader->input, "%s is damaged: its runs do not fill its chunks",
                      channel->stream->name);
}

static bool time_of(struct reader *reader, uint64_t sample, uint64_t *time_ps)
{
    return reader_time(reader, (double)sample * (PS_PER_S / reader->sample_hz), time_ps);
}

static bool start_chunk(struct reader *reader, struct channel *channel, bool *level)
{
    struct channels *channels = reader->state;
    struct stream *stream = channel->stream;
    if (!channel_needs(reader, channel, CHUNK_HEADER_BYTES)) {
        return false;
    }
    const uint64_t last_end = channel->end_sample;
    channel->sample = stream_number(stream, 8);
    channel->end_sample = stream_number(stream, 8);
    *level = stream_number(stream, 2) != 0;
    channel->left_in_chunk = stream_number(stream, 8);
    channel->chunks_left--;
    uint64_t end_ps = 0;
    if (channel->sample < last_end || channel->end_sample < channel->sample) {
        return damaged(reader, channel);
    }
    if (!time_of(reader, channel->end_sample, &end_ps)) {
        return false;
    }
    channels->end_ps = end_ps > channels->end_ps ? end_ps : channels->end_ps;
    return true;
}

static inline bool take_run(struct reader *reader, struct channel *channel)
{
    struct stream *stream = channel->stream;
    uint64_t run = 0;
    unsigned more = 0x40;
    for (unsigned size = 0; more != 0; size++) {
        if (channel->left_in_chunk-- == 0 || size == LONGEST_RUN_BYTES) {
            return damaged(reader, channel);
        }
        if (stream->at == stream->end && !channel_needs(reader, channel, 1)) {
            return false;
        }
        const unsigned byte = *stream->at++;
        run = run << 7 | (byte & (more - 1));
        more = byte & more ? 0x80 : 0;
    }
    if (run >= channel->end_sample - channel->sample) {
        return damaged(reader, channel);
    }
    channel->sample += run + 1;
    return true;
}

static void decode(struct reader *reader, struct channel *channel)
{
    const double sample_ps = PS_PER_S / reader->sample_hz;
    while (channel->count < CHANNEL_EDGES) {
        bool level = !channel->level;
        if (channel->left_in_chunk != 0) {
            if (!take_run(reader, channel)) {
                return;
            }
            /* The next chunk says what follows this one. */
            level = channel->sample == channel->end_sample ? channel->level : level;
        } else if (channel->sample != channel->end_sample) {
            (void)damaged(reader, channel);
            return;
        } else if (channel->chunks_left == 0) {
            /* Reading on has the zip check its sum. */
            (void)stream_has(channel->stream, 1);
            return;
        } else if (!start_chunk(reader, channel, &level)) {
            return;
        }
        if (level != channel->level) {
            channel->level = level;
            channel->edges[channel->count++] =
                (uint64_t)(int64_t)((double)(int64_t)channel->sample * sample_ps + 0.5);
        }
    }
}

static bool read_header(struct reader *reader, struct channel *channel)
{
    struct channels *channels = reader->state;
    struct stream *stream = channel->stream;
    if (channel->version < OLDEST_VERSION || channel->version > NEWEST_VERSION) {
        return INPUT_FAIL(reader->input,
                          "unknown version %" PRIu32 " of Saleae's .sal, where %d and %d are "
                          "known; in Logic 2, export the raw data as binary",
                          channel->version, OLDEST_VERSION, NEWEST_VERSION);
    }
    if (!channel_needs(reader, channel, BEFORE_RATE_BYTES + 8 + START_DATE_BYTES)) {
        return false;
    }
    stream->at += BEFORE_RATE_BYTES;
    const double hz = stream_double(stream);
    stream->at += START_DATE_BYTES;
    if (channels->count > 1 && hz != reader->sample_hz) {
        return INPUT_FAIL(reader->input, "%s has a sample rate of its own", stream->name);
    }
    /* Two optional values, and the count. */
    for (int i = 0; i < 2 && channel_needs(reader, channel, 1 + 8); i++) {
        const bool present = stream_number(stream, 1) != 0;
        stream->at += present ? 8 : 0;
    }
    if (!reader_set_rate(reader, hz) || !channel_needs(reader, channel, 8)) {
        return false;
    }
    channel->chunks_left = stream_number(stream, 8);
    if (channel->chunks_left == 0) {
        return true;
    }
    uint64_t start_ps = 0;
    if (!start_chunk(reader, channel, &channel->level) ||
        !time_of(reader, channel->sample, &start_ps)) {
        return false;
    }
    channels->start_ps = start_ps < channels->start_ps ? start_ps : channels->start_ps;
    return true;
}

static void take_names(struct reader *reader, const json_t *meta)
{
    const json_t *rows = json_object_get(json_object_get(meta, "data"), "rowsSettings");
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        const json_t *channel = json_object_get(row, "channel");
        const char *type = json_string_value(json_object_get(channel, "type"));
        const json_t *number = json_object_get(channel, "deviceChannel");
        const uint64_t probe = (uint64_t)json_integer_value(number);
        if (json_is_integer(number) && probe < MOST_PROBES && reader->probes >> probe & 1 &&
            (type == NULL || strcmp(type, "Digital") == 0)) {
            (void)reader_add_probe(reader, probe, json_string_value(json_object_get(row, "name")));
        }
    }
}

static bool read_meta(struct reader *reader)
{
    const struct channels *channels = reader->state;
    struct stream *stream = stream_open_member(reader->input, channels->zip, "meta.json");
    char *text = stream != NULL ? stream_rest(stream, MOST_META, "meta.json") : NULL;
    stream_close(stream);
    /* It gives only the names, which can be done without. */
    json_t *meta = text != NULL ? json_loads(text, 0, NULL) : NULL;
    take_names(reader, meta);
    json_decref(meta);
    free(text);
    return input_ok(reader->input);
}

static bool sal_open(struct reader *reader)
{
    struct channels *channels = reader->state;
    channels->decode = decode;
    channels->start_ps = UINT64_MAX;
    channels->zip = input_open_zip(reader->input);
    if (channels->zip == NULL) {
        return false;
    }
    for (uint32_t probe = 0; probe <= MOST_PROBES; probe++) {
        char name[32];
        (void)snprintf(name, sizeof name, "digital-%" PRIu32 ".bin", probe);
        if (zip_name_locate(channels->zip, name, 0) < 0) {
            continue;
        }
        struct channel *channel =
            channels_add(reader, stream_open_member(reader->input, channels->zip, name), probe);
        if (channel == NULL || !read_header(reader, channel)) {
            return false;
        }
    }
    channels->start_ps = channels->start_ps == UINT64_MAX ? 0 : channels->start_ps;
    return read_meta(reader);
}

const struct format format_sal = {"Saleae capture", sizeof(struct channels), sal_open,
                                  channels_read, channels_close};
