#include "keys.h"

#include "units.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum key_kind {
    KIND_COUNT,   /* uint32_t */
    KIND_MEASURE, /* double */
    KIND_FLAG,    /* bool */
    KIND_TYPE,
    KIND_INVERSION
};

struct choice {
    const char *word;
    uint32_t code;
};

struct key {
    const char *name;
    const char *tft_name;
    enum key_kind kind;
    bool repeats; /* A measure that may be given as a period or as a frequency. */
    size_t offset;
    double least, most;
    const struct choice *choices; /* Ends with a NULL word. */
    const char *counts;           /* The words that may follow a count, each between spaces. */
};

#define INVERSION(lines, columns) (0x100U | (lines) << 4 | (columns))

/* clang-format off */
static const struct choice types[] = {
    {"mono", ICELCD_PANEL_MONO}, {"colour", ICELCD_PANEL_COLOUR}, {"tft", ICELCD_PANEL_TFT}, {NULL, 0}};
static const struct choice buses[] = {{"1", 1}, {"2", 2}, {"4", 4}, {"8", 8}, {"16", 16}, {NULL, 0}};
static const struct choice scans[] = {{"single", 0}, {"dual", 1}, {NULL, 0}};
static const struct choice shades[] = {{"bright", 0}, {"dark", 1}, {NULL, 0}};
static const struct choice orders[] = {{"normal", 0}, {"reversed", 1}, {NULL, 0}};
static const struct choice ends[] = {{"end", 0}, {"start", 1}, {NULL, 0}};
static const struct choice answers[] = {{"yes", 1}, {"no", 0}, {"true", 1}, {"false", 0}, {NULL, 0}};
static const struct choice edges[] = {{"falling", 0}, {"rising", 1}, {NULL, 0}};
static const struct choice senses[] = {{"high", 0}, {"low", 1}, {NULL, 0}};
static const struct choice interfaces[] = {{"parallel", 0}, {"serial-rgb", 1}, {NULL, 0}};
static const struct choice inversions[] = {
    {"1H1V", INVERSION(1, 1)}, {"2H1V", INVERSION(2, 1)}, {"4H1V", INVERSION(4, 1)},
    {"1H2V", INVERSION(1, 2)}, {"2H2V", INVERSION(2, 2)}, {"4H2V", INVERSION(4, 2)},
    {"1H", INVERSION(1, 0)}, {"2H", INVERSION(2, 0)}, {"4H", INVERSION(4, 0)},
    {"1V", INVERSION(0, 1)}, {"2V", INVERSION(0, 2)}, {"frame", INVERSION(0, 0)},
    {"auto", 0}, {NULL, 0}};

#define PIXELS " dot dots pixel pixels px "
#define CLOCKS PIXELS "clock clocks clk clks dclk pclk cycle cycles "
#define LINES " line lines h th "
#define WIRES " bit bits line lines "

#define AT(field) offsetof(struct icelcd_panel, field)
#define COUNT(field, least, most, counts) {#field, NULL, KIND_COUNT, false, AT(field), least, most, NULL, counts}
#define MEASURE(field, least, most) {#field, NULL, KIND_MEASURE, false, AT(field), least, most, NULL, NULL}
#define RATE(field, tft_name, least, most) {#field, tft_name, KIND_MEASURE, true, AT(field), least, most, NULL, NULL}
#define CHOICE(name, kind, choices) {name, NULL, kind, false, 0, 0, 0, choices, NULL}
#define FLAG(name, tft_name, field, choices) {name, tft_name, KIND_FLAG, false, AT(field), 0, 0, choices, NULL}
#define NANOSECONDS(field, tft_name) {#field, tft_name, KIND_MEASURE, false, AT(field), 0, 1e6, NULL, NULL}

