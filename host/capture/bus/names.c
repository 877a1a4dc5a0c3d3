#include "names.h"

#include "survey.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

/* Lists have a space on both sides of each word. */
static bool is_listed(const char *list, const char *word)
{
    char padded[NAME_BYTES + 2];
    (void)snprintf(padded, sizeof padded, " %s ", word);
    return strstr(list, padded) != NULL;
}

/* The letters and digits in lower case, without a scope or an "LCD_" before them. */
static void simplify(const char *name, char simple[NAME_BYTES])
{
    const char *dot = strrchr(name, '.');
    name = dot != NULL ? dot + 1 : name;
    name += strncasecmp(name, "lcd", 3) == 0 || strncasecmp(name, "tft", 3) == 0 ? 3 : 0;
    size_t length = 0;
    for (; *name != '\0' && length + 1 < NAME_BYTES; name++) {
        if (isalnum((unsigned char)*name)) {
            simple[length++] = (char)tolower((unsigned char)*name);
        }
    }
    simple[length] = '\0';
}

bool name_means(const char *name, enum icelcd_signal signal, bool tft)
{
    static const char *const lists[ICELCD_SIGNALS] = {
        [ICELCD_SIGNAL_CP] = " cp cl2 cp2 xck xscl vclk clk clock pclk dclk dotclk shfclk fpshift ",
        [ICELCD_SIGNAL_LP] = " lp cl1 cp1 load latch lat collat hs hsync fpline ",
        [ICELCD_SIGNAL_FLM] = " flm frame yd s vs vsync fpframe ",
        [ICELCD_SIGNAL_M] = " m df fr ac mod acd ",
        [ICELCD_SIGNAL_DISP] = " disp dispon dispoff ",
        [ICELCD_SIGNAL_BIAS] = " bias ",
    };
    char simple[NAME_BYTES];
    simplify(name, simple);
    return is_listed(tft && signal == ICELCD_SIGNAL_M ? " de den enab drdy " : lists[signal],
                     simple);
}

struct data_name name_parse(const char *name)
{
    static const char *const groups[] = {
        [GROUP_LOWER] = " ld dl l lower ", [GROUP_UPPER] = " ud du u upper ",
        [GROUP_BLUE] = " b blue ",         [GROUP_GREEN] = " g green ",
        [GROUP_RED] = " r red ",
    };
    struct data_name parsed = {.number = -1};
    simplify(name, parsed.stem);
    size_t length = strlen(parsed.stem);
    while (length > 0 && isdigit((unsigned char)parsed.stem[length - 1])) {
        length--;
    }
    uint32_t number = 0;
    if (!icelcd_number_whole(parsed.stem + length, 0, UINT16_MAX, &number)) {
        return parsed;
    }
    parsed.number = (int)number;
    parsed.stem[length] = '\0';
    for (enum name_group group = GROUP_LOWER; group <= GROUP_RED; group++) {
        parsed.group = is_listed(groups[group], parsed.stem) ? group : parsed.group;
    }
    parsed.of_bus = parsed.group != GROUP_NONE || strchr(name, '[') != NULL;
    return parsed;
}

static bool refuse(struct icelcd_capture *capture, const char *word, const char *problem)
{
    icelcd_error_format(&capture->input.error, ICELCD_ERROR_ARGUMENT, "--probes: '%s' %s", word,
                        problem);
    return false;
}

static bool choose_probe(struct icelcd_capture *capture, const char *word, struct choices *choices,
                         int *chosen)
{
    uint32_t number = MOST_PROBES;
    if (!icelcd_number_whole(word, 0, MOST_PROBES - 1, &number)) {
        for (int probe = MOST_PROBES; probe-- > 0;) {
            const char *name = icelcd_capture_probe(capture, probe);
            number = name != NULL && strcasecmp(name, word) == 0 ? (uint32_t)probe : number;
        }
    }
    if (icelcd_capture_probe(capture, (int)number) == NULL) {
        *chosen = ICELCD_NO_PROBE;
        return strcasecmp(word, "none") == 0 ||
               refuse(capture, word, "is not the number or the name of a probe in this capture");
    }
    *chosen = (int)number;
    if (choices->probes & probe_bit(*chosen)) {
        return refuse(capture, word, "is chosen twice");
    }
    choices->probes |= probe_bit(*chosen);
    return true;
}

static bool choose_data(struct icelcd_capture *capture, char *list, struct choices *choices)
{
    for (const char *word; (word = strsep(&list, ":")) != NULL; choices->data_count++) {
        if (choices->data_count == MOST_DATA_LINES) {
            return refuse(capture, word, "is past the last of 24 data lines");
        }
        memmove(choices->data + 1, choices->data, choices->data_count * sizeof *choices->data);
        if (!choose_probe(capture, word, choices, &choices->data[0])) {
            return false;
        }
    }
    return true;
}

static bool choose(struct icelcd_capture *capture, char *item, struct choices *choices)
{
    const char *key = strsep(&item, "=");
    if (item != NULL && strcasecmp(key, "data") == 0) {
        return choose_data(capture, item, choices);
    }
    for (enum icelcd_signal signal = 0; item != NULL && signal < ICELCD_SIGNALS; signal++) {
        if (name_means(key, signal, false) || name_means(key, signal, true)) {
            return choose_probe(capture, item, choices, &choices->signal[signal]);
        }
    }
    return refuse(capture, key,
                  "should be SIGNAL=PROBE, with cp, lp, flm, m, pclk, hs, vs, de, disp, bias or "
                  "data");
}

bool choices_parse(struct icelcd_capture *capture, const char *text, struct choices *choices)
{
    *choices = (struct choices){0};
    for (enum icelcd_signal signal = 0; signal < ICELCD_SIGNALS; signal++) {
        choices->signal[signal] = NOT_CHOSEN;
    }
    char copy[2048];
    if (text == NULL) {
        return true;
    }
    (void)snprintf(copy, sizeof copy, "%s", text);
    for (char *rest = copy, *item; (item = strsep(&rest, ",")) != NULL;) {
        if (!choose(capture, item + strspn(item, " "), choices)) {
            return false;
        }
    }
    return true;
}
