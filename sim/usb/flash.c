#include "sim/usb/flash.h"

#include <glib.h>
#include <string.h>

enum flash_opcode {
    IGNORED = 0x00,
    WRITE_STATUS_1 = 0x01,
    PAGE_PROGRAM = 0x02,
    READ = 0x03,
    WRITE_DISABLE = 0x04,
    READ_STATUS_1 = 0x05,
    WRITE_ENABLE = 0x06,
    FAST_READ = 0x0B,
    WRITE_STATUS_3 = 0x11,
    READ_STATUS_3 = 0x15,
    ERASE_4K = 0x20,
    WRITE_STATUS_2 = 0x31,
    READ_STATUS_2 = 0x35,
    ERASE_32K = 0x52,
    ERASE_CHIP_TOO = 0x60,
    JEDEC_ID = 0x9F,
    WAKE = 0xAB,
    SLEEP = 0xB9,
    ERASE_CHIP = 0xC7,
    ERASE_64K = 0xD8
};

enum {
    STATUS_BUSY = 1,
    STATUS_WRITE_ENABLED = 2
};
enum {
    HEADER = 4 /* an opcode and an address */,
    SILENT = -1
};

void flash_init(struct flash *flash, const uint8_t *content, size_t size)
{
    *flash = (struct flash){.programmed = g_malloc0(FLASH_SIZE)};
    for (size_t i = 0; i < size; i++) {
        flash->programmed[i] = (uint8_t)~content[i];
    }
}

void flash_free(struct flash *flash)
{
    g_free(flash->programmed);
}

void flash_restart(struct flash *flash, bool asleep)
{
    flash->asleep = asleep;
    flash->write_enabled = flash->busy = flash->selected = flash->driving = false;
}

void flash_copy(const struct flash *flash, uint8_t *content, size_t size)
{
    const uint8_t *programmed = flash->programmed;
    for (size_t i = 0; i < size; i++) {
        content[i] = (uint8_t)~programmed[i];
    }
}

bool flash_holds(const struct flash *flash, const uint8_t *content, size_t size)
{
    for (size_t i = 0; i < FLASH_SIZE; i++) {
        if (flash->programmed[i] != (i < size ? (uint8_t)~content[i] : 0)) {
            return false;
        }
    }
    return (flash->status[0] | flash->status[1] | flash->status[2]) == 0;
}

static uint8_t accept_opcode(const struct flash *flash, uint8_t opcode)
{
    if (flash->asleep) {
        return opcode == WAKE ? WAKE : IGNORED;
    }
    return !flash->busy || opcode == READ_STATUS_1 ? opcode : IGNORED;
}

static void take_byte(struct flash *flash, size_t index, uint8_t byte)
{
    if (index == 0) {
        flash->opcode = accept_opcode(flash, byte);
        flash->address = 0;
        memset(flash->page, 0xFF, sizeof flash->page);
    } else if (flash->opcode == READ_STATUS_1) {
        flash->write_enabled &= !flash->busy;
        flash->busy = false;
    } else if (index < HEADER) {
        flash->address |= (uint32_t)byte << 8 * (HEADER - 1 - index);
    } else {
        flash->page[(flash->address + index - HEADER) % FLASH_PAGE] = byte;
    }
}

static int read_from(const struct flash *flash, size_t index, size_t first)
{
    return index < first
               ? SILENT
               : (uint8_t)~flash->programmed[(flash->address + index - first) % FLASH_SIZE];
}

static int byte_to_send(const struct flash *flash, size_t index)
{
    static const uint8_t jedec_id[] = {0xEF, 0x40, 0x18};
    switch (flash->opcode) {
    case READ:
        return read_from(flash, index, HEADER);
    case FAST_READ:
        return read_from(flash, index, HEADER + 1);
    case READ_STATUS_1:
        return (flash->status[0] & ~(STATUS_BUSY | STATUS_WRITE_ENABLED)) |
               (flash->busy ? STATUS_BUSY : 0) | (flash->write_enabled ? STATUS_WRITE_ENABLED : 0);
    case READ_STATUS_2:
        return flash->status[1];
    case READ_STATUS_3:
        return flash->status[2];
    case JEDEC_ID:
        return index <= sizeof jedec_id ? jedec_id[index - 1] : 0;
    case WAKE:
        return index < HEADER ? SILENT : 0x17;
    default:
        return SILENT;
    }
}

