/* The first page of a TIFF, through libtiff's RGBA interface, a strip or a row of tiles at a time.
 */
#include "reader.h"

#include <stdlib.h>
#include <string.h>
#include <tiffio.h>

/* Room for the largest strip that we take, at 16 bits for each of four samples. */
#define LARGEST_ALLOCATION (PICTURE_MAX_HELD_MEGAPIXELS * 8000000L)

struct tiff_reader {
    struct input *input;
    char complaint[200]; /* libtiff's last, which it may yet have worked round */
    bool lost_pixels;
    bool cut_off; /* libtiff passes over a tag whose value lies past the end */
    void *tile;   /* lent to libtiff, or NULL */
};

struct rendering {
    TIFFRGBAImage image; /* first, since libtiff passes only this */
    uint32_t backdrop;
};

static struct input *input_of(thandle_t reader)
{
    return ((struct tiff_reader *)reader)->input;
}

static tmsize_t on_read(thandle_t reader, void *data, tmsize_t size)
{
    const size_t got = input_read_some(input_of(reader), data, (size_t)size);
    ((struct tiff_reader *)reader)->cut_off |= got < (size_t)size;
    return (tmsize_t)got;
}

static toff_t on_size(thandle_t reader)
{
    return input_size(input_of(reader));
}

static toff_t on_seek(thandle_t reader, toff_t offset, int whence)
{
    struct input *input = input_of(reader);
    offset += whence == SEEK_CUR ? input_tell(input) : whence == SEEK_END ? input_size(input) : 0;
    input_seek(input, offset);
    return offset;
}

static int on_close(thandle_t reader)
{
    (void)reader;
    return 0;
}

__attribute__((format(printf, 4, 0))) static int
on_error(TIFF *tiff, void *context, const char *module, const char *format, va_list arguments)
{
    struct tiff_reader *reader = context;
    (void)tiff;
    (void)module;
    (void)vsnprintf(reader->complaint, sizeof reader->complaint, format, arguments);
    reader->lost_pixels = true;
    return 1;
}

/* Most warnings are about tags. The fax and JPEG decoders also warn, and make up what is lost. */
__attribute__((format(printf, 4, 0))) static int
on_warning(TIFF *tiff, void *context, const char *module, const char *format, va_list arguments)
{
    const bool lost =
        module != NULL && (strncmp(module, "Fax", 3) == 0 || strcmp(module, "JPEGLib") == 0);
    return lost ? on_error(tiff, context, module, format, arguments) : 1;
}

static bool fail(const struct tiff_reader *reader)
{
    return INPUT_FAIL(reader->input, "cannot decode the TIFF: %s", reader->complaint);
}

/* Refuses a cut-off file at once, however large. */
static bool survey(const struct tiff_reader *reader, TIFF *tiff)
{
    struct input *input = reader->input;
    const uint64_t size = input_size(input);
    const uint32_t pieces = TIFFIsTiled(tiff) ? TIFFNumberOfTiles(tiff) : TIFFNumberOfStrips(tiff);
    for (uint32_t i = 0; i < pieces; i++) {
        const uint64_t start = TIFFGetStrileOffset(tiff, i);
        if (start > size || TIFFGetStrileByteCount(tiff, i) > size - start) {
            return INPUT_CUT_OFF(input);
        }
    }
    return !reader->cut_off || INPUT_CUT_OFF(input);
}

/* libtiff 4.5 rounds its own buffer up to 1 KiB, and then refuses an uncompressed tile for not
 * filling it. */
static bool lend_tile_buffer(struct tiff_reader *reader, TIFF *tiff)
{
    uint16_t compression = COMPRESSION_NONE;
    TIFFGetFieldDefaulted(tiff, TIFFTAG_COMPRESSION, &compression);
    const tmsize_t size = TIFFIsTiled(tiff) ? TIFFTileSize(tiff) : 0;
    if (compression != COMPRESSION_NONE || size % 1024 == 0 ||
        (uint64_t)size > input_size(reader->input)) {
        return true;
    }
    reader->tile = malloc((size_t)size);
    return (reader->tile != NULL && TIFFReadBufferSetup(tiff, reader->tile, size)) ||
           INPUT_NO_MEMORY(reader->input);
}

/* libtiff keeps the high byte of a palette's 16 bits. That is right where the writer only shifted
 * 8 bits up, or did not even do that; other palettes are rounded first. */
static void round_palette(TIFF *tiff)
{
    uint16_t *maps[3], bits = 0, seen = 0;
    TIFFGetFieldDefaulted(tiff, TIFFTAG_BITSPERSAMPLE, &bits);
    if (bits > 8 || !TIFFGetField(tiff, TIFFTAG_COLORMAP, &maps[0], &maps[1], &maps[2])) {
        return;
    }
    const size_t count = (size_t)3 << bits;
    for (size_t i = 0; i < count; i++) {
        seen |= maps[i % 3][i / 3];
    }
    for (size_t i = 0; seen > 255 && seen % 256 != 0 && i < count; i++) {
        maps[i % 3][i / 3] = (uint16_t)((maps[i % 3][i / 3] + 128) / 257 * 257);
    }
}

static uint32_t grey_word(const TIFFRGBAImage *image, uint32_t grey, uint32_t alpha, uint32_t max)
{
    if (image->alpha != EXTRASAMPLE_UNASSALPHA) {
        return lay_over(0, grey, max, max) * 0x010101U | (uint32_t)lay_over(0, alpha, max, max)
                                                             << 24;
    }
    const uint32_t backdrop = ((const struct rendering *)image)->backdrop;
    uint32_t word = 0xffU << 24;
    for (size_t c = 0; c < 3; c++) {
        word |= (uint32_t)lay_over(channel_of(backdrop, c), grey, alpha, max) << 8 * c;
    }
    return word;
}

