#include "scan_model.h"

#include <icelcd_registers.h>

#define REG(name, size) little_endian(&board->registers[ICELCD_REG_##name], size)

uint32_t little_endian(const uint8_t *bytes, size_t size)
{
    uint32_t value = 0;
    while (size-- > 0) {
        value = value * 256 + bytes[size];
    }
    return value;
}

uint32_t scan_model_dither(const uint8_t *pixel, uint32_t dot, uint32_t y)
{
    static const uint8_t bayer[] = {0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};
    const uint32_t word = little_endian(pixel, 2);
    const uint32_t channels[] = {word / 2048, word / 32 % 64, word % 32};
    const uint32_t most = dot % 3 == 1 ? 63 : 31;
    const uint32_t sixteenths = (channels[dot % 3] * 224 + most) / (2 * most);
    return (sixteenths + bayer[y % 4 * 4 + dot / 3 % 4]) / 16;
}

static uint32_t scale(const struct fake_board *board)
{
    return 1 + ICELCD_FIELD(REG(BLOCKS, 1), BLOCKS_SCALE);
}

/* `x` counts stored samples, and `y` the panel's rows. */
static uint32_t stored(const struct fake_board *board, uint32_t plane, uint32_t y, uint32_t x)
{
    const uint8_t *row =
        &board->memory[REG(START, 3) + plane * REG(STRIDE, 3) + y / scale(board) * REG(PITCH, 2)];
    if (ICELCD_FIELD(REG(FORMAT, 1), FORMAT_DITHER) == 2) {
        return scan_model_dither(&row[x / 3 * 2], x, y);
    }
    const uint32_t depth = ICELCD_FIELD(REG(FORMAT, 1), FORMAT_DEPTH) + 1;
    uint32_t value = 0;
    for (uint32_t bit = x * depth; bit < (x + 1) * depth; bit++) {
        value = value * 2 + ((uint32_t)row[bit / 8] >> (7 - bit % 8) & 1);
    }
    return value;
}

static uint32_t frc_bit(const struct fake_board *board, uint32_t tile, uint32_t level, uint32_t x,
                        uint32_t line, uint32_t position)
{
    const uint32_t row = line % (REG(TILE_Y_LAST, 1) + 1);
    const uint32_t bit = board->tables[tile + 32 * row + x % (REG(TILE_X_LAST, 1) + 1)] + position;
    return (uint32_t)board->tables[ICELCD_TABLE_LEVEL + 8 * level + bit / 8] >> bit % 8 & 1;
}

static uint32_t passive_dot(const struct fake_board *board, uint32_t half, uint32_t x,
                            uint32_t line, uint32_t position)
{
    const uint32_t y = line + half * REG(V_END, 2);
    if (ICELCD_FIELD(REG(FORMAT, 1), FORMAT_PLANES)) {
        const uint32_t place = (position + line * REG(ROW_STEP, 1)) % (REG(RING_LAST, 1) + 1);
        return stored(board, board->tables[ICELCD_TABLE_PLANE + place], y, x / scale(board));
    }
    const uint32_t value = stored(board, 0, y, x / scale(board));
    const uint32_t level = ICELCD_FIELD(REG(FORMAT, 1), FORMAT_DEPTH) == 7 ? value / 8 : value;
    const uint32_t tile = half == 0 ? ICELCD_TABLE_TILE_UPPER : ICELCD_TABLE_TILE_LOWER;
    return frc_bit(board, tile, level, x, line, position);
}

static uint32_t passive_pins(const struct fake_board *board, uint32_t slot, uint32_t line,
                             uint32_t position)
{
    const uint32_t bus = REG(BUS, 1);
    const uint32_t width = 1U << ICELCD_FIELD(bus, BUS_WIDTH) << ICELCD_FIELD(bus, BUS_SIXTEEN);
    uint32_t pins = 0;
    for (uint32_t half = 0; half <= ICELCD_FIELD(bus, BUS_DUAL); half++) {
        for (uint32_t pin = 0; pin < width; pin++) {
            const uint32_t dot = ICELCD_FIELD(bus, BUS_REVERSE) ? pin : width - 1 - pin;
            const uint32_t lit = passive_dot(board, half, slot * width + dot, line, position);
            pins |= (lit ^ ICELCD_FIELD(bus, BUS_INVERT)) << (pin + half * (width == 8 ? 8 : 4));
        }
    }
    return pins;
}

static uint32_t tft_pins(const struct fake_board *board, uint32_t slot, uint32_t y,
                         uint32_t position)
{
    const bool serial = ICELCD_FIELD(REG(BUS, 1), BUS_SERIAL);
    const uint32_t x = serial ? slot / 3 : slot;
    uint32_t pins = 0;
    for (uint32_t channel = 0; channel < 3; channel++) {
        const uint32_t value =
            ICELCD_FIELD(REG(FORMAT, 1), FORMAT_PALETTE)
                ? board->tables[ICELCD_TABLE_PALETTE + 4 * stored(board, 0, y, x / scale(board)) +
                                channel]
                : stored(board, 0, y, x / scale(board) * 3 + channel);
        const uint32_t tile = ICELCD_TABLE_TILE_UPPER + (value % 4 == 2 ? 16 * 32 : 0);
        const uint32_t step = value / 4 + frc_bit(board, tile, value % 4, x, y, position);
        pins = pins * 64 + (step > 63 ? 63 : step);
    }
    return serial ? (pins >> (12 - slot % 3 * 6) & 63) << 6 : pins;
}

uint16_t scan_model_crc(const struct fake_board *board, uint32_t position)
{
    const bool tft = ICELCD_FIELD(REG(FEATURES, 1), FEATURES_TFT);
    uint32_t crc = 0xFFFF;
    for (uint32_t line = 0; line < REG(V_END, 2) - (tft ? REG(V_START, 1) : 0); line++) {
        for (uint32_t slot = 0; slot < REG(H_END, 2) - REG(H_START, 1); slot++) {
            const uint32_t pins = (tft ? tft_pins : passive_pins)(board, slot, line, position);
            for (int pin = tft ? 17 : 15; pin >= 0; pin--) {
                crc = (crc << 1) ^ (pins >> pin & 1) << 16;
                crc ^= crc >> 16 ? 0x11021 : 0;
            }
        }
    }
    return (uint16_t)crc;
}
