/* The pixels of a BMP file: palette indices, plain or run-length coded, or bit fields. */
#include "bmp_header.h"
#include "reader.h"

#include <stdlib.h>
#include <string.h>

/* What follows a count of 0. Any larger number is that many uncoded pixels. */
enum {
    RLE_END_OF_LINE,
    RLE_END_OF_PICTURE,
    RLE_MOVE
};

struct bmp {
    struct input *input;
    const struct picture_sink *sink;
    struct bmp_header header;
    size_t pitch;
    uint8_t *stored; /* one row; a byte for each pixel when it comes from runs */
    uint8_t *rgb;
    uint32_t x, rows_done;
    bool surveying; /* runs are followed, but not decoded */
};

static unsigned index_at(const uint8_t *bytes, size_t x, uint32_t bits)
{
    size_t bit = x * bits;
    return (unsigned)bytes[bit / 8] >> (8 - bits - bit % 8) & ((1U << bits) - 1);
}

/* A field as 8 bits. A short one is repeated, so that all ones become 255. */
static uint32_t field(uint32_t pixel, uint32_t mask)
{
    if (mask == 0) {
        return 0;
    }
    int spare = __builtin_clz(mask);
    uint32_t value = (pixel & mask) << spare;
    for (int bits = 32 - spare - __builtin_ctz(mask); bits < 8; bits *= 2) {
        value |= value >> bits;
    }
    return value >> 24;
}

static void put_row(struct bmp *bmp, uint32_t bits)
{
    const struct bmp_header *header = &bmp->header;
    uint32_t alpha_mask = header->masks[BMP_ALPHA];
    for (size_t x = 0; x < header->width; x++) {
        uint8_t *rgb = bmp->rgb + 3 * x;
        if (bits <= 8) {
            memcpy(rgb, header->palette[index_at(bmp->stored, x, bits)], 3);
            continue;
        }
        uint32_t pixel = little_endian(bmp->stored + x * (bits / 8), bits / 8);
        uint32_t alpha = alpha_mask != 0 ? field(pixel, alpha_mask) : 255;
        for (size_t c = 0; c < 3; c++) {
            rgb[c] = lay_over(channel_of(bmp->sink->backdrop, c), field(pixel, header->masks[c]),
                              alpha, 255);
        }
    }
    uint32_t row = bmp->rows_done++;
    reader_put(bmp->sink, header->top_down ? row : header->height - 1 - row, bmp->rgb);
}

/* The fourth byte of a plain 32-bit pixel is meant to be zero, but many programs put alpha there.
 */
static bool uses_fourth_byte(struct bmp *bmp)
{
    input_seek(bmp->input, bmp->header.pixels_offset);
    for (uint32_t y = 0; y < bmp->header.height; y++) {
        size_t size = input_read_some(bmp->input, bmp->stored, bmp->pitch);
        for (size_t i = 3; i < size; i += 4) {
            if (bmp->stored[i] != 0) {
                return true;
            }
        }
    }
    return false;
}

static bool read_plain(struct bmp *bmp)
{
    struct bmp_header *header = &bmp->header;
    if (!input_reaches(bmp->input, header->pixels_offset + (uint64_t)bmp->pitch * header->height)) {
        return INPUT_CUT_OFF(bmp->input);
    }
    if (header->bits == 32 && header->compression == BMP_RGB && uses_fourth_byte(bmp)) {
        header->masks[BMP_ALPHA] = 0xff000000;
    }
    input_seek(bmp->input, header->pixels_offset);
    while (bmp->rows_done < header->height) {
        if (!input_read(bmp->input, bmp->stored, bmp->pitch)) {
            return false;
        }
        put_row(bmp, header->bits);
    }
    return true;
}

/* Pixels that the runs pass over have index 0. */
static void end_rows(struct bmp *bmp, uint32_t count)
{
    for (; count > 0 && bmp->rows_done < bmp->header.height; count--) {
        if (bmp->surveying) {
            bmp->rows_done++;
        } else {
            put_row(bmp, 8);
            memset(bmp->stored, 0, bmp->header.width);
        }
    }
}

/* Adds `count` pixels that repeat the first `period` of `bytes`. Encoders may run into a row's
 * padding, so what passes the edge is dropped. */
static void add_run(struct bmp *bmp, const uint8_t *bytes, unsigned count, unsigned period)
{
    for (unsigned i = 0; !bmp->surveying && i < count && bmp->x < bmp->header.width; i++) {
        bmp->stored[bmp->x++] = (uint8_t)index_at(bytes, i % period, bmp->header.bits);
    }
}

static bool read_escape(struct bmp *bmp, unsigned code)
{
    uint8_t bytes[256];
    switch (code) {
    case RLE_END_OF_LINE:
        end_rows(bmp, 1);
        bmp->x = 0;
        return true;
    case RLE_END_OF_PICTURE:
        end_rows(bmp, bmp->header.height);
        return true;
    case RLE_MOVE:
        if (!input_read(bmp->input, bytes, 2)) {
            return false;
        }
        bmp->x += bmp->x < bmp->header.width ? bytes[0] : 0;
        end_rows(bmp, bytes[1]);
        return true;
    default:
        if (!input_read(bmp->input, bytes, (code * bmp->header.bits + 15) / 16 * 2)) {
            return false;
        }
        add_run(bmp, bytes, code, code);
        return true;
    }
}

static bool follow_runs(struct bmp *bmp, bool surveying)
{
    bmp->surveying = surveying;
    bmp->x = bmp->rows_done = 0;
    input_seek(bmp->input, bmp->header.pixels_offset);
    while (bmp->rows_done < bmp->header.height) {
        uint8_t pair[2];
        if (!input_read(bmp->input, pair, sizeof pair)) {
            return false;
        }
        if (pair[0] > 0) {
            add_run(bmp, &pair[1], pair[0], 8 / bmp->header.bits);
        } else if (!read_escape(bmp, pair[1])) {
            return false;
        }
    }
    return true;
}

/* The first pass refuses a cut-off file at once, however large its picture. */
static bool read_runs(struct bmp *bmp)
{
    return follow_runs(bmp, true) && follow_runs(bmp, false);
}

bool read_bmp(struct input *input, const struct picture_sink *sink)
{
    struct bmp bmp = {.input = input, .sink = sink};
    const struct bmp_header *header = &bmp.header;
    if (!bmp_read_header(input, &bmp.header) ||
        !reader_begin(input, sink, (struct icelcd_shape){header->width, header->height, 0})) {
        return false;
    }
    bmp.pitch = ((size_t)header->width * header->bits + 31) / 32 * 4;
    bmp.stored = calloc(header->width, 4);
    bmp.rgb = calloc(header->width, 3);
    bool runs = header->compression == BMP_RLE8 || header->compression == BMP_RLE4;
    bool ok = bmp.stored == NULL || bmp.rgb == NULL ? INPUT_NO_MEMORY(input)
              : runs                                ? read_runs(&bmp)
                                                    : read_plain(&bmp);
    free(bmp.stored);
    free(bmp.rgb);
    return ok;
}
