/* Value change dumps (IEEE 1364). Each bit of a vector is a probe, and x and z read as 0. */
#include "reader.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    CODE_BYTES = 16,
    MOST_VARIABLES = 1024,
    TEXT_BYTES = 256
};

struct variable {
    char code[CODE_BYTES];
    char name[NAME_BYTES];
    uint32_t width;
    uint32_t right_index; /* of a value's last digit */
    bool indexed, ascending;
    unsigned depth;
    unsigned shift;
};

struct vcd {
    struct stream *stream;
    bool at_end; /* the file ended in the last token */
    unsigned depth;
    bool has_others; /* variables that are not probes */
    size_t count;
    struct variable variables[MOST_VARIABLES];
    const struct variable *by_letter[UINT8_MAX + 1];
    bool stamped;
    uint64_t stamp;
    uint64_t time_ps;
    uint64_t levels;
};

/* The next word, until the next call; NULL after the last. */
static inline char *next_token(struct vcd *vcd)
{
    struct stream *stream = vcd->stream;
    while (stream_has(stream, 1) && *stream->at <= ' ') {
        stream->at++;
    }
    size_t length = 0;
    do {
        const uint8_t *at = stream->at + length;
        while (at<stream->end && * at> ' ') {
            at++;
        }
        length = (size_t)(at - stream->at);
    } while (stream->at + length == stream->end && stream_refill(stream));
    if (length == 0) {
        return NULL;
    }
    char *token = (char *)stream->at;
    vcd->at_end = stream->at + length == stream->end;
    stream->at += length + !vcd->at_end;
    token[length] = '\0';
    return token;
}

/* Joins the words up to $end, as far as they fit. */
static bool take_section(struct reader *reader, char text[TEXT_BYTES])
{
    text[0] = '\0';
    for (const char *token; (token = next_token(reader->state)) != NULL;) {
        if (strcmp(token, "$end") == 0) {
            return true;
        }
        const size_t used = strlen(text);
        (void)snprintf(text + used, TEXT_BYTES - used, "%s%s", used != 0 ? " " : "", token);
    }
    return INPUT_FAIL(reader->input, "the VCD is cut off before a $end");
}

static bool take_timescale(struct reader *reader, const char *text)
{
    double count = 0;
    const char *unit = icelcd_number_scan(text, ICELCD_NUMBER_POINT, &count);
    reader->tick_ps = unit != NULL ? count * parse_time_unit(unit + strspn(unit, " ")) : 0;
    return reader->tick_ps > 0 || INPUT_FAIL(reader->input, "unknown $timescale '%s'", text);
}

/* Takes "[7:0]" or "[3]" off a name. */
static void take_range(struct variable *variable, char *name)
{
    char *bracket = strrchr(name, '[');
    double left = 0, right = 0;
    const char *rest = bracket != NULL ? icelcd_number_scan(bracket + 1, 0, &left) : NULL;
    variable->indexed = variable->width > 1;
    if (rest == NULL || left > UINT16_MAX) {
        return;
    }
    if (*rest != ':' || icelcd_number_scan(rest + 1, 0, &right) == NULL || right > UINT16_MAX) {
        right = left;
    }
    variable->indexed = true;
    variable->right_index = (uint32_t)right;
    variable->ascending = left < right && right + 1 >= variable->width;
    bracket[bracket > name && bracket[-1] == ' ' ? -1 : 0] = '\0';
}

static const struct variable *find_variable(const struct vcd *vcd, const char *code)
{
    for (size_t i = 0; i < vcd->count; i++) {
        if (strcmp(vcd->variables[i].code, code) == 0) {
            return &vcd->variables[i];
        }
    }
    return NULL;
}

