#include "../shell/picture.h"

/* The memory may hold a picture that the glass does not show. */
static void remark_on_darkness(struct cli *cli)
{
    enum icelcd_dark dark;
    if (icelcd_device_darkness(cli_device(cli), &dark, NULL) == ICELCD_OK &&
        dark != ICELCD_DARK_NONE && dark != ICELCD_DARK_PICTURE && dark != ICELCD_DARK_STARTING) {
        cli_note(cli, "the glass is dark: %s", icelcd_dark_advice(dark));
    }
}

static int run(struct cli *cli)
{
    const char *operand = cli_operand(cli, 0);
    const char *path = operand != NULL ? operand : cli_value(cli, "output");
    const char *preview = cli_value(cli, "preview");
    if ((path == NULL && preview == NULL) || (operand != NULL && cli_flag(cli, "output"))) {
        return cli_usage(cli, "screenshot needs one FILE, or - for standard output");
    }
    if ((path != NULL && !cli_png_name(cli, path)) ||
        (preview != NULL && !cli_png_name(cli, preview))) {
        return CLI_USAGE;
    }
    struct icelcd_screen *screen = cli_screen(cli, cli_value(cli, "panel"));
    if (screen == NULL) {
        return CLI_FAILED;
    }
    struct icelcd_frame *frame = NULL;
    struct icelcd_error error;
    int status = cli_check(cli, icelcd_screen_read(screen, &frame, &error), &error);
    if (status == CLI_OK && path != NULL) {
        status = cli_frame_write(cli, frame, ICELCD_FRAME_FILE_PNG, path);
    }
    if (status == CLI_OK && preview != NULL) {
        status = cli_frame_write(cli, frame, ICELCD_FRAME_FILE_PREVIEW, preview);
    }
    if (status == CLI_OK) {
        remark_on_darkness(cli);
    }
    icelcd_frame_free(frame);
    icelcd_screen_close(screen);
    return status;
}

const struct command cmd_screenshot = {
    .name = "screenshot",
    .summary = "Read the picture back, as a PNG",
    .operands = "[FILE]",
    .description = "Reads the page that is showing from the board's memory, and writes each "
                   "dot's duty as a PNG. FILE may be - for standard output.",
    .max_operands = 1,
    .options = {(const struct cli_option[]){
        {"preview", 0, "FILE", "Write an sRGB PNG of how the glass should look"},
        {"output", 'o', "FILE", "The same as the operand"},
        {"panel", 0, "PANEL", "Fail unless the board is running this panel"},
        {0},
    }},
    .examples =
        (const struct cli_example[]){
            {"icelcd screenshot now.png", "Save what is on the panel"},
            {0},
        },
    .run = run,
};
