#include "../shell/picture.h"

#include <string.h>
#include <strings.h>

#define FORMATS "png|raw|c" /* in the order of enum icelcd_frame_file */
#define LARGEST_BOARD "sram-1m"

struct conversion {
    struct show_options options;
    const char *output, *preview; /* either may be NULL */
    int format;
    const struct icelcd_panel *panel;
    struct icelcd_picture *picture;
    struct icelcd_board board;
    struct icelcd_frame *frame;
};

static int format_by_name(const char *path)
{
    const char *dot = strrchr(path, '.');
    const char *suffix = dot != NULL ? dot + 1 : "";
    if (strcasecmp(suffix, "bin") == 0 || strcasecmp(suffix, "raw") == 0) {
        return ICELCD_FRAME_FILE_RAW;
    }
    return strcasecmp(suffix, "c") == 0 || strcasecmp(suffix, "h") == 0 ? ICELCD_FRAME_FILE_C
                                                                        : ICELCD_FRAME_FILE_PNG;
}

static int parse(const struct cli *cli, struct conversion *job)
{
    job->output = cli_value(cli, "output");
    job->preview = cli_value(cli, "preview");
    job->format = format_by_name(job->output != NULL ? job->output : "");
    if (!cli_show_options(cli, &job->options) ||
        !cli_option_choice(cli, "format", FORMATS, &job->format)) {
        return CLI_USAGE;
    }
    if (job->options.panel == NULL) {
        return cli_usage(cli, "convert needs --panel; `icelcd panels` lists them");
    }
    if (job->output == NULL && job->preview == NULL) {
        return cli_usage(cli, "convert needs -o FILE or --preview FILE");
    }
    if (job->output != NULL && job->preview != NULL && strcmp(job->output, job->preview) == 0) {
        return cli_usage(cli, "-o and --preview both name %s", job->output);
    }
    const bool png_by_name =
        job->output != NULL && job->format == ICELCD_FRAME_FILE_PNG && !cli_flag(cli, "format");
    return (!png_by_name || cli_png_name(cli, job->output)) &&
                   (job->preview == NULL || cli_png_name(cli, job->preview))
               ? CLI_OK
               : CLI_USAGE;
}

static enum icelcd_status fit_board(struct conversion *job, const char *name,
                                    struct icelcd_error *error)
{
    const enum icelcd_status status = icelcd_board_plan(name, &job->panel, 1, &job->board, error);
    return status != ICELCD_OK
               ? status
               : icelcd_picture_frame(job->picture, job->panel, &job->board, &job->options.request,
                                      &job->options.look, &job->frame, error);
}

/* A mode that is too large is still worth seeing, but is no use as bytes for the named board. */
static int fit(const struct cli *cli, struct conversion *job)
{
    const char *name = cli_value(cli, "board");
    struct icelcd_error error;
    const enum icelcd_status status = fit_board(job, name, &error);
    if (status == ICELCD_ERROR_NO_FIT && (name == NULL || job->format == ICELCD_FRAME_FILE_PNG) &&
        fit_board(job, LARGEST_BOARD, NULL) == ICELCD_OK) {
        cli_note(cli, "converting for a larger board, " LARGEST_BOARD ": %s", error.message);
    } else if (status != ICELCD_OK) {
        return cli_error(cli, &error);
    }
    cli_timing_remarks(cli, job->panel, &job->board);
    cli_picture_remark(cli, job->picture);
    return CLI_OK;
}

static int run(struct cli *cli)
{
    struct conversion job = {0};
    if (parse(cli, &job) != CLI_OK) {
        return CLI_USAGE;
    }
    struct icelcd_panel *panel = cli_panel(cli, job.options.panel);
    job.panel = panel;
    job.picture = panel != NULL ? cli_picture(cli, &job.options) : NULL;
    int status = job.picture != NULL ? fit(cli, &job) : CLI_FAILED;
    if (status == CLI_OK && job.output != NULL) {
        status = cli_frame_write(cli, job.frame, (enum icelcd_frame_file)job.format, job.output);
    }
    if (status == CLI_OK && job.preview != NULL) {
        status = cli_frame_write(cli, job.frame, ICELCD_FRAME_FILE_PREVIEW, job.preview);
    }
    icelcd_frame_free(job.frame);
    icelcd_picture_close(job.picture);
    icelcd_panel_free(panel);
    return status;
}

static const struct cli_option convert_options[] = {
    {"preview", 0, "FILE", "Write an sRGB PNG of how the glass should look"},
    {"output", 'o', "FILE", "The duties or the bytes to write, or - for standard output"},
    {"format", 0, FORMATS, "What to write; the default goes by the name: .png, .bin, .c or .h"},
    {"board", 0, "BOARD", "The board whose memory limits the mode; the default is icebreaker"},
    {0},
};

const struct command cmd_convert = {
    .name = "convert",
    .summary = "Preview a picture, or turn it into memory bytes, with no board",
    .operands = "PICTURE",
    .description =
        "Does what show does, but writes the result to files. It needs --panel, and --preview or "
        "-o or both. -o gives a PNG of each dot's duty, the bytes of the board's memory, or those "
        "bytes as a C array.\n"
        "A board starts in four packed levels, so give --levels 4 --layout packed for bytes that "
        "a microcontroller can write with no set-up.",
    .min_operands = 1,
    .max_operands = 1,
    .options = {convert_options, cli_look_options, cli_shade_options, cli_mode_options},
    .examples =
        (const struct cli_example[]){
            {"icelcd convert --panel stn-320x240 photo.jpg --preview glass.png", "See the result"},
            {"icelcd convert --panel stn-320x240 --levels 4 --layout packed logo.png -o logo.c",
             "Make the array logo_data"},
            {0},
        },
    .run = run,
};
