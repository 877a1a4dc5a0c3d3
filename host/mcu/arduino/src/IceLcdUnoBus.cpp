#include "IceLcdBus.h"

#ifdef ICELCD_HAS_UNO_BUS
#include <avr/io.h>
#include <util/atomic.h>
#include <util/delay.h>

namespace
{
constexpr uint8_t DATA_ON_B = 0x03, DATA_ON_D = 0xFC;
constexpr uint8_t RD = 1 << PC0, WR = 1 << PC1, RS = 1 << PC2, CS = 1 << PC3;

/* The access time, a level shifter each way, and the AVR's input synchroniser. */
constexpr double ACCESS_US = 0.11 + 2e6 / F_CPU;

/* A 1 written to PINx toggles that pin, so an interrupt may use the ports' other pins. */
inline void present(bool rs, uint8_t value)
{
    PINB = (PORTB ^ value) & DATA_ON_B;
    PIND = (PORTD ^ value) & DATA_ON_D;
    PINC = (PORTC ^ (rs ? RS : 0)) & RS;
}

inline void strobe()
{
    PORTC &= ~WR;
    PORTC |= WR;
}

inline void driveData(bool drive)
{
    ATOMIC_BLOCK(ATOMIC_RESTORESTATE)
    {
        DDRB = drive ? DDRB | DATA_ON_B : DDRB & ~DATA_ON_B;
        DDRD = drive ? DDRD | DATA_ON_D : DDRD & ~DATA_ON_D;
    }
}

void writeCycle(void *, bool rs, uint8_t value)
{
    present(rs, value);
    strobe();
}

void writeCycles(void *, uint8_t value, uint16_t count)
{
    present(true, value);
    do {
        strobe();
    } while (--count > 0);
}

/* With the pull-ups an absent controller reads as 0xFF, which is no status. */
uint8_t readCycle(void *, bool rs)
{
    present(rs, 0xFF);
    driveData(false);
    PORTC &= ~RD;
    _delay_us(ACCESS_US);
    const uint8_t value = (PINB & DATA_ON_B) | (PIND & DATA_ON_D);
    PORTC |= RD;
    driveData(true);
    return value;
}
} // namespace

IceLcdUnoBus::IceLcdUnoBus() : IceLcdBus({writeCycle, readCycle, writeCycles})
{
}

void IceLcdUnoBus::begin()
{
    PORTC |= RD | WR | CS;
    DDRC |= RD | WR | RS | CS;
    driveData(true);
    PORTC &= ~CS;
}
#endif
