#include "picture.h"

#include <string.h>
#include <strings.h>

/* Each is in the order of its enum. */
#define LAYOUTS "packed|planes"
#define HW_DITHERS "write|read"
#define HALVES "matched|four-frame|chequer"
#define SLIDES "groups|one-way|lines"
#define MIXES "1:2|1:3|1:7"
#define FITS "contain|cover|stretch|none"
#define DITHERS "diffusion|ordered|none"

const struct cli_option cli_look_options[] = {
    {"fit", 0, FITS,
     "Show it all (the default), fill the panel and crop, distort to fill, or keep the size"},
    {"rotate", 0, CLI_ROTATIONS, "Turn the picture clockwise"},
    {"invert", 0, NULL, "Show the negative"},
    {"backdrop", 0, "COLOUR",
     "What lies behind transparent pixels, such as black or '#203040'; the default is white"},
    {0},
};

const struct cli_option cli_shade_options[] = {
    {"dither", 0, DITHERS, "How to mix the levels; diffusion is for whole pictures"},
    {"gamma", 0, "G", "Use this gamma instead of the panel's; 2.2 keeps the picture's own values"},
    {"exact", 0, NULL, "No scaling, gamma or dither: the stored samples, from the top left"},
    {0},
};

const struct cli_option cli_mode_options[] = {
    {"panel", 0, "PANEL", "A built-in panel or a panel file"},
    {"levels", 0, "N", "Levels for each colour; the default is the most that fit the memory"},
    {"scale", 0, "1|2",
     "With 2, store a quarter of the pixels, in more levels, and show each twice across and down"},
    CLI_HEADING("Options for tuning and comparing"),
    {"layout", 0, LAYOUTS, "How greys are stored; the default has the least shimmer that fits"},
    {"schedule", 0, "LIST",
     "Show planes in this order, such as 2,2,1,2,2,1,0, on all rows in step"},
    {"hw-dither", 0, HW_DITHERS, "Colour STN: send RGB565 and let the memory controller dither it"},
    {"halves", 0, HALVES, "TFT: the pattern for values half way between two of the panel's"},
    {"slide", 0, SLIDES, "TFT: how the pattern for the other in-between values moves"},
    {"mix", 0, MIXES, "TFT: the share of frames in those values"},
    {0},
};

