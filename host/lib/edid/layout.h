/* Where things are in an EDID 1.x base block. */
#ifndef ICELCD_LIB_EDID_LAYOUT_H
#define ICELCD_LIB_EDID_LAYOUT_H

#include <stdint.h>

enum {
    EDID_MAKER = 8,
    EDID_PRODUCT = 10,
    EDID_YEAR = 17,
    EDID_VERSION = 18,
    EDID_REVISION = 19,
    EDID_INPUT = 20,
    EDID_GAMMA = 23,
    EDID_FEATURES = 24,
    EDID_STANDARD_TIMINGS = 38,
    EDID_FIRST_SLOT = 54,
    EDID_EXTENSIONS = 126,
    EDID_CHECKSUM = 127,
    EDID_FIRST_YEAR = 1990,

    EDID_SLOT_BYTES = 18,
    EDID_SLOT_TAG = 3,
    EDID_SLOT_DATA = 5,
    EDID_SLOT_CODE = 12,
    EDID_TEXT_BYTES = 13,

    EDID_TAG_DUMMY = 0x10,
    EDID_TAG_NAME = 0xFC,
    EDID_TAG_REMARK = 0xFE,
    EDID_TAG_SERIAL = 0xFF
};

static const uint8_t EDID_HEADER[] = {0x00, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x00};

/* A reader matches the bytes before the code: the tag, the signature and the version. */
static const uint8_t EDID_INVERSION_DESCRIPTOR[EDID_SLOT_BYTES] = {
    0, 0, 0, 0x0A, 0, 'i', 'c', 'e', 'l', 'c', 'd', 1, 0, '\n', ' ', ' ', ' ', ' '};

/* The last byte that makes the block add up to zero. */
uint8_t icelcd_edid_checksum(const uint8_t *block);

#endif
