#include "pictures.h"

#include <png.h>
#include <stdlib.h>

static png_uint_32 format_of(const struct shape *shape)
{
    return shape->channels == 1 ? PNG_FORMAT_GRAY : PNG_FORMAT_RGB;
}

bool write_still(const char *path, const struct shape *shape, const uint8_t *bytes,
                 struct icelcd_error *error)
{
    png_image image = {
        .version = PNG_IMAGE_VERSION,
        .width = (png_uint_32)shape->width,
        .height = (png_uint_32)shape->height,
        .format = format_of(shape),
    };
    FILE *file = fopen(path, "we");
    const bool encoded = file != NULL && png_image_write_to_stdio(&image, file, 0, bytes, 0, NULL);
    const bool closed = close_output(file, path, error);
    return closed && (encoded || FAILED(error, "cannot write %s: %s", path, image.message));
}

uint8_t *read_expected(const char *path, const struct shape *shape, struct icelcd_error *error)
{
    png_image image = {.version = PNG_IMAGE_VERSION};
    if (!png_image_begin_read_from_file(&image, path)) {
        icelcd_error_format(error, ICELCD_ERROR_FILE, "cannot read %s as a PNG: %s", path,
                            image.message);
        return NULL;
    }
    if (image.width != shape->width || image.height != shape->height) {
        icelcd_error_format(error, ICELCD_ERROR_FILE, "%s is %ux%u, but the panel is %zux%zu", path,
                            image.width, image.height, shape->width, shape->height);
        png_image_free(&image);
        return NULL;
    }
    image.format = format_of(shape);
    uint8_t *bytes = allocate(shape->dots, 1);
    if (!png_image_finish_read(&image, NULL, bytes, 0, NULL)) {
        icelcd_error_format(error, ICELCD_ERROR_FILE, "cannot read %s as a PNG: %s", path,
                            image.message);
        free(bytes);
        return NULL;
    }
    return bytes;
}
