/* Registers and memory, over the two bus callbacks. */
#include "icelcd_mcu_bus.h"

#include "icelcd_registers.h"

/* The port's status, which a read with RS low gives. Its other bits are 0. */
#define PORT_BUSY 0x80U
#define PORT_OVERFLOW 0x40U

static void choose(struct icelcd_mcu *lcd, uint8_t number)
{
    lcd->write(lcd->context, false, number);
}

/* Polling frees the callbacks from the long read cycle, and holds however busy the core is. */
static void wait_until_ready(struct icelcd_mcu *lcd)
{
    for (uint32_t polls = 0; lcd->error != ICELCD_MCU_NO_ANSWER; polls++) {
        const uint8_t status = lcd->read(lcd->context, false);
        if ((status & ~(PORT_BUSY | PORT_OVERFLOW)) != 0 || polls == ICELCD_MCU_POLL_LIMIT) {
            lcd->error = ICELCD_MCU_NO_ANSWER;
        } else if ((status & PORT_OVERFLOW) != 0) {
            lcd->error = ICELCD_MCU_OVERFLOW;
        }
        if ((status & PORT_BUSY) == 0) {
            return;
        }
    }
}

void icelcd_mcu_put(struct icelcd_mcu *lcd, uint8_t value)
{
    lcd->write(lcd->context, true, value);
}

uint8_t icelcd_mcu_get(struct icelcd_mcu *lcd)
{
    wait_until_ready(lcd);
    return lcd->read(lcd->context, true);
}

void icelcd_mcu_repeat(struct icelcd_mcu *lcd, uint8_t value, uint16_t count)
{
    icelcd_mcu_write_fn *const write = lcd->write;
    void *const context = lcd->context;
    if (count > 1 && (lcd->traits & ICELCD_MCU_REPEATS) != 0) {
        ((struct icelcd_mcu_bus *)context)->repeat(context, value, count);
        return;
    }
    for (; count > 0; count--) {
        write(context, true, value);
    }
}

void icelcd_mcu_move(struct icelcd_mcu *lcd, uint32_t from, uint32_t to)
{
    for (uint8_t number = ICELCD_REG_ADDR_LO; number <= ICELCD_REG_ADDR_BANK; number++) {
        if ((uint8_t)from != (uint8_t)to) {
            choose(lcd, number);
            icelcd_mcu_put(lcd, (uint8_t)to);
        }
        from >>= 8;
        to >>= 8;
    }
    choose(lcd, ICELCD_REG_DATA);
}

void icelcd_mcu_seek(struct icelcd_mcu *lcd, uint32_t address)
{
    icelcd_mcu_move(lcd, ~address, address);
}

enum icelcd_mcu_status icelcd_mcu_sync(struct icelcd_mcu *lcd)
{
    wait_until_ready(lcd);
    const enum icelcd_mcu_status error = lcd->error;
    lcd->error = ICELCD_MCU_OK;
    return error;
}

void icelcd_mcu_poke(struct icelcd_mcu *lcd, uint8_t number, uint8_t size, uint32_t value)
{
    for (; size > 0; size--, value >>= 8) {
        choose(lcd, number++);
        icelcd_mcu_put(lcd, (uint8_t)value);
    }
}

uint32_t icelcd_mcu_peek(struct icelcd_mcu *lcd, uint8_t number, uint8_t size)
{
    uint32_t value = 0;
    while (size-- > 0) {
        choose(lcd, (uint8_t)(number + size));
        value = value << 8 | icelcd_mcu_get(lcd);
    }
    return value;
}

void icelcd_mcu_write(struct icelcd_mcu *lcd, uint32_t address, const uint8_t *bytes,
                      uint32_t count)
{
    icelcd_mcu_seek(lcd, address);
    for (; count > 0; count--) {
        icelcd_mcu_put(lcd, *bytes++);
    }
}

void icelcd_mcu_read(struct icelcd_mcu *lcd, uint32_t address, uint8_t *bytes, uint32_t count)
{
    icelcd_mcu_seek(lcd, address);
    for (; count > 0; count--) {
        *bytes++ = icelcd_mcu_get(lcd);
    }
}
