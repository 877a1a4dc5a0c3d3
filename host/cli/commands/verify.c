#include "../shell/picture.h"

/* Options that are left out mean whatever is running, not whatever `show` would choose. */
static enum icelcd_status expect(struct icelcd_picture *picture, const struct icelcd_screen *screen,
                                 const struct show_options *options, struct icelcd_frame **frame,
                                 struct icelcd_error *error)
{
    const struct icelcd_mode *running = icelcd_screen_mode(screen);
    if (!cli_mode_meets(running, &options->request)) {
        return icelcd_picture_frame(picture, icelcd_screen_panel(screen),
                                    icelcd_screen_board(screen), &options->request, &options->look,
                                    frame, error);
    }
    const enum icelcd_status status = icelcd_frame_new(running, frame, error);
    return status == ICELCD_OK ? icelcd_picture_render(picture, &options->look, *frame, error)
                               : status;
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
        char name[1024];
        printf("%s: the pins match, in %s\n", icelcd_text_printable(path, name, sizeof name),
               frame->mode->summary);
    }
    return status == ICELCD_OK ? CLI_OK : cli_fail(cli, "%s: %s", path, error.message);
}

static int run(struct cli *cli)
{
    struct show_options options = {0};
    if (!cli_show_options(cli, &options)) {
        return CLI_USAGE;
    }
    struct icelcd_picture *picture = cli_picture(cli, &options);
    struct icelcd_screen *screen = picture != NULL ? cli_screen(cli, options.panel) : NULL;
    struct icelcd_frame *frame = NULL;
    struct icelcd_error error;
    int status = CLI_FAILED;
    if (screen != NULL) {
        status = expect(picture, screen, &options, &frame, &error) == ICELCD_OK
                     ? compare(cli, screen, frame)
                     : cli_error(cli, &error);
    }
    icelcd_frame_free(frame);
    icelcd_picture_close(picture);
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
    .options = {cli_look_options, cli_shade_options, cli_mode_options},
    .examples =
        (const struct cli_example[]){
            {"icelcd show photo.jpg && icelcd verify photo.jpg", "Check the whole path"},
            {0},
        },
    .run = run,
};
