#include "../picture/prepare.h"
#include "../picture/write.h"

static int run(struct cli *cli)
{
    const char *operand = cli_operand(cli, 0);
    const char *path = operand != NULL ? operand : cli_value(cli, "output");
    if (path == NULL || (operand != NULL && cli_flag(cli, "output"))) {
        return cli_usage(cli, "screenshot needs one FILE, or - for standard output");
    }
    struct icelcd_screen *screen = prepare_screen(cli, cli_value(cli, "panel"));
    if (screen == NULL) {
        return CLI_FAILED;
    }
    struct icelcd_frame *frame;
    struct icelcd_error error;
    const enum icelcd_status status = icelcd_screen_read(screen, &frame, &error);
    icelcd_screen_close(screen);
    if (status != ICELCD_OK) {
        return cli_error(cli, &error);
    }
    const bool written = frame_write(cli, frame, FRAME_FILE_PNG, path);
    icelcd_frame_free(frame);
    return written ? CLI_OK : CLI_FAILED;
}

const struct command cmd_screenshot = {
    .name = "screenshot",
    .summary = "Read the picture back, as a PNG",
    .operands = "[FILE]",
    .description = "Reads the page that is showing from the board's memory, and writes it as the "
                   "glass shows it, averaged over time. FILE may be - for standard output.",
    .max_operands = 1,
    .options = {(const struct cli_option[]){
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
