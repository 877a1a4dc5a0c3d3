/* Whole registers, however wide, and what they say of the RGB565 window. */
#include "link.h"

static size_t bytes_of(const struct icelcd_register *reg)
{
    return (reg->bits + 7U) / 8;
}

enum icelcd_status icelcd_register_get(struct icelcd_device *device,
                                       const struct icelcd_register *reg, uint32_t *value,
                                       struct icelcd_error *error)
{
    uint8_t bytes[sizeof *value] = {0};
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_batch_read_many(batch, reg->number, bytes, bytes_of(reg));
    const enum icelcd_status status = icelcd_batch_finish(device, batch, error);
    *value = 0;
    for (size_t i = 0; i < sizeof bytes; i++) {
        *value |= (uint32_t)bytes[i] << 8 * i;
    }
    *value &= (1U << reg->bits) - 1;
    return status;
}

static enum icelcd_status store(struct icelcd_device *device, const struct icelcd_register *reg,
                                uint32_t value, bool commit, struct icelcd_error *error)
{
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_batch_write_wide(batch, reg->number, value, bytes_of(reg));
    const enum icelcd_status status = icelcd_batch_finish(device, batch, error);
    return status == ICELCD_OK && commit ? icelcd_device_commit(device, error) : status;
}

enum icelcd_status icelcd_register_set(struct icelcd_device *device,
                                       const struct icelcd_register *reg, uint32_t value,
                                       bool stage, struct icelcd_error *error)
{
    if (reg->number == ICELCD_REG_CONTROL && ICELCD_FIELD(value, CONTROL_COMMIT)) {
        return store(device, reg, value & ~ICELCD_CONTROL_COMMIT_MASK, true, error);
    }
    if (!reg->staged || stage) {
        return store(device, reg, value, false, error);
    }
    uint32_t before;
    enum icelcd_status status = icelcd_register_get(device, reg, &before, error);
    status = status == ICELCD_OK ? store(device, reg, value, true, error) : status;
    if (status == ICELCD_ERROR_REFUSED) {
        (void)store(device, reg, before, true, NULL); /* or every later commit would be too */
    }
    return status;
}

enum icelcd_status icelcd_window_check(struct icelcd_device *device, uint32_t address, size_t size,
                                       struct icelcd_error *error)
{
    enum {
        DITHER_ON_WRITE = 1,
        PITCH_UNIT_BYTES = 32
    };
    if (address < ICELCD_WINDOW_ADDRESS) {
        return ICELCD_OK;
    }
    uint8_t format = 0, pitch = 0, rows[2] = {0};
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_batch_read(batch, ICELCD_REG_FORMAT, &format);
    icelcd_batch_read(batch, ICELCD_REG_WINDOW_PITCH, &pitch);
    icelcd_batch_read_many(batch, ICELCD_REG_WINDOW_ROWS_LO, rows, sizeof rows);
    const enum icelcd_status status = icelcd_batch_finish(device, batch, error);
    const size_t window = (rows[0] + (size_t)256 * rows[1]) * pitch * PITCH_UNIT_BYTES;
    if (status == ICELCD_OK && ICELCD_FIELD(format, FORMAT_DITHER) != DITHER_ON_WRITE) {
        return ICELCD_FAIL(error, ICELCD_ERROR_ARGUMENT,
                           "address 0x%x is past the memory (%u bytes), and the board is not "
                           "dithering on write",
                           address, device->identity.memory_bytes);
    }
    if (status == ICELCD_OK && address - ICELCD_WINDOW_ADDRESS + size > window) {
        return ICELCD_FAIL(error, ICELCD_ERROR_ARGUMENT,
                           "%zu bytes at address 0x%x reach past the RGB565 window (%zu bytes)",
                           size, address, window);
    }
    return status;
}
