/* An open picture file, and decoding it onto a canvas. */
#include "picture.h"

#include <stdlib.h>

/* Takes over the picture, which may be NULL. */
static enum icelcd_status recognise(struct icelcd_picture *made, struct icelcd_picture **picture,
                                    struct icelcd_error *error)
{
    *picture = NULL;
    if (made == NULL) {
        return ICELCD_FAIL(error, ICELCD_ERROR_MEMORY, "out of memory");
    }
    if (made->input == NULL || (made->read = reader_find(made->input)) == NULL) {
        const enum icelcd_status status = pass_on(&made->fault, error);
        icelcd_picture_close(made);
        return status;
    }
    made->backdrop = ICELCD_NO_COLOUR;
    *picture = made;
    return ICELCD_OK;
}

enum icelcd_status icelcd_picture_open(const char *path, struct icelcd_picture **picture,
                                       struct icelcd_error *error)
{
    struct icelcd_picture *made = calloc(1, sizeof *made);
    if (made != NULL) {
        made->input = input_open(path, &made->fault);
    }
    return recognise(made, picture, error);
}

enum icelcd_status icelcd_picture_open_memory(const char *name, const void *data, size_t size,
                                              struct icelcd_picture **picture,
                                              struct icelcd_error *error)
{
    struct icelcd_picture *made = calloc(1, sizeof *made);
    if (made != NULL) {
        made->input = input_open_memory(name, data, size, &made->fault);
    }
    return recognise(made, picture, error);
}

void icelcd_picture_close(struct icelcd_picture *picture)
{
    if (picture != NULL) {
        input_close(picture->input);
        free(picture);
    }
}

void icelcd_picture_set_backdrop(struct icelcd_picture *picture, uint32_t colour)
{
    picture->backdrop = colour;
}

static bool keep_shape(void *kept, const struct icelcd_shape *shape)
{
    *(struct icelcd_shape *)kept = *shape;
    return false;
}

enum icelcd_status icelcd_picture_size(struct icelcd_picture *picture, uint32_t *width,
                                       uint32_t *height, struct icelcd_error *error)
{
    struct icelcd_shape shape = {0};
    input_seek(picture->input, 0);
    picture->read(picture->input, &(struct picture_sink){&shape, .begin = keep_shape});
    const bool transposed = shape.orientation & ICELCD_ORIENT_TRANSPOSE;
    *width = transposed ? shape.height : shape.width;
    *height = transposed ? shape.width : shape.height;
    return shape.width > 0 ? ICELCD_OK : pass_on(&picture->fault, error);
}

struct loading {
    struct icelcd_canvas *canvas;
    struct input *input;
};

static bool begin(void *context, const struct icelcd_shape *shape)
{
    const struct loading *loading = context;
    return icelcd_canvas_begin(loading->canvas, shape, NULL) == ICELCD_OK ||
           INPUT_NO_MEMORY(loading->input);
}

static void add_row(void *context, const struct icelcd_row *row)
{
    icelcd_canvas_add_row(((struct loading *)context)->canvas, row);
}

enum icelcd_status picture_load_over(struct icelcd_picture *picture, uint32_t backdrop,
                                     struct icelcd_canvas *canvas, struct icelcd_error *error)
{
    struct loading loading = {canvas, picture->input};
    input_seek(picture->input, 0);
    return picture->read(picture->input, &(struct picture_sink){&loading, begin, add_row, backdrop})
               ? ICELCD_OK
               : pass_on(&picture->fault, error);
}

enum icelcd_status icelcd_picture_load(struct icelcd_picture *picture, struct icelcd_canvas *canvas,
                                       struct icelcd_error *error)
{
    const bool chosen = picture->backdrop != ICELCD_NO_COLOUR;
    return picture_load_over(picture, chosen ? picture->backdrop : WHITE, canvas, error);
}
