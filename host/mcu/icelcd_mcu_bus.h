/* What the driver's files share. */
#ifndef ICELCD_MCU_BUS_H
#define ICELCD_MCU_BUS_H

#include "icelcd_mcu.h"

/* More than the longest frame, at the fastest that the bus can be polled. */
#define ICELCD_MCU_POLL_LIMIT 0x100000UL

/* The bits of `traits`. */
#define ICELCD_MCU_PAIRS 0x01U   /* two bits a dot, packed */
#define ICELCD_MCU_DUAL 0x02U    /* dual scan */
#define ICELCD_MCU_REPEATS 0x04U /* `context` is a struct icelcd_mcu_bus */

/* A byte of an array that is marked ICELCD_MCU_FLASH, in whichever language that was written. */
static inline uint8_t icelcd_mcu_constant(const ICELCD_MCU_IN_FLASH uint8_t *place)
{
#ifdef __AVR__
    uint8_t byte;
    __asm__("lpm\n\tmov %0, r0" : "=r"(byte) : "z"(place));
    return byte;
#else
    return *place;
#endif
}

/* Changes ADDR from `from` to `to`, writing only the bytes that differ, and chooses DATA. */
void icelcd_mcu_move(struct icelcd_mcu *lcd, uint32_t from, uint32_t to);

/* Sets ADDR and chooses DATA. */
void icelcd_mcu_seek(struct icelcd_mcu *lcd, uint32_t address);

/* The next byte of the chosen register. */
void icelcd_mcu_put(struct icelcd_mcu *lcd, uint8_t value);
uint8_t icelcd_mcu_get(struct icelcd_mcu *lcd);

/* The next `count` bytes, all the same. */
void icelcd_mcu_repeat(struct icelcd_mcu *lcd, uint8_t value, uint16_t count);

#endif