static const struct key keys[KEY_COUNT] = {
    [KEY_TYPE] = CHOICE("type", KIND_TYPE, types),
    [KEY_WIDTH] = COUNT(width, 1, 16384, PIXELS "columns "),
    [KEY_HEIGHT] = COUNT(height, 1, 4094, PIXELS "lines rows "),
    [KEY_FRAME_HZ] = RATE(frame_hz, NULL, 1, 50000),
    [KEY_GAMMA] = MEASURE(gamma, 0.2, 5),
    [KEY_RESPONSE] = MEASURE(response_ms, 0, 1000),
    [KEY_BUS] = {"bus", NULL, KIND_COUNT, false, AT(bus), 0, 0, buses, WIRES},
    [KEY_SCAN] = FLAG("scan", NULL, dual, scans),
    [KEY_ONE_IS] = FLAG("one_is", NULL, one_is_dark, shades),
    [KEY_BIT_ORDER] = FLAG("bit_order", NULL, reverse_data, orders),
    [KEY_PADDING] = FLAG("padding", NULL, pad_start, ends),
    [KEY_NEEDS_M] = FLAG("needs_m", NULL, needs_m, answers),
    [KEY_M_LINES] = COUNT(m_lines, 0, 255, LINES),
    [KEY_EXTRA_LINES] = COUNT(extra_lines, 0, 255, LINES),
    [KEY_CP_EDGE] = FLAG("cp_edge", "pclk_edge", cp_rising, edges),
    [KEY_LP_ACTIVE] = FLAG("lp_active", "hs_active", lp_low, senses),
    [KEY_FLM_ACTIVE] = FLAG("flm_active", "vs_active", flm_low, senses),
    [KEY_M_ACTIVE] = FLAG("m_active", "de_active", m_low, senses),
    [KEY_H_FRONT] = COUNT(h_front, 0, 4095, CLOCKS),
    [KEY_H_SYNC] = COUNT(h_sync, 0, 4095, CLOCKS),
    [KEY_H_BACK] = COUNT(h_back, 0, 4095, CLOCKS),
    [KEY_V_FRONT] = COUNT(v_front, 0, 4095, LINES),
    [KEY_V_SYNC] = COUNT(v_sync, 0, 4095, LINES),
    [KEY_V_BACK] = COUNT(v_back, 0, 4095, LINES),
    [KEY_INVERSION] = CHOICE("inversion", KIND_INVERSION, inversions),
    [KEY_INVERSION_OFFSET] = COUNT(inversion_offset, 0, 7, LINES),
    [KEY_MIN_CP_PERIOD] = RATE(min_cp_period_ns, "min_pclk_period_ns", 0, 1e6),
    [KEY_MIN_CP_HIGH] = NANOSECONDS(min_cp_high_ns, "min_pclk_high_ns"),
    [KEY_MIN_CP_LOW] = NANOSECONDS(min_cp_low_ns, "min_pclk_low_ns"),
    [KEY_MIN_SETUP] = NANOSECONDS(min_setup_ns, NULL),
    [KEY_MIN_HOLD] = NANOSECONDS(min_hold_ns, NULL),
    [KEY_MIN_LP_HIGH] = NANOSECONDS(min_lp_high_ns, NULL),
    [KEY_MIN_LP_TO_CP] = NANOSECONDS(min_lp_to_cp_ns, NULL),
    [KEY_MIN_FLM_SETUP] = NANOSECONDS(min_flm_setup_ns, NULL),
    [KEY_MIN_FLM_HOLD] = NANOSECONDS(min_flm_hold_ns, NULL),
    [KEY_MIN_LINE] = RATE(min_line_us, NULL, 0, 20000),
    [KEY_MIN_FRAME_HZ] = RATE(min_frame_hz, NULL, 0.5, 50000),
    [KEY_MAX_FRAME_HZ] = RATE(max_frame_hz, NULL, 1, 62500),
    [KEY_POWER_STEP] = MEASURE(power_step_ms, 0, 20000),
    [KEY_POWER_DECAY] = MEASURE(power_decay_ms, 0, 20000),
    [KEY_PCLK] = RATE(pclk_mhz, NULL, 0.05, 1000),
    [KEY_MIN_PCLK] = RATE(min_pclk_mhz, NULL, 0, 1000),
    [KEY_MAX_PCLK] = RATE(max_pclk_mhz, NULL, 0, 1020),
    [KEY_MAX_H_TOTAL] = COUNT(max_h_total, 0, 65535, CLOCKS),
    [KEY_INTERFACE] = FLAG("interface", NULL, serial_rgb, interfaces),
};
/* clang-format on */

