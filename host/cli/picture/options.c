#include "options.h"

#include <stdlib.h>
#include <string.h>

/* Each is in the order of its enum. */
#define LAYOUTS "packed|planes"
#define HW_DITHERS "write|read"
#define HALVES "matched|four-frame|chequer"
#define SLIDES "groups|one-way|lines"
#define MIXES "1:2|1:3|1:7"
#define FITS "contain|cover|stretch|none"
#define ROTATIONS "0|90|180|270"
#define DITHERS "diffusion|ordered|none"

const struct cli_option mode_options[] = {
    {"panel", 0, "PANEL", "A built-in panel or a panel file"},
    {"levels", 0, "N", "Levels for each colour; the default is the most that fit the memory"},
    {"layout", 0, LAYOUTS, "How greys are stored; the default has the least shimmer that fits"},
    {"schedule", 0, "LIST",
     "Show planes in this order, such as 2,2,1,2,2,1,0, on all rows in step"},
    {"hw-dither", 0, HW_DITHERS, "Colour STN: send RGB565 and let the memory controller dither it"},
    {"halves", 0, HALVES, "TFT: the pattern for values half way between two of the panel's"},
    {"slide", 0, SLIDES, "TFT: how the pattern for the other in-between values moves"},
    {"mix", 0, MIXES, "TFT: the share of frames in those values"},
    {0},
};

const struct cli_option look_options[] = {
    {"exact", 0, NULL, "No scaling, gamma or dither: the stored samples, from the top left"},
    {"fit", 0, FITS,
     "Show it all (the default), fill the panel and crop, distort to fill, or keep the size"},
    {"rotate", 0, ROTATIONS, "Turn the picture clockwise"},
    {"invert", 0, NULL, "Show the negative"},
    {"dither", 0, DITHERS, "How to mix the levels"},
    {"gamma", 0, "G", "Use this gamma instead of the panel's; 2.2 keeps the picture's own values"},
    {0},
};

static bool choose(const struct cli *cli, const char *option, const char *choices, int *index)
{
    return cli_choice(cli, option, cli_value(cli, option + 2), choices, index);
}

static bool parse_schedule(const struct cli *cli, struct icelcd_mode_request *request)
{
    const char *text = cli_value(cli, "schedule");
    if (text == NULL) {
        return true;
    }
    request->schedule_length = 0;
    for (const char *at = text; request->schedule_length < ICELCD_MAX_SCHEDULE;) {
        char *end;
        unsigned long plane = strtoul(at, &end, 0);
        if (end == at || plane > UINT8_MAX || (*end != ',' && *end != '\0')) {
            break;
        }
        request->schedule[request->schedule_length++] = (uint8_t)plane;
        if (*end == '\0') {
            return true;
        }
        at = end + 1;
    }
    cli_usage(cli, "--schedule: '%s' is not a list of up to %d planes, such as 2,2,1,2,2,1,0", text,
              ICELCD_MAX_SCHEDULE);
    return false;
}

static bool parse_request(const struct cli *cli, struct icelcd_mode_request *request)
{
    static const uint32_t mixes[] = {2, 3, 7};
    /* The first two enums start with a value that has no name on the command line. */
    int layout = (int)request->layout - 1, hw_dither = (int)request->hw_dither - 1;
    int halves = (int)request->tft_halves, slide = (int)request->tft_slide, mix = -1;
    if (!cli_option_number(cli, "levels", 2, 256, &request->levels) ||
        !choose(cli, "--layout", LAYOUTS, &layout) ||
        !choose(cli, "--hw-dither", HW_DITHERS, &hw_dither) ||
        !choose(cli, "--halves", HALVES, &halves) || !choose(cli, "--slide", SLIDES, &slide) ||
        !choose(cli, "--mix", MIXES, &mix)) {
        return false;
    }
    request->layout = (enum icelcd_layout)(layout + 1);
    request->hw_dither = (enum icelcd_hw_dither)(hw_dither + 1);
    request->tft_halves = (enum icelcd_halves)halves;
    request->tft_slide = (enum icelcd_slide)slide;
    request->tft_mix = mix < 0 ? request->tft_mix : mixes[mix];
    return parse_schedule(cli, request);
}

bool option_real(const struct cli *cli, const char *name, double min, double max, double *number)
{
    const char *text = cli_value(cli, name);
    if (text == NULL) {
        return true;
    }
    char *end;
    *number = strtod(text, &end);
    if (end == text || *end != '\0' || !(*number >= min && *number <= max)) {
        cli_usage(cli, "--%s: '%s' is not a number from %g to %g", name, text, min, max);
        return false;
    }
    return true;
}

/* Decimal or 0x hex, with a sign. Returns what follows it, or NULL. */
static const char *parse_integer(const char *text, int32_t min, int32_t max, int32_t *number)
{
    char *end;
    long value = strtol(text, &end, strncmp(text, "0x", 2) == 0 ? 16 : 10);
    *number = (int32_t)value;
    return end != text && value >= min && value <= max ? end : NULL;
}

bool option_pair(const struct cli *cli, const char *name, char separator, int32_t min, int32_t max,
                 int32_t pair[2])
{
    const char *text = cli_value(cli, name);
    if (text == NULL) {
        return true;
    }
    const char *rest = parse_integer(text, min, max, &pair[0]);
    rest = rest != NULL && *rest == separator ? parse_integer(rest + 1, min, max, &pair[1]) : NULL;
    if (rest == NULL || *rest != '\0') {
        cli_usage(cli, "--%s: '%s' is not two numbers from %d to %d, such as 160%c120", name, text,
                  min, max, separator);
        return false;
    }
    return true;
}

static bool parse_look(const struct cli *cli, struct look *look)
{
    int fit = (int)look->fit, turns = (int)look->quarter_turns, dither = (int)look->dither;
    if (!choose(cli, "--fit", FITS, &fit) || !choose(cli, "--rotate", ROTATIONS, &turns) ||
        !choose(cli, "--dither", DITHERS, &dither) ||
        !option_real(cli, "gamma", 0.2, 5, &look->gamma)) {
        return false;
    }
    look->fit = (enum fit)fit;
    look->quarter_turns = (unsigned)turns;
    look->dither = (enum dither)dither;
    look->invert |= cli_flag(cli, "invert");
    look->exact |= cli_flag(cli, "exact");

    const char *clash = cli_flag(cli, "fit")                               ? "fit"
                        : cli_flag(cli, "gamma")                           ? "gamma"
                        : cli_flag(cli, "dither") && dither != DITHER_NONE ? "dither"
                                                                           : NULL;
    if (look->exact && clash != NULL) {
        cli_usage(cli, "--exact cannot be used with --%s", clash);
        return false;
    }
    return true;
}

bool show_options_parse(const struct cli *cli, struct show_options *options)
{
    options->panel = cli_value(cli, "panel");
    return parse_request(cli, &options->request) && parse_look(cli, &options->look);
}
