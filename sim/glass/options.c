#include "state.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    MOST_FRAMES = 1000000,
    STRAP_PINS = 4
};

const struct glass_option glass_option_table[] = {
    {"frames", "N", "record N whole frames (default: until the pattern repeats)"},
    {"png", "FILE", "write each dot's duty, averaged over whole repeats"},
    {"preview", "FILE", "write how the glass should look, as an sRGB PNG"},
    {"vcd", "FILE", "write the panel's pins during the recorded frames"},
    {"animation", "FILE", "write one repeat with the glass's lag, as an animated PNG"},
    {"expect", "FILE", "a PNG of what the glass should show, for the report's duty_error"},
    {"window", NULL, "show the glass live"},
    {"inversion", "SCHEME", "TFT: the glass's own pattern, as 2H1V, or 2H1V+1 with an offset"},
    {"straps", "BITS", "TFT: the strap pins h1 h0 v1 v0, as 1001 (default: its pattern)"},
    {"eeprom", "WHAT", "TFT: FILE, absent, no-descriptor, bad-checksum, stuck-sda or stuck-scl"},
    {NULL, NULL, NULL},
};

/* Takes a digit and then `letter`, if that is what comes next. */
static void take_direction(const char **text, const char *digits, char letter, unsigned *count)
{
    const char *at = *text;
    if (at[0] != '\0' && strchr(digits, at[0]) != NULL && toupper((unsigned char)at[1]) == letter) {
        *count = (unsigned)(at[0] - '0');
        *text += 2;
    }
}

/* A panel file's spellings, with the offset after a plus. */
bool parse_inversion(const char *text, struct inversion *inversion)
{
    const char *rest = text;
    *inversion = (struct inversion){0};
    take_direction(&rest, "0124", 'H', &inversion->lines);
    take_direction(&rest, "012", 'V', &inversion->columns);
    if (rest == text) {
        return strcasecmp(text, "frame") == 0;
    }
    if (rest[0] == '+' && rest[1] >= '0' && rest[1] <= '7') {
        inversion->offset = (unsigned)(rest[1] - '0');
        rest += 2;
    }
    return *rest == '\0';
}

bool parse_straps(const char *text, unsigned *straps)
{
    *straps = 0;
    for (const char *digit = text; *digit != '\0'; digit++) {
        *straps = *straps << 1 | (*digit == '1');
    }
    return strlen(text) == STRAP_PINS && strspn(text, "01") == STRAP_PINS;
}

static bool check_value(const char *name, const char *value, struct icelcd_error *error)
{
    struct inversion inversion;
    unsigned straps;
    const char *suffix = strrchr(value, '.');
    if (strcmp(name, "inversion") == 0 && !parse_inversion(value, &inversion)) {
        return USAGE(error, "--inversion takes a scheme like 1H1V or 4H1V+2, not '%s'", value);
    }
    if (strcmp(name, "straps") == 0 && !parse_straps(value, &straps)) {
        return USAGE(error, "--straps takes four bits like 1001, not '%s'", value);
    }
    if (strcmp(name, "animation") == 0 && suffix != NULL && strcasecmp(suffix, ".gif") == 0) {
        return USAGE(error, "--animation writes an animated PNG, not a GIF: rename %s", value);
    }
    return true;
}

bool glass_option_set(struct glass_options *options, const char *name, const char *value,
                      struct icelcd_error *error)
{
    const struct {
        const char *name;
        const char **value;
    } texts[] = {
        {"png", &options->png},       {"preview", &options->preview},
        {"vcd", &options->vcd},       {"animation", &options->animation},
        {"expect", &options->expect}, {"inversion", &options->inversion},
        {"straps", &options->straps}, {"eeprom", &options->eeprom},
    };
    if (strcmp(name, "window") == 0) {
        options->window = true;
        return true;
    }
    if (strcmp(name, "frames") == 0) {
        return icelcd_number_whole(value, 1, MOST_FRAMES, &options->frames) ||
               USAGE(error, "--frames takes a number from 1 to %d, not '%s'", MOST_FRAMES, value);
    }
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++) {
        if (strcmp(name, texts[i].name) == 0) {
            *texts[i].value = value;
            return check_value(name, value, error);
        }
    }
    return USAGE(error, "the glass has no option --%s", name);
}
