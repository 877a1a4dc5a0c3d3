#include "keys.h"

#include "number.h"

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
    size_t offset;
    double least, most;
    const struct choice *choices; /* Ends with a NULL word. */
};

#define INVERSION(lines, columns) (0x100U | (lines) << 4 | (columns))

/* clang-format off */
static const struct choice types[] = {
    {"mono", ICELCD_PANEL_MONO}, {"colour", ICELCD_PANEL_COLOUR}, {"color", ICELCD_PANEL_COLOUR},
    {"tft", ICELCD_PANEL_TFT}, {NULL, 0}};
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

#define AT(field) offsetof(struct icelcd_panel, field)
#define COUNT(field, least, most) {#field, NULL, KIND_COUNT, AT(field), least, most, NULL}
#define MEASURE(field, least, most) {#field, NULL, KIND_MEASURE, AT(field), least, most, NULL}
#define FLAG(name, tft_name, field, choices) {name, tft_name, KIND_FLAG, AT(field), 0, 0, choices}
#define NANOSECONDS(field, tft_name) {#field, tft_name, KIND_MEASURE, AT(field), 0, 1e6, NULL}

static const struct key keys[KEY_COUNT] = {
    [KEY_TYPE] = {"type", NULL, KIND_TYPE, 0, 0, 0, types},
    [KEY_WIDTH] = COUNT(width, 1, 16384),
    [KEY_HEIGHT] = COUNT(height, 1, 4094),
    [KEY_FRAME_HZ] = MEASURE(frame_hz, 1, 50000),
    [KEY_GAMMA] = MEASURE(gamma, 0.2, 5),
    [KEY_RESPONSE] = MEASURE(response_ms, 0, 1000),
    [KEY_BUS] = {"bus", NULL, KIND_COUNT, AT(bus), 0, 0, buses},
    [KEY_SCAN] = FLAG("scan", NULL, dual, scans),
    [KEY_ONE_IS] = FLAG("one_is", NULL, one_is_dark, shades),
    [KEY_BIT_ORDER] = FLAG("bit_order", NULL, reverse_data, orders),
    [KEY_PADDING] = FLAG("padding", NULL, pad_start, ends),
    [KEY_NEEDS_M] = FLAG("needs_m", NULL, needs_m, answers),
    [KEY_M_LINES] = COUNT(m_lines, 0, 255),
    [KEY_EXTRA_LINES] = COUNT(extra_lines, 0, 255),
    [KEY_CP_EDGE] = FLAG("cp_edge", "pclk_edge", cp_rising, edges),
    [KEY_LP_ACTIVE] = FLAG("lp_active", "hs_active", lp_low, senses),
    [KEY_FLM_ACTIVE] = FLAG("flm_active", "vs_active", flm_low, senses),
    [KEY_M_ACTIVE] = FLAG("m_active", "de_active", m_low, senses),
    [KEY_H_FRONT] = COUNT(h_front, 0, 4095),
    [KEY_H_SYNC] = COUNT(h_sync, 0, 4095),
    [KEY_H_BACK] = COUNT(h_back, 0, 4095),
    [KEY_V_FRONT] = COUNT(v_front, 0, 4095),
    [KEY_V_SYNC] = COUNT(v_sync, 0, 4095),
    [KEY_V_BACK] = COUNT(v_back, 0, 4095),
    [KEY_INVERSION] = {"inversion", NULL, KIND_INVERSION, 0, 0, 0, inversions},
    [KEY_INVERSION_OFFSET] = COUNT(inversion_offset, 0, 7),
    [KEY_MIN_CP_PERIOD] = NANOSECONDS(min_cp_period_ns, "min_pclk_period_ns"),
    [KEY_MIN_CP_HIGH] = NANOSECONDS(min_cp_high_ns, NULL),
    [KEY_MIN_CP_LOW] = NANOSECONDS(min_cp_low_ns, NULL),
    [KEY_MIN_SETUP] = NANOSECONDS(min_setup_ns, NULL),
    [KEY_MIN_HOLD] = NANOSECONDS(min_hold_ns, NULL),
    [KEY_MIN_LP_HIGH] = NANOSECONDS(min_lp_high_ns, NULL),
    [KEY_MIN_LP_TO_CP] = NANOSECONDS(min_lp_to_cp_ns, NULL),
    [KEY_MIN_FLM_SETUP] = NANOSECONDS(min_flm_setup_ns, NULL),
    [KEY_MIN_FLM_HOLD] = NANOSECONDS(min_flm_hold_ns, NULL),
    [KEY_MIN_LINE] = MEASURE(min_line_us, 0, 20000),
    [KEY_MIN_FRAME_HZ] = MEASURE(min_frame_hz, 0.5, 50000),
    [KEY_MAX_FRAME_HZ] = MEASURE(max_frame_hz, 1, 62500),
    [KEY_POWER_STEP] = MEASURE(power_step_ms, 0, 20000),
    [KEY_POWER_DECAY] = MEASURE(power_decay_ms, 0, 20000),
    [KEY_PCLK] = MEASURE(pclk_mhz, 0.05, 1000),
    [KEY_MIN_PCLK] = MEASURE(min_pclk_mhz, 0, 1000),
    [KEY_MAX_PCLK] = MEASURE(max_pclk_mhz, 0, 1020),
    [KEY_MAX_H_TOTAL] = COUNT(max_h_total, 0, 65535),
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

enum key_id icelcd_key_find(const char *name)
{
    for (enum key_id id = 0; id < KEY_COUNT; id++) {
        const char *tft_name = keys[id].tft_name;
        if (strcasecmp(name, keys[id].name) == 0 ||
            (tft_name != NULL && strcasecmp(name, tft_name) == 0)) {
            return id;
        }
    }
    return KEY_COUNT;
}

const char *icelcd_key_nearest(const char *name)
{
    const char *nearest = NULL;
    for (enum key_id id = 0; id < KEY_COUNT; id++) {
        icelcd_name_suggest(name, keys[id].name, &nearest);
        if (keys[id].tft_name != NULL) {
            icelcd_name_suggest(name, keys[id].tft_name, &nearest);
        }
    }
    icelcd_name_suggest(name, "description", &nearest);
    return nearest;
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

static bool parse_choice(const struct key *key, const char *value, uint32_t *code, char *problem,
                         size_t problem_size)
{
    char words[128] = "";
    for (const struct choice *choice = key->choices; choice->word != NULL; choice++) {
        if (strcasecmp(value, choice->word) == 0) {
            *code = choice->code;
            return true;
        }
        const size_t used = strlen(words);
        const char *joint = used == 0 ? "" : choice[1].word == NULL ? " or " : ", ";
        (void)snprintf(words + used, sizeof words - used, "%s%s", joint, choice->word);
    }
    (void)snprintf(problem, problem_size, "must be %s, not '%s'", words, value);
    return false;
}

static bool parse_number(const struct key *key, const char *value, uint32_t *code, char *problem,
                         size_t problem_size)
{
    const bool whole = key->kind == KIND_COUNT;
    struct number number;
    /* A measure's name ends in its unit, which the value may repeat. */
    const char *unit = whole ? NULL : strrchr(key->name, '_');
    if (!icelcd_number_parse(value, unit == NULL ? "" : unit + 1, &number) ||
        (whole && number.value != floor(number.value)) || !in_range(key, number.value)) {
        (void)snprintf(problem, problem_size, "must be a %snumber from %.10g to %.10g, not '%s'",
                       whole ? "whole " : "", key->least, key->most, value);
        return false;
    }
    if (number.may_be_thousands && in_range(key, number.value * 1000)) {
        (void)snprintf(problem, problem_size, "is '%s', which can be read two ways: write %g or %g",
                       value, number.value, number.value * 1000);
        return false;
    }
    *code = (uint32_t)lround(whole ? number.value : number.value * 1000);
    return true;
}

bool icelcd_key_parse(enum key_id id, const char *value, uint32_t *code, char *problem,
                      size_t problem_size)
{
    const struct key *key = &keys[id];
    if (key->choices == NULL) {
        return parse_number(key, value, code, problem, problem_size);
    }
    /* A choice of numbers can be spelt as any number can. */
    struct number number;
    if (key->kind == KIND_COUNT && icelcd_number_parse(value, "", &number) && number.value < 256 &&
        number.value == floor(number.value) && icelcd_key_accepts(id, (uint32_t)number.value)) {
        *code = (uint32_t)number.value;
        return true;
    }
    return parse_choice(key, value, code, problem, problem_size);
}