static bool take_variable(struct reader *reader, char *text)
{
    struct vcd *vcd = reader->state;
    const char *type = strsep(&text, " ");
    const char *width = strsep(&text, " ");
    const char *code = strsep(&text, " ");
    struct variable variable = {.depth = vcd->depth};
    if (code == NULL || !icelcd_number_whole(width, 0, UINT32_MAX, &variable.width) ||
        strlen(code) >= CODE_BYTES) {
        return INPUT_FAIL(reader->input, "a $var of the VCD is damaged");
    }
    static const char *const others[] = {"real",      "realtime", "string", "integer",
                                         "parameter", "event",    "time"};
    bool is_wire = variable.width >= 1 && variable.width <= MOST_PROBES;
    for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
        is_wire = is_wire && strcmp(type, others[i]) != 0;
    }
    vcd->has_others |= !is_wire;
    if (!is_wire || find_variable(vcd, code) != NULL) {
        return true;
    }
    if (vcd->count == MOST_VARIABLES) {
        return reader_add_probe(reader, MOST_PROBES, NULL);
    }
    if (text != NULL) {
        take_range(&variable, text);
        (void)snprintf(variable.name, sizeof variable.name, "%s", text);
    }
    (void)snprintf(variable.code, sizeof variable.code, "%s", code);
    vcd->variables[vcd->count++] = variable;
    return true;
}

/* A dump of a whole design has too many bits, but the pins are in its outermost scope. */
static void drop_inner_scopes(struct vcd *vcd)
{
    size_t bits = 0, kept = 0;
    unsigned outermost = UINT32_MAX;
    for (size_t i = 0; i < vcd->count; i++) {
        bits += vcd->variables[i].width;
        outermost = vcd->variables[i].depth < outermost ? vcd->variables[i].depth : outermost;
    }
    for (size_t i = 0; i < vcd->count; i++) {
        if (bits <= MOST_PROBES || vcd->variables[i].depth == outermost) {
            vcd->variables[kept++] = vcd->variables[i];
        }
    }
    vcd->has_others |= kept != vcd->count;
    vcd->count = kept;
}

static bool make_probes(struct reader *reader)
{
    struct vcd *vcd = reader->state;
    drop_inner_scopes(vcd);
    unsigned probe = 0;
    for (size_t i = 0; i < vcd->count; i++) {
        struct variable *variable = &vcd->variables[i];
        variable->shift = probe;
        for (uint32_t bit = 0; bit < variable->width; bit++) {
            char name[NAME_BYTES + 16];
            (void)snprintf(name, sizeof name, "%.50s[%" PRIu32 "]", variable->name,
                           variable->ascending ? variable->right_index - bit
                                               : variable->right_index + bit);
            if (!reader_add_probe(reader, probe++, variable->indexed ? name : variable->name)) {
                return false;
            }
        }
        if (variable->code[1] == '\0') {
            vcd->by_letter[(uint8_t)variable->code[0]] = variable;
        }
    }
    return true;
}

/* sigrok tells the sample rate in a comment. */
static void take_comment(struct reader *reader, const char *text)
{
    const char *rate = strstr(text, " channels at ");
    const double hz = rate != NULL ? parse_rate(rate + strlen(" channels at ")) : 0;
    reader->sample_hz = hz >= 1 && hz <= PS_PER_S ? hz : reader->sample_hz;
}

static bool vcd_open(struct reader *reader)
{
    struct vcd *vcd = reader->state;
    vcd->stream = stream_open_text(reader->input);
    reader->tick_ps = 0;
    for (const char *token; vcd->stream != NULL && (token = next_token(vcd)) != NULL;) {
        char keyword[24], text[TEXT_BYTES];
        (void)snprintf(keyword, sizeof keyword, "%s", token);
        if (keyword[0] != '$' || strcmp(keyword, "$end") == 0) {
            continue;
        }
        if (!take_section(reader, text) ||
            (strcmp(keyword, "$timescale") == 0 && !take_timescale(reader, text)) ||
            (strcmp(keyword, "$var") == 0 && !take_variable(reader, text))) {
            return false;
        }
        vcd->depth += strcmp(keyword, "$scope") == 0;
        vcd->depth -= strcmp(keyword, "$upscope") == 0;
        if (strcmp(keyword, "$comment") == 0) {
            take_comment(reader, text);
        } else if (strcmp(keyword, "$enddefinitions") == 0) {
            return reader->tick_ps > 0 ? make_probes(reader)
                                       : INPUT_FAIL(reader->input, "the VCD has no $timescale");
        }
    }
    return INPUT_FAIL(reader->input, "the VCD is cut off before $enddefinitions");
}

