/* A microcontroller's side of the 8080 pins: the driver's two callbacks. */
#ifndef TESTS_PORTS_MCU_PINS_H
#define TESTS_PORTS_MCU_PINS_H

#include "host/mcu/icelcd_mcu.h"
#include "rig.h"

struct mcu_pins {
    struct rig *rig;
    uint64_t write_cycle;
    bool rough; /* writes have random widths, skew and ringing, up to the documented limits */
    unsigned long writes, reads;
};

/* `context` is a struct mcu_pins. All but the write cycle is at its documented limit. */
void mcu_pins_write(void *context, bool rs, uint8_t value);
uint8_t mcu_pins_read(void *context, bool rs);

/* Writes `count` random bytes back to back from address 0, and says whether they read back. */
bool mcu_pins_burst_survives(struct icelcd_mcu *lcd, uint8_t *bytes, uint32_t count);

#endif