uint32_t icelcd_key_get(const struct icelcd_panel *panel, enum key_id id)
{
    const void *field = (const char *)panel + keys[id].offset;
    switch (keys[id].kind) {
    case KIND_COUNT:
        return *(const uint32_t *)field;
    case KIND_MEASURE:
        return (uint32_t)lround(*(const double *)field * 1000);
    case KIND_FLAG:
        return *(const bool *)field;
    case KIND_TYPE:
        return panel->type;
    case KIND_INVERSION:
        break;
    }
    return panel->has_inversion ? INVERSION(panel->inversion_lines, panel->inversion_columns) : 0;
}

void icelcd_key_set(struct icelcd_panel *panel, enum key_id id, uint32_t code)
{
    void *field = (char *)panel + keys[id].offset;
    switch (keys[id].kind) {
    case KIND_COUNT:
        *(uint32_t *)field = code;
        break;
    case KIND_MEASURE:
        *(double *)field = code / 1000.0;
        break;
    case KIND_FLAG:
        *(bool *)field = code != 0;
        break;
    case KIND_TYPE:
        panel->type = (enum icelcd_panel_type)code;
        break;
    case KIND_INVERSION:
        panel->has_inversion = code != 0;
        panel->inversion_lines = code >> 4 & 0xF;
        panel->inversion_columns = code & 0xF;
        break;
    }
}

const char *icelcd_key_name(enum key_id id)
{
    return keys[id].name;
}

const char *icelcd_key_tft_name(enum key_id id)
{
    return keys[id].tft_name;
}

bool icelcd_key_is_given(const struct icelcd_panel *panel, enum key_id id)
{
    _Static_assert(sizeof panel->spellings / sizeof panel->spellings[0] >= KEY_COUNT,
                   "each key has a spelling");
    return panel->spellings[id][0] != '\0';
}

void icelcd_key_default(struct icelcd_panel *panel, enum key_id id, double value)
{
    if (!icelcd_key_is_given(panel, id)) {
        const double code = keys[id].kind == KIND_MEASURE ? value * 1000 : value;
        icelcd_key_set(panel, id, (uint32_t)lround(code));
    }
}

const char *icelcd_key_spelt(const struct icelcd_panel *panel, enum key_id id)
{
    if (icelcd_key_is_given(panel, id)) {
        return panel->spellings[id];
    }
    return panel->type == ICELCD_PANEL_TFT && keys[id].tft_name != NULL ? keys[id].tft_name
                                                                        : keys[id].name;
}

const char *icelcd_key_unit(enum key_id id)
{
    const char *joint = strrchr(keys[id].name, '_');
    return keys[id].kind == KIND_MEASURE && joint != NULL ? joint + 1 : NULL;
}

bool icelcd_key_applies(enum key_id id, enum icelcd_panel_type type)
{
    const bool passive_only = (id >= KEY_BUS && id <= KEY_EXTRA_LINES) ||
                              (id >= KEY_MIN_LP_HIGH && id <= KEY_MIN_FLM_HOLD);
    const bool tft_only = (id >= KEY_H_FRONT && id <= KEY_INVERSION_OFFSET) ||
                          (id >= KEY_PCLK && id <= KEY_INTERFACE);
    return type == ICELCD_PANEL_TFT ? !passive_only : !tft_only;
}

static bool in_range(const struct key *key, double value)
{
    return value >= key->least && value <= key->most;
}

