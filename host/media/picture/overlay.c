/* A picture at its own size, over what a display shows. Only the part that shows is held. */
#include "picture.h"

#include <stdlib.h>

/* Of one axis: where the visible part starts in the picture and on the display. */
struct part {
    uint32_t skip, start, length;
};

static struct part visible(int32_t at, uint32_t size, uint32_t room)
{
    const int64_t start = at > 0 ? at : 0;
    const int64_t end = (int64_t)at + size < room ? (int64_t)at + size : room;
    return (struct part){(uint32_t)(start - at), (uint32_t)start,
                         end > start ? (uint32_t)(end - start) : 0};
}

/* The readers lay transparency over a backdrop. What differs between two loadings, over black and
 * over white, is how much of the backdrop shows, and the darker is the premultiplied colour. */
static uint32_t matte(const uint8_t *one, const uint8_t *other)
{
    const uint32_t alpha = 255 - (uint32_t)abs(one[1] - other[1]);
    uint32_t argb = alpha;
    for (size_t c = 0; c < 3; c++) {
        const uint32_t darker = one[c] < other[c] ? one[c] : other[c];
        argb = argb << 8 | (darker < alpha ? darker : alpha);
    }
    return argb;
}

static enum icelcd_status load_argb(struct icelcd_picture *picture, struct icelcd_canvas *canvas,
                                    size_t count, uint32_t *argb, struct icelcd_error *error)
{
    const bool opaque = picture->backdrop != ICELCD_NO_COLOUR;
    const uint32_t backdrops[2] = {opaque ? picture->backdrop : 0, WHITE};
    const size_t loadings = opaque ? 1 : 2;
    uint8_t *rgb = calloc(loadings * count, 3);
    if (rgb == NULL) {
        return ICELCD_FAIL(error, ICELCD_ERROR_MEMORY, "out of memory");
    }
    enum icelcd_status status = ICELCD_OK;
    for (size_t i = 0; status == ICELCD_OK && i < loadings; i++) {
        status = picture_load_over(picture, backdrops[i], canvas, error);
        icelcd_canvas_get(canvas, rgb + 3 * count * i);
    }
    for (size_t i = 0; i < count; i++) {
        argb[i] = matte(rgb + 3 * i, rgb + 3 * (count * (loadings - 1) + i));
    }
    free(rgb);
    return status;
}

static enum icelcd_status draw_part(struct icelcd_picture *picture, struct icelcd_display *display,
                                    struct part x, struct part y, const struct icelcd_look *look,
                                    struct icelcd_error *error)
{
    const struct icelcd_look crop = {.exact = true,
                                     .quarter_turns = look->quarter_turns,
                                     .invert = look->invert,
                                     .left = x.skip,
                                     .top = y.skip};
    const size_t count = (size_t)x.length * y.length;
    uint32_t *argb = calloc(count, sizeof *argb);
    if (argb == NULL) {
        return ICELCD_FAIL(error, ICELCD_ERROR_MEMORY, "out of memory");
    }
    struct icelcd_canvas *canvas;
    enum icelcd_status status = icelcd_canvas_new(x.length, y.length, &crop, &canvas, error);
    status = status == ICELCD_OK ? load_argb(picture, canvas, count, argb, error) : status;
    if (status == ICELCD_OK) {
        status = icelcd_display_draw(display, (int32_t)x.start, (int32_t)y.start, x.length,
                                     y.length, ICELCD_PIXELS_ARGB8888, argb, 0, error);
    }
    icelcd_canvas_free(canvas);
    free(argb);
    return status;
}

enum icelcd_status icelcd_picture_draw(struct icelcd_picture *picture,
                                       struct icelcd_display *display, int32_t x, int32_t y,
                                       const struct icelcd_look *look, bool *clipped,
                                       struct icelcd_error *error)
{
    const struct icelcd_look given = look != NULL ? *look : (struct icelcd_look){0};
    uint32_t sides[2];
    const enum icelcd_status status = icelcd_picture_size(picture, &sides[0], &sides[1], error);
    if (status != ICELCD_OK) {
        return status;
    }
    const uint32_t width = sides[given.quarter_turns % 2];
    const uint32_t height = sides[1 - given.quarter_turns % 2];
    const struct part across = visible(x, width, icelcd_display_width(display));
    const struct part down = visible(y, height, icelcd_display_height(display));
    if (clipped != NULL) {
        *clipped = across.length < width || down.length < height;
    }
    return across.length > 0 && down.length > 0
               ? draw_part(picture, display, across, down, &given, error)
               : ICELCD_OK;
}
