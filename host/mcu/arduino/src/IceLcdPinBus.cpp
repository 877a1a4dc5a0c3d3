#include "IceLcdBus.h"

#include <Arduino.h>

IceLcdPinBus::IceLcdPinBus(const IceLcdPins &pins)
    : IceLcdBus({writeCycle, readCycle, writeCycles}), pins(pins)
{
}

IceLcdPinBus &IceLcdPinBus::of(void *context)
{
    return *static_cast<IceLcdPinBus *>(static_cast<icelcd_mcu_bus *>(context));
}

void IceLcdPinBus::begin()
{
    /* On some boards a new output starts low, so /CS is the last to become one. */
    const uint8_t controls[] = {pins.rd, pins.wr, pins.rs, pins.cs};
    pinMode(pins.cs, INPUT_PULLUP);
    for (const uint8_t pin : controls) {
        digitalWrite(pin, HIGH);
        pinMode(pin, OUTPUT);
        digitalWrite(pin, HIGH);
    }
    setDataMode(OUTPUT);
    digitalWrite(pins.cs, LOW);
}

void IceLcdPinBus::setDataMode(uint8_t mode) const
{
    for (const uint8_t pin : pins.data) {
        pinMode(pin, mode);
    }
}

/* The delays keep the bus's timing on the fastest boards. */
void IceLcdPinBus::strobe() const
{
    digitalWrite(pins.wr, LOW);
    delayMicroseconds(1);
    digitalWrite(pins.wr, HIGH);
    delayMicroseconds(1);
}

void IceLcdPinBus::writeCycle(void *context, bool rs, uint8_t value)
{
    const IceLcdPinBus &bus = of(context);
    digitalWrite(bus.pins.rs, rs ? HIGH : LOW);
    for (const uint8_t pin : bus.pins.data) {
        digitalWrite(pin, (value & 1) != 0 ? HIGH : LOW);
        value >>= 1;
    }
    bus.strobe();
}

void IceLcdPinBus::writeCycles(void *context, uint8_t value, uint16_t count)
{
    writeCycle(context, true, value);
    while (--count > 0) {
        of(context).strobe();
    }
}

/* With the pull-ups an absent controller reads as 0xFF, which is no status. */
uint8_t IceLcdPinBus::readCycle(void *context, bool rs)
{
    const IceLcdPinBus &bus = of(context);
    uint8_t value = 0;
    digitalWrite(bus.pins.rs, rs ? HIGH : LOW);
    bus.setDataMode(INPUT_PULLUP);
    digitalWrite(bus.pins.rd, LOW);
    delayMicroseconds(1);
    for (const uint8_t pin : bus.pins.data) {
        value = value >> 1 | (digitalRead(pin) == HIGH ? 0x80 : 0);
    }
    digitalWrite(bus.pins.rd, HIGH);
    delayMicroseconds(1);
    bus.setDataMode(OUTPUT);
    return value;
}
