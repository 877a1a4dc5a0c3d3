/* From a canvas to a frame, in each of the formats. */
#include "../error.h"
#include "dither.h"

#include <stdlib.h>
#include <string.h>

struct job {
    const struct icelcd_canvas *canvas;
    struct icelcd_frame *frame;
    size_t count; /* pixels */
    double gamma;
    uint8_t *rgb; /* room for three bytes a pixel */
};

static void cut_exactly(const struct job *job, const uint32_t *levels, unsigned channels,
                        uint8_t *out)
{
    for (size_t i = 0; i < job->count; i++) {
        light pixel = job->canvas->pixels[i];
        uint32_t rgb[3] = {(uint32_t)pixel[0], (uint32_t)pixel[1], (uint32_t)pixel[2]};
        for (unsigned c = 0; c < channels; c++) {
            uint32_t value = channels == 1 ? exact_grey(rgb[0], rgb[1], rgb[2]) : rgb[c];
            *out++ = exact_level(value, levels[c]);
        }
    }
}

/* A palette's entries are rounded to 8 bits, and a pixel that equals one must not be dithered. */
static void round_ramp(struct ramp *ramp, double gamma)
{
    struct ramp bytes;
    icelcd_ramp_init(&bytes, 256, gamma);
    for (uint32_t i = 0; i < ramp->levels; i++) {
        ramp->light[i] = bytes.light[exact_value(i, ramp->levels)];
    }
}

/* Cuts each of 1 (grey) or 3 channels to its own number of levels. */
static bool cut(const struct job *job, enum icelcd_dither dither, const uint32_t *levels,
                unsigned channels, uint8_t *out)
{
    if (job->canvas->look.exact) {
        cut_exactly(job, levels, channels, out);
        return true;
    }
    struct ramp ramps[3];
    for (unsigned c = 0; c < channels; c++) {
        icelcd_ramp_init(&ramps[c], levels[c], job->gamma);
        if (job->frame->format == ICELCD_FORMAT_INDEXED) {
            round_ramp(&ramps[c], job->gamma);
        }
    }
    return icelcd_dither_to_levels(job->canvas, dither, ramps, channels, out);
}

static bool render_levels(const struct job *job, unsigned channels)
{
    uint32_t levels = job->frame->levels;
    return cut(job, job->canvas->look.dither, (const uint32_t[]){levels, levels, levels}, channels,
               job->frame->pixels);
}

static bool render_rgb565(const struct job *job)
{
    if (!cut(job, job->canvas->look.dither, (const uint32_t[]){32, 64, 32}, 3, job->rgb)) {
        return false;
    }
    for (size_t i = 0; i < job->count; i++) {
        const uint8_t *rgb = job->rgb + 3 * i;
        job->frame->pixels[2 * i] = (uint8_t)(rgb[1] << 5 | rgb[2]);
        job->frame->pixels[2 * i + 1] = (uint8_t)(rgb[0] << 3 | rgb[1] >> 3);
    }
    return true;
}

static bool render_grey_palette(const struct job *job)
{
    for (uint32_t i = 0; i < job->frame->levels; i++) {
        memset(job->frame->palette[i], exact_value(i, job->frame->levels), 3);
    }
    return render_levels(job, 1);
}

/* Every mix of a few levels of R, G and B: 6, 7 and 6 of them in 256 entries. */
static bool render_colour_cube(const struct job *job)
{
    uint32_t entries = job->frame->levels;
    uint32_t side = 2;
    while ((side + 1) * (side + 1) * (side + 1) <= entries) {
        side++;
    }
    const uint32_t levels[3] = {side, entries / (side * side), side};
    for (uint32_t i = 0; i < side * levels[1] * side; i++) {
        uint8_t *colour = job->frame->palette[i];
        colour[0] = exact_value(i / side / levels[1], side);
        colour[1] = exact_value(i / side % levels[1], levels[1]);
        colour[2] = exact_value(i % side, side);
    }
    if (!cut(job, job->canvas->look.dither, levels, 3, job->rgb)) {
        return false;
    }
    for (size_t i = 0; i < job->count; i++) {
        const uint8_t *rgb = job->rgb + 3 * i;
        job->frame->pixels[i] = (uint8_t)((rgb[0] * levels[1] + rgb[1]) * side + rgb[2]);
    }
    return true;
}

static bool render_chosen_palette(const struct job *job)
{
    const struct icelcd_look *look = &job->canvas->look;
    struct palette palette;
    if (!cut(job, ICELCD_DITHER_NONE, (const uint32_t[]){256, 256, 256}, 3, job->rgb) ||
        !icelcd_palette_choose(&palette, job->frame->levels,
                               job->frame->levels == 256 ? ICELCD_SPARE_COLOURS : 0, job->rgb,
                               job->count)) {
        return false;
    }
    memcpy(job->frame->palette, palette.colours, 3 * (size_t)palette.size);
    if (!look->exact && !palette.complete) {
        struct ramp ramp;
        icelcd_ramp_init(&ramp, 256, job->gamma);
        return icelcd_dither_to_palette(job->canvas, look->dither, &ramp, &palette,
                                        job->frame->pixels);
    }
    for (size_t i = 0; i < job->count; i++) {
        job->frame->pixels[i] = icelcd_palette_nearest(&palette, job->rgb + 3 * i);
    }
    return true;
}

static bool render_indexed(const struct job *job)
{
    enum {
        SMALLEST_CUBE = 8
    };
    memset(job->frame->palette, 0, sizeof job->frame->palette);
    if (job->canvas->look.fixed_palette) {
        return job->frame->levels < SMALLEST_CUBE ? render_grey_palette(job)
                                                  : render_colour_cube(job);
    }
    return icelcd_canvas_is_grey(job->canvas) ? render_grey_palette(job)
                                              : render_chosen_palette(job);
}

static bool render_format(const struct job *job)
{
    switch (job->frame->format) {
    case ICELCD_FORMAT_GREY:
        return render_levels(job, 1);
    case ICELCD_FORMAT_RGB:
        return render_levels(job, 3);
    case ICELCD_FORMAT_RGB565:
        return render_rgb565(job);
    default:
        return render_indexed(job);
    }
}

enum icelcd_status icelcd_canvas_render(const struct icelcd_canvas *canvas,
                                        struct icelcd_frame *frame, struct icelcd_error *error)
{
    if (canvas->width != frame->width || canvas->height != frame->height) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT, "the canvas is %u x %u, but the frame is %u x %u",
                    canvas->width, canvas->height, frame->width, frame->height);
    }
    size_t count = (size_t)frame->width * frame->height;
    double gamma = canvas->look.gamma > 0 ? canvas->look.gamma : frame->mode->panel->gamma;
    struct job job = {canvas, frame, count, gamma, calloc(count, 3)};
    bool ok = job.rgb != NULL && render_format(&job);
    free(job.rgb);
    return ok ? ICELCD_OK : FAIL(error, ICELCD_ERROR_MEMORY, "out of memory");
}

enum icelcd_status icelcd_frame_request(const struct icelcd_panel *panel,
                                        const struct icelcd_board *board,
                                        const struct icelcd_mode_request *request,
                                        struct icelcd_frame **frame, struct icelcd_error *error)
{
    struct icelcd_mode *mode = NULL;
    *frame = NULL;
    enum icelcd_status status = icelcd_mode_new(panel, board, request, &mode, error);
    status = status == ICELCD_OK ? icelcd_frame_new(mode, frame, error) : status;
    icelcd_mode_free(mode);
    return status;
}
