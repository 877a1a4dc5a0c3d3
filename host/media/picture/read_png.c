/* PNG through libpng's classic API, which leaves the stored samples alone. */
#include "reader.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

#define SIGNATURE_BYTES 8
#define CRC_BYTES 4

struct png_reader {
    struct input *input;
    const struct picture_sink *sink;
    png_structp png;
    png_infop info;
    struct icelcd_shape shape;
    uint8_t *row;
};

static void on_error(png_structp png, png_const_charp message)
{
    input_report(png_get_error_ptr(png), "damaged PNG: %s", message);
    png_longjmp(png, 1);
}

/* libpng warns only of what it has worked round. */
static void on_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

static void on_read(png_structp png, png_bytep data, size_t size)
{
    if (!input_read(png_get_io_ptr(png), data, size)) {
        png_longjmp(png, 1);
    }
}

static uint32_t read_exif_chunk(struct input *input, uint32_t length)
{
    uint8_t block[1 << 16];
    return exif_orientation(
        block, input_read_some(input, block, length < sizeof block ? length : sizeof block));
}

/* Steps over the chunks without decoding. This refuses a cut-off file at once, however large, and
 * finds an orientation that follows the pixels. */
static bool survey(struct png_reader *reader)
{
    struct input *input = reader->input;
    uint64_t resume = input_tell(input);
    uint64_t next = SIGNATURE_BYTES;
    uint8_t head[8];
    do {
        input_seek(input, next);
        if (!input_read(input, head, sizeof head)) {
            return false;
        }
        uint32_t length = png_get_uint_32(head);
        if (head[4] < 'A') {
            return INPUT_FAIL(input, "damaged PNG: no chunk at byte %ju", (uintmax_t)next);
        }
        if (memcmp(head + 4, "eXIf", 4) == 0) {
            reader->shape.orientation = read_exif_chunk(input, length);
        }
        next += sizeof head + (uint64_t)length + CRC_BYTES;
    } while (memcmp(head + 4, "IEND", 4) != 0);
    input_seek(input, resume);
    return input_reaches(input, next) || INPUT_CUT_OFF(input);
}

/* RGBA of 16 bits becomes 8-bit RGB in place. */
static void flatten_deep(uint8_t *row, size_t count, uint32_t backdrop)
{
    for (size_t x = 0; x < count; x++) {
        uint32_t alpha = png_get_uint_16(row + 8 * x + 6);
        for (size_t c = 0; c < 3; c++) {
            row[3 * x + c] = lay_over(channel_of(backdrop, c), png_get_uint_16(row + 8 * x + 2 * c),
                                      alpha, 65535);
        }
    }
}

static void read_pass(struct png_reader *reader, struct icelcd_row row, uint32_t row_step)
{
    if (row.x >= reader->shape.width) {
        return;
    }
    size_t count = (reader->shape.width - row.x + row.step - 1) / row.step;
    row.rgb = reader->row;
    for (; row.y < reader->shape.height; row.y += row_step) {
        png_read_row(reader->png, reader->row, NULL);
        if (png_get_bit_depth(reader->png, reader->info) == 16) {
            flatten_deep(reader->row, count, reader->sink->backdrop);
        } else if (png_get_channels(reader->png, reader->info) == 4) {
            reader_flatten(reader->row, count, reader->sink->backdrop, reader->row);
        }
        reader->sink->row(reader->sink->context, &row);
    }
}

/* Adam7's passes go to the sink as they are; weaving them would need the whole picture. */
static void read_passes(struct png_reader *reader)
{
    if (png_get_interlace_type(reader->png, reader->info) == PNG_INTERLACE_NONE) {
        read_pass(reader, (struct icelcd_row){.step = 1}, 1);
        return;
    }
    for (int pass = 0; pass < PNG_INTERLACE_ADAM7_PASSES; pass++) {
        struct icelcd_row first = {.y = (uint32_t)PNG_PASS_START_ROW(pass),
                                   .x = (uint32_t)PNG_PASS_START_COL(pass),
                                   .step = (uint32_t)PNG_PASS_COL_OFFSET(pass)};
        read_pass(reader, first, (uint32_t)PNG_PASS_ROW_OFFSET(pass));
    }
}

static bool decode(struct png_reader *reader)
{
    png_structp png = reader->png;
    if (setjmp(png_jmpbuf(png))) {
        return false;
    }
    png_set_read_fn(png, reader->input, on_read);
    /* Text and profiles are skipped unread, so they need no limit. The size limit is ours. */
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_set_chunk_malloc_max(png, 0);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_read_info(png, reader->info);
    reader->shape.width = png_get_image_width(png, reader->info);
    reader->shape.height = png_get_image_height(png, reader->info);
    if (!reader_check_size(reader->input, reader->shape.width, reader->shape.height) ||
        !survey(reader) || !reader_begin(reader->input, reader->sink, reader->shape)) {
        return false;
    }

    png_set_expand(png);
    png_set_gray_to_rgb(png);
    if (png_get_bit_depth(png, reader->info) == 16) {
        png_set_add_alpha(png, 0xffff, PNG_FILLER_AFTER);
    }
    png_read_update_info(png, reader->info);
    reader->row = malloc(png_get_rowbytes(png, reader->info));
    if (reader->row == NULL) {
        return INPUT_NO_MEMORY(reader->input);
    }
    read_passes(reader);
    png_read_end(png, NULL);
    return true;
}

bool read_png(struct input *input, const struct picture_sink *sink)
{
    struct png_reader reader = {.input = input, .sink = sink};
    reader.png = png_create_read_struct(PNG_LIBPNG_VER_STRING, input, on_error, on_warning);
    reader.info = png_create_info_struct(reader.png);
    bool ok = reader.info != NULL ? decode(&reader) : INPUT_NO_MEMORY(input);
    png_destroy_read_struct(&reader.png, &reader.info, NULL);
    free(reader.row);
    return ok;
}
