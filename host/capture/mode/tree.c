/* A device tree's panel-timing node, or a node of its display-timings, as source. */
#include "mode.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_COUNT = 65535
};

struct node {
    struct input *input;
    const char *start, *end;
};

/* A property has one value, or the least, the typical and the most. */
struct value {
    double least, typical, most;
};

static void blank_comments(char *text)
{
    for (char *at = text; *at != '\0'; at++) {
        char *end = at;
        if (at[0] == '"') {
            at += strcspn(at + 1, "\"\n");
            at += at[1] != '\0';
        } else if (at[0] == '/' && at[1] == '/') {
            end = at + strcspn(at, "\r\n");
        } else if (at[0] == '/' && at[1] == '*') {
            end = strstr(at + 2, "*/");
            end = end != NULL ? end + 2 : at + strlen(at);
        }
        if (end > at) {
            memset(at, ' ', (size_t)(end - at));
        }
    }
}

static const char *skip_space(const char *at)
{
    return at + strspn(at, " \t\r\n");
}

/* What follows the next whole `word` that has one of the `marks` after it; NULL if there is none.
 */
static const char *after_word(const struct node *node, const char *word, const char *marks)
{
    const size_t length = strlen(word);
    for (const char *at = node->start;
         (at = memmem(at, (size_t)(node->end - at), word, length)) != NULL; at++) {
        const char *mark = skip_space(at + length);
        const bool starts =
            at == node->start || isspace((unsigned char)at[-1]) || strchr("{;", at[-1]);
        if (starts && mark < node->end && strchr(marks, *mark) != NULL) {
            return mark + 1;
        }
    }
    return NULL;
}

/* Cells may be written <1 2 3> or <1>, <2>, <3>, and a number may be in brackets. */
static bool read_value(const struct node *node, const char *name, struct value *value)
{
    const char *at = after_word(node, name, "=");
    if (at == NULL) {
        return false;
    }
    double cells[3];
    size_t count = 0;
    const char *end = at + strcspn(at, ";");
    for (at += strspn(at, " \t\r\n<("); at != NULL && at < end && count < 3; count++) {
        at = icelcd_number_scan(at, 0, &cells[count]);
        at = at != NULL ? at + strspn(at, " \t\r\n<>,()") : NULL;
    }
    if (at != end || count % 2 == 0 || end >= node->end) {
        return INPUT_FAIL(node->input, "%s should be one number or three, as in %s = <40>;", name,
                          name);
    }
    *value = (struct value){cells[0], cells[count / 2], cells[count - 1]};
    return true;
}

static struct value need_value(const struct node *node, const char *name, double most)
{
    struct value value = {0};
    if (!read_value(node, name, &value)) {
        input_complain(node->input, "the timing node has no %s", name);
    } else if (value.most > most || value.typical > value.most || value.least > value.typical) {
        input_complain(node->input, "%s is out of range, or not in the order min, typ, max", name);
        return (struct value){0};
    }
    return value;
}

static bool is_set(const struct node *node, const char *name, bool otherwise)
{
    struct value value;
    return read_value(node, name, &value) ? value.typical != 0 : otherwise;
}

/* Returns the most that its total may be. */
static uint32_t read_axis(const struct node *node, char letter, struct mode_axis *axis)
{
    static const char *const names[] = {"active", "front-porch", "sync-len", "back-porch"};
    uint32_t *const fields[] = {&axis->active, &axis->front, &axis->sync, &axis->back};
    char name[24];
    uint32_t spare = 0;
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        (void)snprintf(name, sizeof name, "%c%s", letter, names[i]);
        const struct value value = need_value(node, name, MOST_COUNT);
        *fields[i] = (uint32_t)value.typical;
        spare = fields[i] == &axis->front ? (uint32_t)(value.most - value.typical) : spare;
    }
    (void)snprintf(name, sizeof name, "%csync-active", letter);
    axis->sync_high = is_set(node, name, false);
    return mode_total(axis) + spare;
}

/* The node that native-mode names, or else the first. */
static struct node choose_node(const struct node *tree)
{
    struct node rest = *tree;
    const char *native = after_word(tree, "native-mode", "=");
    char label[64] = "";
    if (native != NULL && sscanf(native, " < &%63[A-Za-z0-9_]", label) == 1) {
        const char *labelled = after_word(tree, label, ":");
        rest.start = labelled != NULL ? labelled : tree->start;
    }
    const char *inside = after_word(&rest, "hactive", "=");
    inside = inside != NULL ? inside : after_word(tree, "hactive", "=");
    const char *start = memrchr(tree->start, '{', (size_t)(inside - tree->start));
    return (struct node){tree->input, start != NULL ? start : tree->start,
                         inside + strcspn(inside, "}")};
}

static void read_node(const struct node *node, struct mode *mode)
{
    const struct value clock = need_value(node, "clock-frequency", UINT32_MAX);
    mode->hz = clock.typical;
    mode->least_hz = clock.least;
    mode->most_hz = clock.most;
    mode->most_h_total = read_axis(node, 'h', &mode->across);
    (void)read_axis(node, 'v', &mode->down);
    mode->de_low = !is_set(node, "de-active", true);
    /* It names the edge that drives the data. */
    mode->has_edge = after_word(node, "pixelclk-active", "=") != NULL;
    mode->taken_falling = is_set(node, "pixelclk-active", false);
    mode->interlaced = after_word(node, "interlaced", ";") || after_word(node, "doublescan", ";");
}

void tree_read(struct input *input, const char *text, size_t size, struct mode *mode)
{
    if (size >= 4 && memcmp(text, "\xD0\x0D\xFE\xED", 4) == 0) {
        mode->kind = "device tree";
        input_complain(input, "this device tree is compiled; give its source, from "
                              "dtc -I dtb -O dts");
        return;
    }
    char *source = strstr(text, "hactive") != NULL ? input_allocate(input, size + 1, 1) : NULL;
    if (source == NULL) {
        return;
    }
    blank_comments(memcpy(source, text, size));
    const struct node tree = {input, source, source + strlen(source)};
    const char *first = after_word(&tree, "hactive", "=");
    if (first != NULL) {
        mode->kind = "device tree";
        const struct node node = choose_node(&tree);
        read_node(&node, mode);
        if (after_word(&(struct node){input, first, tree.end}, "hactive", "=") != NULL) {
            (void)snprintf(mode->remark, sizeof mode->remark,
                           "The device tree has several timings. This is its native-mode, or else "
                           "its first; for another, give that node alone");
        }
    }
    free(source);
}
