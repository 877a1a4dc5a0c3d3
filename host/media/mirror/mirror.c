/* A desktop, fitted to a display. */
#include "desktop.h"

#include <stdlib.h>
#include <string.h>

struct icelcd_mirror {
    struct desktop *desktop;
    uint32_t flags;
};

struct fitting {
    const struct icelcd_mirror *mirror;
    struct icelcd_display *display;
    struct icelcd_canvas *canvas;
    uint8_t *fitted, *shown; /* R, G, B */
    bool begun;
};

enum icelcd_status icelcd_mirror_open(const char *source, uint32_t flags,
                                      struct icelcd_mirror **mirror, struct icelcd_error *error)
{
    *mirror = calloc(1, sizeof **mirror);
    if (*mirror == NULL) {
        return ICELCD_FAIL(error, ICELCD_ERROR_MEMORY, "out of memory");
    }
    (*mirror)->flags = flags;
    struct desktop **desktop = &(*mirror)->desktop;
    const enum icelcd_status status =
        strchr(source, ':') != NULL && strchr(source, '/') == NULL
            ? x11_open(source, !(flags & ICELCD_MIRROR_NO_POINTER), desktop, error)
            : frame_buffer_open(source, desktop, error);
    if (status != ICELCD_OK) {
        icelcd_mirror_close(*mirror);
        *mirror = NULL;
    }
    return status;
}

void icelcd_mirror_close(struct icelcd_mirror *mirror)
{
    if (mirror != NULL && mirror->desktop != NULL) {
        mirror->desktop->close(mirror->desktop);
    }
    free(mirror);
}

static enum icelcd_status take(void *context, struct news *news, struct icelcd_error *error)
{
    const struct icelcd_mirror *mirror = ((const struct fitting *)context)->mirror;
    news->ended = mirror->flags & ICELCD_MIRROR_ONCE;
    return mirror->desktop->take(mirror->desktop, news, error);
}

static enum icelcd_status fit(struct fitting *fitting, struct icelcd_error *error)
{
    const struct desktop *desktop = fitting->mirror->desktop;
    const struct icelcd_shape shape = {desktop->raster.width, desktop->raster.height,
                                       ICELCD_ORIENT_UPRIGHT};
    uint8_t *rgb = malloc(3 * (size_t)shape.width);
    if (rgb == NULL) {
        return ICELCD_FAIL(error, ICELCD_ERROR_MEMORY, "out of memory");
    }
    const enum icelcd_status status = icelcd_canvas_begin(fitting->canvas, &shape, error);
    for (uint32_t y = 0; status == ICELCD_OK && y < shape.height; y++) {
        desktop_row(desktop, y, rgb);
        icelcd_canvas_add_row(fitting->canvas, &(struct icelcd_row){y, 0, 1, rgb});
    }
    free(rgb);
    icelcd_canvas_get(fitting->canvas, fitting->fitted);
    return status;
}

static enum icelcd_status draw(void *context, bool *drawn, struct icelcd_error *error)
{
    struct fitting *fitting = context;
    struct desktop *desktop = fitting->mirror->desktop;
    enum icelcd_status status = desktop->grab(desktop, error);
    if (status == ICELCD_OK) {
        status = fit(fitting, error);
    }
    const uint32_t width = icelcd_display_width(fitting->display);
    const size_t stride = 3 * (size_t)width;
    for (uint32_t y = 0; status == ICELCD_OK && y < icelcd_display_height(fitting->display); y++) {
        const uint8_t *row = fitting->fitted + y * stride;
        if (!fitting->begun || memcmp(fitting->shown + y * stride, row, stride) != 0) {
            memcpy(fitting->shown + y * stride, row, stride);
            status = icelcd_display_draw(fitting->display, 0, (int32_t)y, width, 1,
                                         ICELCD_PIXELS_RGB888, row, 0, error);
            *drawn = true;
        }
    }
    fitting->begun = true;
    return status;
}

enum icelcd_status icelcd_mirror_run(struct icelcd_mirror *mirror, struct icelcd_display *display,
                                     const struct icelcd_look *look, const struct icelcd_live *live,
                                     struct icelcd_error *error)
{
    const uint32_t width = icelcd_display_width(display), height = icelcd_display_height(display);
    struct fitting fitting = {.mirror = mirror,
                              .display = display,
                              .fitted = calloc((size_t)width * height, 3),
                              .shown = calloc((size_t)width * height, 3)};
    enum icelcd_status status = icelcd_canvas_new(width, height, look, &fitting.canvas, error);
    if (fitting.fitted == NULL || fitting.shown == NULL) {
        status = ICELCD_FAIL(error, ICELCD_ERROR_MEMORY, "out of memory");
    }
    if (status == ICELCD_OK) {
        icelcd_display_set_look(display, look);
        status = live_run(&(struct live_source){&fitting, take, draw}, display, live, error);
        icelcd_display_set_look(display, NULL);
    }
    icelcd_canvas_free(fitting.canvas);
    free(fitting.fitted);
    free(fitting.shown);
    return status;
}
