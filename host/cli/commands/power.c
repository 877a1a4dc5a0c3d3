#include "../state.h"

static int run(struct cli *cli)
{
    int on = -1;
    if (!cli_choice(cli, "power", cli_operand(cli, 0), "off|on", &on)) {
        return CLI_USAGE;
    }
    const bool hold = cli_flag(cli, "hold");
    if (hold && on != 0) {
        return cli_usage(cli, "--hold goes with `power off`");
    }
    struct icelcd_device *device = cli_device(cli);
    if (device == NULL) {
        return CLI_FAILED;
    }
    struct icelcd_error error;
    struct state state;
    enum icelcd_switch position = on == 1 ? ICELCD_SWITCH_ON
                                  : hold  ? ICELCD_SWITCH_HELD
                                          : ICELCD_SWITCH_OFF;
    if ((on >= 0 && icelcd_device_set_switch(device, position, &error) != ICELCD_OK) ||
        icelcd_device_switch(device, &position, &error) != ICELCD_OK ||
        state_read(device, NULL, &state, &error) != ICELCD_OK) {
        return cli_error(cli, &error);
    }
    if (cli_flag(cli, "json")) {
        return cli_print_json(cli, json_pack("{ss sb}", "power", state_power(&state), "held",
                                             position == ICELCD_SWITCH_HELD));
    }
    if (on < 0) {
        printf("%s\n", state_power(&state));
    }
    if (on < 0 && position == ICELCD_SWITCH_HELD) {
        cli_note(cli, "the panel is held off, until `icelcd power on`");
    }
    return CLI_OK;
}

const struct command cmd_power = {
    .name = "power",
    .summary = "Switch the panel on or off, or say which it is",
    .operands = "[on|off]",
    .description = "The controller starts the signals, then the bias, then DISP, and goes down in "
                   "reverse. The command returns when that has finished. The picture stays in "
                   "memory.\n"
                   "After a plain `power off`, the next command that draws switches the panel on "
                   "again, and says so. A hold lasts until `power on`, or until the board is reset "
                   "or loses its supply.",
    .max_operands = 1,
    .reports = true,
    .options = {(const struct cli_option[]){
        {"hold", 0, NULL, "With off: let nothing but `icelcd power on` switch it on again"},
        {0},
    }},
    .examples =
        (const struct cli_example[]){
            {"icelcd power off --hold", "Do this before you unplug the panel or the board"},
            {"icelcd power", "Print the state"},
            {0},
        },
    .run = run,
};
