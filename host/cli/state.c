#include "state.h"

bool state_covers(const struct icelcd_register *reg)
{
    return reg->readable && reg->number != ICELCD_REG_DATA && reg->number != ICELCD_REG_TABLE;
}

static void add_read(struct icelcd_batch *batch, const struct icelcd_register *reg,
                     struct state *state)
{
    icelcd_batch_read_many(batch, reg->number, state->bytes + reg->number, (reg->bits + 7U) / 8);
}

enum icelcd_status state_read(struct icelcd_device *device, const struct icelcd_register *reg,
                              struct state *state, struct icelcd_error *error)
{
    *state = (struct state){0};
    struct icelcd_batch *batch = icelcd_batch_new();
    struct icelcd_register each;
    for (size_t i = 0; reg == NULL && icelcd_register_at(i, &each); i++) {
        if (state_covers(&each)) {
            add_read(batch, &each, state);
        }
    }
    if (reg != NULL) {
        add_read(batch, reg, state);
    }
    const enum icelcd_status status = icelcd_batch_run(device, batch, error);
    icelcd_batch_free(batch);
    return status;
}

uint32_t state_value(const struct state *state, const struct icelcd_register *reg)
{
    uint32_t value = 0;
    for (uint32_t bit = 0; bit < reg->bits; bit += 8) {
        value |= (uint32_t)state->bytes[reg->number + bit / 8] << bit;
    }
    return value & ((1U << reg->bits) - 1);
}

const char *state_power(const struct state *state)
{
    static const char *const names[8] = {"off",          "signals only",  "bias on", "on",
                                         "DISP dropped", "bias decaying", "unknown", "unknown"};
    return names[ICELCD_FIELD(state->bytes[ICELCD_REG_STATUS], STATUS_POWER)];
}

const char *state_inversion(const struct state *state)
{
    enum {
        FROM_STRAPS = 1,
        FROM_EDID = 2,
        RESERVED = 3
    };
    static const char *const names[3][3] = {
        {"0H0V", "0H1V", "0H2V"}, {"1H0V", "1H1V", "1H2V"}, {"2H0V", "2H1V", "2H2V"}};
    const uint8_t inversion = state->bytes[ICELCD_REG_INVERSION];
    const uint32_t source = ICELCD_FIELD(inversion, INVERSION_SOURCE);
    const uint32_t lines = ICELCD_FIELD(inversion, INVERSION_H);
    const uint32_t columns = ICELCD_FIELD(inversion, INVERSION_V);
    if ((source != FROM_STRAPS && source != FROM_EDID) || lines == RESERVED ||
        columns == RESERVED) {
        return "four-frame";
    }
    return names[lines][columns];
}

const char *state_inversion_source(const struct state *state)
{
    static const char *const names[8] = {"not looked for",
                                         "straps",
                                         "EDID",
                                         "no EEPROM",
                                         "bad EDID header or checksum",
                                         "stuck I2C bus",
                                         "reserved code",
                                         "no descriptor in the EDID"};
    return names[ICELCD_FIELD(state->bytes[ICELCD_REG_INVERSION], INVERSION_SOURCE)];
}

bool cli_register(const struct cli *cli, const char *name, struct icelcd_register *reg)
{
    struct icelcd_error error;
    if (icelcd_register_find(name, reg, &error) != ICELCD_OK) {
        (void)cli_usage(cli, "%s (`icelcd regs` lists them)", error.message);
        return false;
    }
    return true;
}
