/* JPEG through libjpeg-turbo, always at full size: its reduced sizes average the stored samples,
 * not the light, and so darken fine detail. */
#include "jpeg_store.h"
#include "reader.h"

#include <jerror.h>
#include <setjmp.h>
#include <string.h>

/* Encoders write about ten. Each costs a pass over the picture, however few bytes it has. */
#define MAX_SCANS 100
/* Up to here libjpeg's own coefficient arrays, which are faster, take at most 128 MB. */
#define MAX_UNPACKED_SAMPLES 64000000

enum marker {
    MARKER_FIRST_SEGMENT = 0xc0,
    MARKER_SOI = 0xd8,
    MARKER_SOS = 0xda,
    MARKER_EXIF = JPEG_APP0 + 1,
    MARKER_PREFIX = 0xff,
};

struct jpeg_reader {
    struct jpeg_decompress_struct jpeg; /* first, so that a callback can find the rest */
    struct jpeg_error_mgr errors;
    struct jpeg_source_mgr source;
    struct jpeg_store store;
    struct input *input;
    jmp_buf escape;
    JOCTET buffer[1 << 14];
};

static void on_error(j_common_ptr jpeg)
{
    struct jpeg_reader *reader = (struct jpeg_reader *)jpeg;
    char message[JMSG_LENGTH_MAX];
    jpeg->err->format_message(jpeg, message);
    input_report(reader->input, "cannot decode the JPEG: %s", message);
    longjmp(reader->escape, 1);
}

/* libjpeg only warns when pixels are lost, and makes up the rest. Its other warnings are about
 * quirks that cameras have. */
static void on_message(j_common_ptr jpeg, int level)
{
    int code = jpeg->err->msg_code;
    if (level < 0 && (code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE ||
                      code == JWRN_ARITH_BAD_CODE || code == JWRN_MUST_RESYNC)) {
        on_error(jpeg);
    }
}

static boolean fill_source(j_decompress_ptr jpeg)
{
    struct jpeg_reader *reader = (struct jpeg_reader *)jpeg;
    jpeg->src->next_input_byte = reader->buffer;
    jpeg->src->bytes_in_buffer =
        input_read_some(reader->input, reader->buffer, sizeof reader->buffer);
    if (jpeg->src->bytes_in_buffer == 0) {
        (void)INPUT_CUT_OFF(reader->input);
        longjmp(reader->escape, 1);
    }
    return TRUE;
}

static void skip_source(j_decompress_ptr jpeg, long count)
{
    struct input *input = ((struct jpeg_reader *)jpeg)->input;
    if (count > 0) {
        input_seek(input, input_tell(input) - jpeg->src->bytes_in_buffer + (uint64_t)count);
        jpeg->src->bytes_in_buffer = 0;
    }
}

static void leave_source(j_decompress_ptr jpeg)
{
    (void)jpeg;
}

/* Steps over the markers without decoding, to refuse a cut-off file at once, however large. */
static bool survey(struct input *input)
{
    uint64_t resume = input_tell(input);
    unsigned scans = 0;
    input_seek(input, 0);
    while (input_skip_past(input, MARKER_PREFIX)) {
        int marker = input_peek(input);
        if (marker == JPEG_EOI) {
            input_seek(input, resume);
            return true;
        }
        if (marker == MARKER_SOS && ++scans > MAX_SCANS) {
            return INPUT_FAIL(input, "the JPEG has more than %d scans", MAX_SCANS);
        }
        bool has_length = marker >= MARKER_FIRST_SEGMENT && marker != MARKER_PREFIX &&
                          (marker < JPEG_RST0 || marker > MARKER_SOI);
        uint8_t head[3];
        if (has_length && input_read(input, head, sizeof head)) {
            input_seek(input, input_tell(input) - 2 + (head[1] * 256U + head[2]));
        }
    }
    return INPUT_CUT_OFF(input);
}

static unsigned find_orientation(const struct jpeg_decompress_struct *jpeg)
{
    for (jpeg_saved_marker_ptr saved = jpeg->marker_list; saved != NULL; saved = saved->next) {
        if (saved->data_length > 4 && memcmp(saved->data, "Exif", 4) == 0) {
            return exif_orientation(saved->data, saved->data_length);
        }
    }
    return ICELCD_ORIENT_UPRIGHT;
}

/* In place. JPEG files store inks the way Photoshop does, with 255 for none. */
static void cmyk_to_rgb(uint8_t *row, size_t count)
{
    for (size_t x = 0; x < count; x++) {
        unsigned paper = row[4 * x + 3];
        for (size_t c = 0; c < 3; c++) {
            row[3 * x + c] = (uint8_t)((row[4 * x + c] * paper + 127) / 255);
        }
    }
}

static void read_rows(struct jpeg_reader *reader, const struct picture_sink *sink)
{
    j_decompress_ptr jpeg = &reader->jpeg;
    bool inks = jpeg->jpeg_color_space == JCS_CMYK || jpeg->jpeg_color_space == JCS_YCCK;
    jpeg->out_color_space = inks ? JCS_CMYK : JCS_RGB;
    uint64_t pixels = (uint64_t)jpeg->image_width * jpeg->image_height;
    if (pixels * (unsigned)jpeg->num_components > MAX_UNPACKED_SAMPLES) {
        jpeg_store_install(&reader->store, jpeg);
    }
    jpeg_start_decompress(jpeg);
    JSAMPARRAY row =
        jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE, jpeg->output_width * 4, 1);
    for (uint32_t y = 0; y < jpeg->output_height; y++) {
        jpeg_read_scanlines(jpeg, row, 1);
        if (inks) {
            cmyk_to_rgb(row[0], jpeg->output_width);
        }
        reader_put(sink, y, row[0]);
    }
}

static bool decode(struct jpeg_reader *reader, const struct picture_sink *sink)
{
    j_decompress_ptr jpeg = &reader->jpeg;
    if (setjmp(reader->escape)) {
        return false;
    }
    jpeg_create_decompress(jpeg);
    jpeg->src = &reader->source;
    jpeg_save_markers(jpeg, MARKER_EXIF, 0xffff);
    jpeg_read_header(jpeg, TRUE);
    struct icelcd_shape shape = {jpeg->image_width, jpeg->image_height, find_orientation(jpeg)};
    if (!reader_begin(reader->input, sink, shape) || !survey(reader->input)) {
        return false;
    }
    read_rows(reader, sink);
    return true;
}

bool read_jpeg(struct input *input, const struct picture_sink *sink)
{
    struct jpeg_reader reader = {
        .input = input,
        .source = {.init_source = leave_source,
                   .fill_input_buffer = fill_source,
                   .skip_input_data = skip_source,
                   .resync_to_restart = jpeg_resync_to_restart,
                   .term_source = leave_source},
    };
    reader.jpeg.err = jpeg_std_error(&reader.errors);
    reader.errors.error_exit = on_error;
    reader.errors.emit_message = on_message;
    bool ok = decode(&reader, sink);
    jpeg_store_release(&reader.store);
    jpeg_destroy_decompress(&reader.jpeg);
    return ok;
}
