/* Recognising a picture by its content. */
#include "reader.h"

#include <string.h>

/* Long enough to see past the licence at the top of an XBM file. */
#define HEAD_BYTES 4096

/* Formats without a reader are here so that the refusal can name them. */
static const struct signature {
    size_t offset;
    const char *bytes;
    const char *name;
    reader_fn *read;
} signatures[] = {
    {0, "\x89PNG", "PNG", read_png}, {0, "\xff\xd8\xff", "JPEG", read_jpeg},
    {0, "GIF8", "GIF", read_gif},    {0, "BM", "BMP", read_bmp},
    {8, "WEBP", "WebP", read_webp},  {4, "ftyp", "HEIC, AVIF or MP4", NULL},
    {0, "II*", "TIFF", read_tiff},   {0, "II+", "TIFF", read_tiff},
    {0, "MM", "TIFF", read_tiff},    {0, "%PDF", "PDF", NULL},
    {0, "<svg", "SVG", NULL},        {0, "<?xml", "SVG", NULL},
    {0, "/* XPM", "XPM", NULL},
};

reader_fn *reader_find(struct input *input)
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
    input_report(input, size == 0 ? "the file is empty"
                                  : "not a PNG, JPEG, GIF, WebP, TIFF, BMP, PNM or XBM picture");
    return NULL;
}
