/* What the reader of a format provides, and what it fills in. */
#ifndef CAPTURE_READ_READER_H
#define CAPTURE_READ_READER_H

#include "stream.h"

#define PS_PER_S 1e12
#define MOST_HOURS 24
#define LATEST_PS (MOST_HOURS * 3600 * PS_PER_S)

enum {
    MOST_PROBES = ICELCD_CAPTURE_MAX_PROBES,
    NAME_BYTES = 64,
    BATCH_CHANGES = 4096
};

struct reader {
    struct input *input;
    void *state; /* the format's own */

    /* From the header. */
    uint64_t probes;
    char names[MOST_PROBES][NAME_BYTES];
    double sample_hz;
    double tick_ps; /* the step to which times were rounded when they were written */

    /* The newest levels are held back until a later time shows that they are complete. */
    bool started, given_any;
    struct icelcd_change held;
    uint64_t given_levels;
    size_t count;
    struct icelcd_change batch[BATCH_CHANGES + 1];
};

struct format {
    const char *name;
    size_t state_size;
    bool (*open)(struct reader *reader);
    /* Calls reader_put() while there is room. False when there is no more to come. */
    bool (*read)(struct reader *reader);
    /* Also called if opening failed. */
    void (*close)(void *state);
};

extern const struct format format_sigrok, format_sal, format_export, format_vcd, format_csv;

static inline bool reader_has_room(const struct reader *reader)
{
    return reader->count < BATCH_CHANGES;
}

/* Times must not go back. The same time or the same levels may come again. */
static inline void reader_put(struct reader *reader, uint64_t time_ps, uint64_t levels)
{
    if (reader->started && time_ps != reader->held.time_ps &&
        (reader->held.levels != reader->given_levels || !reader->given_any)) {
        reader->batch[reader->count++] = reader->held;
        reader->given_levels = reader->held.levels;
        reader->given_any = true;
    }
    reader->started = true;
    reader->held = (struct icelcd_change){time_ps, levels};
}

/* Rounds a time, and fails if it is past the limit. */
bool reader_time(struct reader *reader, double ps, uint64_t *time_ps);

/* An empty or NULL name becomes "Channel N". */
bool reader_add_probe(struct reader *reader, uint64_t probe, const char *name);

bool reader_set_rate(struct reader *reader, double hz);

/* Reads such as "25 MHz" or "24000000". 0 if it is no rate. */
double parse_rate(const char *text);

/* Picoseconds in the unit that starts `text`, such as "ns" or "microseconds"; else 0. */
double parse_time_unit(const char *text);

#endif
