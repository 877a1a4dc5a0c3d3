#include "channels.h"

#include <string.h>

#define NEVER UINT64_MAX

bool channel_needs(struct reader *reader, const struct channel *channel, size_t size)
{
    return stream_has(channel->stream, size) ||
           INPUT_FAIL(reader->input, "%s is cut off", channel->stream->name);
}

struct channel *channels_add(struct reader *reader, struct stream *stream, uint32_t probe)
{
    struct channels *channels = reader->state;
    if (stream == NULL || !reader_add_probe(reader, probe, NULL)) {
        stream_close(stream);
        return NULL;
    }
    struct channel *channel = &channels->list[channels->count++];
    channel->stream = stream;
    channel->probe = probe;
    if (!channel_needs(reader, channel, 12)) {
        return NULL;
    }
    if (memcmp(stream->at, "<SALEAE>", 8) != 0) {
        input_complain(reader->input, "%s does not begin with <SALEAE>", stream->name);
        return NULL;
    }
    stream->at += 8;
    channel->version = (uint32_t)stream_number(stream, 4);
    return channel;
}

static inline uint64_t next_edge(struct reader *reader, struct channel *channel)
{
    if (channel->next == channel->count) {
        const struct channels *channels = reader->state;
        channel->next = channel->count = 0;
        if (input_ok(reader->input)) {
            channels->decode(reader, channel);
        }
        if (channel->count == 0) {
            channel->edges[channel->count++] = NEVER;
        }
    }
    return channel->edges[channel->next];
}

bool channels_read(struct reader *reader)
{
    struct channels *channels = reader->state;
    if (!reader->started) {
        for (size_t i = 0; i < channels->count; i++) {
            channels->levels |= (uint64_t)channels->list[i].level << channels->list[i].probe;
        }
        reader_put(reader, channels->start_ps, channels->levels);
    }
    while (reader_has_room(reader) && input_ok(reader->input)) {
        struct channel *first = NULL;
        uint64_t time = NEVER, second = NEVER;
        for (size_t i = 0; i < channels->count; i++) {
            const uint64_t edge = next_edge(reader, &channels->list[i]);
            if (edge < time) {
                second = time;
                time = edge;
                first = &channels->list[i];
            } else if (edge < second) {
                second = edge;
            }
        }
        if (first == NULL) {
            if (channels->end_ps > reader->held.time_ps) {
                reader_put(reader, channels->end_ps, channels->levels);
            }
            return false;
        }
        /* The clock has most of the edges, many in a row. */
        for (; time <= second && time != NEVER && reader_has_room(reader);
             time = next_edge(reader, first)) {
            if (time < reader->held.time_ps) {
                return INPUT_FAIL(reader->input, "%s is damaged: its time goes back",
                                  first->stream->name);
            }
            channels->levels ^= (uint64_t)1 << first->probe;
            reader_put(reader, time, channels->levels);
            first->next++;
        }
    }
    return true;
}

void channels_close(void *state)
{
    struct channels *channels = state;
    for (size_t i = 0; i < channels->count; i++) {
        stream_close(channels->list[i].stream);
    }
    if (channels->zip != NULL) {
        zip_discard(channels->zip);
    }
}