static bool parse_schedule(const struct cli *cli, struct icelcd_mode_request *request)
{
    const char *text = cli_value(cli, "schedule");
    if (text == NULL) {
        return true;
    }
    request->schedule_length = 0;
    for (const char *at = text; request->schedule_length < ICELCD_MAX_SCHEDULE;) {
        double plane;
        const char *end = icelcd_number_scan(at + strspn(at, " "), 0, &plane);
        if (end == NULL || plane > UINT8_MAX || (*end != ',' && *end != '\0')) {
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
        !cli_option_number(cli, "scale", 1, 2, &request->scale) ||
        !cli_option_choice(cli, "layout", LAYOUTS, &layout) ||
        !cli_option_choice(cli, "hw-dither", HW_DITHERS, &hw_dither) ||
        !cli_option_choice(cli, "halves", HALVES, &halves) ||
        !cli_option_choice(cli, "slide", SLIDES, &slide) ||
        !cli_option_choice(cli, "mix", MIXES, &mix)) {
        return false;
    }
    request->layout = (enum icelcd_layout)(layout + 1);
    request->hw_dither = (enum icelcd_hw_dither)(hw_dither + 1);
    request->tft_halves = (enum icelcd_halves)halves;
    request->tft_slide = (enum icelcd_slide)slide;
    request->tft_mix = mix < 0 ? request->tft_mix : mixes[mix];
    return parse_schedule(cli, request);
}

static bool parse_look(const struct cli *cli, struct icelcd_look *look)
{
    int fit = (int)look->fit, turns = (int)look->quarter_turns, dither = (int)look->dither;
    if (!cli_option_choice(cli, "fit", FITS, &fit) ||
        !cli_option_choice(cli, "rotate", CLI_ROTATIONS, &turns) ||
        !cli_option_choice(cli, "dither", DITHERS, &dither) ||
        !cli_option_real(cli, "gamma", 0.2, 5, &look->gamma)) {
        return false;
    }
    look->fit = (enum icelcd_fit)fit;
    look->quarter_turns = (unsigned)turns;
    look->dither = (enum icelcd_dither)dither;
    look->invert |= cli_flag(cli, "invert");
    look->exact |= cli_flag(cli, "exact");

    const char *clash = cli_flag(cli, "fit")                                      ? "fit"
                        : cli_flag(cli, "gamma")                                  ? "gamma"
                        : cli_flag(cli, "dither") && dither != ICELCD_DITHER_NONE ? "dither"
                                                                                  : NULL;
    if (look->exact && clash != NULL) {
        cli_usage(cli, "--exact cannot be used with --%s", clash);
        return false;
    }
    return true;
}

bool cli_colour(const struct cli *cli, const char *what, const char *text, uint32_t *colour)
{
    struct icelcd_error error;
    if (text != NULL && icelcd_colour_parse(text, colour, &error) != ICELCD_OK) {
        (void)cli_usage(cli, "%s: %s", what, error.message);
        return false;
    }
    return true;
}

bool cli_show_options(const struct cli *cli, struct show_options *options)
{
    options->panel = cli_value(cli, "panel");
    options->backdrop = ICELCD_NO_COLOUR;
    for (const struct cli_option *option = cli_mode_options; option->name != NULL; option++) {
        options->names_mode |= strcmp(option->name, "panel") != 0 && cli_flag(cli, option->name);
    }
    return parse_request(cli, &options->request) && parse_look(cli, &options->look) &&
           cli_option_pair(cli, "at", ',', -ICELCD_PICTURE_MAX_SIDE, ICELCD_PICTURE_MAX_SIDE,
                           options->at) &&
           cli_colour(cli, "--backdrop", cli_value(cli, "backdrop"), &options->backdrop);
}

bool cli_mode_meets(const struct icelcd_mode *running, const struct icelcd_mode_request *request)
{
    return running != NULL && request->schedule_length == 0 &&
           (request->levels == 0 || request->levels == running->levels) &&
           (request->scale == 0 || request->scale == running->scale) &&
           (request->layout == ICELCD_LAYOUT_AUTO || request->layout == running->layout) &&
           (request->hw_dither == ICELCD_HW_DITHER_NONE ||
            request->hw_dither == running->hw_dither);
}

struct icelcd_picture *cli_picture(const struct cli *cli, const struct show_options *options)
{
    struct icelcd_picture *picture;
    struct icelcd_error error;
    if (cli_check(cli, icelcd_picture_open(cli_operand(cli, 0), &picture, &error), &error) ==
        CLI_OK) {
        icelcd_picture_set_backdrop(picture, options->backdrop);
    }
    return picture;
}

void cli_picture_remark(const struct cli *cli, const struct icelcd_picture *picture)
{
    if (icelcd_picture_remark(picture) != NULL) {
        cli_note(cli, "%s", icelcd_picture_remark(picture));
    }
}

bool cli_png_name(const struct cli *cli, const char *path)
{
    static const char *const others[] = {
        ".jpg", ".jpeg", ".jpe", ".jfif", ".jxl",  ".gif", ".bmp", ".webp", ".tif", ".tiff", ".pbm",
        ".pgm", ".ppm",  ".pnm", ".pam",  ".xbm",  ".xpm", ".svg", ".pdf",  ".ps",  ".eps",  ".ico",
        ".tga", ".pcx",  ".qoi", ".avif", ".heic", ".bin", ".raw", ".c",    ".h"};
    const char *suffix = strrchr(path, '.');
    for (size_t i = 0; suffix != NULL && i < sizeof others / sizeof *others; i++) {
        if (strcasecmp(suffix, others[i]) == 0) {
            (void)cli_usage(cli, "%s: this would be a PNG, so name it .png", path);
            return false;
        }
    }
    return true;
}

int cli_frame_write(const struct cli *cli, const struct icelcd_frame *frame,
                    enum icelcd_frame_file kind, const char *path)
{
    struct cli_output output;
    struct icelcd_error error;
    if (!cli_output_open(cli, path, &output)) {
        return CLI_FAILED;
    }
    if (icelcd_frame_write(frame, kind, path, output.stream, &error) != ICELCD_OK) {
        cli_output_discard(&output);
        return cli_error(cli, &error);
    }
    return cli_output_finish(cli, &output) ? CLI_OK : CLI_FAILED;
}
