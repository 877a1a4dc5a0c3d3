/* Why the controller refused a commit: the staged timing beside its guards. */
#include "link.h"

enum {
    FIRST = ICELCD_REG_CP_PERIOD,
    LOW_SIZE = ICELCD_TABLE_GUARD_MIN_SIZE,
    HIGH = ICELCD_REG_H_HIGH - FIRST, /* Only a TFT core with ABILITIES.EXTENDED guards these. */
    HIGH_SIZE = ICELCD_TABLE_GUARD_MIN_HIGH_SIZE,
    SIZE = HIGH + HIGH_SIZE
};

static uint32_t timing_value(const uint8_t *timing, const struct icelcd_register *reg)
{
    uint32_t value = 0;
    for (uint32_t bit = 0; bit < reg->bits; bit += 8) {
        value |= (uint32_t)timing[reg->number - FIRST + bit / 8] << bit;
    }
    return value;
}

static bool is_guarded(const struct icelcd_identity *identity, const struct icelcd_register *reg)
{
    const bool has_high = ICELCD_FIELD(identity->features, FEATURES_TFT) &&
                          ICELCD_FIELD(identity->abilities, ABILITIES_EXTENDED);
    const int place = reg->number - FIRST;
    return reg->staged && (place < LOW_SIZE || (has_high && place >= HIGH && place < SIZE));
}

enum icelcd_status icelcd_link_explain_refusal(struct icelcd_device *device,
                                               struct icelcd_error *error)
{
    uint8_t staged[SIZE] = {0};
    uint8_t min[SIZE] = {0};
    uint8_t max[SIZE] = {0};
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_batch_read_many(batch, FIRST, staged, SIZE);
    icelcd_batch_read_table(batch, ICELCD_TABLE_GUARD_MIN, min, SIZE);
    icelcd_batch_read_table(batch, ICELCD_TABLE_GUARD_MAX, max, SIZE);
    const enum icelcd_status status = icelcd_batch_finish(device, batch, error);
    if (status != ICELCD_OK) {
        return status;
    }
    struct icelcd_register reg;
    for (size_t i = 0; icelcd_register_at(i, &reg); i++) {
        if (!is_guarded(&device->identity, &reg)) {
            continue;
        }
        const uint32_t value = timing_value(staged, &reg);
        if (value < timing_value(min, &reg) || value > timing_value(max, &reg)) {
            return FAIL(error, ICELCD_ERROR_REFUSED,
                        "the controller refused the timing: %s is %u, but the panel's guards allow "
                        "%u to %u",
                        reg.name, value, timing_value(min, &reg), timing_value(max, &reg));
        }
    }
    return FAIL(error, ICELCD_ERROR_REFUSED,
                "the controller refused the commit: a register was written while it was pending");
}
