#include "../shell/cli.h"

static int run(struct cli *cli)
{
    uint32_t page = 0;
    const char *operand = cli_operand(cli, 0);
    if (operand != NULL && !cli_number(cli, "PAGE", operand, 0, UINT32_MAX, &page)) {
        return CLI_USAGE;
    }
    struct icelcd_screen *screen = cli_screen(cli, NULL);
    if (screen == NULL) {
        return CLI_FAILED;
    }
    if (operand == NULL) {
        page = icelcd_screen_page(screen) == 0 ? 1 : 0;
    }
    struct icelcd_error error;
    int status = CLI_OK;
    if (icelcd_screen_flip(screen, page, &error) != ICELCD_OK) {
        status = cli_error(cli, &error);
    } else if (cli_flag(cli, "json")) {
        const json_int_t bytes = icelcd_screen_mode(screen)->page_bytes;
        status = cli_print_json(cli, json_pack("{sI sI sI}", "page", (json_int_t)page, "address",
                                               page * bytes, "page_bytes", bytes));
    }
    icelcd_screen_close(screen);
    return status;
}

const struct command cmd_flip = {
    .name = "flip",
    .summary = "Show another page of memory, between two frames",
    .operands = "[PAGE]",
    .description =
        "Pages are whole pictures in the running mode, one after another from address "
        "0. With no PAGE it changes between pages 0 and 1. A dual-scan panel has only "
        "those two. It returns once the page is showing.\n"
        "The mode with the most levels often has room for only one page. --levels with a "
        "smaller number makes room for two.",
    .max_operands = 1,
    .reports = true,
    .examples =
        (const struct cli_example[]){
            {"icelcd pattern --levels 2 ramp && icelcd pattern --levels 2 border && icelcd flip",
             "Fill both pages, and go back to the first"},
            {"icelcd flip 0", "Show the page at address 0"},
            {0},
        },
    .run = run,
};
