#include "../shell/live.h"

static int run(struct cli *cli)
{
    struct show_options options = {.look.dither = ICELCD_DITHER_ORDERED};
    if (!cli_show_options(cli, &options)) {
        return CLI_USAGE;
    }
    const uint32_t flags = (cli_flag(cli, "once") ? ICELCD_MIRROR_ONCE : 0) |
                           (cli_flag(cli, "no-pointer") ? ICELCD_MIRROR_NO_POINTER : 0);
    struct icelcd_mirror *mirror = NULL;
    struct icelcd_error error;
    if (icelcd_mirror_open(cli_operand(cli, 0), flags, &mirror, &error) != ICELCD_OK) {
        return cli_error(cli, &error);
    }
    struct icelcd_live live;
    struct icelcd_display *display = cli_live_display(cli, &options, &live);
    const int status =
        display != NULL
            ? cli_check(cli, icelcd_mirror_run(mirror, display, &options.look, &live, &error),
                        &error)
            : CLI_FAILED;
    icelcd_display_close(display);
    icelcd_mirror_close(mirror);
    return status;
}

static const struct cli_option mirror_options[] = {
    {"once", 0, NULL, "Show the desktop as it is now, and end"},
    {"no-pointer", 0, NULL, "Leave out the mouse pointer"},
    {0},
};

const struct command cmd_mirror = {
    .name = "mirror",
    .summary = "Show an X display or a frame buffer, as it changes",
    .operands = "SOURCE",
    .description = "Fits a desktop to the panel, and follows it until Ctrl-C. SOURCE is an X "
                   "display such as :1, or a Linux frame buffer such as /dev/fb0. It sends only "
                   "what has changed, with ordered dither.\n"
                   "A board that is unplugged gets its picture again when it is back.",
    .min_operands = 1,
    .max_operands = 1,
    .options = {mirror_options, cli_look_options, cli_shade_options, cli_mode_options},
    .examples =
        (const struct cli_example[]){
            {"icelcd mirror :1", "A second X server, such as Xvfb"},
            {"icelcd mirror --rotate 90 /dev/fb0", "The Linux console, on its side"},
            {0},
        },
    .run = run,
};
