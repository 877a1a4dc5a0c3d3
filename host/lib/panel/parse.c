/* From the bytes of a panel file to its lines, and through the stages that make a panel of them. */
#include "../error.h"
#include "assign.h"
#include "complete.h"
#include "review.h"
#include "text.h"

#include <ini.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

struct parser {
    struct draft draft;
    const char *rest; /* The lines not yet read. */
    int line;
};

static size_t length_before_comment(const char *line)
{
    size_t length = 0;
    while (line[length] != '\0' && line[length] != '\n' && line[length] != ';' &&
           !(line[length] == '#' && (length == 0 || line[length - 1] == ' '))) {
        length++;
    }
    return length;
}

/* The braces and comments that come with a device tree's node. */
static bool is_scaffolding(const char *line, size_t length)
{
    return length > 0 && (strchr("}/*", line[0]) != NULL ||
                          (line[length - 1] == '{' && memchr(line, '=', length) == NULL));
}

/* inih takes an indented line for a continuation, and splits a long one. Its options for that are
 * globals, which a library must not touch, so it is handed lines with no indent and no comment. */
static char *read_line(char *buffer, int size, void *stream)
{
    struct parser *parser = stream;
    if (*parser->rest == '\0' || parser->draft.failed_line != 0) {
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
    if (is_scaffolding(start, length)) {
        length = 0;
    } else if (strncasecmp(start, "description", strlen("description")) == 0) {
        length = icelcd_text_whole_characters(start, length, (size_t)size - 2);
    } else if (length + 2 > (size_t)size) {
        icelcd_draft_complain(&parser->draft, parser->line, "longer than %d characters", size - 2);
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

/* Returns 0 to say no, as inih expects. */
static int take_key(void *user, const char *section, const char *name, const char *quoted)
{
    struct parser *parser = user;
    char value[INI_MAX_LINE];
    copy_bare(value, sizeof value, section);
    if (value[0] != '\0' && strcasecmp(value, "panel") != 0) {
        return icelcd_draft_complain(&parser->draft, parser->line,
                                     "'%s' is in [%s], but the only section is [panel]", name,
                                     section);
    }
    copy_bare(value, sizeof value, quoted);
    return icelcd_draft_assign(&parser->draft, parser->line, name, value);
}

static enum icelcd_status read_keys(struct parser *parser)
{
    struct draft *draft = &parser->draft;
    const int bad_line = ini_parse_stream(read_line, parser, take_key, parser);
    if (bad_line < 0) {
        return FAIL(draft->error, ICELCD_ERROR_MEMORY, "%s: out of memory", draft->origin);
    }
    if (bad_line > 0 && bad_line != draft->failed_line) {
        draft->failed_line = 0;
        icelcd_draft_complain(draft, bad_line, "expected 'key = value' or '[panel]'");
    }
    return draft->failed_line == 0 ? ICELCD_OK : ICELCD_ERROR_FILE;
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
    char *plain = icelcd_text_to_plain(text, size);
    struct icelcd_panel *made = calloc(1, sizeof *made);
    if (plain == NULL || made == NULL) {
        free(plain);
        free(made);
        return FAIL(error, ICELCD_ERROR_MEMORY, "%s: out of memory", origin);
    }
    struct parser parser = {{.panel = made, .origin = origin, .error = error}, plain, 0};
    enum icelcd_status status = read_keys(&parser);
    free(plain);
    if (status == ICELCD_OK) {
        name_after(made, origin);
        icelcd_draft_review(&parser.draft);
        status = icelcd_draft_complete(&parser.draft);
    }
    if (status != ICELCD_OK) {
        free(made);
        return status;
    }
    *panel = made;
    return ICELCD_OK;
}

void icelcd_panel_free(struct icelcd_panel *panel)
{
    free(panel);
}
