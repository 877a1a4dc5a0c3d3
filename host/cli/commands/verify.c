#include "../picture/prepare.h"

/* Options that are left out mean whatever is running, not whatever `show` would choose. */
static bool running_meets(const struct icelcd_mode *running,
                          const struct icelcd_mode_request *request)
{
    return running != NULL && request->schedule_length == 0 &&
           (request->levels == 0 || request->levels == running->levels) &&
           (request->layout == ICELCD_LAYOUT_AUTO || request->layout == running->layout) &&
           (request->hw_dither == ICELCD_HW_DITHER_NONE ||
            request->hw_dither == running->hw_dither);
}

static struct icelcd_frame *expected_frame(const struct cli *cli, const struct canvas *canvas,
                                           const struct icelcd_screen *screen,
                                           const struct icelcd_mode_request *request)
{
    const struct icelcd_mode *running = icelcd_screen_mode(screen);
    if (running_meets(running, request)) {
        return prepare_frame_in(cli, canvas, running);
    }
    return prepare_frame(cli, canvas, icelcd_screen_panel(screen), icelcd_screen_board(screen),
                         request);
}

static int compare(const struct cli *cli, struct icelcd_screen *screen,
                   const struct icelcd_frame *frame)
{
    const char *path = cli_operand(cli, 0);
    struct icelcd_error error;
    const enum icelcd_status status = icelcd_screen_verify(screen, frame, &error);
    if (status != ICELCD_OK && status != ICELCD_ERROR_MISMATCH) {
        return cli_error(cli, &error);
    }
    if (cli_flag(cli, "json")) {
        json_t *report =
            json_pack("{sb ss}", "matches", status == ICELCD_OK, "mode", frame->mode->summary);
        if (cli_print_json(cli, report) != CLI_OK) {
            return CLI_FAILED;
        }
    } else if (status == ICELCD_OK) {
        printf("%s: the pins match, in %s\n", path, frame->mode->summary);
    }
    return status == ICELCD_OK ? CLI_OK : cli_fail(cli, "%s: %s", path, error.message);
}

static int run(struct cli *cli)
{
    struct show_options options = {0};
    if (!show_options_parse(cli, &options)) {
        return CLI_USAGE;
    }
    struct icelcd_error error;
    struct input *picture = picture_open(cli_operand(cli, 0), &error);
    if (picture == NULL) {
        return cli_error(cli, &error);
    }
    struct icelcd_screen *screen = prepare_screen(cli, options.panel);
    struct canvas *canvas =
        screen == NULL
            ? NULL
            : prepare_canvas(cli, picture, &error, icelcd_screen_panel(screen), &options.look);
    input_close(picture);
    struct icelcd_frame *frame =
        canvas == NULL ? NULL : expected_frame(cli, canvas, screen, &options.request);
    const int status = frame == NULL ? CLI_FAILED : compare(cli, screen, frame);
    icelcd_frame_free(frame);
    canvas_free(canvas);
    icelcd_screen_close(screen);
    return status;
}

const struct command cmd_verify = {
    .name = "verify",
    .summary = "Check that the panel's pins carry a picture",
    .operands = "PICTURE",
    .description =
        "The controller keeps a CRC of what left its data pins in each frame. This works out what "
        "PICTURE should give in every frame of the grey cycle, and compares. So it checks the "
        "memory, the tables and scan-out, on a real board too, and changes nothing.\n"
        "Give the same --exact, --fit and other picture options as to show. The mode is the one "
        "that is running, unless options name another. The status is 1 if the pins differ, or the "
        "memory.",
    .min_operands = 1,
    .max_operands = 1,
    .reports = true,
    .options = {mode_options, look_options},
    .examples =
        (const struct cli_example[]){
            {"icelcd show photo.jpg && icelcd verify photo.jpg", "Check the whole path"},
            {0},
        },
    .run = run,
};
