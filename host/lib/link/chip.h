/* Channel A of an FT2232H or FT232H in MPSSE mode: the only code that calls libftdi. */
#ifndef ICELCD_LINK_CHIP_H
#define ICELCD_LINK_CHIP_H

#include <icelcd.h>

struct chip;

/* Finds and claims the chip. `*step` follows how far it got. */
enum icelcd_status icelcd_chip_open(const char *selector, struct chip **chip,
                                    struct icelcd_usb *usb, enum icelcd_open_step *step,
                                    struct icelcd_error *error);

/* Forgets whatever an earlier program left half sent, and starts the engine with every pin an
 * input. `*pins` is the level of ADBUS. */
enum icelcd_status icelcd_chip_start(struct chip *chip, uint8_t *pins, struct icelcd_error *error);

/* One round trip. `reply_size` must fit the chip's buffer, or its engine stops. */
enum icelcd_status icelcd_chip_exchange(struct chip *chip, const uint8_t *commands, size_t size,
                                        uint8_t *reply, size_t reply_size,
                                        struct icelcd_error *error);

/* The level of ADBUS, asked for past the engine. False if the chip has gone. */
bool icelcd_chip_pins(struct chip *chip, uint8_t *pins);

/* Drops queued commands and makes every pin an input, until the next start. */
void icelcd_chip_release(struct chip *chip);

/* Accepts NULL. */
void icelcd_chip_close(struct chip *chip);

#endif
