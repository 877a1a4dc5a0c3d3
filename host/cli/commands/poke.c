#include "../state.h"

static enum icelcd_status store(struct icelcd_device *device, const struct icelcd_register *reg,
                                uint32_t value, struct icelcd_error *error)
{
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_batch_write_wide(batch, reg->number, value, (reg->bits + 7U) / 8);
    const enum icelcd_status status = icelcd_batch_run(device, batch, error);
    icelcd_batch_free(batch);
    return status;
}

/* A refused value is taken back, or it would get every later commit refused too. */
static enum icelcd_status store_and_commit(struct icelcd_device *device,
                                           const struct icelcd_register *reg, uint32_t value,
                                           struct icelcd_error *error)
{
    struct state before;
    enum icelcd_status status = state_read(device, reg, &before, error);
    if (status == ICELCD_OK) {
        status = store(device, reg, value, error);
    }
    if (status == ICELCD_OK) {
        status = icelcd_device_commit(device, error);
    }
    if (status == ICELCD_ERROR_REFUSED &&
        store(device, reg, state_value(&before, reg), NULL) == ICELCD_OK) {
        (void)icelcd_device_commit(device, NULL);
    }
    return status;
}

static enum icelcd_status poke(struct icelcd_device *device, const struct icelcd_register *reg,
                               uint32_t value, bool stage, struct icelcd_error *error)
{
    if (reg->staged && !stage) {
        return store_and_commit(device, reg, value, error);
    }
    if (reg->number != ICELCD_REG_CONTROL || !ICELCD_FIELD(value, CONTROL_COMMIT)) {
        return store(device, reg, value, error);
    }
    const enum icelcd_status status =
        store(device, reg, value & ~ICELCD_CONTROL_COMMIT_MASK, error);
    return status == ICELCD_OK ? icelcd_device_commit(device, error) : status;
}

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
    if (poke(device, &reg, value, cli_flag(cli, "stage"), &error) != ICELCD_OK) {
        return cli_error(cli, &error);
    }
    return CLI_OK;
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
