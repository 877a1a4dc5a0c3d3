#include "bmp_header.h"

#include <string.h>

/* Offsets in the file. */
enum {
    AT_PIXELS_OFFSET = 10,
    AT_INFO = 14,
    AT_WIDTH = 18,
    AT_CORE_HEIGHT = 20,
    AT_HEIGHT = 22,
    AT_CORE_BITS = 24,
    AT_BITS = 28,
    AT_COMPRESSION = 30,
    AT_COLOURS = 46,
    AT_MASKS = 54,
};

/* Sizes of the information header, which tell its versions apart. */
enum {
    INFO_CORE = 12,
    INFO_WITH_ALPHA = 56,
    INFO_OS2 = 64,
    INFO_V5 = 124
};

static bool supported(const struct bmp_header *header, uint32_t info_size)
{
    uint32_t bits = header->bits;
    switch (header->compression) {
    case BMP_RGB:
        return bits == 1 || bits == 2 || bits == 4 || (bits % 8 == 0 && bits >= 8 && bits <= 32);
    case BMP_RLE8:
        return bits == 8;
    case BMP_RLE4:
        return bits == 4;
    case BMP_BITFIELDS:
    case BMP_ALPHA_BITFIELDS: /* OS/2 gives these numbers to other methods */
        return info_size != INFO_OS2 && (bits == 16 || bits == 24 || bits == 32);
    default:
        return false;
    }
}

static bool read_masks(struct input *input, struct bmp_header *header, uint32_t info_size)
{
    static const uint32_t rgb555[4] = {0x7c00, 0x03e0, 0x001f, 0};
    static const uint32_t rgb888[4] = {0xff0000, 0x00ff00, 0x0000ff, 0};
    if (header->compression == BMP_RGB) {
        memcpy(header->masks, header->bits == 16 ? rgb555 : rgb888, sizeof header->masks);
        return true;
    }
    bool alpha = info_size >= INFO_WITH_ALPHA || header->compression == BMP_ALPHA_BITFIELDS;
    input_seek(input, AT_MASKS);
    for (unsigned c = 0; c < (alpha ? 4U : 3U); c++) {
        uint8_t mask[4];
        if (!input_read(input, mask, sizeof mask)) {
            return false;
        }
        header->masks[c] = little_endian(mask, 4);
    }
    return true;
}

static bool read_palette(struct input *input, struct bmp_header *header, uint32_t info_size,
                         uint32_t colours)
{
    uint32_t entry_size = info_size == INFO_CORE ? 3 : 4;
    uint32_t room = (header->pixels_offset - AT_INFO - info_size) / entry_size;
    if (colours == 0 || colours > 1U << header->bits) {
        colours = 1U << header->bits;
    }
    for (uint32_t i = 0; i < colours && i < room; i++) {
        uint8_t entry[4];
        if (!input_read(input, entry, entry_size)) {
            return false;
        }
        for (unsigned c = 0; c < 3; c++) {
            header->palette[i][c] = entry[2 - c];
        }
    }
    return true;
}

static void parse_info(const uint8_t *head, uint32_t info_size, struct bmp_header *header)
{
    header->pixels_offset = little_endian(head + AT_PIXELS_OFFSET, 4);
    if (info_size == INFO_CORE) {
        header->width = little_endian(head + AT_WIDTH, 2);
        header->height = little_endian(head + AT_CORE_HEIGHT, 2);
        header->bits = little_endian(head + AT_CORE_BITS, 2);
        return;
    }
    uint32_t height = little_endian(head + AT_HEIGHT, 4);
    header->width = little_endian(head + AT_WIDTH, 4);
    header->top_down = height > INT32_MAX;
    header->height = header->top_down ? 0 - height : height;
    header->bits = little_endian(head + AT_BITS, 2);
    header->compression = little_endian(head + AT_COMPRESSION, 4);
}

bool bmp_read_header(struct input *input, struct bmp_header *header)
{
    uint8_t head[AT_INFO + INFO_V5] = {0};
    *header = (struct bmp_header){0};
    if (!input_read(input, head, AT_WIDTH)) {
        return false;
    }
    uint32_t info_size = little_endian(head + AT_INFO, 4);
    if (info_size < INFO_CORE || info_size > INFO_V5) {
        return INPUT_FAIL(input, "damaged BMP: no version has a header of %u bytes", info_size);
    }
    if (!input_read(input, head + AT_WIDTH, AT_INFO + info_size - AT_WIDTH)) {
        return false;
    }
    parse_info(head, info_size, header);
    if (!supported(header, info_size)) {
        return INPUT_FAIL(input, "BMP with %u bits a pixel and compression %u is not supported",
                          header->bits, header->compression);
    }
    if (header->pixels_offset < AT_INFO + info_size) {
        return INPUT_FAIL(input, "damaged BMP: the pixels start inside the header");
    }
    return header->bits > 8
               ? read_masks(input, header, info_size)
               : read_palette(input, header, info_size, little_endian(head + AT_COLOURS, 4));
}
