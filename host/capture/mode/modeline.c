/* An X modeline, as xorg.conf, X's log, cvt, gtf and xrandr --newmode have it. */
#include "mode.h"

#include <stdio.h>
#include <string.h>

enum {
    COUNTS = 8,
    MOST_COUNT = 65535,
    LINE_BYTES = 512
};

/* The clock in MHz, and then four counts for each direction. Returns what follows them. */
static const char *read_numbers(const char *at, double *mhz, uint32_t counts[COUNTS])
{
    at = icelcd_number_scan(at + strspn(at, " \t"), ICELCD_NUMBER_POINT | ICELCD_NUMBER_COMMA, mhz);
    for (size_t i = 0; at != NULL && i < COUNTS; i++) {
        double count = 0;
        const size_t space = strspn(at, " \t");
        at = space != 0 ? icelcd_number_scan(at + space, 0, &count) : NULL;
        counts[i] = count <= MOST_COUNT ? (uint32_t)count : 0;
    }
    return at;
}

static bool take_axis(const uint32_t *counts, bool high, struct mode_axis *axis)
{
    *axis = (struct mode_axis){counts[0], counts[1] - counts[0], counts[2] - counts[1],
                               counts[3] - counts[2], high};
    return counts[0] <= counts[1] && counts[1] <= counts[2] && counts[2] <= counts[3];
}

/* Passes over a name, which may be in quotes and have a rate joined on. */
static const char *skip_name(const char *at)
{
    at += strspn(at, " \t");
    if (*at == '"') {
        at += 1 + strcspn(at + 1, "\"");
    }
    return at + strcspn(at, " \t");
}

/* Whether the line says that it is a modeline, or has the form of one with a name in quotes. */
static bool read_line(struct input *input, const char *line, struct mode *mode)
{
    const char *word = strcasestr(line, "modeline ");
    word = word != NULL ? word : strcasestr(line, "modeline\t");
    word = word != NULL ? word : strstr(line, "--newmode ");
    const char *name = word != NULL ? word + strcspn(word, " \t") : line + strspn(line, " \t");
    uint32_t counts[COUNTS];
    double mhz = 0;
    const char *flags = read_numbers(skip_name(name), &mhz, counts);
    flags = flags == NULL && word != NULL ? read_numbers(name, &mhz, counts) : flags;
    if (word == NULL ? flags == NULL || *name != '"'
                     : flags == NULL && name[strspn(name, " \t")] != '"') {
        return false;
    }
    if (flags == NULL) {
        input_complain(input, "the modeline should have a clock in MHz and then eight numbers");
    } else if (!take_axis(counts, strcasestr(flags, "+hsync") != NULL, &mode->across) ||
               !take_axis(counts + 4, strcasestr(flags, "+vsync") != NULL, &mode->down)) {
        input_complain(input, "the modeline's numbers should rise: display, start of sync, end of "
                              "sync, total");
    } else {
        mode->hz = mhz * 1e6;
        mode->interlaced = strcasestr(flags, "interlace") || strcasestr(flags, "doublescan");
    }
    return true;
}

void modeline_read(struct input *input, const char *text, size_t size, struct mode *mode)
{
    for (const char *end = text + size; text < end && *text != '\0'; text += strspn(text, "\r\n")) {
        char line[LINE_BYTES];
        const size_t length = strcspn(text, "#\r\n");
        (void)snprintf(line, sizeof line, "%.*s", length < sizeof line ? (int)length : 0, text);
        text += strcspn(text, "\r\n");
        if (mode->kind == NULL) {
            mode->kind = read_line(input, line, mode) ? "modeline" : NULL;
        } else if (strcasestr(line, "modeline") != NULL) {
            (void)snprintf(mode->remark, sizeof mode->remark,
                           "The file has several modelines. This is the first; for another, give "
                           "that line alone");
        }
    }
}
