/* One line of a panel file: which keys it means, and their values. */
#include "assign.h"

#include "names.h"
#include "text.h"
#include "units.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#define DIGITS "0123456789"
#define VALUE_BYTES 200

struct assignment {
    struct draft *draft;
    int line;
    const char *name;
};

static bool store(const struct assignment *at, enum key_id id, uint32_t code)
{
    struct draft *draft = at->draft;
    if (draft_gives(draft, id) && icelcd_key_get(draft->panel, id) != code) {
        const char *earlier = icelcd_key_spelt(draft->panel, id);
        if (!icelcd_names_match(earlier, at->name)) {
            return icelcd_draft_complain(draft, at->line, "%s disagrees with %s, on line %d",
                                         at->name, earlier, draft->key_line[id]);
        }
        return icelcd_draft_complain(draft, at->line, "%s already has another value, on line %d",
                                     at->name, draft->key_line[id]);
    }
    icelcd_key_set(draft->panel, id, code);
    draft->key_line[id] = at->line;
    (void)snprintf(draft->panel->spellings[id], sizeof draft->panel->spellings[id], "%s", at->name);
    return true;
}

static bool assign(const struct assignment *at, enum key_id id, const char *value, const char *unit)
{
    uint32_t code = 0;
    char problem[360];
    if (!icelcd_key_parse(id, value, unit, &code, problem, sizeof problem)) {
        return icelcd_draft_complain(at->draft, at->line, "%s %s", at->name, problem);
    }
    struct quantity given;
    at->draft->bare[id] = unit == NULL && icelcd_quantity_read(value, &given) && !given.unit[0];
    return store(at, id, code);
}

static bool assign_type(const struct assignment *at, const char *word)
{
    const struct panel_kind kind = icelcd_names_kind(word);
    if (kind.type == NULL) {
        return icelcd_draft_complain(at->draft, at->line, "%s = %s %s", at->name, word,
                                     kind.advice);
    }
    at->draft->is_el |= kind.is_el;
    return assign(at, KEY_TYPE, kind.type, NULL);
}

/* Passes over what data sheets put after a figure of a size: "(W)", "(RGB)", "xRGB" or a unit. */
static const char *skip_labels(const char *text)
{
    static const char *const labels[] = {" ",    "(w)",   "(h)",  "(v)",  "(rgb)",  "rgb",
                                         "xrgb", "x rgb", "*rgb", "dots", "pixels", "px"};
    for (size_t i = 0; i < sizeof labels / sizeof labels[0];) {
        const bool found = strncasecmp(text, labels[i], strlen(labels[i])) == 0;
        text += found ? strlen(labels[i]) : 0;
        i = found ? 0 : i + 1;
    }
    return text;
}

static bool assign_size(const struct assignment *at, const char *value)
{
    static const char times[] = "\u00D7";
    char width[12], height[12];
    const size_t width_digits = strspn(value, DIGITS);
    const char *sign = skip_labels(value + width_digits);
    const size_t sign_bytes =
        strncmp(sign, times, strlen(times)) == 0 ? strlen(times) : strspn(sign, "xX*");
    const char *second = sign + sign_bytes + strspn(sign + sign_bytes, " ");
    const size_t height_digits = strspn(second, DIGITS);
    if (width_digits == 0 || sign_bytes == 0 || height_digits == 0 ||
        *skip_labels(second + height_digits) != '\0') {
        return icelcd_draft_complain(
            at->draft, at->line, "%s must be the pixels across and down, as in 320x240, not '%s'",
            at->name, value);
    }
    (void)snprintf(width, sizeof width, "%.*s", (int)width_digits, value);
    (void)snprintf(height, sizeof height, "%.*s", (int)height_digits, second);
    return assign(at, KEY_WIDTH, width, NULL) && assign(at, KEY_HEIGHT, height, NULL);
}

