/* From the bytes of a panel file to a checked panel with every default filled in. */
#include "../error.h"
#include "keys.h"
#include "text.h"

#include <ini.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

struct parser {
    struct icelcd_panel *panel;
    const char *origin;
    const char *rest; /* The lines not yet read. */
    int line;
    int key_line[KEY_COUNT]; /* 0 for a key that the file leaves out. */
    int failed_line;
    struct icelcd_error *error;
};

/* Keeps the first complaint only. Returns 0, which is how inih's handler says no. */
__attribute__((format(printf, 3, 4))) static int complain(struct parser *parser, int line,
                                                          const char *format, ...)
{
    if (parser->failed_line == 0) {
        char problem[320];
        va_list arguments;
        va_start(arguments, format);
        (void)vsnprintf(problem, sizeof problem, format, arguments);
        va_end(arguments);
        icelcd_error_format(parser->error, ICELCD_ERROR_FILE, "%s:%d: %s", parser->origin, line,
                            problem);
        parser->failed_line = line;
    }
    return 0;
}

static size_t length_before_comment(const char *line)
{
    size_t length = 0;
    while (line[length] != '\0' && line[length] != '\n' && line[length] != ';' &&
           !(line[length] == '#' && (length == 0 || line[length - 1] == ' '))) {
        length++;
    }
    return length;
}

/* inih takes an indented line for a continuation, and splits a long one. Its options for that are
 * globals, which a library must not touch, so it is handed lines with no indent and no comment. */
static char *read_line(char *buffer, int size, void *stream)
{
    struct parser *parser = stream;
    if (*parser->rest == '\0' || parser->failed_line != 0) {
        return NULL;
    }
    const char *start = parser->rest + strspn(parser->rest, " ");
    const char *end = start + strcspn(start, "\n");
    parser->rest = *end == '\0' ? end : end + 1;
    parser->line++;
    size_t length = length_before_comment(start);
    while (length > 0 && start[length - 1] == ' ') {
        length--;
    }
    if (length + 2 > (size_t)size) {
        complain(parser, parser->line, "longer than %d characters", size - 2);
        return NULL;
    }
    (void)snprintf(buffer, (size_t)size, "%.*s\n", (int)length, start);
    return buffer;
}

/* Copies `text` less the spaces and quotes round it. */
static void copy_bare(char *to, size_t size, const char *text)
{
    text += strspn(text, " \"'");
    size_t length = strlen(text);
    while (length > 0 && strchr(" \"'", text[length - 1]) != NULL) {
        length--;
    }
    (void)snprintf(to, size, "%.*s", (int)length, text);
}

static int take_key(void *user, const char *section, const char *name, const char *quoted)
{
    struct parser *parser = user;
    const int line = parser->line;
    char value[INI_MAX_LINE];
    copy_bare(value, sizeof value, section);
    if (value[0] != '\0' && strcasecmp(value, "panel") != 0) {
        return complain(parser, line, "'%s' is in [%s], but the only section is [panel]", name,
                        section);
    }
    copy_bare(value, sizeof value, quoted);
    if (strcasecmp(name, "description") == 0) {
        copy_bare(parser->panel->description, sizeof parser->panel->description, value);
        return 1;
    }
    const enum key_id id = icelcd_key_find(name);
    if (id == KEY_COUNT) {
        const char *nearest = icelcd_key_nearest(name);
        return nearest == NULL
                   ? complain(parser, line, "unknown key '%s'", name)
                   : complain(parser, line, "unknown key '%s'; did you mean '%s'?", name, nearest);
    }
    uint32_t code = 0;
    char problem[280];
    if (!icelcd_key_parse(id, value, &code, problem, sizeof problem)) {
        return complain(parser, line, "%s %s", name, problem);
    }
    if (parser->key_line[id] != 0 && icelcd_key_get(parser->panel, id) != code) {
        return complain(parser, line, "%s already has another value, on line %d", name,
                        parser->key_line[id]);
    }
    icelcd_key_set(parser->panel, id, code);
    parser->key_line[id] = line;
    return 1;
}

static enum icelcd_status read_keys(struct parser *parser)
{
    const int bad_line = ini_parse_stream(read_line, parser, take_key, parser);
    if (bad_line < 0) {
        return FAIL(parser->error, ICELCD_ERROR_MEMORY, "%s: out of memory", parser->origin);
    }
    if (bad_line > 0 && bad_line != parser->failed_line) {
        parser->failed_line = 0;
        complain(parser, bad_line, "expected 'key = value' or '[panel]'");
    }
    if (parser->failed_line != 0) {
        return ICELCD_ERROR_FILE;
    }
    static const enum key_id needed[] = {KEY_TYPE, KEY_WIDTH, KEY_HEIGHT, KEY_FRAME_HZ, KEY_BUS};
    for (size_t i = 0; i < sizeof needed / sizeof needed[0]; i++) {
        const bool applies = needed[i] != KEY_BUS || parser->panel->type != ICELCD_PANEL_TFT;
        if (applies && parser->key_line[needed[i]] == 0) {
            return FAIL(parser->error, ICELCD_ERROR_FILE, "%s: the key '%s' is missing",
                        parser->origin, icelcd_key_name(needed[i]));
        }
    }
    return ICELCD_OK;
}

static void fill_in(struct parser *parser, enum key_id id, uint32_t code)
{
    if (parser->key_line[id] == 0) {
        icelcd_key_set(parser->panel, id, code);
    }
}

static void fill_in_measure(struct parser *parser, enum key_id id, double value)
{
    fill_in(parser, id, (uint32_t)lround(value * 1000));
}

