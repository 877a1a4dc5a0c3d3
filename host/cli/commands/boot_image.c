#include "../shell/cli.h"

enum {
    MOST_PANELS = 4
};

static int make_image(struct cli *cli, struct icelcd_panel *const *loaded, size_t count)
{
    const struct icelcd_panel *panels[MOST_PANELS] = {loaded[0], loaded[1], loaded[2], loaded[3]};
    const struct icelcd_board *board = NULL;
    struct icelcd_error error;
    if (icelcd_board_resolve(cli_value(cli, "board"), panels, count, &board, &error) != ICELCD_OK) {
        return cli_error(cli, &error);
    }
    const char *output = cli_value(cli, "output");
    if (output != NULL &&
        icelcd_boot_image_write(board, panels, count, output, &error) != ICELCD_OK) {
        return cli_error(cli, &error);
    }
    if (cli_flag(cli, "print-board")) {
        (void)puts(board->name);
    }
    return CLI_OK;
}

static int run(struct cli *cli)
{
    if (cli_value(cli, "output") == NULL && !cli_flag(cli, "print-board")) {
        return cli_usage(cli, "boot-image needs -o FILE, or --print-board");
    }
    struct icelcd_panel *panels[MOST_PANELS] = {NULL};
    const int count = cli_operand_count(cli);
    int status = CLI_OK;
    for (int i = 0; i < count && status == CLI_OK; i++) {
        struct icelcd_error error;
        if (icelcd_panel_load(cli_operand(cli, i), &panels[i], &error) != ICELCD_OK) {
            status = cli_error(cli, &error);
        }
    }
    if (status == CLI_OK) {
        status = make_image(cli, panels, (size_t)count);
    }
    for (int i = 0; i < count; i++) {
        icelcd_panel_free(panels[i]);
    }
    return status;
}

static const struct cli_option options[] = {
    {"board", 0, "BOARD", "The board or wiring; the default is the iCEBreaker wiring that suits"},
    {"output", 'o', "FILE", "Write the ROM here, one hexadecimal byte a line"},
    {"print-board", 0, NULL, "Print the wiring that the board and the panels come to"},
    {NULL, 0, NULL, NULL}};

static const struct cli_example examples[] = {
    {"icelcd boot-image stn-320x240 -o boot.hex", "The ROM for one panel"},
    {"icelcd boot-image lcd-1152x900-dual el-1152x900-dual -o boot.hex",
     "The LCD with the mode pins open, and the EL module with MODE0 tied low"},
    {NULL, NULL}};

const struct command cmd_boot_image = {
    .name = "boot-image",
    .summary = "Make the ROM from which a bitstream starts its panel",
    .operands = "PANEL...",
    .description = "Writes the lists of register values that the controller runs at power-on. "
                   "The mode pins choose among up to four panels, and spare lists repeat the "
                   "first. It needs no board.\n"
                   "`make bitstream` runs this for you. Use it yourself when the core is part of "
                   "your own design.",
    .min_operands = 1,
    .max_operands = MOST_PANELS,
    .options = {options},
    .examples = examples,
    .run = run,
};
