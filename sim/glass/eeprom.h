/* A TFT's 24C02 at I2C address 0x50, with its write protection on. */
#ifndef SIM_GLASS_EEPROM_H
#define SIM_GLASS_EEPROM_H

#include "support.h"

enum eeprom_state {
    EEPROM_IDLE,
    EEPROM_DEVICE,  /* taking the device's address */
    EEPROM_POINTER, /* taking the address of a byte */
    EEPROM_SENDING
};

struct eeprom {
    uint8_t bytes[256];
    bool absent;
    unsigned stuck; /* lines that are held low for ever */

    enum eeprom_state state;
    unsigned lines;  /* as they were last */
    unsigned clocks; /* of this byte: eight bits and the acknowledge */
    uint8_t shift;
    uint8_t pointer;
    bool pulls_sda;
};

/* `choice` is the --eeprom option, or NULL for a block that describes this panel. */
bool eeprom_init(struct eeprom *eeprom, const struct icelcd_panel *panel,
                 struct inversion inversion, const char *choice, struct icelcd_error *error);

/* See glass_i2c(). */
unsigned eeprom_lines(struct eeprom *eeprom, unsigned released);

/* Whether four bits can say this scheme. */
bool inversion_has_code(struct inversion inversion);

#endif
