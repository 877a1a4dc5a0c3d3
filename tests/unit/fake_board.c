#include "fake_board.h"

#include "host/lib/link/chip.h"
#include "host/lib/link/crc.h"

#include <check.h>
#include <stdio.h>
#include <string.h>

/* Check's assertions each cost a system call, even when they hold. */
#define REQUIRE(condition) ((condition) ? (void)0 : ck_abort_msg("broken: %s", #condition))

static struct fake_board board;

static struct {
    uint64_t ns, busy_until, deselected_at;
    uint32_t divider;
    bool selected, flash_selected, fresh, checking, stale;
    uint8_t count;
    uint8_t received[1100];
    size_t received_size;
    uint8_t reply[1100];
    size_t reply_size;
    uint16_t crc;
} core;

static void restart(void)
{
    memset(board.memory, 0, sizeof board.memory);
    memset(board.registers, 0, 3);
    core.fresh = true;
    core.count = 0;
    core.busy_until = core.ns + 1500000;
}

struct fake_board *fake_board_reset(void)
{
    memset(&board, 0, sizeof board);
    memset(&core, 0, sizeof core);
    board.product_id = 0x6010;
    board.byte_clocks = 10;
    board.seed = 1;
    board.select = 0x08;
    board.core_hz = 48000000;
    board.nearest_to_waking = 8;
    memcpy(board.registers + ICELCD_REG_ID, "\xD0\x1C\x01\x03\x11\x02", 6);
    core.fresh = true;
    return &board;
}

uint32_t fake_random(void)
{
    board.seed = board.seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(board.seed >> 32);
}

static uint8_t *stream_byte(uint8_t number)
{
    uint8_t *at = board.registers;
    const uint32_t address = at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16;
    for (int i = 0; i < 3; i++) {
        at[i] = (uint8_t)((address + 1) >> 8 * i);
    }
    if (number == ICELCD_REG_TABLE) {
        return &board.tables[address % FAKE_TABLES];
    }
    return &(address >= 0x800000 ? board.window : board.memory)[address % FAKE_MEMORY];
}

static void write_register(uint8_t number, uint8_t value)
{
    if (number >= ICELCD_REG_ID && number <= ICELCD_REG_CLOCK_TOP) {
        return;
    }
    board.registers[number] = value;
    if (number == ICELCD_REG_M_LINES) {
        board.log[board.logged++ % FAKE_LOG] = value;
    }
    if (number == ICELCD_REG_CONTROL && (value & ICELCD_CONTROL_CLEAR_FRESH_MASK) != 0) {
        core.fresh = false;
    }
}

static void run_list(const uint8_t *next)
{
    size_t bytes = 0;
    core.reply_size = 0;
    while (*next != 0xFF) {
        const bool read = *next >= 0x80;
        const uint8_t number = *next++ & 0x7F;
        const bool stream = number == ICELCD_REG_DATA || number == ICELCD_REG_TABLE;
        size_t count = stream ? (size_t)(next[0] | next[1] << 8) + 1 : 1;
        next += stream ? 2 : 0;
        for (; count > 0; count--, bytes++) {
            if (read) {
                REQUIRE(core.reply_size < 1022);
                core.reply[core.reply_size++] =
                    stream ? *stream_byte(number) : board.registers[number];
            } else if (stream) {
                *stream_byte(number) = *next++;
            } else {
                write_register(number, *next++);
            }
        }
    }
    core.busy_until = core.ns + bytes * board.byte_clocks * 1000000000 / board.core_hz;
}

static bool busy(void)
{
    return board.stuck_busy || core.ns < core.busy_until;
}

static void set_pins(uint8_t levels, uint8_t outputs)
{
    REQUIRE(outputs == 0x0B || (outputs == 0x13 && board.product_id == 0x6014));
    board.driving = true;
    const bool selected = (~levels & outputs & board.select) != 0 && !board.gave_up;
    core.flash_selected = (~levels & outputs & 0x10) != 0;
    board.flash_selects += core.flash_selected;
    if (selected) {
        REQUIRE((core.ns - core.deselected_at) * board.core_hz >= UINT64_C(6000000000));
    } else if (core.selected) {
        core.deselected_at = core.ns;
    }
    if (core.selected && !selected && !busy() && core.received_size > 4 &&
        icelcd_packet_crc(core.received, core.received_size) == 0) {
        REQUIRE(core.received_size <= 1024);
        run_list(core.received);
        core.count = (core.count + 1U) & 15U;
        if (board.restart_after > 0 && --board.restart_after == 0) {
            restart();
        }
    }
    core.selected = selected;
    core.received_size = 0;
    core.crc = 0xFFFF;
    core.checking = false;
}

static uint8_t noise(void)
{
    uint8_t flips = 0;
    for (int bit = 0; bit < 8 && board.flip > 0 && 30000000 / core.divider > board.clean_hz;
         bit++) {
        flips |= (uint8_t)((fake_random() < board.flip * UINT32_MAX) << bit);
    }
    return flips;
}

static void pass_clocks(size_t clocks)
{
    core.ns += clocks * core.divider * 100 / 3;
}

