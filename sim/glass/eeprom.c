#include "eeprom.h"

#include <icelcd.h>

#include <errno.h>
#include <string.h>

enum {
    DEVICE_ADDRESS = 0x50,
    DATA_CLOCKS = 8,
    BYTE_CLOCKS = 9
};

bool inversion_has_code(struct inversion inversion)
{
    return inversion.lines <= 2 && inversion.columns <= 2 &&
           (inversion.lines == 0 || inversion.offset % inversion.lines == 0);
}

static bool load(struct eeprom *eeprom, const char *path, struct icelcd_error *error)
{
    FILE *file = fopen(path, "re");
    const size_t size = file != NULL ? fread(eeprom->bytes, 1, sizeof eeprom->bytes, file) : 0;
    const char *reason = file == NULL || ferror(file) ? strerror(errno) : "it is empty";
    if (file != NULL) {
        fclose(file);
    }
    return size != 0 || FAILED(error, "--eeprom: cannot read %s: %s", path, reason);
}

static bool describe(struct eeprom *eeprom, const struct icelcd_panel *panel,
                     const struct inversion *inversion, struct icelcd_error *error)
{
    /* The controller reads no timing from the block, so porches that it cannot hold are cut. */
    struct icelcd_panel described = *panel;
    described.h_front %= 1024;
    described.h_sync %= 1024;
    described.h_back %= 1024;
    described.v_back %= 1024;
    described.v_front %= 64;
    described.v_sync %= 64;
    if (icelcd_edid_create(&described, eeprom->bytes, error) != ICELCD_OK) {
        return false;
    }
    return inversion == NULL || !inversion_has_code(*inversion) ||
           icelcd_edid_set_inversion(eeprom->bytes, inversion->lines, inversion->columns, 0,
                                     error) == ICELCD_OK;
}

bool eeprom_init(struct eeprom *eeprom, const struct icelcd_panel *panel,
                 struct inversion inversion, const char *choice, struct icelcd_error *error)
{
    *eeprom = (struct eeprom){.lines = GLASS_SCL | GLASS_SDA};
    memset(eeprom->bytes, 0xFF, sizeof eeprom->bytes);
    if (choice == NULL) {
        return describe(eeprom, panel, &inversion, error);
    }
    if (strcmp(choice, "no-descriptor") == 0) {
        return describe(eeprom, panel, NULL, error);
    }
    if (strcmp(choice, "bad-checksum") == 0) {
        const bool made = describe(eeprom, panel, &inversion, error);
        eeprom->bytes[ICELCD_EDID_BLOCK_BYTES - 1]++;
        return made;
    }
    if (strcmp(choice, "absent") == 0) {
        eeprom->absent = true;
    } else if (strcmp(choice, "stuck-sda") == 0) {
        eeprom->stuck = GLASS_SDA;
    } else if (strcmp(choice, "stuck-scl") == 0) {
        eeprom->stuck = GLASS_SCL;
    } else {
        return load(eeprom, choice, error);
    }
    return true;
}

static void clock_rose(struct eeprom *eeprom, bool sda)
{
    if (eeprom->clocks++ < DATA_CLOCKS) {
        eeprom->shift = (uint8_t)(eeprom->shift << 1 | sda);
    } else if (sda) {
        eeprom->state = EEPROM_IDLE; /* nobody acknowledged */
    }
}

/* Eight bits have gone by. Returns whether to acknowledge them. */
static bool take_byte(struct eeprom *eeprom)
{
    if (eeprom->state == EEPROM_DEVICE && eeprom->shift >> 1 == DEVICE_ADDRESS) {
        eeprom->state = eeprom->shift & 1 ? EEPROM_SENDING : EEPROM_POINTER;
        return true;
    }
    if (eeprom->state == EEPROM_POINTER) {
        eeprom->pointer = eeprom->shift;
        eeprom->state = EEPROM_IDLE;
        return true;
    }
    return false;
}

static void clock_fell(struct eeprom *eeprom)
{
    if (eeprom->clocks == DATA_CLOCKS) {
        eeprom->pulls_sda = take_byte(eeprom);
        return;
    }
    if (eeprom->clocks == BYTE_CLOCKS) {
        eeprom->clocks = 0;
        if (eeprom->state == EEPROM_SENDING) {
            eeprom->shift = eeprom->bytes[eeprom->pointer++];
        }
    }
    eeprom->pulls_sda = eeprom->state == EEPROM_SENDING && (eeprom->shift & 0x80) == 0;
}

static unsigned high_lines(const struct eeprom *eeprom, unsigned released)
{
    return released & ~eeprom->stuck & (eeprom->pulls_sda ? GLASS_SCL : GLASS_SCL | GLASS_SDA);
}

unsigned eeprom_lines(struct eeprom *eeprom, unsigned released)
{
    const unsigned lines = high_lines(eeprom, released);
    const unsigned changed = lines ^ eeprom->lines;
    if (eeprom->absent || eeprom->stuck != 0) {
        return lines;
    }
    if (changed & lines & GLASS_SCL) {
        clock_rose(eeprom, lines & GLASS_SDA);
    } else if (changed & GLASS_SCL) {
        clock_fell(eeprom);
    } else if (changed & GLASS_SDA && lines & GLASS_SCL) {
        /* A stop, or a start. */
        eeprom->state = lines & GLASS_SDA ? EEPROM_IDLE : EEPROM_DEVICE;
        eeprom->clocks = 0;
    }
    eeprom->lines = high_lines(eeprom, released);
    return eeprom->lines;
}
