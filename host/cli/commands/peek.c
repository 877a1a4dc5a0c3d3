#include "../state.h"

static int run(struct cli *cli)
{
    struct icelcd_register reg;
    if (!cli_register(cli, cli_operand(cli, 0), &reg)) {
        return CLI_USAGE;
    }
    if (!reg.readable) {
        return cli_usage(cli, "%s can only be written", reg.name);
    }
    struct icelcd_device *device = cli_device(cli);
    if (device == NULL) {
        return CLI_FAILED;
    }
    uint32_t value;
    struct icelcd_error error;
    if (icelcd_register_get(device, &reg, &value, &error) != ICELCD_OK) {
        return cli_error(cli, &error);
    }
    if (cli_flag(cli, "json")) {
        return cli_print_json(cli, json_pack("{ss si si}", "register", reg.name, "number",
                                             reg.number, "value", (int)value));
    }
    printf("0x%0*x\n", (reg.bits + 7) / 8 * 2, value);
    return CLI_OK;
}

const struct command cmd_peek = {
    .name = "peek",
    .summary = "Read a register",
    .operands = "REGISTER",
    .description = "REGISTER is a name, in any case, or a number. A wide register such as LINE is "
                   "read whole. LINE_LO, or a number, is one byte of it. Reading DATA or TABLE "
                   "steps ADDR on.",
    .min_operands = 1,
    .max_operands = 1,
    .reports = true,
    .examples =
        (const struct cli_example[]){
            {"icelcd peek underruns", "Count the frames in which the FIFO ran dry"},
            {"icelcd peek 0x0b", "Read FRAME by its number"},
            {0},
        },
    .run = run,
};
