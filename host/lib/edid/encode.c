#include "../error.h"
#include "layout.h"

#include <icelcd.h>

#include <math.h>
#include <string.h>

enum {
    DIGITAL_SIX_BITS = 0x90,
    GAMMA_NOT_GIVEN = 0xFF,
    FIRST_TIMING_IS_NATIVE = 0x02,
    UNUSED_STANDARD_TIMING = 0x01,
    SEPARATE_SYNCS = 0x18,
    VS_ACTIVE_HIGH = 0x04,
    HS_ACTIVE_HIGH = 0x02,
    MAX_SIZE = 4095,
    MAX_H_PORCH = 1023,
    MAX_V_PORCH = 63
};

/* Slots count from 1, as they do for the user. */
static uint8_t *slot_bytes(uint8_t *block, uint32_t slot)
{
    return block + EDID_FIRST_SLOT + (size_t)(slot - 1) * EDID_SLOT_BYTES;
}

static void make_unused(uint8_t *bytes)
{
    memset(bytes, 0, EDID_SLOT_BYTES);
    bytes[EDID_SLOT_TAG] = EDID_TAG_DUMMY;
}

/* False if a figure is too large for its field. */
static bool encode_timing(const struct icelcd_panel *panel, uint8_t *bytes)
{
    const uint32_t h_blank = panel->h_front + panel->h_sync + panel->h_back;
    const uint32_t v_blank = panel->v_front + panel->v_sync + panel->v_back;
    const double hz = panel->frame_hz * (panel->width + h_blank) * (panel->height + v_blank);
    const long clock = lround(fmax(hz / 1e4, 1));
    if (clock > UINT16_MAX || (panel->width | panel->height | h_blank | v_blank) > MAX_SIZE ||
        (panel->h_front | panel->h_sync) > MAX_H_PORCH ||
        (panel->v_front | panel->v_sync) > MAX_V_PORCH) {
        return false;
    }
    bytes[0] = (uint8_t)clock;
    bytes[1] = (uint8_t)(clock >> 8);
    bytes[2] = (uint8_t)panel->width;
    bytes[3] = (uint8_t)h_blank;
    bytes[4] = (uint8_t)(panel->width >> 8 << 4 | h_blank >> 8);
    bytes[5] = (uint8_t)panel->height;
    bytes[6] = (uint8_t)v_blank;
    bytes[7] = (uint8_t)(panel->height >> 8 << 4 | v_blank >> 8);
    bytes[8] = (uint8_t)panel->h_front;
    bytes[9] = (uint8_t)panel->h_sync;
    bytes[10] = (uint8_t)(panel->v_front << 4 | (panel->v_sync & 15));
    bytes[11] = (uint8_t)(panel->h_front >> 8 << 6 | panel->h_sync >> 8 << 4 |
                          panel->v_front >> 4 << 2 | panel->v_sync >> 4);
    bytes[17] = (uint8_t)(SEPARATE_SYNCS | (panel->flm_low ? 0 : VS_ACTIVE_HIGH) |
                          (panel->lp_low ? 0 : HS_ACTIVE_HIGH));
    return true;
}

static void encode_name(const char *name, uint8_t *bytes)
{
    const size_t length = strnlen(name, EDID_TEXT_BYTES);
    bytes[EDID_SLOT_TAG] = EDID_TAG_NAME;
    for (size_t i = 0; i < EDID_TEXT_BYTES; i++) {
        bytes[EDID_SLOT_DATA + i] = i < length ? (uint8_t)name[i] : i == length ? '\n' : ' ';
    }
}

