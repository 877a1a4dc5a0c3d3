/* Saleae's formats keep each channel in a file of its own. This merges them in order of time. */
#ifndef CAPTURE_READ_CHANNELS_H
#define CAPTURE_READ_CHANNELS_H

#include "reader.h"

enum {
    CHANNEL_EDGES = 1024
};

struct channel {
    struct stream *stream;
    uint32_t probe;
    uint32_t version;
    bool level; /* at the start, and then after the last edge that was decoded */

    /* The format's own place in the file. */
    uint64_t chunks_left, left_in_chunk;
    uint64_t sample, end_sample;

    size_t next, count;
    uint64_t edges[CHANNEL_EDGES];
};

struct channels {
    /* Adds edges while there is room. Adding none means the end. */
    void (*decode)(struct reader *reader, struct channel *channel);
    zip_t *zip;
    double origin_s;
    uint64_t start_ps, end_ps;
    uint64_t levels;
    size_t count;
    struct channel list[MOST_PROBES];
};

/* Takes the stream over, and reads the mark and the version that both formats start with. */
struct channel *channels_add(struct reader *reader, struct stream *stream, uint32_t probe);

/* Whether the channel has `size` more bytes. If not, it is cut off. */
bool channel_needs(struct reader *reader, const struct channel *channel, size_t size);

bool channels_read(struct reader *reader);
void channels_close(void *state);

#endif