/* libtiff's own routines for grey cut 16 bits down without rounding, and lose or do not
 * premultiply the alpha. */
static void put_grey(TIFFRGBAImage *image, uint32_t *out, uint32_t x, uint32_t y, uint32_t width,
                     uint32_t height, int32_t in_skip, int32_t out_skip,
                     unsigned char *in) /* NOLINT(readability-non-const-parameter): libtiff's */
{
    const uint32_t max = (1U << image->bitspersample) - 1;
    const ptrdiff_t step = image->samplesperpixel * image->bitspersample / 8;
    for (y = 0; y < height; y++, out += out_skip, in += in_skip * step) {
        for (x = 0; x < width; x++, in += step) {
            uint16_t samples[2] = {in[0], step > 1 ? in[1] : 0};
            if (max > 255) {
                memcpy(samples, in, step > 2 ? 4 : 2);
            }
            const uint32_t grey =
                image->photometric == PHOTOMETRIC_MINISWHITE ? max - samples[0] : samples[0];
            const uint32_t alpha = image->alpha && image->samplesperpixel > 1 ? samples[1] : max;
            *out++ = grey_word(image, grey, alpha, max);
        }
    }
}

/* Premultiplied words become R, G, B, in place. */
static const uint8_t *flatten(uint32_t *row, size_t count, uint32_t backdrop)
{
    uint8_t *rgb = (uint8_t *)row;
    for (size_t x = 0; x < count; x++) {
        const uint32_t pixel = row[x];
        for (size_t c = 0; c < 3; c++) {
            const uint32_t value =
                (pixel >> 8 * c & 255) + lay_over(channel_of(backdrop, c), 0, TIFFGetA(pixel), 255);
            rgb[3 * x + c] = (uint8_t)(value < 255 ? value : 255);
        }
    }
    return rgb;
}

static bool read_bands(struct tiff_reader *reader, const struct picture_sink *sink,
                       TIFFRGBAImage *image)
{
    uint32_t rows = 0;
    TIFFGetFieldDefaulted(
        image->tif, TIFFIsTiled(image->tif) ? TIFFTAG_TILELENGTH : TIFFTAG_ROWSPERSTRIP, &rows);
    rows = rows > 0 && rows < image->height ? rows : image->height;
    if ((uint64_t)rows * image->width > PICTURE_MAX_HELD_MEGAPIXELS * UINT64_C(1000000)) {
        return INPUT_FAIL(reader->input, "too large: the limit for a TIFF's strip is %d megapixels",
                          PICTURE_MAX_HELD_MEGAPIXELS);
    }
    uint32_t *band = calloc((size_t)rows * image->width, sizeof *band);
    bool ok = band != NULL || INPUT_NO_MEMORY(reader->input);
    reader->lost_pixels = false;
    for (uint32_t top = 0; ok && top < image->height; top += rows) {
        const uint32_t count = image->height - top < rows ? image->height - top : rows;
        image->row_offset = (int)top;
        ok = (TIFFRGBAImageGet(image, band, image->width, count) && !reader->lost_pixels) ||
             fail(reader);
        for (uint32_t y = 0; ok && y < count; y++) {
            reader_put(sink, top + y,
                       flatten(band + (size_t)y * image->width, image->width, sink->backdrop));
        }
    }
    free(band);
    return ok;
}

static bool decode(struct tiff_reader *reader, const struct picture_sink *sink, TIFF *tiff)
{
    struct rendering rendering = {.backdrop = sink->backdrop};
    TIFFRGBAImage *image = &rendering.image;
    round_palette(tiff);
    char refusal[1024];
    if (!TIFFRGBAImageBegin(image, tiff, 1, refusal)) {
        return INPUT_FAIL(reader->input, "this kind of TIFF is not supported: %s", refusal);
    }
    image->req_orientation = image->orientation; /* as stored: libtiff cannot transpose */
    if (image->photometric <= PHOTOMETRIC_MINISBLACK && image->isContig &&
        image->bitspersample >= 8) {
        image->put.contig = put_grey;
    }
    const struct icelcd_shape shape = {image->width, image->height,
                                       tiff_orientation(image->orientation)};
    const bool ok = reader_begin(reader->input, sink, shape) && survey(reader, tiff) &&
                    lend_tile_buffer(reader, tiff) && read_bands(reader, sink, image);
    TIFFRGBAImageEnd(image);
    return ok;
}

bool read_tiff(struct input *input, const struct picture_sink *sink)
{
    struct tiff_reader reader = {.input = input, .complaint = "it is damaged"};
    TIFFOpenOptions *options = TIFFOpenOptionsAlloc();
    if (options == NULL) {
        return INPUT_NO_MEMORY(input);
    }
    TIFFOpenOptionsSetMaxSingleMemAlloc(options, LARGEST_ALLOCATION);
    TIFFOpenOptionsSetErrorHandlerExtR(options, on_error, &reader);
    TIFFOpenOptionsSetWarningHandlerExtR(options, on_warning, &reader);
    /* It never writes, but wants a function for that. */
    TIFF *tiff = TIFFClientOpenExt("page 1", "rm", &reader, on_read, on_read, on_seek, on_close,
                                   on_size, NULL, NULL, options);
    TIFFOpenOptionsFree(options);
    if (tiff == NULL) {
        return INPUT_FAIL(input, "the TIFF is damaged or cut off: %s", reader.complaint);
    }
    const bool ok = decode(&reader, sink, tiff);
    TIFFClose(tiff);
    free(reader.tile);
    return ok;
}
