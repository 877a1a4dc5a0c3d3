#include "../shell/picture.h"

#define PATTERN_NAMES "wiring|ramp|border|white|black" /* in the order of enum icelcd_pattern */

struct job {
    struct show_options options;
    int pattern;
    struct icelcd_frame *frame;
};

static int draw(const struct cli *cli, struct job *job, const struct icelcd_panel *panel,
                const struct icelcd_board *board)
{
    struct icelcd_error error;
    job->options.request.grey = job->pattern != ICELCD_PATTERN_WIRING;
    if (icelcd_frame_request(panel, board, &job->options.request, &job->frame, &error) !=
            ICELCD_OK ||
        icelcd_pattern_render((enum icelcd_pattern)job->pattern, job->frame, &error) != ICELCD_OK) {
        return cli_error(cli, &error);
    }
    return CLI_OK;
}

static int write_file(const struct cli *cli, struct job *job, const char *path)
{
    if (job->options.panel == NULL) {
        return cli_usage(cli, "pattern -o needs --panel; `icelcd panels` lists them");
    }
    if (!cli_png_name(cli, path)) {
        return CLI_USAGE;
    }
    struct icelcd_panel *panel = cli_panel(cli, job->options.panel);
    if (panel == NULL) {
        return CLI_FAILED;
    }
    const struct icelcd_panel *const panels[] = {panel};
    struct icelcd_board board;
    struct icelcd_error error;
    int status = cli_check(
        cli, icelcd_board_plan(cli_value(cli, "board"), panels, 1, &board, &error), &error);
    if (status == CLI_OK) {
        cli_timing_remarks(cli, panel, &board);
        status = draw(cli, job, panel, &board);
    }
    icelcd_panel_free(panel);
    return status == CLI_OK ? cli_frame_write(cli, job->frame, ICELCD_FRAME_FILE_PNG, path)
                            : status;
}

static int show(struct cli *cli, struct job *job)
{
    struct icelcd_screen *screen = cli_screen(cli, job->options.panel);
    if (screen == NULL) {
        return CLI_FAILED;
    }
    int status = draw(cli, job, icelcd_screen_panel(screen), icelcd_screen_board(screen));
    status = status == CLI_OK ? cli_present(cli, screen, job->frame) : status;
    icelcd_screen_close(screen);
    return status;
}

static int run(struct cli *cli)
{
    struct job job = {.pattern = ICELCD_PATTERN_WIRING};
    if (!cli_show_options(cli, &job.options) ||
        !cli_choice(cli, "the pattern", cli_operand(cli, 0), PATTERN_NAMES, &job.pattern)) {
        return CLI_USAGE;
    }
    const char *output = cli_value(cli, "output");
    const int status = output != NULL ? write_file(cli, &job, output) : show(cli, &job);
    icelcd_frame_free(job.frame);
    return status;
}

const struct command cmd_pattern = {
    .name = "pattern",
    .summary = "Show a test pattern",
    .operands = "[" PATTERN_NAMES "]",
    .description =
        "ramp has every level, from black on the left. border lights the outermost pixels.\n"
        "wiring, the default, is for a new panel. The bands on the left each use one data line, "
        "so a gap is a dead line. The thin lines on the right fall smoothly unless data lines are "
        "swapped. The triangle is cut in two if the halves are swapped. The rulers have a tick "
        "every 10 pixels, and the border is whole only if the size is right.",
    .max_operands = 1,
    .options = {(const struct cli_option[]){
                    {"output", 'o', "FILE", "Write how it should look as a PNG, with no board"},
                    {"board", 0, "BOARD", "With -o: the board whose memory limits the mode"},
                    {0},
                },
                cli_mode_options},
    .examples =
        (const struct cli_example[]){
            {"icelcd pattern --panel mine.ini", "Check a new panel's wiring and size"},
            {"icelcd pattern ramp", "Set the contrast so that every step shows"},
            {"icelcd pattern --panel stn-320x240 -o right.png", "Make a picture to compare with"},
            {0},
        },
    .run = run,
};
