#include "../error.h"
#include "layout.h"

#include <icelcd.h>

#include <string.h>

enum {
    RESERVED_DIRECTION = 3
};

uint8_t icelcd_edid_checksum(const uint8_t *block)
{
    unsigned sum = 0;
    for (size_t i = 0; i < EDID_CHECKSUM; i++) {
        sum += block[i];
    }
    return (uint8_t)-sum;
}

static uint32_t join(unsigned low, unsigned low_bits, unsigned high, unsigned high_bits)
{
    return (low & ((1u << low_bits) - 1)) | (high & ((1u << high_bits) - 1)) << low_bits;
}

static uint32_t back_porch(uint32_t blank, uint32_t front, uint32_t sync)
{
    return blank > front + sync ? blank - front - sync : 0;
}

static void decode_timing(const uint8_t *bytes, struct icelcd_edid_slot *slot)
{
    slot->content = ICELCD_EDID_TIMING;
    slot->clock_khz = 10 * join(bytes[0], 8, bytes[1], 8);
    slot->width = join(bytes[2], 8, bytes[4] >> 4, 4);
    slot->h_front = join(bytes[8], 8, bytes[11] >> 6, 2);
    slot->h_sync = join(bytes[9], 8, bytes[11] >> 4, 2);
    slot->h_back = back_porch(join(bytes[3], 8, bytes[4], 4), slot->h_front, slot->h_sync);
    slot->height = join(bytes[5], 8, bytes[7] >> 4, 4);
    slot->v_front = join(bytes[10] >> 4, 4, bytes[11] >> 2, 2);
    slot->v_sync = join(bytes[10], 4, bytes[11], 2);
    slot->v_back = back_porch(join(bytes[6], 8, bytes[7], 4), slot->v_front, slot->v_sync);
}

static void decode_text(const uint8_t *bytes, char *text)
{
    size_t length = 0;
    for (; length < EDID_TEXT_BYTES && bytes[length] != '\n'; length++) {
        text[length] = (char)(bytes[length] >= ' ' && bytes[length] <= '~' ? bytes[length] : '?');
    }
    while (length > 0 && text[length - 1] == ' ') {
        text[--length] = '\0';
    }
}

static void decode_slot(const uint8_t *bytes, struct icelcd_edid_slot *slot)
{
    static const uint8_t zeros[EDID_SLOT_BYTES];
    if (bytes[0] != 0 || bytes[1] != 0) {
        decode_timing(bytes, slot);
        return;
    }
    slot->tag = bytes[EDID_SLOT_TAG];
    if (memcmp(bytes, EDID_INVERSION_DESCRIPTOR, EDID_SLOT_CODE) == 0) {
        slot->content = ICELCD_EDID_INVERSION;
        slot->code = bytes[EDID_SLOT_CODE];
    } else if (slot->tag == EDID_TAG_DUMMY || memcmp(bytes, zeros, sizeof zeros) == 0) {
        slot->content = ICELCD_EDID_UNUSED;
    } else if (slot->tag == EDID_TAG_NAME || slot->tag >= EDID_TAG_REMARK) {
        slot->content = ICELCD_EDID_TEXT;
        decode_text(bytes + EDID_SLOT_DATA, slot->text);
    } else {
        slot->content = ICELCD_EDID_OTHER;
    }
}

/* Like the controller, this goes by the first descriptor alone. */
static void find_inversion(struct icelcd_edid *edid)
{
    for (size_t i = 0; i < ICELCD_EDID_SLOTS; i++) {
        if (edid->slots[i].content == ICELCD_EDID_INVERSION) {
            const uint32_t lines = edid->slots[i].code >> 2;
            const uint32_t columns = edid->slots[i].code & 3u;
            if (lines < RESERVED_DIRECTION && columns < RESERVED_DIRECTION) {
                edid->has_inversion = true;
                edid->inversion_lines = lines;
                edid->inversion_columns = columns;
            }
            return;
        }
    }
}

static void decode_identity(const uint8_t *bytes, struct icelcd_edid *edid)
{
    const uint32_t maker = join(bytes[EDID_MAKER + 1], 8, bytes[EDID_MAKER], 7);
    for (unsigned i = 0; i < 3; i++) {
        const uint32_t letter = maker >> (10 - 5 * i) & 31;
        edid->maker[i] = (char)(letter >= 1 && letter <= 26 ? 'A' + letter - 1 : '?');
    }
    edid->product = join(bytes[EDID_PRODUCT], 8, bytes[EDID_PRODUCT + 1], 8);
    edid->year = EDID_FIRST_YEAR + (uint32_t)bytes[EDID_YEAR];
    edid->version = bytes[EDID_VERSION];
    edid->revision = bytes[EDID_REVISION];
    edid->extensions = bytes[EDID_EXTENSIONS];

    /* Only a digital input of EDID 1.4 states its depth. */
    const uint32_t depth = bytes[EDID_INPUT] >> 4 & 7;
    if (edid->revision >= 4 && bytes[EDID_INPUT] >> 7 && depth >= 1 && depth <= 6) {
        edid->bits_per_colour = 4 + 2 * depth;
    }
}

enum icelcd_status icelcd_edid_decode(const uint8_t *bytes, size_t size, const char *origin,
                                      struct icelcd_edid *edid, struct icelcd_error *error)
{
    if (size < ICELCD_EDID_BLOCK_BYTES) {
        return FAIL(error, ICELCD_ERROR_FILE, "%s: %zu bytes, but an EDID block has %d", origin,
                    size, ICELCD_EDID_BLOCK_BYTES);
    }
    if (memcmp(bytes, EDID_HEADER, sizeof EDID_HEADER) != 0) {
        return FAIL(error, ICELCD_ERROR_FILE,
                    "%s: not an EDID: it does not begin with the bytes 00 ff ff ff ff ff ff 00",
                    origin);
    }
    if (bytes[EDID_CHECKSUM] != icelcd_edid_checksum(bytes)) {
        return FAIL(error, ICELCD_ERROR_FILE, "%s: bad EDID checksum: 0x%02x, and should be 0x%02x",
                    origin, bytes[EDID_CHECKSUM], icelcd_edid_checksum(bytes));
    }
    memset(edid, 0, sizeof *edid);
    decode_identity(bytes, edid);
    for (size_t i = 0; i < ICELCD_EDID_SLOTS; i++) {
        decode_slot(bytes + EDID_FIRST_SLOT + i * EDID_SLOT_BYTES, &edid->slots[i]);
    }
    find_inversion(edid);
    return ICELCD_OK;
}
