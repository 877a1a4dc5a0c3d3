#include "../picture/prepare.h"
#include "../picture/write.h"

#include <string.h>
#include <strings.h>

#define FORMATS "png|raw|c" /* in the order of enum frame_file */
#define LARGEST_BOARD "sram-1m"

struct conversion {
    struct show_options options;
    const char *output;
    enum frame_file format;
    struct icelcd_panel *panel;
};

/* Returns false for a name that promises a kind of picture that convert does not write. */
static bool format_by_name(const char *path, int *format)
{
    static const struct {
        const char *suffix;
        int format;
    } suffixes[] = {
        {".bin", FRAME_FILE_RAW},
        {".raw", FRAME_FILE_RAW},
        {".c", FRAME_FILE_C},
        {".h", FRAME_FILE_C},
        {".jpg", -1},
        {".jpeg", -1},
        {".gif", -1},
        {".bmp", -1},
        {".pbm", -1},
        {".pgm", -1},
        {".ppm", -1},
        {".xbm", -1},
    };
    const char *suffix = strrchr(path, '.');
    *format = FRAME_FILE_PNG;
    for (size_t i = 0; suffix != NULL && i < sizeof suffixes / sizeof *suffixes; i++) {
        if (strcasecmp(suffix, suffixes[i].suffix) == 0) {
            *format = suffixes[i].format;
        }
    }
    return *format >= 0;
}

static int parse(const struct cli *cli, struct conversion *job)
{
    if (!show_options_parse(cli, &job->options)) {
        return CLI_USAGE;
    }
    job->output = cli_value(cli, "output");
    if (job->options.panel == NULL) {
        return cli_usage(cli, "convert needs --panel; `icelcd panels` lists them");
    }
    if (job->output == NULL) {
        return cli_usage(cli, "convert needs -o FILE");
    }
    int format;
    if (!format_by_name(job->output, &format) && !cli_flag(cli, "format")) {
        return cli_usage(cli, "%s: convert writes .png, .bin, .c and .h files", job->output);
    }
    if (!cli_choice(cli, "--format", cli_value(cli, "format"), FORMATS, &format)) {
        return CLI_USAGE;
    }
    job->format = (enum frame_file)format;
    return CLI_OK;
}

static enum icelcd_status try_board(const struct conversion *job, const char *name,
                                    const struct icelcd_board **board, struct icelcd_error *error)
{
    const struct icelcd_panel *panel = job->panel;
    enum icelcd_status status = icelcd_board_resolve(name, &panel, 1, board, error);
    struct icelcd_mode *mode = NULL;
    if (status == ICELCD_OK) {
        status = icelcd_mode_new(panel, *board, &job->options.request, &mode, error);
    }
    icelcd_mode_free(mode);
    return status;
}

/* A mode that is too large is still worth seeing, but is no use as bytes for the named board. */
static const struct icelcd_board *choose_board(const struct cli *cli, const struct conversion *job)
{
    const char *name = cli_value(cli, "board");
    const struct icelcd_board *board;
    struct icelcd_error error;
    enum icelcd_status status = try_board(job, name, &board, &error);
    if (status == ICELCD_OK) {
        return board;
    }
    if (status == ICELCD_ERROR_NO_FIT && (name == NULL || job->format == FRAME_FILE_PNG) &&
        try_board(job, LARGEST_BOARD, &board, NULL) == ICELCD_OK) {
        cli_note(cli, "converting for a larger board, " LARGEST_BOARD ": %s", error.message);
        return board;
    }
    cli_error(cli, &error);
    return NULL;
}

static struct icelcd_frame *convert(const struct cli *cli, struct conversion *job)
{
    struct icelcd_error error;
    struct input *picture = picture_open(cli_operand(cli, 0), &error);
    if (picture == NULL) {
        cli_error(cli, &error);
        return NULL;
    }
    struct canvas *canvas = prepare_canvas(cli, picture, &error, job->panel, &job->options.look);
    input_close(picture);
    if (canvas == NULL) {
        return NULL;
    }
    job->options.request.grey = canvas_is_grey(canvas);
    const struct icelcd_board *board = choose_board(cli, job);
    struct icelcd_frame *frame =
        board != NULL ? prepare_frame(cli, canvas, job->panel, board, &job->options.request) : NULL;
    canvas_free(canvas);
    return frame;
}

static int run(struct cli *cli)
{
    struct conversion job = {0};
    int status = parse(cli, &job);
    if (status != CLI_OK) {
        return status;
    }
    struct icelcd_error error;
    if (icelcd_panel_load(job.options.panel, &job.panel, &error) != ICELCD_OK) {
        return cli_error(cli, &error);
    }
    struct icelcd_frame *frame = convert(cli, &job);
    bool ok = frame != NULL && frame_write(cli, frame, job.format, job.output);
    icelcd_frame_free(frame);
    icelcd_panel_free(job.panel);
    return ok ? CLI_OK : CLI_FAILED;
}

static const struct cli_option convert_options[] = {
    {"output", 'o', "FILE", "The file to write, or - for standard output"},
    {"format", 0, FORMATS, "What to write; the default goes by the name: .png, .bin, .c or .h"},
    {"board", 0, "BOARD", "The board whose memory limits the mode; the default is icebreaker"},
    {0},
};

const struct command cmd_convert = {
    .name = "convert",
    .summary = "Preview a picture, or turn it into memory bytes, with no board",
    .operands = "PICTURE",
    .description =
        "Does what show does, but writes the result to a file: a PNG of the glass averaged over "
        "time, the bytes of the board's memory, or those bytes as a C array. It needs --panel and "
        "-o.\n"
        "A board starts in four packed levels, so give --levels 4 --layout packed for bytes that "
        "a microcontroller can write with no set-up.",
    .min_operands = 1,
    .max_operands = 1,
    .options = {convert_options, mode_options, look_options},
    .examples =
        (const struct cli_example[]){
            {"icelcd convert --panel stn-320x240 photo.jpg -o preview.png", "See the result"},
            {"icelcd convert --panel stn-320x240 --levels 4 --layout packed logo.png -o logo.c",
             "Make the array logo_data"},
            {0},
        },
    .run = run,
};
