/* The pins between the sketch and the controller's 8080 bus. /CS stays low from begin() on. */
#ifndef ICELCD_ARDUINO_BUS_H
#define ICELCD_ARDUINO_BUS_H

#include "icelcd_mcu.h"

/** For pins of another kind, derive from this and give it the driver's three callbacks. */
class IceLcdBus : public icelcd_mcu_bus
{
  public:
    /** Takes the pins, and leaves the strobes high. */
    virtual void begin() = 0;

  protected:
    explicit IceLcdBus(const icelcd_mcu_bus &callbacks) : icelcd_mcu_bus(callbacks)
    {
    }
};

/** Arduino pin numbers. */
struct IceLcdPins {
    uint8_t data[8]; /**< D0 first. */
    uint8_t rd, wr, rs, cs;
};

/** Any pins of any board, by digitalWrite(). */
class IceLcdPinBus : public IceLcdBus
{
  public:
    explicit IceLcdPinBus(const IceLcdPins &pins);
    void begin() override;

  private:
    static IceLcdPinBus &of(void *context);
    static void writeCycle(void *context, bool rs, uint8_t value);
    static uint8_t readCycle(void *context, bool rs);
    static void writeCycles(void *context, uint8_t value, uint16_t count);
    void setDataMode(uint8_t mode) const;
    void strobe() const;

    IceLcdPins pins;
};

#if defined(__AVR_ATmega328P__) || defined(__AVR_ATmega328PB__) || defined(__AVR_ATmega328__)
#define ICELCD_HAS_UNO_BUS

/** The port registers of an Uno, a Nano or a Pro Mini, wired like the 8-bit TFT shields: D0 and D1
 * on pins 8 and 9, D2 to D7 on pins 2 to 7, and /RD, /WR, RS and /CS on A0 to A3. */
class IceLcdUnoBus : public IceLcdBus
{
  public:
    IceLcdUnoBus();
    void begin() override;
};
#endif

#endif
