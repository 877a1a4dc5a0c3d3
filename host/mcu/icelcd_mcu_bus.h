/* What the driver's files share. */
#ifndef ICELCD_MCU_BUS_H
#define ICELCD_MCU_BUS_H

#include "icelcd_mcu.h"

/* More than the longest frame, at the fastest that the bus can be polled. */
#define ICELCD_MCU_POLL_LIMIT 0x100000UL

/* Sets ADDR and chooses DATA. */
void icelcd_mcu_seek(struct icelcd_mcu *lcd, uint32_t address);

/* The next byte of the chosen register. */
void icelcd_mcu_put(struct icelcd_mcu *lcd, uint8_t value);
uint8_t icelcd_mcu_get(struct icelcd_mcu *lcd);

#endif
