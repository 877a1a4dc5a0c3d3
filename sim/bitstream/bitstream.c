#include "sim/bitstream/bitstream.h"

#include <string.h>

/* The top four bits of a command. The others give the length of its number. */
enum command {
    ACT = 0,
    SET_BANK = 1,
    CHECK_CRC = 2,
    SET_BOOT_ADDRESS = 4,
    SET_SPI_RATE = 5,
    SET_WIDTH = 6,
    SET_HEIGHT = 7,
    SET_FIRST_ROW = 8,
    SET_BOOT_FLAGS = 9
};

enum action {
    WRITE_CRAM = 1,
    WRITE_BRAM = 3,
    RESET_CRC = 5,
    WAKE_UP = 6,
    REBOOT = 8
};

enum outcome {
    GO_ON,
    AWAKE,
    REBOOTING,
    REFUSED
};

enum {
    LONGEST_COMMENT = 4096,
    CRC_BYTES = 2,
    FLAG_NO_SLEEP = 1,
    MOST_REBOOTS = 1 /* a file of several images starts with a pointer to one of them */
};

struct reader {
    struct bitstream *bitstream;
    size_t size, at;
    uint32_t bank, width, height, first_row, boot_address;
    bool checked; /* all the data so far, by a CRC */
};

/* Tiles are 54 bits wide, but for the first column and that of the block RAMs, which is 42. */
static const struct device {
    const char *name;
    uint32_t cram_width, cram_height, first_column;
} devices[] = {{"up5k", 692, 336, 54}, {"hx8k", 872, 272, 18}};

static const struct device *find_device(const char *name)
{
    for (size_t i = 0; name && i < sizeof devices / sizeof *devices; i++) {
        if (strcmp(name, devices[i].name) == 0) {
            return &devices[i];
        }
    }
    return NULL;
}

/* CRC-16/IBM-3740, a byte at a time. */
static uint16_t crc_of(const uint8_t *bytes, size_t size)
{
    uint16_t crc = 0xFFFF;
    for (size_t i = 0; i < size; i++) {
        unsigned top = (unsigned)(crc >> 8 ^ bytes[i]);
        top ^= top >> 4;
        crc = (uint16_t)((unsigned)crc << 8 ^ top << 12 ^ top << 5 ^ top);
    }
    return crc;
}

static bool take_number(struct reader *reader, size_t length, uint32_t *number)
{
    if (length > sizeof *number || length > reader->size - reader->at) {
        return false;
    }
    for (*number = 0; length > 0; length--) {
        *number = *number << 8 | reader->bitstream->bytes[reader->at++];
    }
    return true;
}

/* The rows follow one another with no padding, and then come two bytes of 0. */
static bool take_rows(struct reader *reader, enum bitstream_memory memory)
{
    const uint64_t length = (uint64_t)reader->width * reader->height / 8;
    if (reader->bank >= BITSTREAM_BANKS || length > reader->size - reader->at ||
        (uint64_t)reader->first_row + reader->height > BITSTREAM_ROWS) {
        return false;
    }
    struct bank *bank = &reader->bitstream->banks[memory][reader->bank];
    if (bank->width != 0 && bank->width != reader->width) {
        return false;
    }
    bank->width = reader->width;
    for (uint32_t row = 0; row < reader->height; row++) {
        bank->row_at[reader->first_row + row] = (uint32_t)(8 * reader->at) + row * reader->width;
    }
    reader->at += length;
    reader->checked = false;
    uint32_t end;
    return take_number(reader, 2, &end) && end == 0;
}

static enum outcome act(struct reader *reader, uint32_t action)
{
    switch (action) {
    case WRITE_CRAM:
    case WRITE_BRAM:
        return take_rows(reader, action == WRITE_CRAM ? CRAM : BRAM) ? GO_ON : REFUSED;
    case RESET_CRC:
        reader->bitstream->crc_from = reader->at;
        return GO_ON;
    case WAKE_UP:
        return reader->checked ? AWAKE : REFUSED;
    case REBOOT:
        return REBOOTING;
    default:
        return REFUSED;
    }
}

static enum outcome take_command(struct reader *reader)
{
    struct bitstream *bitstream = reader->bitstream;
    uint32_t command, number;
    if (!take_number(reader, 1, &command) || !take_number(reader, command & 0xF, &number)) {
        return REFUSED;
    }
    switch (command >> 4) {
    case ACT:
        return act(reader, number);
    case CHECK_CRC:
        bitstream->crc_at = reader->at - CRC_BYTES;
        reader->checked =
            (command & 0xF) == CRC_BYTES &&
            crc_of(bitstream->bytes + bitstream->crc_from, reader->at - bitstream->crc_from) == 0;
        return reader->checked ? GO_ON : REFUSED;
    case SET_BANK:
        reader->bank = number;
        return GO_ON;
    case SET_BOOT_ADDRESS: /* after the flash's opcode for a read */
        reader->boot_address = number & 0xFFFFFF;
        return GO_ON;
    case SET_SPI_RATE:
        return number <= 2 ? GO_ON : REFUSED;
    case SET_WIDTH:
        reader->width = number + 1;
        return GO_ON;
    case SET_HEIGHT:
        reader->height = number;
        return GO_ON;
    case SET_FIRST_ROW:
        reader->first_row = number;
        return GO_ON;
    case SET_BOOT_FLAGS:
        bitstream->leaves_flash_awake = number & FLAG_NO_SLEEP;
        return GO_ON;
    default:
        return REFUSED;
    }
}

