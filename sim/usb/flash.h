/* The configuration flash, a W25Q128JV, from its pins.
 *
 * Programmers wait by the wall clock, in which simulated time stands still. So a write or an erase
 * lasts until the status register has once shown it busy. */
#ifndef SIM_USB_FLASH_H
#define SIM_USB_FLASH_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    FLASH_SIZE = 16 << 20,
    FLASH_PAGE = 256
};

struct flash {
    uint8_t *programmed; /* the complement of the contents, so that blank pages cost nothing */
    bool asleep, write_enabled, busy;
    uint8_t status[3];
    uint64_t selects, wakes, writes;

    bool selected, sck;
    size_t bits;
    uint8_t shift_in, shift_out, opcode;
    uint32_t address;
    uint8_t page[FLASH_PAGE];

    bool driving, miso;
};

/* It starts with these bytes, and is blank after them. */
void flash_init(struct flash *flash, const uint8_t *content, size_t size);
void flash_free(struct flash *flash);

/* Gives the levels of its inputs. `driving` and `miso` then tell its output. */
void flash_pins(struct flash *flash, bool selected, bool sck, bool mosi);

/* Forgets all but its content, as at power-on, or once a loading FPGA has finished with it. */
void flash_restart(struct flash *flash, bool asleep);

void flash_copy(const struct flash *flash, uint8_t *content, size_t size);

/* Whether it is as flash_init() would leave it, the lasting bits of its status included. */
bool flash_holds(const struct flash *flash, const uint8_t *content, size_t size);

#endif
