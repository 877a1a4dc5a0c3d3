#include "canvas.h"

#include "../error.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* With this many cells to an output pixel, summing them first does not show. */
#define CELLS_A_PIXEL 3

/* A quarter turn clockwise mirrors the upright picture's y, and then transposes it. */
static unsigned turn(unsigned orientation, unsigned quarters)
{
    for (quarters %= 4; quarters > 0; quarters--) {
        orientation ^=
            orientation & ICELCD_ORIENT_TRANSPOSE ? ICELCD_ORIENT_MIRROR_X : ICELCD_ORIENT_MIRROR_Y;
        orientation ^= ICELCD_ORIENT_TRANSPOSE;
    }
    return orientation;
}

/* One axis of the stored picture, and the side of the panel that it runs along. */
struct axis {
    uint32_t size;
    bool mirrored;
    uint32_t room;
    ptrdiff_t step; /* between panel pixels */
    uint32_t skip;  /* of an exact picture */
};

static double zoom(const struct icelcd_look *look, const struct axis *axis,
                   const struct axis *other)
{
    double own = (double)axis->room / axis->size;
    double others = (double)other->room / other->size;
    switch (look->exact ? ICELCD_FIT_NONE : look->fit) {
    case ICELCD_FIT_CONTAIN:
        return fmin(own, others);
    case ICELCD_FIT_COVER:
        return fmax(own, others);
    case ICELCD_FIT_STRETCH:
        return own;
    default:
        return 1;
    }
}

/* Returns what is shown of the axis. Moves the origin to where that starts, and makes the axis's
 * step lead on from there. */
static struct span place(struct icelcd_canvas *canvas, struct axis *axis, double scale)
{
    bool centred = !canvas->look.exact;
    struct span span = {axis->size, 0, axis->size, (uint32_t)fmax(round(axis->size * scale), 1)};
    if (span.count > axis->room) {
        span.count = axis->room;
        span.length = axis->room / scale;
        double spare = axis->size - span.length;
        double before = !centred     ? fmin(axis->skip, spare)
                        : scale == 1 ? floor(spare / 2)
                                     : spare / 2;
        span.start = axis->mirrored ? spare - before : before;
    }
    uint32_t margin = centred ? (axis->room - span.count) / 2 : 0;
    canvas->origin += axis->step * (axis->mirrored ? margin + span.count - 1 : margin);
    axis->step = axis->mirrored ? -axis->step : axis->step;
    return span;
}

static void free_filters(struct icelcd_canvas *canvas)
{
    icelcd_filter_free(&canvas->across);
    icelcd_filter_free(&canvas->down);
    free(canvas->cells);
    free(canvas->line);
    canvas->cells = canvas->line = NULL;
}

enum icelcd_status icelcd_canvas_begin(struct icelcd_canvas *canvas,
                                       const struct icelcd_shape *shape, struct icelcd_error *error)
{
    free_filters(canvas);
    if (shape->width == 0 || shape->height == 0) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT, "a picture of %u x %u has no pixels",
                    shape->width, shape->height);
    }
    unsigned orientation = turn(shape->orientation, canvas->look.quarter_turns);
    struct axis x = {shape->width, orientation & ICELCD_ORIENT_MIRROR_X, canvas->width, 1,
                     canvas->look.left};
    struct axis y = {shape->height, orientation & ICELCD_ORIENT_MIRROR_Y, canvas->height,
                     canvas->width, canvas->look.top};
    if (orientation & ICELCD_ORIENT_TRANSPOSE) {
        x.room = canvas->height;
        x.step = canvas->width;
        y.room = canvas->width;
        y.step = 1;
        x.skip = canvas->look.top;
        y.skip = canvas->look.left;
    }
    canvas->origin = canvas->pixels;
    struct span across = place(canvas, &x, zoom(&canvas->look, &x, &y));
    struct span down = place(canvas, &y, zoom(&canvas->look, &y, &x));
    canvas->across_step = x.step;
    canvas->down_step = y.step;
    canvas->source_width = shape->width;

    memset(canvas->pixels, 0, sizeof(light) * canvas->width * canvas->height);
    uint32_t cell = (uint32_t)fmax(across.length / across.count / CELLS_A_PIXEL, 1);
    canvas->cells = malloc(sizeof(light) * (shape->width / cell + 1));
    canvas->line = malloc(sizeof(light) * across.count);
    if (canvas->cells == NULL || canvas->line == NULL ||
        !icelcd_filter_init(&canvas->across, across, cell) ||
        !icelcd_filter_init(&canvas->down, down, 1)) {
        return FAIL(error, ICELCD_ERROR_MEMORY, "out of memory");
    }
    return ICELCD_OK;
}