static enum outcome take_image(struct reader *reader)
{
    static const uint8_t preamble[] = {0x7E, 0xAA, 0x99, 0x7E};
    const uint8_t *bytes = reader->bitstream->bytes;
    const size_t start = reader->boot_address;
    const size_t left = start < reader->size ? reader->size - start : 0;
    const uint8_t *found =
        left > 0 ? memmem(bytes + start, left < LONGEST_COMMENT ? left : LONGEST_COMMENT, preamble,
                          sizeof preamble)
                 : NULL;
    if (!found) {
        return REFUSED;
    }
    reader->at = (size_t)(found - bytes) + sizeof preamble;
    reader->bitstream->crc_from = reader->at;
    enum outcome outcome = GO_ON;
    while (outcome == GO_ON) {
        outcome = take_command(reader);
    }
    return outcome;
}

bool bitstream_read(uint8_t *bytes, size_t size, struct bitstream *bitstream)
{
    *bitstream = (struct bitstream){0};
    bitstream->bytes = bytes;
    struct reader reader = {.bitstream = bitstream, .size = size};
    enum outcome outcome = REBOOTING;
    for (unsigned reboots = 0; outcome == REBOOTING && reboots <= MOST_REBOOTS; reboots++) {
        outcome = take_image(&reader);
    }
    return outcome == AWAKE;
}

bool bitstream_suits(const struct bitstream *bitstream, const char *device)
{
    const struct device *known = find_device(device);
    const struct bank *bank = &bitstream->banks[CRAM][0];
    return known && bank->width == known->cram_width && bank->row_at[known->cram_height - 1] != 0;
}

/* 0 if there is no such bit. */
static size_t position_of(const struct bitstream *bitstream, struct bit_place place)
{
    const struct bank *bank = &bitstream->banks[place.memory][place.bank];
    const uint32_t row_at = bank->row_at[place.y];
    return row_at != 0 && place.x < bank->width ? row_at + place.x : 0;
}

bool bitstream_get(const struct bitstream *bitstream, struct bit_place place)
{
    const size_t at = position_of(bitstream, place);
    return at != 0 && bitstream->bytes[at / 8] << at % 8 & 0x80;
}

void bitstream_set(struct bitstream *bitstream, struct bit_place place, bool value)
{
    const size_t at = position_of(bitstream, place);
    if (at != 0 && bitstream_get(bitstream, place) != value) {
        bitstream->bytes[at / 8] ^= (uint8_t)(0x80 >> at % 8);
    }
}

void bitstream_seal(struct bitstream *bitstream)
{
    const uint16_t crc =
        crc_of(bitstream->bytes + bitstream->crc_from, bitstream->crc_at - bitstream->crc_from);
    bitstream->bytes[bitstream->crc_at] = (uint8_t)(crc >> 8);
    bitstream->bytes[bitstream->crc_at + 1] = (uint8_t)crc;
}

static bool banks_equal(const struct bitstream *one, const struct bitstream *other,
                        struct bit_place place)
{
    const uint32_t width = one->banks[place.memory][place.bank].width;
    if (width != other->banks[place.memory][place.bank].width) {
        return false;
    }
    for (place.y = 0; place.y < BITSTREAM_ROWS; place.y++) {
        for (place.x = 0; place.x < width; place.x++) {
            if (bitstream_get(one, place) != bitstream_get(other, place)) {
                return false;
            }
        }
    }
    return true;
}

bool bitstream_equals(const struct bitstream *one, const struct bitstream *other)
{
    for (uint32_t bank = 0; bank < BITSTREAM_BANKS; bank++) {
        if (!banks_equal(one, other, (struct bit_place){.memory = CRAM, .bank = bank}) ||
            !banks_equal(one, other, (struct bit_place){.memory = BRAM, .bank = bank})) {
            return false;
        }
    }
    return true;
}

/* The dividers fill PLLCONFIG_1 to _9 of the second tile left of the PLL, and go on in the next.
 * Both are in the left half, past the block RAMs, and in the first 16 rows of their bank. */
struct bit_place bitstream_pll_bit(const char *device, uint32_t pll_x, uint32_t pll_y,
                                   unsigned index)
{
    static const struct {
        uint8_t x, y;
    } in_tile[] = {{26, 15}, {27, 15}, {27, 13}, {26, 12}, {27, 12},
                   {27, 10}, {26, 11}, {27, 11}, {27, 9}};
    const unsigned tile_bits = sizeof in_tile / sizeof *in_tile;
    const uint32_t tile = pll_x - 2 + index / tile_bits;
    const uint32_t left_edge = find_device(device)->first_column + 54 * (tile - 2) + 42;
    return (struct bit_place){CRAM, pll_y != 0, left_edge + in_tile[index % tile_bits].x,
                              in_tile[index % tile_bits].y};
}