/* One file may be switched between types, so the other type's keys are allowed and dropped. */
static void drop_keys(struct icelcd_panel *panel, enum key_id first, enum key_id last)
{
    for (enum key_id id = first; id <= last; id++) {
        icelcd_key_set(panel, id, 0);
    }
}

static void fill_in_tft(struct parser *parser)
{
    drop_keys(parser->panel, KEY_BUS, KEY_EXTRA_LINES);
    drop_keys(parser->panel, KEY_MIN_LP_HIGH, KEY_MIN_FLM_HOLD);
    fill_in(parser, KEY_CP_EDGE, true);
    fill_in(parser, KEY_LP_ACTIVE, true);
    fill_in(parser, KEY_FLM_ACTIVE, true);
    fill_in(parser, KEY_H_FRONT, 2);
    fill_in(parser, KEY_H_SYNC, 41);
    fill_in(parser, KEY_H_BACK, 2);
    fill_in(parser, KEY_V_FRONT, 2);
    fill_in(parser, KEY_V_SYNC, 10);
    fill_in(parser, KEY_V_BACK, 2);
    fill_in_measure(parser, KEY_GAMMA, 2.2);
    fill_in_measure(parser, KEY_RESPONSE, 20);
    if (!parser->panel->has_inversion) {
        parser->panel->inversion_offset = 0;
    }
}

static void fill_in_passive(struct parser *parser)
{
    struct icelcd_panel *panel = parser->panel;
    drop_keys(panel, KEY_H_FRONT, KEY_INVERSION_OFFSET);
    fill_in(parser, KEY_NEEDS_M, true);
    fill_in_measure(parser, KEY_GAMMA, 1);
    fill_in_measure(parser, KEY_RESPONSE, 50);
    /* FLM marks one line among others, so a frame needs two. */
    if (panel->height == (panel->dual ? 2 : 1) && panel->extra_lines == 0) {
        panel->extra_lines = 1;
    }
}

static void fill_in_defaults(struct parser *parser)
{
    const double hz = parser->panel->frame_hz;
    if (parser->panel->type == ICELCD_PANEL_TFT) {
        fill_in_tft(parser);
    } else {
        fill_in_passive(parser);
    }
    fill_in_measure(parser, KEY_MIN_FRAME_HZ, hz * 0.8);
    fill_in_measure(parser, KEY_MAX_FRAME_HZ, hz * 1.25);
    /* The sequencer counts to 256 frames, and a default must never be what stops a panel. */
    const double longest_ms = 200 * 1000 / hz;
    fill_in_measure(parser, KEY_POWER_STEP, fmin(20, longest_ms));
    fill_in_measure(parser, KEY_POWER_DECAY, fmin(500, longest_ms));
}

static enum icelcd_status check_together(struct parser *parser)
{
    const struct icelcd_panel *panel = parser->panel;
    const int *lines = parser->key_line;
    if (panel->dual && panel->height % 2 != 0) {
        complain(parser, lines[KEY_HEIGHT], "height must be even in dual scan, not %u",
                 panel->height);
    }
    if (panel->frame_hz < panel->min_frame_hz) {
        complain(parser, lines[KEY_FRAME_HZ], "frame_hz is %g, but min_frame_hz allows only %g Hz",
                 panel->frame_hz, panel->min_frame_hz);
    }
    if (panel->frame_hz > panel->max_frame_hz) {
        complain(parser, lines[KEY_FRAME_HZ], "frame_hz is %g, but max_frame_hz allows only %g Hz",
                 panel->frame_hz, panel->max_frame_hz);
    }
    return parser->failed_line == 0 ? ICELCD_OK : ICELCD_ERROR_FILE;
}

static void name_after(struct icelcd_panel *panel, const char *origin)
{
    const char *slash = strrchr(origin, '/');
    const char *name = slash == NULL ? origin : slash + 1;
    const char *dot = strrchr(name, '.');
    /* Part numbers have dots in them too, as in el320.240.36. */
    const bool suffix = dot != NULL && dot != name && (dot[1] < '0' || dot[1] > '9');
    const size_t length = suffix ? (size_t)(dot - name) : strlen(name);
    (void)snprintf(panel->name, sizeof panel->name, "%.*s", (int)length, name);
    /* The name goes into JSON and onto terminals, and a path can hold any bytes. */
    for (char *at = panel->name; *at != '\0'; at++) {
        *at = (char)(*at >= ' ' && *at <= '~' ? *at : '_');
    }
}

enum icelcd_status icelcd_panel_parse(const void *text, size_t size, const char *origin,
                                      struct icelcd_panel **panel, struct icelcd_error *error)
{
    *panel = NULL;
    char *ascii = icelcd_text_to_ascii(text, size);
    struct parser parser = {
        .panel = calloc(1, sizeof **panel), .origin = origin, .rest = ascii, .error = error};
    if (ascii == NULL || parser.panel == NULL) {
        free(ascii);
        free(parser.panel);
        return FAIL(error, ICELCD_ERROR_MEMORY, "%s: out of memory", origin);
    }
    enum icelcd_status status = read_keys(&parser);
    if (status == ICELCD_OK) {
        name_after(parser.panel, origin);
        fill_in_defaults(&parser);
        status = check_together(&parser);
    }
    free(ascii);
    if (status != ICELCD_OK) {
        free(parser.panel);
        return status;
    }
    *panel = parser.panel;
    return ICELCD_OK;
}

const char *icelcd_panel_remark(const struct icelcd_panel *panel, size_t index)
{
    const char *remark = panel->remarks;
    for (; index > 0 && *remark != '\0'; index--) {
        remark += strlen(remark) + 1;
    }
    return *remark != '\0' ? remark : NULL;
}

void icelcd_panel_free(struct icelcd_panel *panel)
{
    free(panel);
}