/* Pixels that an interlaced row leaves out count as black here; their own pass adds them. */
static void sum_cells(struct icelcd_canvas *canvas, const struct icelcd_row *row)
{
    const uint32_t width = canvas->source_width;
    const uint32_t cell = canvas->across.cell;
    const uint32_t step = row->step;
    const uint8_t *rgb = row->rgb;
    light *out = canvas->cells;
    for (uint32_t x = row->x, end = 0; end < width;) {
        end = end + cell < width ? end + cell : width;
        light sum = {0};
        for (; x < end; x += step, rgb += 3) {
            sum +=
                canvas->values[0][rgb[0]] + canvas->values[1][rgb[1]] + canvas->values[2][rgb[2]];
        }
        *out++ = sum;
    }
}

static void filter_across(struct icelcd_canvas *canvas)
{
    for (uint32_t x = 0; x < canvas->across.count; x++) {
        const struct taps taps = canvas->across.taps[x];
        const light *cells = canvas->cells + taps.first;
        light sum = {0};
        for (uint32_t i = 0; i < taps.count; i++) {
            sum += cells[i] * taps.weights[i];
        }
        canvas->line[x] = sum;
    }
}

void icelcd_canvas_add_row(struct icelcd_canvas *canvas, const struct icelcd_row *row)
{
    const struct filter *down = &canvas->down;
    uint32_t y = icelcd_filter_first_user(down, row->y);
    if (y == down->count || down->taps[y].first > row->y) {
        return;
    }
    sum_cells(canvas, row);
    filter_across(canvas);
    for (; y < down->count && down->taps[y].first <= row->y; y++) {
        float weight = down->taps[y].weights[row->y - down->taps[y].first];
        light *out = canvas->origin + y * canvas->down_step;
        for (uint32_t x = 0; x < canvas->across.count; x++) {
            out[x * canvas->across_step] += canvas->line[x] * weight;
        }
    }
}

enum icelcd_status icelcd_canvas_set(struct icelcd_canvas *canvas, uint32_t width, uint32_t height,
                                     const uint8_t *rgb, size_t stride, struct icelcd_error *error)
{
    const enum icelcd_status status = icelcd_canvas_begin(
        canvas, &(struct icelcd_shape){width, height, ICELCD_ORIENT_UPRIGHT}, error);
    for (uint32_t y = 0; status == ICELCD_OK && y < height; y++) {
        icelcd_canvas_add_row(canvas, &(struct icelcd_row){y, 0, 1, rgb + y * stride});
    }
    return status;
}

enum icelcd_status icelcd_canvas_new(uint32_t width, uint32_t height,
                                     const struct icelcd_look *look, struct icelcd_canvas **canvas,
                                     struct icelcd_error *error)
{
    *canvas = NULL;
    if (width == 0 || height == 0) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT, "a canvas of %u x %u has no pixels", width,
                    height);
    }
    struct icelcd_canvas *made = calloc(1, sizeof *made);
    light *pixels = calloc((size_t)width * height, sizeof *pixels);
    if (made == NULL || pixels == NULL) {
        free(made);
        free(pixels);
        return FAIL(error, ICELCD_ERROR_MEMORY, "out of memory");
    }
    made->width = width;
    made->height = height;
    made->look = look != NULL ? *look : (struct icelcd_look){0};
    made->pixels = pixels;
    for (unsigned i = 0; i < 256; i++) {
        unsigned sample = made->look.invert ? 255 - i : i;
        for (unsigned c = 0; c < 3; c++) {
            made->values[c][i][c] =
                made->look.exact ? (float)sample : icelcd_light_from_srgb(sample / 255.0);
        }
    }
    *canvas = made;
    return ICELCD_OK;
}

void icelcd_canvas_get(const struct icelcd_canvas *canvas, uint8_t *rgb)
{
    struct ramp srgb;
    icelcd_ramp_init(&srgb, 256, SRGB_GAMMA);
    for (size_t i = 0; i < (size_t)canvas->width * canvas->height; i++) {
        for (unsigned c = 0; c < 3; c++) {
            const float value = canvas->pixels[i][c];
            *rgb++ = canvas->look.exact ? (uint8_t)value : (uint8_t)ramp_nearest(&srgb, value);
        }
    }
}

void icelcd_canvas_free(struct icelcd_canvas *canvas)
{
    if (canvas != NULL) {
        free_filters(canvas);
        free(canvas->pixels);
        free(canvas);
    }
}

bool icelcd_canvas_is_grey(const struct icelcd_canvas *canvas)
{
    for (size_t i = 0; i < (size_t)canvas->width * canvas->height; i++) {
        light pixel = canvas->pixels[i];
        if (pixel[0] != pixel[1] || pixel[1] != pixel[2]) {
            return false;
        }
    }
    return true;
}
