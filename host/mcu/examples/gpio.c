/* The driver on plain GPIO, with no Arduino: an ATmega328P with the bus's D0 to D7 on port D, and
 * /RD, /WR, RS and /CS on PC0 to PC3. For another chip, rewrite the first three functions.
 *
 *     avr-gcc -mmcu=atmega328p -DF_CPU=16000000 -Os -I.. gpio.c ../icelcd_mcu_*.c -o gpio.elf */
#include "icelcd_mcu.h"

#include <avr/io.h>
#include <stddef.h>
#include <util/delay.h>

#define RD_N (1U << PC0)
#define WR_N (1U << PC1)
#define RS (1U << PC2)
#define CS_N (1U << PC3)

/* The strobes go high before they become outputs. /CS then stays low. */
static void take_pins(void)
{
    PORTC = RD_N | WR_N;
    DDRC = RD_N | WR_N | RS | CS_N;
    DDRD = 0xFF;
}

/* Each step takes a clock or more, which keeps the write timing up to 20 MHz. */
static void bus_write(void *context, bool rs, uint8_t value)
{
    (void)context;
    PORTD = value;
    PORTC = rs ? RD_N | RS : RD_N;
    PORTC |= WR_N;
}

static uint8_t bus_read(void *context, bool rs)
{
    (void)context;
    DDRD = 0;
    PORTD = 0xFF; /* pull-ups, so that an absent controller gives no status */
    PORTC = rs ? WR_N | RS : WR_N;
    _delay_us(0.3);
    const uint8_t value = PIND;
    PORTC |= RD_N;
    DDRD = 0xFF;
    return value;
}

int main(void)
{
    struct icelcd_mcu lcd;
    take_pins();
    while (icelcd_mcu_open(&lcd, bus_write, bus_read, NULL) == ICELCD_MCU_NO_ANSWER) {
        /* The FPGA is still loading. */
    }
    icelcd_mcu_rectangle(&lcd, 0, 0, lcd.width, lcd.height, 1);
    icelcd_mcu_text(&lcd, 3, 2, "Hello", &icelcd_mcu_font_8x8, 3, ICELCD_MCU_TRANSPARENT);
    for (;;) {
    }
}
