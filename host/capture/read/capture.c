/* Tells the formats apart, and runs their readers. */
#include "capture.h"

#include <stdlib.h>
#include <string.h>

enum {
    SNIFFED_LINES = 200
};

static const struct format *zip_format(struct input *input)
{
    zip_t *zip = input_open_zip(input);
    if (zip == NULL) {
        return NULL;
    }
    const struct format *format = zip_name_locate(zip, "metadata", 0) >= 0    ? &format_sigrok
                                  : zip_name_locate(zip, "meta.json", 0) >= 0 ? &format_sal
                                                                              : NULL;
    zip_discard(zip);
    if (format == NULL) {
        input_complain(input, "this zip is neither sigrok's .sr nor Saleae's .sal; unpack it, or "
                              "export the capture as VCD");
    }
    return format;
}

/* Such as "0.5,1,0": a number, and a level in the last field. */
static bool looks_like_row(const char *line)
{
    const size_t length = strlen(line);
    return length >= 3 && strchr("0123456789-+.", line[line[0] == '"']) != NULL &&
           strpbrk(line, ",;\t") != NULL && strspn(line, "0123456789+-.:eETZXx,; \t\"") == length;
}

static const struct format *text_format(struct input *input)
{
    struct stream *stream = stream_open_text(input);
    if (stream == NULL) {
        return NULL;
    }
    const struct format *format = NULL;
    const bool is_text =
        stream_has(stream, 1) && memchr(stream->at, 0, (size_t)(stream->end - stream->at)) == NULL;
    for (int i = 0; is_text && format == NULL && i < SNIFFED_LINES; i++) {
        const char *line = stream_line(stream);
        if (line == NULL) {
            break;
        }
        line += strspn(line, " \t");
        static const char *const keywords[] = {"$date",  "$version", "$timescale",
                                               "$scope", "$var",     "$comment"};
        for (size_t k = 0; k < sizeof keywords / sizeof *keywords; k++) {
            format = strncmp(line, keywords[k], strlen(keywords[k])) == 0 ? &format_vcd : format;
        }
        if (looks_like_row(line) || strncmp(line, "; CSV", 5) == 0 ||
            strncmp(line, "Time [s],", 9) == 0) {
            format = &format_csv;
        }
    }
    stream_close(stream);
    return format;
}

const struct format *capture_format(struct input *input)
{
    char magic[8] = "";
    if (!input->is_folder && input_peek(input, magic, sizeof magic) == 0) {
        input_complain(input, "the file is empty");
        return NULL;
    }
    if (input->is_folder || memcmp(magic, "<SALEAE>", sizeof magic) == 0) {
        return &format_export;
    }
    return memcmp(magic, "PK\3\4", 4) == 0 ? zip_format(input) : text_format(input);
}

static void stop_reader(struct icelcd_capture *capture)
{
    if (capture->reader.state != NULL) {
        capture->format->close(capture->reader.state);
        free(capture->reader.state);
        capture->reader.state = NULL;
    }
}

static bool start_reader(struct icelcd_capture *capture)
{
    struct reader *reader = &capture->reader;
    memset(reader, 0, sizeof *reader);
    reader->input = &capture->input;
    reader->tick_ps = 1;
    reader->state = input_allocate(reader->input, 1, capture->format->state_size);
    capture->used = capture->ended = false;
    if (reader->state != NULL && capture->format->open(reader) && reader->probes == 0) {
        input_complain(reader->input, "it has no digital channels");
    }
    return input_ok(reader->input);
}

enum icelcd_status capture_start(struct input *input, const struct format *format,
                                 struct icelcd_capture **capture, struct icelcd_error *error)
{
    *capture = NULL;
    if (format == NULL) {
        input_complain(input, "not a capture: it is no .sr, .sal, Saleae export, VCD or CSV");
    }
    struct icelcd_capture *opened = format ? input_allocate(input, 1, sizeof *opened) : NULL;
    if (opened == NULL) {
        const enum icelcd_status status = input_status(input, error);
        input_close(input);
        return status != ICELCD_OK ? status : ICELCD_ERROR_FILE;
    }
    opened->input = *input;
    opened->format = format;
    (void)start_reader(opened);
    const enum icelcd_status status = input_status(&opened->input, error);
    if (status == ICELCD_OK) {
        *capture = opened;
    } else {
        icelcd_capture_close(opened);
    }
    return status;
}

enum icelcd_status icelcd_capture_open(const char *path, struct icelcd_capture **capture,
                                       struct icelcd_error *error)
{
    struct input input;
    const struct format *format = input_open(&input, path) ? capture_format(&input) : NULL;
    return capture_start(&input, format, capture, error);
}

void icelcd_capture_close(struct icelcd_capture *capture)
{
    if (capture != NULL) {
        stop_reader(capture);
        input_close(&capture->input);
        free(capture);
    }
}

const char *icelcd_capture_probe(const struct icelcd_capture *capture, int probe)
{
    const bool exists = probe >= 0 && probe < MOST_PROBES && capture->reader.probes >> probe & 1;
    return exists ? capture->reader.names[probe] : NULL;
}

double icelcd_capture_sample_hz(const struct icelcd_capture *capture)
{
    return capture->reader.sample_hz;
}

enum icelcd_status icelcd_capture_read(struct icelcd_capture *capture,
                                       const struct icelcd_change **changes, size_t *count,
                                       struct icelcd_error *error)
{
    struct reader *reader = &capture->reader;
    reader->count = 0;
    capture->used = true;
    while (reader->count == 0 && !capture->ended && input_ok(&capture->input)) {
        capture->ended = !capture->format->read(reader);
        if (capture->ended && reader->started) {
            reader->batch[reader->count++] = reader->held;
        }
    }
    *changes = reader->batch;
    *count = input_ok(&capture->input) ? reader->count : 0;
    return input_status(&capture->input, error);
}

enum icelcd_status icelcd_capture_rewind(struct icelcd_capture *capture, struct icelcd_error *error)
{
    if (capture->used && input_ok(&capture->input)) {
        stop_reader(capture);
        (void)start_reader(capture);
    }
    return input_status(&capture->input, error);
}

bool capture_play(struct icelcd_capture *capture,
                  void (*take)(void *context, const struct icelcd_change *changes, size_t count),
                  void *context)
{
    const struct icelcd_change *changes;
    size_t count = 0;
    (void)icelcd_capture_rewind(capture, NULL);
    while (icelcd_capture_read(capture, &changes, &count, NULL) == ICELCD_OK && count != 0) {
        take(context, changes, count);
    }
    return input_ok(&capture->input);
}