/* The reply is rubbish if the status said busy. */
static uint8_t shift_byte(uint8_t mosi)
{
    static bool was_busy;
    const size_t place = core.received_size++;
    REQUIRE(place < sizeof core.received);
    const int distance = __builtin_popcount(mosi ^ 0xABU);
    if (place == 0 && core.flash_selected && distance < board.nearest_to_waking) {
        board.nearest_to_waking = distance;
    }
    if (!core.selected) {
        return 0xFF;
    }
    core.received[place] = mosi;
    was_busy = place == 1 ? busy() : was_busy;
    uint32_t stream = place >= 2 && !was_busy ? core.reply[place - 2] : 0;
    if (place == 1) {
        stream = (was_busy ? 0x80U : 0) | (core.fresh ? 0x40U : 0) | 0x10U | core.count;
    }
    uint32_t miso = 0;
    for (int bit = 7; bit >= 0; bit--) {
        const uint32_t top = core.crc >> 15U;
        const uint32_t data = stream >> bit & 1;
        miso |= (core.checking ? top ^ 1 : data) << bit;
        core.crc = (uint16_t)(core.crc << 1 ^ (!core.checking && top != data ? 0x1021 : 0));
        core.checking |= (mosi >> bit & 1) != 0;
    }
    pass_clocks(8);
    return (uint8_t)miso;
}

static uint8_t read_pins(void)
{
    if (board.flights < board.configured_at) {
        return 0xA8; /* The FPGA has selected the flash. */
    }
    return board.cdone_clamped || board.gave_up ? 0xB8 : 0xF8;
}

static uint8_t next_damage(uint64_t *plan)
{
    const uint8_t damage = *plan & 1;
    *plan >>= 1;
    return damage;
}

/* `reply` is NULL for a packet. */
static void shift_bytes(const uint8_t *mosi, size_t count, uint8_t **reply)
{
    uint8_t damage = next_damage(reply == NULL ? &board.lose_packets : &board.spoil_readings);
    if (reply != NULL && board.fastest_read_hz != 0) {
        damage |= 30000000 / core.divider > board.fastest_read_hz;
    }
    for (size_t i = 0; i < count; i++) {
        const uint8_t flip = i == 1 ? damage : 0;
        const uint8_t miso = shift_byte(mosi[i] ^ noise() ^ (reply == NULL ? flip : 0));
        if (reply != NULL) {
            *(*reply)++ = board.miso != NULL ? (uint8_t)board.miso[i % 4] : miso ^ noise() ^ flip;
        }
    }
}

/* Returns the command's size. */
static size_t run_command(const uint8_t *command, uint8_t **reply)
{
    if (command[0] == 0x81) {
        *(*reply)++ = read_pins();
    }
    if (command[0] == 0x81 || command[0] == 0x87) {
        return 1;
    }
    if (command[0] == 0x8E) {
        pass_clocks(command[1] + 1U);
        return 2;
    }
    const size_t count = (size_t)(command[1] | command[2] << 8) + 1;
    if (command[0] == 0x80) {
        set_pins(command[1], command[2]);
    } else if (command[0] == 0x86) {
        core.divider = (uint32_t)count;
    } else if (command[0] == 0x8F) {
        pass_clocks(8 * count);
    } else {
        REQUIRE(command[0] == 0x11 || (command[0] == 0x35 && core.divider >= 2));
        shift_bytes(command + 3, count, command[0] == 0x35 ? reply : NULL);
        return 3 + count;
    }
    return 3;
}

enum icelcd_status icelcd_chip_exchange(struct chip *chip, const uint8_t *commands, size_t size,
                                        uint8_t *reply, size_t reply_size,
                                        struct icelcd_error *error)
{
    (void)chip, (void)error;
    if ((core.stale |= board.unplugged)) {
        return ICELCD_ERROR_LINK;
    }
    REQUIRE(reply_size <= (board.product_id == 0x6014 ? 1024U : 4096U));
    if (board.before_flight != NULL) {
        board.before_flight();
    }
    const uint8_t *end = reply + reply_size;
    for (size_t i = 0; i < size;) {
        i += run_command(commands + i, &reply);
    }
    REQUIRE(reply == end);
    board.flights++;
    return ICELCD_OK;
}

enum icelcd_status icelcd_chip_open(const char *selector, struct chip **chip,
                                    struct icelcd_usb *usb, enum icelcd_open_step *step,
                                    struct icelcd_error *error)
{
    (void)error;
    (void)snprintf(board.selector, sizeof board.selector, "%s", selector ? selector : "any");
    if ((core.stale = board.unplugged)) {
        return ICELCD_ERROR_NO_BOARD;
    }
    *chip = NULL;
    *usb =
        (struct icelcd_usb){.product_id = board.product_id, .address = "001:002", .serial = "ib1"};
    *step = ICELCD_STEP_ENGINE;
    return ICELCD_OK;
}

enum icelcd_status icelcd_chip_start(struct chip *chip, uint8_t *pins, struct icelcd_error *error)
{
    (void)chip, (void)error;
    *pins = read_pins() | 0x07;
    return core.stale ? ICELCD_ERROR_LINK : ICELCD_OK;
}

void icelcd_chip_release(struct chip *chip)
{
    (void)chip;
    board.driving = false;
}

void icelcd_chip_close(struct chip *chip)
{
    icelcd_chip_release(chip);
}

bool icelcd_chip_pins(struct chip *chip, uint8_t *pins)
{
    (void)chip;
    *pins = read_pins();
    return !(core.stale |= board.unplugged);
}
