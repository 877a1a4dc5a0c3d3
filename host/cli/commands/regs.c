#include "../state.h"

static uint32_t field_value(uint32_t value, const struct icelcd_field *field)
{
    return value >> field->shift & ((1U << field->bits) - 1);
}

static json_t *report(const struct state *state)
{
    json_t *registers = json_object();
    struct icelcd_register reg;
    for (size_t i = 0; icelcd_register_at(i, &reg); i++) {
        if (!state_covers(&reg)) {
            continue;
        }
        const uint32_t value = state_value(state, &reg);
        json_t *fields = json_object();
        const struct icelcd_field *field = NULL;
        for (size_t f = 0; (field = icelcd_register_field(reg.number, f)) != NULL; f++) {
            (void)json_object_set_new(fields, field->name, json_integer(field_value(value, field)));
        }
        (void)json_object_set_new(
            registers, reg.name,
            json_pack("{si si so}", "number", reg.number, "value", (int)value, "fields", fields));
    }
    return registers;
}

static void print_register(const struct state *state, const struct icelcd_register *reg)
{
    const uint32_t value = state_value(state, reg);
    char hex[16] = "-";
    char decimal[16] = "";
    if (state_covers(reg)) {
        (void)snprintf(hex, sizeof hex, "0x%0*x", (reg->bits + 7) / 8 * 2, value);
        (void)snprintf(decimal, sizeof decimal, "%u", value);
    }
    printf("0x%02x %-17s %8s %8s  %s\n", reg->number, reg->name, hex, decimal, reg->meaning);
    const struct icelcd_field *field = NULL;
    for (size_t i = 0; (field = icelcd_register_field(reg->number, i)) != NULL; i++) {
        if (state_covers(reg)) {
            (void)snprintf(decimal, sizeof decimal, "%u", field_value(value, field));
        }
        printf("      .%-24s %8s  %s\n", field->name, decimal, field->meaning);
    }
}

static int run(struct cli *cli)
{
    struct icelcd_device *device = cli_device(cli);
    if (device == NULL) {
        return CLI_FAILED;
    }
    struct state state;
    struct icelcd_error error;
    if (state_read(device, NULL, &state, &error) != ICELCD_OK) {
        return cli_error(cli, &error);
    }
    if (cli_flag(cli, "json")) {
        return cli_print_json(cli, report(&state));
    }
    struct icelcd_register reg;
    for (size_t i = 0; icelcd_register_at(i, &reg); i++) {
        print_register(&state, &reg);
    }
    return CLI_OK;
}

const struct command cmd_regs = {
    .name = "regs",
    .summary = "Print every register, with its fields decoded",
    .description = "It changes nothing, so DATA and TABLE, which would step ADDR, are not read. A "
                   "timing or layout register gives its staged value.",
    .reports = true,
    .examples =
        (const struct cli_example[]){
            {"icelcd regs | less -S", "Look through them all"},
            {"icelcd regs --json | jq .STATUS.fields.POWER", "Pick out one field"},
            {0},
        },
    .run = run,
};
