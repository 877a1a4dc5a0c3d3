/* sigrok's .sr: a zip with an INI file, and every sample in members that are numbered in turn. */
#include "reader.h"

#include <ini.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_METADATA = 1 << 16
};

struct sigrok {
    zip_t *zip;
    struct stream *stream;
    char base[24];
    uint32_t unit_bytes;
    uint32_t total_probes;
    uint32_t member, members; /* no members means one with no number */
    uint64_t sample;
    uint64_t levels;
};

static int take_key(void *context, const char *section, const char *key, const char *value)
{
    struct reader *reader = context;
    struct sigrok *sigrok = reader->state;
    uint32_t probe = 0;
    if (strcmp(section, "device 1") != 0 || value == NULL) {
        return 1;
    }
    if (strcmp(key, "samplerate") == 0) {
        reader->sample_hz = parse_rate(value);
    } else if (strcmp(key, "unitsize") == 0) {
        (void)icelcd_number_whole(value, 1, UINT32_MAX, &sigrok->unit_bytes);
    } else if (strcmp(key, "total probes") == 0) {
        (void)icelcd_number_whole(value, 1, UINT32_MAX, &sigrok->total_probes);
    } else if (strcmp(key, "capturefile") == 0) {
        (void)snprintf(sigrok->base, sizeof sigrok->base, "%s", value);
    } else if (strncmp(key, "probe", 5) == 0 &&
               icelcd_number_whole(key + 5, 1, UINT32_MAX, &probe)) {
        (void)reader_add_probe(reader, probe - 1, value);
    }
    return 1;
}

static char *read_member(struct reader *reader, const char *name)
{
    const struct sigrok *sigrok = reader->state;
    struct stream *stream = stream_open_member(reader->input, sigrok->zip, name);
    char *text = stream != NULL ? stream_rest(stream, MOST_METADATA, name) : NULL;
    stream_close(stream);
    return text;
}

static bool check_version(struct reader *reader)
{
    const struct sigrok *sigrok = reader->state;
    char *text =
        zip_name_locate(sigrok->zip, "version", 0) >= 0 ? read_member(reader, "version") : NULL;
    if (text != NULL) {
        text[strcspn(text, " \r\n")] = '\0';
        if (strcmp(text, "1") != 0 && strcmp(text, "2") != 0) {
            input_complain(reader->input,
                           "unknown version %.16s of sigrok's format, where 1 and 2 are known; "
                           "export it as VCD",
                           text);
        }
    }
    free(text);
    return input_ok(reader->input);
}

/* The highest number counts, so that a member which is missing is noticed. */
static void count_members(struct sigrok *sigrok)
{
    const size_t length = strlen(sigrok->base);
    for (zip_int64_t i = zip_get_num_entries(sigrok->zip, 0); i-- > 0;) {
        const char *name = zip_get_name(sigrok->zip, (zip_uint64_t)i, 0);
        if (name != NULL && strncmp(name, sigrok->base, length) == 0 && name[length] == '-') {
            (void)icelcd_number_whole(name + length + 1, sigrok->members, UINT32_MAX,
                                      &sigrok->members);
        }
    }
}

static bool open_next_member(struct reader *reader)
{
    struct sigrok *sigrok = reader->state;
    char name[sizeof sigrok->base + 12];
    (void)snprintf(name, sizeof name, "%s-%" PRIu32, sigrok->base, ++sigrok->member);
    stream_close(sigrok->stream);
    sigrok->stream =
        stream_open_member(reader->input, sigrok->zip, sigrok->members != 0 ? name : sigrok->base);
    return sigrok->stream != NULL;
}

static bool sigrok_open(struct reader *reader)
{
    struct sigrok *sigrok = reader->state;
    *sigrok = (struct sigrok){.zip = input_open_zip(reader->input), .base = "logic-1"};
    char *text = sigrok->zip && check_version(reader) ? read_member(reader, "metadata") : NULL;
    if (text == NULL) {
        return false;
    }
    (void)ini_parse_string(text, take_key, reader);
    free(text);
    if (sigrok->unit_bytes == 0 || sigrok->unit_bytes > sizeof sigrok->levels) {
        return INPUT_FAIL(reader->input, "unitsize must be 1 to 8, for the limit of %d probes",
                          MOST_PROBES);
    }
    const uint32_t bits = 8 * sigrok->unit_bytes;
    if (reader->probes == 0) {
        for (uint32_t i = 0; i < bits && (i < sigrok->total_probes || !sigrok->total_probes); i++) {
            (void)reader_add_probe(reader, i, NULL);
        }
    }
    reader->probes &= UINT64_MAX >> (MOST_PROBES - bits);
    count_members(sigrok);
    return reader_set_rate(reader, reader->sample_hz) && open_next_member(reader);
}

static bool put_sample(struct reader *reader)
{
    const struct sigrok *sigrok = reader->state;
    uint64_t time_ps = 0;
    if (!reader_time(reader, (double)sigrok->sample * (PS_PER_S / reader->sample_hz), &time_ps)) {
        return false;
    }
    reader_put(reader, time_ps, sigrok->levels);
    return true;
}

/* Samples that repeat the one before them are passed over eight bytes at a time. */
static void skip_repeats(struct sigrok *sigrok)
{
    struct stream *stream = sigrok->stream;
    const size_t unit = sigrok->unit_bytes;
    const size_t samples = sizeof(uint64_t) / unit;
    while ((size_t)(stream->end - stream->at) >= sizeof(uint64_t) &&
           memcmp(stream->at, stream->at - unit, sizeof(uint64_t)) == 0) {
        stream->at += samples * unit;
        sigrok->sample += samples;
    }
}

/* A sample may lie across two members. */
static bool take_last_bytes(struct reader *reader, uint64_t *levels)
{
    struct sigrok *sigrok = reader->state;
    *levels = 0;
    for (uint32_t byte = 0; byte < sigrok->unit_bytes; byte++) {
        while (!stream_has(sigrok->stream, 1)) {
            if (sigrok->member >= sigrok->members) {
                return byte != 0 && INPUT_FAIL(reader->input, "it is cut off in a sample");
            }
            if (!input_ok(reader->input) || !open_next_member(reader)) {
                return false;
            }
        }
        *levels |= stream_number(sigrok->stream, 1) << 8 * byte;
    }
    return true;
}

static bool sigrok_read(struct reader *reader)
{
    struct sigrok *sigrok = reader->state;
    while (reader_has_room(reader)) {
        uint64_t levels = 0;
        const bool whole = stream_has(sigrok->stream, sigrok->unit_bytes);
        if (whole) {
            levels = stream_number(sigrok->stream, sigrok->unit_bytes);
        } else if (!take_last_bytes(reader, &levels)) {
            (void)put_sample(reader);
            return false;
        }
        levels &= reader->probes;
        if (levels != sigrok->levels || sigrok->sample == 0) {
            sigrok->levels = levels;
            if (!put_sample(reader)) {
                return false;
            }
        } else if (whole) {
            skip_repeats(sigrok);
        }
        sigrok->sample++;
    }
    return true;
}

static void sigrok_close(void *state)
{
    struct sigrok *sigrok = state;
    stream_close(sigrok->stream);
    if (sigrok->zip != NULL) {
        zip_discard(sigrok->zip);
    }
}

const struct format format_sigrok = {"sigrok session", sizeof(struct sigrok), sigrok_open,
                                     sigrok_read, sigrok_close};
