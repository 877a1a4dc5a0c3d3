#include "reader.h"

bool reader_check_size(struct input *input, uint32_t width, uint32_t height)
{
    if (width == 0 || height == 0) {
        return INPUT_FAIL(input, "a picture of %u x %u has no pixels", width, height);
    }
    if (width > ICELCD_PICTURE_MAX_SIDE || height > ICELCD_PICTURE_MAX_SIDE ||
        (uint64_t)width * height > PICTURE_MAX_MEGAPIXELS * UINT64_C(1000000)) {
        return INPUT_FAIL(input, "%u x %u is too large: the limit is %d megapixels, and %d a side",
                          width, height, PICTURE_MAX_MEGAPIXELS, ICELCD_PICTURE_MAX_SIDE);
    }
    return true;
}

bool reader_begin(struct input *input, const struct picture_sink *sink, struct icelcd_shape shape)
{
    return reader_check_size(input, shape.width, shape.height) &&
           sink->begin(sink->context, &shape);
}

void reader_flatten(const uint8_t *rgba, size_t count, uint32_t backdrop, uint8_t *rgb)
{
    for (size_t x = 0; x < count; x++) {
        const uint8_t alpha = rgba[4 * x + 3];
        for (size_t c = 0; c < 3; c++) {
            rgb[3 * x + c] = lay_over(channel_of(backdrop, c), rgba[4 * x + c], alpha, 255);
        }
    }
}

void reader_fill(uint8_t *rgb, size_t count, uint32_t colour)
{
    for (size_t i = 0; i < 3 * count; i++) {
        rgb[i] = channel_of(colour, i % 3);
    }
}
