#include "reader.h"

#include <string.h>

/* Long enough to see past the licence at the top of an XBM file. */
#define HEAD_BYTES 4096

typedef bool reader(struct input *input, const struct picture_sink *sink);

/* Formats without a reader are here so that the refusal can name them. */
static const struct signature {
    size_t offset;
    const char *bytes;
    const char *name;
    reader *read;
} signatures[] = {
    {0, "\x89PNG", "PNG", read_png}, {0, "\xff\xd8\xff", "JPEG", read_jpeg},
    {0, "GIF8", "GIF", read_gif},    {0, "BM", "BMP", read_bmp},
    {8, "WEBP", "WebP", NULL},       {4, "ftyp", "HEIC, AVIF or MP4", NULL},
    {0, "II*", "TIFF", NULL},        {0, "MM", "TIFF", NULL},
    {0, "%PDF", "PDF", NULL},        {0, "<svg", "SVG", NULL},
    {0, "<?xml", "SVG", NULL},       {0, "/* XPM", "XPM", NULL},
};

static reader *recognise(struct input *input)
{
    char head[HEAD_BYTES + 1] = {0};
    input_seek(input, 0);
    size_t size = input_read_some(input, head, HEAD_BYTES);
    input_seek(input, 0);

    for (size_t i = 0; i < sizeof signatures / sizeof *signatures; i++) {
        const struct signature *format = &signatures[i];
        if (strncmp(head + format->offset, format->bytes, strlen(format->bytes)) == 0) {
            if (format->read == NULL) {
                input_report(input, "%s is not supported; convert it to PNG or JPEG", format->name);
            }
            return format->read;
        }
    }
    if (head[0] == 'P' && head[1] >= '1' && head[1] <= '7') {
        return read_pnm;
    }
    if (strstr(head, "#define") != NULL && strstr(head, "width") != NULL) {
        return read_xbm;
    }
    input_report(input,
                 size == 0 ? "the file is empty" : "not a PNG, JPEG, GIF, BMP, PNM or XBM picture");
    return NULL;
}

struct input *picture_open(const char *path, struct icelcd_error *error)
{
    struct input *input = input_open(path, error);
    if (input != NULL && recognise(input) == NULL) {
        input_close(input);
        return NULL;
    }
    return input;
}

bool picture_read(struct input *input, const struct picture_sink *sink)
{
    reader *read = recognise(input);
    return read != NULL && read(input, sink);
}

bool picture_check_size(struct input *input, uint32_t width, uint32_t height)
{
    if (width == 0 || height == 0) {
        return INPUT_FAIL(input, "a picture of %u x %u has no pixels", width, height);
    }
    if (width > PICTURE_MAX_SIDE || height > PICTURE_MAX_SIDE ||
        (uint64_t)width * height > PICTURE_MAX_MEGAPIXELS * UINT64_C(1000000)) {
        return INPUT_FAIL(input, "%u x %u is too large: the limit is %d megapixels, and %d a side",
                          width, height, PICTURE_MAX_MEGAPIXELS, PICTURE_MAX_SIDE);
    }
    return true;
}

bool reader_begin(struct input *input, const struct picture_sink *sink, struct picture_shape shape)
{
    return picture_check_size(input, shape.width, shape.height) &&
           (sink->begin(sink->context, &shape) || INPUT_NO_MEMORY(input));
}

bool picture_send(const struct picture_sink *sink, uint32_t width, uint32_t height,
                  const uint8_t *rgb)
{
    if (!sink->begin(sink->context, &(struct picture_shape){width, height, ORIENT_UPRIGHT})) {
        return false;
    }
    for (uint32_t y = 0; y < height; y++) {
        reader_put(sink, y, rgb + (size_t)y * width * 3);
    }
    return true;
}
