#include "../shell/picture.h"

static int run(struct cli *cli)
{
    struct show_options options = {0};
    uint32_t colour = 0;
    if (!cli_show_options(cli, &options) ||
        !cli_colour(cli, "COLOUR", cli_operand(cli, 0), &colour)) {
        return CLI_USAGE;
    }
    struct icelcd_display *display = cli_display(cli, &options, CLI_START_BLACK | CLI_KEEP_MODE);
    if (display == NULL) {
        return CLI_FAILED;
    }
    struct icelcd_error error;
    const int status =
        icelcd_display_paint(display, 0, 0, icelcd_display_width(display),
                             icelcd_display_height(display), colour, NULL, 0, &error) == ICELCD_OK
            ? cli_flush(cli, display, true)
            : cli_error(cli, &error);
    icelcd_display_close(display);
    return status;
}

const struct command cmd_clear = {
    .name = "clear",
    .summary = "Fill the panel with black, or with a colour",
    .operands = "[COLOUR]",
    .description = "COLOUR is a CSS name such as navy, or '#ff8000'. The mode stays as it is, "
                   "unless options name another.",
    .max_operands = 1,
    .options = {cli_shade_options, cli_mode_options},
    .examples =
        (const struct cli_example[]){
            {"icelcd clear", "Start from black"},
            {"icelcd clear --levels 16 white", "A white page, in 16 levels"},
            {0},
        },
    .run = run,
};