/* 4+4 is dual scan. 6, 18 and 24 suit only a TFT, so they are judged once the type is known. */
static bool assign_bus(const struct assignment *at, const char *value)
{
    struct quantity first, second;
    char half[VALUE_BYTES];
    const size_t length = strcspn(value, "+");
    (void)snprintf(half, sizeof half, "%.*s", (int)length, value);
    if (length > 0 && value[length] == '+' && icelcd_quantity_read(half, &first) &&
        icelcd_quantity_read(value + length + 1 + strspn(value + length + 1, " "), &second) &&
        first.value == second.value) {
        return assign(at, KEY_BUS, half, NULL) && store(at, KEY_SCAN, true);
    }
    if (icelcd_quantity_read(value, &first) &&
        (first.value == 6 || first.value == 18 || first.value == 24)) {
        return store(at, KEY_BUS, (uint32_t)first.value);
    }
    return assign(at, KEY_BUS, value, NULL);
}

static const char *word_for_answer(const struct meaning *meaning, const char *value)
{
    static const char *const answers[] = {"0", "1", "no", "yes", "false", "true", "off", "on"};
    for (size_t i = 0; meaning->yes != NULL && i < sizeof answers / sizeof answers[0]; i++) {
        if (strcasecmp(value, answers[i]) == 0) {
            return i % 2 == 1 ? meaning->yes : meaning->no;
        }
    }
    return value;
}

/* A device tree's <typical> or <least typical most>. Only the clock has a use for the range. */
static bool assign_cells(const struct assignment *at, const struct meaning *meaning,
                         const char *value)
{
    char cells[3][40], rest[2];
    const int count =
        sscanf(value, "< %39[^ >] %39[^ >] %39[^ >] %1[^>]", cells[0], cells[1], cells[2], rest);
    if ((count != 1 && count != 3) || value[strlen(value) - 1] != '>') {
        return icelcd_draft_complain(at->draft, at->line,
                                     "%s must be <typical> or <least typical most>, not '%s'",
                                     at->name, value);
    }
    if (count == 3 && meaning->id == KEY_PCLK &&
        !(assign(at, KEY_MIN_PCLK, cells[0], meaning->unit) &&
          assign(at, KEY_MAX_PCLK, cells[2], meaning->unit))) {
        return false;
    }
    return assign(at, meaning->id, word_for_answer(meaning, cells[count / 2]), meaning->unit);
}

static bool complain_of_name(const struct assignment *at)
{
    const char *nearest = icelcd_names_nearest(at->name);
    if (nearest == NULL) {
        return icelcd_draft_complain(at->draft, at->line, "unknown key '%s'", at->name);
    }
    return icelcd_draft_complain(at->draft, at->line, "unknown key '%s'; did you mean '%s'?",
                                 at->name, nearest);
}

bool icelcd_draft_assign(struct draft *draft, int line, const char *name, const char *value)
{
    const struct assignment at = {draft, line, name};
    struct meaning meaning;
    if (icelcd_names_match(name, "description")) {
        char *description = draft->panel->description;
        const size_t size = sizeof draft->panel->description;
        (void)snprintf(description, size, "%.*s",
                       (int)icelcd_text_whole_characters(value, strlen(value), size - 1), value);
        return true;
    }
    if (icelcd_names_match(name, "size") || icelcd_names_match(name, "resolution")) {
        return assign_size(&at, value);
    }
    if (icelcd_names_is_foreign(name)) {
        icelcd_draft_list(draft->foreign, name);
        return true;
    }
    if (!icelcd_names_find(name, &meaning)) {
        return complain_of_name(&at);
    }
    if (meaning.id == KEY_TYPE) {
        return assign_type(&at, value);
    }
    if (value[0] == '<') {
        return assign_cells(&at, &meaning, value);
    }
    if (meaning.id == KEY_BUS) {
        return assign_bus(&at, value);
    }
    return assign(&at, meaning.id, word_for_answer(&meaning, value), meaning.unit);
}