enum icelcd_status icelcd_edid_create(const struct icelcd_panel *panel, uint8_t *block,
                                      struct icelcd_error *error)
{
    if (panel->type != ICELCD_PANEL_TFT) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT, "%s is not a TFT, so it has no EDID",
                    panel->name);
    }
    memset(block, 0, ICELCD_EDID_BLOCK_BYTES);
    if (!encode_timing(panel, slot_bytes(block, 1))) {
        return FAIL(error, ICELCD_ERROR_NO_FIT,
                    "%s: an EDID holds porches and syncs of at most %d clocks and %d lines",
                    panel->name, MAX_H_PORCH, MAX_V_PORCH);
    }
    memcpy(block, EDID_HEADER, sizeof EDID_HEADER);
    const unsigned maker = ('L' - '@') << 10 | ('C' - '@') << 5 | ('D' - '@');
    block[EDID_MAKER] = (uint8_t)(maker >> 8);
    block[EDID_MAKER + 1] = (uint8_t)maker;
    block[EDID_YEAR] = 2006 - EDID_FIRST_YEAR; /* the earliest that EDID 1.4 allows */
    block[EDID_VERSION] = 1;
    block[EDID_REVISION] = 4;
    block[EDID_INPUT] = DIGITAL_SIX_BITS;
    block[EDID_GAMMA] = panel->gamma >= 1 && panel->gamma <= 3.54
                            ? (uint8_t)lround(panel->gamma * 100 - 100)
                            : GAMMA_NOT_GIVEN;
    block[EDID_FEATURES] = FIRST_TIMING_IS_NATIVE;
    memset(block + EDID_STANDARD_TIMINGS, UNUSED_STANDARD_TIMING,
           EDID_FIRST_SLOT - EDID_STANDARD_TIMINGS);
    encode_name(panel->name, slot_bytes(block, 2));
    make_unused(slot_bytes(block, 3));
    make_unused(slot_bytes(block, 4));
    block[EDID_CHECKSUM] = icelcd_edid_checksum(block);
    return ICELCD_OK;
}

/* 0 if no slot has that content. */
static uint32_t find_slot(const struct icelcd_edid *edid, enum icelcd_edid_content content)
{
    for (uint32_t slot = 1; slot <= ICELCD_EDID_SLOTS; slot++) {
        if (edid->slots[slot - 1].content == content) {
            return slot;
        }
    }
    return 0;
}

static enum icelcd_status choose_slot(const struct icelcd_edid *edid, uint32_t *slot,
                                      struct icelcd_error *error)
{
    if (*slot == 0) {
        *slot = find_slot(edid, ICELCD_EDID_INVERSION);
    }
    if (*slot == 0) {
        *slot = find_slot(edid, ICELCD_EDID_UNUSED);
    }
    if (*slot == 0) {
        return FAIL(error, ICELCD_ERROR_NO_FIT, "all four slots of the EDID are in use");
    }
    if (*slot > ICELCD_EDID_SLOTS) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT, "an EDID has slots 1 to 4, not %u", *slot);
    }
    if (edid->slots[*slot - 1].content == ICELCD_EDID_TIMING) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT,
                    "slot %u of the EDID holds a timing, which must stay", *slot);
    }
    return ICELCD_OK;
}

enum icelcd_status icelcd_edid_set_inversion(uint8_t *block, uint32_t lines, uint32_t columns,
                                             uint32_t slot, struct icelcd_error *error)
{
    if (lines > 2 || columns > 2) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT,
                    "an EDID cannot say %uH%uV; only a panel file can", lines, columns);
    }
    struct icelcd_edid edid;
    enum icelcd_status status =
        icelcd_edid_decode(block, ICELCD_EDID_BLOCK_BYTES, "the block", &edid, error);
    if (status == ICELCD_OK) {
        status = choose_slot(&edid, &slot, error);
    }
    if (status != ICELCD_OK) {
        return status;
    }
    /* An older descriptor in an earlier slot would win over the new one. */
    for (uint32_t other = 1; other <= ICELCD_EDID_SLOTS; other++) {
        if (edid.slots[other - 1].content == ICELCD_EDID_INVERSION) {
            make_unused(slot_bytes(block, other));
        }
    }
    memcpy(slot_bytes(block, slot), EDID_INVERSION_DESCRIPTOR, EDID_SLOT_BYTES);
    slot_bytes(block, slot)[EDID_SLOT_CODE] = (uint8_t)(lines << 2 | columns);
    block[EDID_CHECKSUM] = icelcd_edid_checksum(block);
    return ICELCD_OK;
}