static bool bad_token(struct reader *reader, const char *token, const char *problem)
{
    const struct vcd *vcd = reader->state;
    return INPUT_FAIL(reader->input, "the VCD is %s after #%" PRIu64 ": '%.32s' %s",
                      vcd->at_end ? "cut off" : "damaged", vcd->stamp, token, problem);
}

static bool take_stamp(struct reader *reader, const char *token)
{
    struct vcd *vcd = reader->state;
    uint64_t stamp = 0;
    const char *at = token + 1;
    for (; *at >= '0' && *at <= '9' && stamp < UINT64_MAX / 10 - 1; at++) {
        stamp = 10 * stamp + (uint64_t)(*at - '0');
    }
    if (at == token + 1 || (*at != '\0' && *at != '.') || stamp < vcd->stamp) {
        return bad_token(reader, token, "is not a later time");
    }
    if (vcd->stamped) {
        reader_put(reader, vcd->time_ps, vcd->levels);
    }
    vcd->stamped = true;
    vcd->stamp = stamp;
    return reader_time(reader, (double)stamp * reader->tick_ps, &vcd->time_ps);
}

static bool is_high(char digit)
{
    return digit == '1' || digit == 'h' || digit == 'H';
}

static inline bool set_value(struct reader *reader, const char *code, uint64_t value)
{
    struct vcd *vcd = reader->state;
    if (code == NULL || code[0] == '\0') {
        return bad_token(reader, "", "should be a variable's code");
    }
    const struct variable *variable =
        code[1] == '\0' ? vcd->by_letter[(uint8_t)code[0]] : find_variable(vcd, code);
    if (variable == NULL) {
        return vcd->has_others || bad_token(reader, code, "is no variable's code");
    }
    const uint64_t mask = UINT64_MAX >> (MOST_PROBES - variable->width) << variable->shift;
    vcd->levels = (vcd->levels & ~mask) | (value << variable->shift & mask);
    return true;
}

static bool take_token(struct reader *reader, const char *token)
{
    char text[TEXT_BYTES];
    uint64_t value = 0;
    switch (token[0]) {
    case '#':
        return take_stamp(reader, token);
    case '0':
    case '1':
        return set_value(reader, token + 1, token[0] == '1');
    case '$':
        return strcmp(token, "$comment") != 0 || take_section(reader, text);
    case 'b':
    case 'B':
        while (*++token != '\0') {
            value = value << 1 | is_high(*token);
        }
        return set_value(reader, next_token(reader->state), value);
    case 'r':
    case 'R':
    case 's':
    case 'S':
        return set_value(reader, next_token(reader->state), 0);
    default:
        return strchr("xXzZuUwWlLhH-", token[0]) != NULL
                   ? set_value(reader, token + 1, is_high(token[0]))
                   : bad_token(reader, token, "is no value and no time");
    }
}

static bool vcd_read(struct reader *reader)
{
    struct vcd *vcd = reader->state;
    while (reader_has_room(reader)) {
        const char *token = next_token(vcd);
        if (token == NULL) {
            reader_put(reader, vcd->time_ps, vcd->levels);
            return false;
        }
        if (!take_token(reader, token)) {
            return false;
        }
    }
    return true;
}

static void vcd_close(void *state)
{
    const struct vcd *vcd = state;
    stream_close(vcd->stream);
}

const struct format format_vcd = {"VCD", sizeof(struct vcd), vcd_open, vcd_read, vcd_close};
