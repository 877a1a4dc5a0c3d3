/* An EDID's first detailed timing, from its bytes or from a dump of them in hex. */
#include "mode.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum {
    FIRST_SLOT = 54,
    SLOT_BYTES = 18,
    DUMP_LINE_BYTES = 16,
    /* A timing's last byte. */
    INTERLACED = 0x80,
    DIGITAL_SYNC = 0x10,
    SEPARATE_SYNC = 0x08,
    VS_HIGH = 0x04,
    HS_HIGH = 0x02
};

static const uint8_t header[] = {0, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0};

struct block {
    uint8_t bytes[ICELCD_EDID_BLOCK_BYTES];
    size_t size;
};

/* What comes before the header is dropped. */
static void add_byte(struct block *block, uint8_t byte)
{
    if (block->size < sizeof header && byte != header[block->size]) {
        block->size = 0;
    }
    if (block->size < sizeof block->bytes && (block->size != 0 || byte == header[0])) {
        block->bytes[block->size++] = byte;
    }
}

static int hex_value(char digit)
{
    return isdigit((unsigned char)digit) ? digit - '0' : tolower((unsigned char)digit) - 'a' + 10;
}

/* As xrandr, edid-decode, xxd, hexdump -C and C have it: perhaps an offset, bytes, and text. */
static void add_line(struct block *block, const char *at)
{
    size_t most = SIZE_MAX;
    for (bool first = true; most > 0; first = false) {
        at += strspn(at, " \t,");
        at += strncmp(at, "0x", 2) == 0 ? 2 : 0;
        const size_t digits = strspn(at, "0123456789abcdefABCDEF");
        const char *next = at + digits + strspn(at + digits, " \t");
        if (first && digits != 0 &&
            (at[digits] == ':' ||
             (digits <= 8 && digits > 4 && next > at + digits && strcspn(next, " \r\n") == 2))) {
            most = DUMP_LINE_BYTES;
            at += digits + 1;
            continue;
        }
        if (digits == 0 || digits % 2 != 0 || isalnum((unsigned char)at[digits])) {
            return;
        }
        for (const char *end = at + digits; at < end && most > 0; at += 2, most--) {
            add_byte(block, (uint8_t)(hex_value(at[0]) << 4 | hex_value(at[1])));
        }
    }
}

static void take_timing(const struct icelcd_edid_slot *slot, uint8_t flags, struct mode *mode)
{
    const bool separate = flags & DIGITAL_SYNC && flags & SEPARATE_SYNC;
    mode->hz = slot->clock_khz * 1e3;
    mode->across = (struct mode_axis){slot->width, slot->h_front, slot->h_sync, slot->h_back,
                                      flags & DIGITAL_SYNC && flags & HS_HIGH};
    mode->down = (struct mode_axis){slot->height, slot->v_front, slot->v_sync, slot->v_back,
                                    separate && flags & VS_HIGH};
    mode->interlaced = flags & INTERLACED;
}

void edid_read(struct input *input, const char *text, size_t size, struct mode *mode)
{
    struct block block = {0};
    if (size >= sizeof header && memcmp(text, header, sizeof header) == 0) {
        block.size = size < sizeof block.bytes ? size : sizeof block.bytes;
        memcpy(block.bytes, text, block.size);
    }
    for (const char *line = text; *line != '\0'; line += strspn(line, "\r\n")) {
        add_line(&block, line);
        line += strcspn(line, "\r\n");
    }
    if (block.size < sizeof header) {
        return;
    }
    mode->kind = "EDID";
    struct icelcd_edid edid;
    if (icelcd_edid_decode(block.bytes, block.size, input->path, &edid, &input->error) !=
        ICELCD_OK) {
        return;
    }
    size_t i = 0;
    while (i < ICELCD_EDID_SLOTS && edid.slots[i].content != ICELCD_EDID_TIMING) {
        i++;
    }
    if (i == ICELCD_EDID_SLOTS) {
        input_complain(input, "the EDID has no detailed timing");
        return;
    }
    take_timing(&edid.slots[i], block.bytes[FIRST_SLOT + SLOT_BYTES * (i + 1) - 1], mode);
    static const char *const schemes[3][3] = {
        {"frame", "1V", "2V"}, {"1H", "1H1V", "1H2V"}, {"2H", "2H1V", "2H2V"}};
    if (edid.has_inversion) {
        (void)snprintf(mode->inversion, sizeof mode->inversion, "%s",
                       schemes[edid.inversion_lines][edid.inversion_columns]);
    }
    (void)snprintf(
        mode->remark, sizeof mode->remark,
        "This is the first timing of %s %04X. Most panels with an EDID take LVDS or eDP, "
        "and icelcd drives only parallel RGB: check the connector",
        edid.maker, edid.product);
}
