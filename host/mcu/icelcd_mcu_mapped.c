/* The back end for the Wishbone slave. That has no ADDR, DATA or TABLE, so they are kept here.
 *
 * Define the three macros below, when building this file, if the slave needs other accesses than
 * plain loads and stores. */
#include "icelcd_mcu.h"
#include "icelcd_registers.h"

/* A processor with 16-bit addresses cannot reach the registers. */
#if UINTPTR_MAX > UINT16_MAX

#ifndef ICELCD_MCU_LOAD_8
/* NOLINTBEGIN(performance-no-int-to-ptr) */
#define ICELCD_MCU_LOAD_8(address) (*(volatile uint8_t *)(address))
#define ICELCD_MCU_STORE_8(address, value) (*(volatile uint8_t *)(address) = (value))
#define ICELCD_MCU_STORE_32(address, value) (*(volatile uint32_t *)(address) = (value))
/* NOLINTEND(performance-no-int-to-ptr) */
#endif

#define CONTROL_SPACE 0xC00000U
#define CONTROL_MASK 0x1FFFU
#define ADDRESS_MASK 0xFFFFFFU

/* Where the chosen register's next byte is. */
static uintptr_t next_place(struct icelcd_mcu_mapped *mapped)
{
    switch (mapped->number) {
    case ICELCD_REG_DATA:
        return mapped->base + (mapped->address++ & ADDRESS_MASK);
    case ICELCD_REG_TABLE:
        return mapped->base + CONTROL_SPACE + (mapped->address++ & CONTROL_MASK);
    default:
        return mapped->base + CONTROL_SPACE + mapped->number;
    }
}

static void write_byte(void *context, bool rs, uint8_t value)
{
    struct icelcd_mcu_mapped *mapped = context;
    if (!rs) {
        mapped->number = value;
    } else if (mapped->number <= ICELCD_REG_ADDR_BANK) {
        const unsigned shift = 8U * mapped->number;
        mapped->address = (mapped->address & ~(0xFFU << shift)) | (uint32_t)value << shift;
    } else {
        ICELCD_MCU_STORE_8(next_place(mapped), value);
    }
}

/* The bus waits by itself, so the status is never busy and nothing overflows. */
static uint8_t read_byte(void *context, bool rs)
{
    struct icelcd_mcu_mapped *mapped = context;
    if (!rs) {
        return 0;
    }
    if (mapped->number <= ICELCD_REG_ADDR_BANK) {
        return (uint8_t)(mapped->address >> 8U * mapped->number);
    }
    return ICELCD_MCU_LOAD_8(next_place(mapped));
}

static void repeat(void *context, uint8_t value, uint16_t count)
{
    struct icelcd_mcu_mapped *mapped = context;
    const uint32_t word = value * 0x01010101U;
    uintptr_t at = mapped->base + (mapped->address & ADDRESS_MASK);
    mapped->address += count;
    for (; count > 0 && at % 4 != 0; count--) {
        ICELCD_MCU_STORE_8(at++, value);
    }
    for (; count >= 4; count -= 4, at += 4) {
        ICELCD_MCU_STORE_32(at, word);
    }
    for (; count > 0; count--) {
        ICELCD_MCU_STORE_8(at++, value);
    }
}

enum icelcd_mcu_status icelcd_mcu_open_mapped(struct icelcd_mcu *lcd,
                                              struct icelcd_mcu_mapped *mapped, uintptr_t base)
{
    mapped->bus.write = write_byte;
    mapped->bus.read = read_byte;
    mapped->bus.repeat = repeat;
    mapped->base = base;
    mapped->address = 0;
    mapped->number = ICELCD_REG_DATA;
    return icelcd_mcu_open_bus(lcd, &mapped->bus);
}

#endif
