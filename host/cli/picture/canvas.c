#include "canvas.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* With this many cells to an output pixel, summing them first does not show. */
#define CELLS_A_PIXEL 3

/* A quarter turn clockwise mirrors the upright picture's y, and then transposes it. */
static unsigned turn(unsigned orientation, unsigned quarters)
{
    for (; quarters > 0; quarters--) {
        orientation ^= orientation & ORIENT_TRANSPOSE ? ORIENT_MIRROR_X : ORIENT_MIRROR_Y;
        orientation ^= ORIENT_TRANSPOSE;
    }
    return orientation;
}

/* One axis of the stored picture, and the side of the panel that it runs along. */
struct axis {
    uint32_t size;
    bool mirrored;
    uint32_t room;
    ptrdiff_t step; /* between panel pixels */
};

static double zoom(const struct look *look, const struct axis *axis, const struct axis *other)
{
    double own = (double)axis->room / axis->size;
    double others = (double)other->room / other->size;
    switch (look->exact ? FIT_NONE : look->fit) {
    case FIT_CONTAIN:
        return fmin(own, others);
    case FIT_COVER:
        return fmax(own, others);
    case FIT_STRETCH:
        return own;
    default:
        return 1;
    }
}

/* Returns what is shown of the axis. Moves the origin to where that starts, and makes the axis's
 * step lead on from there. */
static struct span place(struct canvas *canvas, struct axis *axis, double scale)
{
    bool centred = !canvas->look.exact;
    struct span span = {axis->size, 0, axis->size, (uint32_t)fmax(round(axis->size * scale), 1)};
    if (span.count > axis->room) {
        span.count = axis->room;
        span.length = axis->room / scale;
        double spare = axis->size - span.length;
        double before = !centred ? 0 : scale == 1 ? floor(spare / 2) : spare / 2;
        span.start = axis->mirrored ? spare - before : before;
    }
    uint32_t margin = centred ? (axis->room - span.count) / 2 : 0;
    canvas->origin += axis->step * (axis->mirrored ? margin + span.count - 1 : margin);
    axis->step = axis->mirrored ? -axis->step : axis->step;
    return span;
}

static void free_filters(struct canvas *canvas)
{
    filter_free(&canvas->across);
    filter_free(&canvas->down);
    free(canvas->cells);
    free(canvas->line);
    canvas->cells = canvas->line = NULL;
}

static bool begin(void *context, const struct picture_shape *shape)
{
    struct canvas *canvas = context;
    unsigned orientation = turn(shape->orientation, canvas->look.quarter_turns);
    struct axis x = {shape->width, orientation & ORIENT_MIRROR_X, canvas->width, 1};
    struct axis y = {shape->height, orientation & ORIENT_MIRROR_Y, canvas->height, canvas->width};
    if (orientation & ORIENT_TRANSPOSE) {
        x.room = canvas->height;
        x.step = canvas->width;
        y.room = canvas->width;
        y.step = 1;
    }
    canvas->origin = canvas->pixels;
    struct span across = place(canvas, &x, zoom(&canvas->look, &x, &y));
    struct span down = place(canvas, &y, zoom(&canvas->look, &y, &x));
    canvas->across_step = x.step;
    canvas->down_step = y.step;
    canvas->source_width = shape->width;

    memset(canvas->pixels, 0, sizeof(light) * canvas->width * canvas->height);
    free_filters(canvas);
    uint32_t cell = (uint32_t)fmax(across.length / across.count / CELLS_A_PIXEL, 1);
    canvas->cells = malloc(sizeof(light) * (shape->width / cell + 1));
    canvas->line = malloc(sizeof(light) * across.count);
    return canvas->cells != NULL && canvas->line != NULL &&
           filter_init(&canvas->across, across, cell) && filter_init(&canvas->down, down, 1);
}

/* Pixels that an interlaced row leaves out count as black here; their own pass adds them. */
static void sum_cells(struct canvas *canvas, const struct picture_row *row)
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

static void filter_across(struct canvas *canvas)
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

static void add_row(void *context, const struct picture_row *row)
{
    struct canvas *canvas = context;
    const struct filter *down = &canvas->down;
    uint32_t y = filter_first_user(down, row->y);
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

struct canvas *canvas_new(uint32_t width, uint32_t height, const struct look *look)
{
    struct canvas *canvas = calloc(1, sizeof *canvas);
    light *pixels = calloc((size_t)width * height, sizeof *pixels);
    if (canvas == NULL || pixels == NULL) {
        free(canvas);
        free(pixels);
        return NULL;
    }
    canvas->width = width;
    canvas->height = height;
    canvas->look = *look;
    canvas->pixels = pixels;
    canvas->sink = (struct picture_sink){canvas, begin, add_row};
    for (unsigned i = 0; i < 256; i++) {
        unsigned sample = look->invert ? 255 - i : i;
        for (unsigned c = 0; c < 3; c++) {
            canvas->values[c][i][c] = look->exact ? (float)sample : light_from_srgb(sample / 255.0);
        }
    }
    return canvas;
}

void canvas_free(struct canvas *canvas)
{
    if (canvas != NULL) {
        free_filters(canvas);
        free(canvas->pixels);
        free(canvas);
    }
}

bool canvas_is_grey(const struct canvas *canvas)
{
    for (size_t i = 0; i < (size_t)canvas->width * canvas->height; i++) {
        light pixel = canvas->pixels[i];
        if (pixel[0] != pixel[1] || pixel[1] != pixel[2]) {
            return false;
        }
    }
    return true;
}
