#include "../panels/patterns.h"
#include "../picture/prepare.h"
#include "../picture/write.h"

#include <stdlib.h>

struct job {
    struct show_options options;
    enum pattern pattern;
};

static struct icelcd_frame *draw_in(const struct cli *cli, enum pattern pattern,
                                    const struct icelcd_mode *mode)
{
    const struct icelcd_panel *panel = mode->panel;
    uint8_t *rgb = malloc((size_t)panel->width * panel->height * 3);
    struct canvas *canvas = canvas_new(panel->width, panel->height, &(struct look){.exact = true});
    bool drawn = rgb != NULL && canvas != NULL;
    if (drawn) {
        pattern_draw(pattern, panel, mode->format == ICELCD_FORMAT_RGB565 ? 32 : mode->levels, rgb);
        drawn = picture_send(&canvas->sink, panel->width, panel->height, rgb);
    }
    struct icelcd_frame *frame = drawn ? prepare_frame_in(cli, canvas, mode) : NULL;
    if (!drawn) {
        cli_fail(cli, "out of memory");
    }
    canvas_free(canvas);
    free(rgb);
    return frame;
}

static struct icelcd_frame *draw(const struct cli *cli, const struct job *job,
                                 const struct icelcd_panel *panel, const struct icelcd_board *board)
{
    struct icelcd_mode_request request = job->options.request;
    request.grey = job->pattern != PATTERN_WIRING;
    struct icelcd_mode *mode;
    struct icelcd_error error;
    if (icelcd_mode_new(panel, board, &request, &mode, &error) != ICELCD_OK) {
        cli_error(cli, &error);
        return NULL;
    }
    struct icelcd_frame *frame = draw_in(cli, job->pattern, mode);
    icelcd_mode_free(mode);
    return frame;
}

static int preview(const struct cli *cli, const struct job *job, const char *path)
{
    if (job->options.panel == NULL) {
        return cli_usage(cli, "pattern -o needs --panel; `icelcd panels` lists them");
    }
    struct icelcd_panel *panel;
    struct icelcd_error error;
    if (icelcd_panel_load(job->options.panel, &panel, &error) != ICELCD_OK) {
        return cli_error(cli, &error);
    }
    const struct icelcd_panel *const panels[] = {panel};
    const struct icelcd_board *board;
    struct icelcd_frame *frame = NULL;
    if (icelcd_board_resolve(cli_value(cli, "board"), panels, 1, &board, &error) == ICELCD_OK) {
        frame = draw(cli, job, panel, board);
    } else {
        cli_error(cli, &error);
    }
    const bool written = frame != NULL && frame_write(cli, frame, FRAME_FILE_PNG, path);
    icelcd_frame_free(frame);
    icelcd_panel_free(panel);
    return written ? CLI_OK : CLI_FAILED;
}

static int show(struct cli *cli, const struct job *job)
{
    struct icelcd_screen *screen = prepare_screen(cli, job->options.panel);
    if (screen == NULL) {
        return CLI_FAILED;
    }
    struct icelcd_frame *frame =
        draw(cli, job, icelcd_screen_panel(screen), icelcd_screen_board(screen));
    struct icelcd_error error;
    int status = frame != NULL ? CLI_OK : CLI_FAILED;
    if (frame != NULL && icelcd_screen_present(screen, frame, 0, &error) != ICELCD_OK) {
        status = cli_error(cli, &error);
    }
    icelcd_frame_free(frame);
    icelcd_screen_close(screen);
    return status;
}

static int run(struct cli *cli)
{
    struct job job = {0};
    int pattern = PATTERN_WIRING;
    if (!show_options_parse(cli, &job.options) ||
        !cli_choice(cli, "the pattern", cli_operand(cli, 0), PATTERN_NAMES, &pattern)) {
        return CLI_USAGE;
    }
    job.pattern = (enum pattern)pattern;
    const char *output = cli_value(cli, "output");
    return output != NULL ? preview(cli, &job, output) : show(cli, &job);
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
    .options = {mode_options,
                (const struct cli_option[]){
                    {"output", 'o', "FILE", "Write how it should look as a PNG, with no board"},
                    {"board", 0, "BOARD", "With -o: the board whose memory limits the mode"},
                    {0},
                }},
    .examples =
        (const struct cli_example[]){
            {"icelcd pattern --panel mine.ini", "Check a new panel's wiring and size"},
            {"icelcd pattern ramp", "Set the contrast so that every step shows"},
            {"icelcd pattern --panel stn-320x240 -o right.png", "Make a picture to compare with"},
            {0},
        },
    .run = run,
};
