/* What it takes to choose between a sharp frame and one with more colours. */
#include "../error.h"
#include "canvas.h"

#include <math.h>
#include <stdlib.h>

/* 1 2 1 each way, which is near to a Gaussian of sigma 0.7 pixels. */
static light blurred(const light *pixels, const struct icelcd_canvas *canvas, uint32_t x,
                     uint32_t y)
{
    const uint32_t left = x - (x > 0), right = x + (x + 1 < canvas->width);
    const uint32_t rows[4] = {y - (y > 0), y, y, y + (y + 1 < canvas->height)};
    light sum = {0};
    for (size_t i = 0; i < 4; i++) {
        const light *row = pixels + (size_t)rows[i] * canvas->width;
        sum += row[left] + row[x] * 2 + row[right];
    }
    return sum / 16;
}

/* The square root of light stands in for lightness. */
static double mean_square(const struct icelcd_canvas *canvas, const light *shown)
{
    double sum = 0;
    for (uint32_t y = 0; y < canvas->height; y++) {
        for (uint32_t x = 0; x < canvas->width; x++) {
            const light wanted = blurred(canvas->pixels, canvas, x, y);
            const light got = blurred(shown, canvas, x, y);
            for (unsigned c = 0; c < 3; c++) {
                const float step = sqrtf(light_clamp(wanted[c])) - sqrtf(got[c]);
                sum += step * step;
            }
        }
    }
    return sum / (3.0 * canvas->width * canvas->height);
}

enum icelcd_status icelcd_canvas_compare(const struct icelcd_canvas *canvas,
                                         const struct icelcd_frame *frame, double *distance,
                                         struct icelcd_error *error)
{
    const struct icelcd_panel *panel = frame->mode->panel;
    if (canvas->look.exact || canvas->width != panel->width || canvas->height != panel->height) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT,
                    "comparing needs a canvas of the panel's size that is not exact");
    }
    const size_t count = (size_t)canvas->width * canvas->height;
    uint8_t *rgb = calloc(count, 3);
    light *shown = calloc(count, sizeof *shown);
    const bool room = rgb != NULL && shown != NULL;
    if (room) {
        struct ramp ramp;
        icelcd_ramp_init(&ramp, 256, canvas->look.gamma > 0 ? canvas->look.gamma : panel->gamma);
        icelcd_frame_appearance(frame, rgb);
        for (size_t i = 0; i < 3 * count; i++) {
            shown[i / 3][i % 3] = ramp.light[rgb[i]];
        }
        *distance = sqrt(mean_square(canvas, shown));
    }
    free(rgb);
    free(shown);
    return room ? ICELCD_OK : FAIL(error, ICELCD_ERROR_MEMORY, "out of memory");
}

/* 0 if no mode fits. */
static uint32_t levels_at(const struct icelcd_panel *panel, const struct icelcd_board *board,
                          struct icelcd_mode_request request, uint32_t scale)
{
    struct icelcd_mode *mode = NULL;
    request.scale = scale;
    const uint32_t levels =
        icelcd_mode_new(panel, board, &request, &mode, NULL) == ICELCD_OK ? mode->levels : 0;
    icelcd_mode_free(mode);
    return levels;
}

bool icelcd_scale_gains_colours(const struct icelcd_panel *panel, const struct icelcd_board *board,
                                const struct icelcd_mode_request *request)
{
    if (panel->type != ICELCD_PANEL_TFT || request->scale != 0 || request->levels != 0) {
        return false;
    }
    const uint32_t sharp = levels_at(panel, board, *request, 1);
    return sharp < 256 && levels_at(panel, board, *request, 2) > sharp;
}
