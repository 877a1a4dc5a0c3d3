/* CSV. Saleae writes a time and the levels at each change. sigrok writes comments with the names
 * and the sample rate, then labels, and a row for each sample that may start with a time. */
#include "reader.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum {
    MOST_COLUMNS = 2 * MOST_PROBES,
    HEADER_BYTES = 8192,
    NUMBER_FORMS =
        ICELCD_NUMBER_SIGN | ICELCD_NUMBER_POINT | ICELCD_NUMBER_COMMA | ICELCD_NUMBER_EXPONENT
};

struct fields {
    size_t count;
    char *text[MOST_COLUMNS + 1];
};

struct csv {
    struct stream *stream;
    char separator;
    char labels[HEADER_BYTES];   /* the last line before the rows that is no comment */
    char channels[HEADER_BYTES]; /* sigrok's list of names */
    struct fields row;
    bool row_is_new;
    size_t columns;
    int probe_of[MOST_COLUMNS + 1];
    bool timed;
    double unit_ps, origin;
    uint64_t rows;
    uint64_t levels;
};

static bool is_padding(char letter)
{
    return letter == ' ' || letter == '"' || letter == '\t';
}

static void split(char *line, char separator, struct fields *fields)
{
    fields->count = 0;
    for (bool more = true; more && fields->count <= MOST_COLUMNS;) {
        char *end = line;
        for (bool quoted = false; *end != '\0' && (quoted || *end != separator); end++) {
            quoted ^= *end == '"';
        }
        char *next = end + 1;
        more = *end != '\0';
        while (end > line && is_padding(end[-1])) {
            end--;
        }
        *end = '\0';
        while (is_padding(*line)) {
            line++;
        }
        fields->text[fields->count++] = line;
        line = next;
    }
    while (fields->count > 0 && fields->text[fields->count - 1][0] == '\0') {
        fields->count--;
    }
}

static bool is_comment(const char *line)
{
    return line[0] == ';' || line[0] == '#' || strncmp(line, "META ", 5) == 0;
}

static void take_comment(struct reader *reader, const char *line)
{
    struct csv *csv = reader->state;
    const char *colon = strchr(line, ':');
    if (colon != NULL && (strcasestr(line, "samplerate") || strcasestr(line, "sample rate"))) {
        (void)reader_set_rate(reader, parse_rate(colon + 1));
    } else if (colon != NULL && strstr(line, " Channels (") == line + 1) {
        (void)snprintf(csv->channels, sizeof csv->channels, "%s", colon + 1);
    }
}

/* A number, or a time of day in seconds from such as 2024-05-01T10:20:30.5Z. */
static bool parse_time(const char *text, double *time)
{
    const char *rest = icelcd_number_scan(text, NUMBER_FORMS, time);
    if (rest == NULL || *rest == '\0') {
        return rest != NULL;
    }
    *time = 0;
    rest = strchr(text, 'T');
    for (int part = 0; part < 3 && rest != NULL; part++) {
        double number = 0;
        rest = *rest != '\0' ? icelcd_number_scan(rest + 1, ICELCD_NUMBER_POINT, &number) : NULL;
        *time = 60 * *time + number;
    }
    return rest != NULL;
}

static bool is_level(const char *text)
{
    return text[0] != '\0' && text[1] == '\0' && strchr("01Xx", text[0]) != NULL;
}

static bool is_analog(const char *text)
{
    double number = 0;
    return strpbrk(text, ".,eE") != NULL && parse_time(text, &number);
}

/* Whether the line is the first row. Labels may be numbers too, but never all levels. */
static bool take_first_row(struct csv *csv, char *line)
{
    char copy[HEADER_BYTES];
    (void)snprintf(copy, sizeof copy, "%s", line);
    csv->separator = strchr(line, ';')                          ? ';'
                     : strchr(line, '\t') && !strchr(line, ',') ? '\t'
                                                                : ',';
    split(line, csv->separator, &csv->row);
    double number = 0;
    bool is_row = csv->row.count >= 2;
    for (size_t i = 0; is_row && i < csv->row.count; i++) {
        const char *text = csv->row.text[i];
        is_row = is_level(text) || (i == 0 ? parse_time(text, &number) : is_analog(text));
    }
    /* Under labels, a line that starts with a number is a row, however bad the rest. */
    is_row |=
        csv->labels[0] != '\0' && csv->row.count >= 2 && parse_time(csv->row.text[0], &number);
    if (!is_row && csv->row.count >= 2) {
        memcpy(csv->labels, copy, sizeof copy);
    }
    return is_row;
}

/* Picoseconds in the unit of a column with this label; 0 if it holds no time. */
static double unit_of_label(const struct reader *reader, const char *label)
{
    const double hz = reader->sample_hz;
    if (strncasecmp(label, "time", 4) != 0) {
        const bool counts = strncasecmp(label, "sample", 6) == 0 && hz != 0;
        return counts ? PS_PER_S / hz : strlen(label) > 2 ? parse_time_unit(label) : 0;
    }
    const double stated = parse_time_unit(label + 4 + strspn(label + 4, " _[(/"));
    /* sigrok takes the largest unit that is no longer than a sample. */
    double unit = PS_PER_S;
    while (hz != 0 && unit * hz > PS_PER_S) {
        unit /= 1000;
    }
    return stated != 0 ? stated : unit;
}

