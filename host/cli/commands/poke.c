#include "../state.h"

static int run(struct cli *cli)
{
    struct icelcd_register reg;
    if (!cli_register(cli, cli_operand(cli, 0), &reg)) {
        return CLI_USAGE;
    }
    if (!reg.writable) {
        return cli_usage(cli, "%s can only be read", reg.name);
    }
    uint32_t value = 0;
    if (!cli_number(cli, reg.name, cli_operand(cli, 1), 0, (1U << reg.bits) - 1, &value)) {
        return CLI_USAGE;
    }
    struct icelcd_device *device = cli_device(cli);
    if (device == NULL) {
        return CLI_FAILED;
    }
    struct icelcd_error error;
    return cli_check(cli, icelcd_register_set(device, &reg, value, cli_flag(cli, "stage"), &error),
                     &error);
}

const struct command cmd_poke = {
    .name = "poke",
    .summary = "Write a register",
    .operands = "REGISTER VALUE",
    .description =
        "REGISTER is named as for peek. ADDR keeps its value from one command to the next, and "
        "each write to DATA steps it on.\n"
        "A timing or layout register is committed at once, and takes effect between two frames. If "
        "the controller refuses the timing, the register gets its old value back and the exit "
        "status is 1. To change several together, give --stage to all but the last.",
    .min_operands = 2,
    .max_operands = 2,
    .options = {(const struct cli_option[]){
        {"stage", 0, NULL, "Do not commit: the value waits for the next commit"},
        {0},
    }},
    .examples =
        (const struct cli_example[]){
            {"icelcd poke ADDR 0; icelcd poke DATA 0x1b", "Draw the four greys of a fresh board"},
            {"icelcd poke CONTROL 2", "Set UNDERRUNS to 0"},
            {0},
        },
    .run = run,
};
