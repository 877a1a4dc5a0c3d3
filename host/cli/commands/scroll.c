#include "../shell/cli.h"

static int run(struct cli *cli)
{
    uint32_t row;
    if (!cli_number(cli, "ROW", cli_operand(cli, 0), 0, UINT32_MAX, &row)) {
        return CLI_USAGE;
    }
    struct icelcd_screen *screen = cli_screen(cli, NULL);
    if (screen == NULL) {
        return CLI_FAILED;
    }
    struct icelcd_error error;
    const enum icelcd_status status = icelcd_screen_scroll(screen, row, &error);
    icelcd_screen_close(screen);
    return status == ICELCD_OK ? CLI_OK : cli_error(cli, &error);
}

const struct command cmd_scroll = {
    .name = "scroll",
    .summary = "Put another row of memory at the top of the panel",
    .operands = "ROW",
    .description = "Moves the start address between two frames, and copies nothing. ROW counts "
                   "from address 0, and the rows that come in at the bottom are those that follow "
                   "the picture in memory. A dual-scan panel cannot scroll.",
    .min_operands = 1,
    .max_operands = 1,
    .examples =
        (const struct cli_example[]){
            {"icelcd scroll 8", "Move up by a line of text"},
            {"icelcd scroll 0", "Go back"},
            {0},
        },
    .run = run,
};
