/* APNG, which has the exact frame rates and the colours that GIF lacks. Upstream libpng 1.6 does
 * not write it, and it is only three more kinds of chunk. */
#include "meters.h"
#include "pictures.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

enum {
    TICKS_PER_S = 10000,
    /* Browsers stretch a frame of 10 ms or less to 100 ms. */
    FEWEST_TICKS = 111,
    PNG_GREY = 0,
    PNG_RGB = 2
};

struct apng {
    FILE *file;
    const struct shape *shape;
    uint32_t sequence;
    uint32_t ticks;
};

static void put_u32(uint8_t *bytes, size_t value)
{
    for (int i = 0; i < 4; i++) {
        bytes[i] = (uint8_t)(value >> (24 - 8 * i));
    }
}

static void write_chunk(FILE *file, const char *type, const uint8_t *data, size_t size)
{
    uint8_t number[4];
    put_u32(number, size);
    fwrite(number, 1, 4, file);
    fwrite(type, 1, 4, file);
    fwrite(data, 1, size, file);
    put_u32(number, crc32(crc32(0, (const Bytef *)type, 4), data, (uInt)size));
    fwrite(number, 1, 4, file);
}

static void write_head(const struct apng *apng, size_t frames)
{
    uint8_t header[13] = {[8] = 8, [9] = apng->shape->channels == 1 ? PNG_GREY : PNG_RGB};
    put_u32(header, apng->shape->width);
    put_u32(header + 4, apng->shape->height);
    uint8_t control[8] = {0}; /* 0 plays is for ever */
    put_u32(control, frames);
    fputs("\x89PNG\r\n\x1a\n", apng->file);
    write_chunk(apng->file, "IHDR", header, sizeof header);
    write_chunk(apng->file, "acTL", control, sizeof control);
}

/* Each row follows a filter byte of 0. */
static uint8_t *filtered_rows(const struct shape *shape, const float *light)
{
    uint8_t *rows = allocate(shape->dots + shape->height, 1);
    for (size_t i = 0; i < shape->dots; i++) {
        rows[i + i / shape->row_dots + 1] = (uint8_t)lroundf(fminf(light[i], 1) * 255);
    }
    return rows;
}

static bool write_frame(struct apng *apng, const float *light)
{
    const struct shape *shape = apng->shape;
    const bool first = apng->sequence == 0;
    uint8_t control[26] = {0};
    put_u32(control, apng->sequence++);
    put_u32(control + 4, shape->width);
    put_u32(control + 8, shape->height);
    put_u32(control + 20, apng->ticks << 16 | TICKS_PER_S);
    write_chunk(apng->file, "fcTL", control, sizeof control);

    uint8_t *rows = filtered_rows(shape, light);
    uLongf size = compressBound(shape->dots + shape->height);
    uint8_t *data = allocate(4 + size, 1);
    const bool packed = compress(data + 4, &size, rows, shape->dots + shape->height) == Z_OK;
    if (first) {
        write_chunk(apng->file, "IDAT", data + 4, size);
    } else {
        put_u32(data, apng->sequence++);
        write_chunk(apng->file, "fdAT", data, 4 + size);
    }
    free(data);
    free(rows);
    return packed;
}

static void follow(const struct shape *shape, float *light, const uint8_t *dots, float kept)
{
    for (size_t i = 0; i < shape->dots; i++) {
        light[i] = kept * light[i] + (1 - kept) * (float)dots[i] / (float)shape->full_scale;
    }
}

bool write_animation(const char *path, const struct shape *shape, struct repeat repeat,
                     double frame_hz, double response_ms, struct icelcd_error *error)
{
    if (repeat.length == 0) {
        uint8_t *black = allocate(shape->dots, 1);
        const bool written = write_still(path, shape, black, error);
        free(black);
        return written;
    }
    struct apng apng = {
        .file = fopen(path, "we"),
        .shape = shape,
        .ticks = (uint32_t)lround(fmin(fmax(TICKS_PER_S / frame_hz, FEWEST_TICKS), UINT16_MAX)),
    };
    if (apng.file == NULL) {
        return close_output(NULL, path, error);
    }
    const float kept = lag_kept(response_ms / 1000, frame_hz);
    float *light = allocate(shape->dots, sizeof *light);
    for (size_t frame = 0; frame < repeat.length; frame++) {
        follow(shape, light, repeat.frames[frame].dots, kept);
    }
    lag_settle(light, shape->dots, kept, repeat.length);

    bool packed = true;
    write_head(&apng, repeat.length);
    for (size_t frame = 0; packed && frame < repeat.length; frame++) {
        follow(shape, light, repeat.frames[frame].dots, kept);
        packed = write_frame(&apng, light);
    }
    write_chunk(apng.file, "IEND", (const uint8_t *)"", 0);
    free(light);
    return close_output(apng.file, path, error) &&
           (packed || FAILED(error, "cannot write %s: out of memory", path));
}
