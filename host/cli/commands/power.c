#include "../state.h"

static int run(struct cli *cli)
{
    int on = -1;
    if (!cli_choice(cli, "power", cli_operand(cli, 0), "off|on", &on)) {
        return CLI_USAGE;
    }
    struct icelcd_device *device = cli_device(cli);
    if (device == NULL) {
        return CLI_FAILED;
    }
    struct icelcd_error error;
    struct state state;
    if ((on >= 0 && icelcd_device_power(device, on == 1, &error) != ICELCD_OK) ||
        state_read(device, NULL, &state, &error) != ICELCD_OK) {
        return cli_error(cli, &error);
    }
    if (cli_flag(cli, "json")) {
        return cli_print_json(cli, json_pack("{ss}", "power", state_power(&state)));
    }
    if (on < 0) {
        printf("%s\n", state_power(&state));
    }
    return CLI_OK;
}

const struct command cmd_power = {
    .name = "power",
    .summary = "Switch the panel on or off, or say which it is",
    .operands = "[on|off]",
    .description = "The controller starts the signals, then the bias, then DISP, and goes down in "
                   "reverse. The command returns when that has finished. The picture stays in "
                   "memory.",
    .max_operands = 1,
    .reports = true,
    .examples =
        (const struct cli_example[]){
            {"icelcd power off", "Do this before you unplug the panel or the board"},
            {"icelcd power", "Print the state"},
            {0},
        },
    .run = run,
};