static bool set_up_time(struct reader *reader, const char *label, size_t names)
{
    struct csv *csv = reader->state;
    const char *first = csv->row.text[0];
    if (label == NULL && (!is_level(first) || names + 1 == csv->row.count)) {
        label = "time";
    }
    csv->unit_ps = label != NULL ? unit_of_label(reader, label) : 0;
    csv->timed = csv->unit_ps != 0;
    if (!csv->timed) {
        csv->unit_ps = reader->sample_hz != 0 ? PS_PER_S / reader->sample_hz : 0;
        return csv->unit_ps != 0 ||
               INPUT_FAIL(reader->input,
                          "the CSV has no times in its first column, and no sample rate; "
                          "export it with its header, or as VCD");
    }
    double time = 0;
    (void)parse_time(first, &time);
    const char *point = strpbrk(first, ".,");
    const size_t digits = point != NULL ? strspn(point + 1, "0123456789") : 0;
    reader->tick_ps = fmin(csv->unit_ps * pow(10, -(double)digits), 1000);
    /* sigrok 0.5 counts in whole periods that it has rounded down, and starts at the first. */
    const double period = reader->sample_hz != 0 ? PS_PER_S / reader->sample_hz : 0;
    if (point == NULL && time > 0 && time == floor(period / csv->unit_ps)) {
        csv->unit_ps = period / time;
    }
    csv->origin = time < 0 || time * csv->unit_ps > LATEST_PS / MOST_HOURS ? time : 0;
    return true;
}

static bool set_up_columns(struct reader *reader)
{
    struct csv *csv = reader->state;
    struct fields labels, names;
    split(csv->labels, csv->separator, &labels);
    split(csv->channels, ',', &names);
    csv->columns = csv->row.count;
    if (csv->columns > MOST_COLUMNS) {
        return reader_add_probe(reader, MOST_PROBES, NULL);
    }
    if (labels.count > csv->columns) {
        return INPUT_FAIL(reader->input, "line %" PRIu64 " is cut off", csv->stream->line);
    }
    if (!set_up_time(reader, labels.count != 0 ? labels.text[0] : NULL, names.count)) {
        return false;
    }
    int probe = 0;
    for (size_t i = csv->timed; i < csv->columns; i++) {
        const char *name = i < labels.count ? labels.text[i] : NULL;
        if (name == NULL || strcmp(name, "logic") == 0) {
            name = i - csv->timed < names.count ? names.text[i - csv->timed] : NULL;
        }
        csv->probe_of[i] = is_analog(csv->row.text[i]) ? ICELCD_NO_PROBE : probe;
        if (csv->probe_of[i] >= 0 && !reader_add_probe(reader, (uint64_t)probe++, name)) {
            return false;
        }
    }
    csv->row_is_new = true;
    return true;
}

static bool csv_open(struct reader *reader)
{
    struct csv *csv = reader->state;
    csv->stream = stream_open_text(reader->input);
    for (char *line; csv->stream != NULL && (line = stream_line(csv->stream)) != NULL;) {
        if (is_comment(line)) {
            take_comment(reader, line);
        } else if (take_first_row(csv, line)) {
            return set_up_columns(reader);
        }
    }
    return INPUT_FAIL(reader->input, "the CSV is cut off, or has no rows of 0 and 1");
}

static bool take_row(struct reader *reader)
{
    struct csv *csv = reader->state;
    const uint64_t line = csv->stream->line;
    if (csv->row.count != csv->columns) {
        return INPUT_FAIL(reader->input, "line %" PRIu64 " %s %zu columns, not %zu", line,
                          csv->stream->line_ended ? "has" : "is cut off: it has", csv->row.count,
                          csv->columns);
    }
    for (size_t i = csv->timed; i < csv->columns; i++) {
        const char *text = csv->row.text[i];
        if (csv->probe_of[i] < 0) {
            continue;
        }
        const uint64_t bit = (uint64_t)1 << csv->probe_of[i];
        if ((text[0] == '0' || text[0] == '1') && text[1] == '\0') {
            csv->levels = text[0] == '1' ? csv->levels | bit : csv->levels & ~bit;
        } else if (!is_level(text)) {
            return INPUT_FAIL(reader->input, "line %" PRIu64 ": '%.32s' is not 0 or 1", line, text);
        }
    }
    double time = (double)csv->rows++;
    uint64_t time_ps = 0;
    if (csv->timed && !parse_time(csv->row.text[0], &time)) {
        return INPUT_FAIL(reader->input, "line %" PRIu64 ": '%.32s' is not a time", line,
                          csv->row.text[0]);
    }
    if (time >= csv->origin &&
        !reader_time(reader, (time - csv->origin) * csv->unit_ps, &time_ps)) {
        return false;
    }
    if (time < csv->origin || time_ps < reader->held.time_ps) {
        return INPUT_FAIL(reader->input, "line %" PRIu64 ": the time goes back", line);
    }
    reader_put(reader, time_ps, csv->levels);
    return true;
}

static bool csv_read(struct reader *reader)
{
    struct csv *csv = reader->state;
    while (reader_has_room(reader)) {
        if (!csv->row_is_new) {
            char *line = stream_line(csv->stream);
            if (line == NULL) {
                return false;
            }
            split(line + (is_comment(line) ? strlen(line) : 0), csv->separator, &csv->row);
        }
        csv->row_is_new = false;
        if (csv->row.count != 0 && !take_row(reader)) {
            return false;
        }
    }
    return true;
}

static void csv_close(void *state)
{
    const struct csv *csv = state;
    stream_close(csv->stream);
}

const struct format format_csv = {"CSV", sizeof(struct csv), csv_open, csv_read, csv_close};