bool icelcd_key_accepts(enum key_id id, uint32_t code)
{
    const struct key *key = &keys[id];
    if (key->choices == NULL) {
        return in_range(key, key->kind == KIND_MEASURE ? code / 1000.0 : code);
    }
    const struct choice *choice = key->choices;
    while (choice->word != NULL && choice->code != code) {
        choice++;
    }
    return choice->word != NULL;
}

static bool parse_word(const struct key *key, const char *value, uint32_t *code)
{
    for (const struct choice *choice = key->choices; choice->word != NULL; choice++) {
        if (strcasecmp(value, choice->word) == 0) {
            *code = choice->code;
            return true;
        }
    }
    return false;
}

static bool counts_in(const struct key *key, const char *unit)
{
    char word[24];
    (void)snprintf(word, sizeof word, " %s ", unit);
    return unit[0] == '\0' || strcasestr(key->counts, word) != NULL;
}

/* False unless the key can hold `value`, which is in `unit`. */
static bool encode(enum key_id id, double value, const char *unit, uint32_t *code)
{
    const struct key *key = &keys[id];
    if (key->kind == KIND_COUNT) {
        *code = (uint32_t)fmin(value, UINT32_MAX);
        return counts_in(key, unit) && value == *code && icelcd_key_accepts(id, *code);
    }
    const char *own = icelcd_key_unit(id);
    if (own == NULL ? unit[0] != '\0' : !icelcd_unit_convert(&value, unit, own, key->repeats)) {
        return false;
    }
    *code = (uint32_t)llround(fmin(value * 1000, UINT32_MAX));
    return icelcd_key_accepts(id, *code);
}

/* What a value must be, in words. */
static void describe(enum key_id id, char *text, size_t size)
{
    const struct key *key = &keys[id];
    if (key->choices == NULL) {
        const char *unit = icelcd_key_unit(id);
        (void)snprintf(text, size, "a %snumber from %.10g to %.10g%s%s",
                       key->kind == KIND_COUNT ? "whole " : "", key->least, key->most,
                       unit != NULL ? " " : "", unit != NULL ? icelcd_unit_printed(unit) : "");
        return;
    }
    text[0] = '\0';
    for (const struct choice *choice = key->choices; choice->word != NULL; choice++) {
        const size_t used = strlen(text);
        const char *joint = used == 0 ? "" : choice[1].word == NULL ? " or " : ", ";
        (void)snprintf(text + used, size - used, "%s%s", joint, choice->word);
    }
}

bool icelcd_key_parse(enum key_id id, const char *value, const char *unit, uint32_t *code,
                      char *problem, size_t problem_size)
{
    const struct key *key = &keys[id];
    const bool numeric = key->kind == KIND_COUNT || key->kind == KIND_MEASURE;
    const char *own = icelcd_key_unit(id);
    struct quantity given;
    if (!numeric && parse_word(key, value, code)) {
        return true;
    }
    if (numeric && icelcd_quantity_read(value, &given)) {
        const char *bare = unit != NULL ? unit : own != NULL ? own : "";
        const char *in = given.unit[0] != '\0' ? given.unit : bare;
        if (own != NULL && in[0] == '\0') {
            (void)snprintf(problem, problem_size, "needs a unit, as in '%s %s'", value,
                           icelcd_unit_printed(own));
            return false;
        }
        uint32_t large = 0;
        const double thousands = round(given.value * 1000);
        const bool as_fraction = encode(id, given.value, in, code);
        const bool as_thousands = given.may_be_thousands && encode(id, thousands, in, &large);
        if (as_fraction && as_thousands) {
            (void)snprintf(problem, problem_size,
                           "is '%s', which can be read two ways: write %g or %g", value,
                           given.value, thousands);
            return false;
        }
        if (as_fraction || as_thousands) {
            *code = as_thousands ? large : *code;
            return true;
        }
    }
    char wanted[128];
    describe(id, wanted, sizeof wanted);
    (void)snprintf(problem, problem_size, "must be %s, not '%s'", wanted, value);
    return false;
}