static bool begin_write(struct flash *flash, bool well_formed)
{
    flash->busy = flash->write_enabled && well_formed;
    flash->writes += flash->busy;
    return flash->busy;
}

static void erase(struct flash *flash, uint32_t size, bool well_formed)
{
    if (begin_write(flash, well_formed)) {
        memset(flash->programmed + (flash->address & ~(size - 1)), 0, size);
    }
}

static void program(struct flash *flash, bool well_formed)
{
    if (begin_write(flash, well_formed)) {
        uint8_t *page = flash->programmed + flash->address - flash->address % FLASH_PAGE;
        for (size_t i = 0; i < FLASH_PAGE; i++) {
            page[i] |= (uint8_t)~flash->page[i];
        }
    }
}

static void write_status(struct flash *flash, size_t which, bool well_formed)
{
    if (begin_write(flash, well_formed)) {
        flash->status[which] = (uint8_t)(flash->address >> 16);
    }
}

/* Commands act as the select rises, and all but WAKE only after a whole number of bytes. */
static void finish(struct flash *flash, size_t bytes)
{
    switch (flash->opcode) {
    case SLEEP:
        flash->asleep = true;
        break;
    case WRITE_ENABLE:
    case WRITE_DISABLE:
        flash->write_enabled = flash->opcode == WRITE_ENABLE;
        break;
    case WRITE_STATUS_1:
        write_status(flash, 0, bytes == 2 || bytes == 3);
        break;
    case WRITE_STATUS_2:
    case WRITE_STATUS_3:
        write_status(flash, flash->opcode == WRITE_STATUS_2 ? 1 : 2, bytes == 2);
        break;
    case PAGE_PROGRAM:
        program(flash, bytes > HEADER);
        break;
    case ERASE_4K:
        erase(flash, 4 << 10, bytes == HEADER);
        break;
    case ERASE_32K:
    case ERASE_64K:
        erase(flash, flash->opcode == ERASE_32K ? 32 << 10 : 64 << 10, bytes == HEADER);
        break;
    case ERASE_CHIP:
    case ERASE_CHIP_TOO:
        erase(flash, FLASH_SIZE, bytes == 1);
        break;
    default:
        break;
    }
}

static void clock_in(struct flash *flash, bool mosi)
{
    flash->shift_in = (uint8_t)(flash->shift_in << 1 | mosi);
    if (++flash->bits % 8 == 0) {
        take_byte(flash, flash->bits / 8 - 1, flash->shift_in);
    }
}

static void clock_out(struct flash *flash)
{
    if (flash->bits % 8 == 0) {
        const int byte = byte_to_send(flash, flash->bits / 8);
        flash->driving = byte != SILENT;
        flash->shift_out = (uint8_t)byte;
    }
    flash->miso = flash->shift_out >> (7 - flash->bits % 8) & 1;
}

void flash_pins(struct flash *flash, bool selected, bool sck, bool mosi)
{
    if (selected != flash->selected) {
        if (!selected && flash->opcode == WAKE) {
            flash->wakes += flash->asleep;
            flash->asleep = false;
        } else if (!selected && flash->bits % 8 == 0) {
            finish(flash, flash->bits / 8);
        }
        flash->selects += selected;
        flash->selected = selected;
        flash->opcode = IGNORED;
        flash->bits = 0;
        flash->driving = false;
    } else if (selected && sck && !flash->sck) {
        clock_in(flash, mosi);
    } else if (selected && !sck && flash->sck) {
        clock_out(flash);
    }
    flash->sck = sck;
}
