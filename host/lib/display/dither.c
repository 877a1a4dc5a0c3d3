#include "dither.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* How far ordered dither moves a colour, times the cube root of the palette's size. */
#define PALETTE_SPREAD 100.0F

struct cutter {
    const struct icelcd_canvas *canvas;
    enum icelcd_dither dither;
    const struct ramp *ramps;
    unsigned channels;
    const struct palette *palette;
    float spread;
    uint8_t *out;
};

/* Cuts one pixel, given the error that has reached it, and returns the error that it leaves. */
typedef light cut_fn(const struct cutter *cutter, size_t index, light error, float threshold);

static light cut_to_levels(const struct cutter *cutter, size_t index, light error, float threshold)
{
    light pixel = cutter->canvas->pixels[index];
    for (unsigned c = 0; c < cutter->channels; c++) {
        const struct ramp *ramp = &cutter->ramps[c];
        float value = light_clamp(cutter->channels == 1 ? light_luminance(pixel) : pixel[c]);
        uint32_t level = dither_level(ramp, cutter->dither, value, error[c], threshold);
        cutter->out[index * cutter->channels + c] = (uint8_t)level;
        error[c] += value - ramp->light[level];
    }
    return error;
}

static bool is_black_or_white(light pixel)
{
    float sum = light_clamp(pixel[0]) + light_clamp(pixel[1]) + light_clamp(pixel[2]);
    return sum < DITHER_TOLERANCE || sum > 3 - DITHER_TOLERANCE;
}

static light cut_to_palette(const struct cutter *cutter, size_t index, light error, float threshold)
{
    light wanted = cutter->canvas->pixels[index];
    float offset = 0;
    if (!is_black_or_white(wanted)) {
        /* A palette cannot pay off an error that points out of its gamut, so errors fade. */
        wanted += error * 0.9F;
        offset = (threshold - 0.5F) * cutter->spread;
    }
    uint8_t rgb[3];
    for (unsigned c = 0; c < 3; c++) {
        wanted[c] = light_clamp(wanted[c]);
        float value = (float)ramp_nearest(cutter->ramps, wanted[c]) + offset;
        rgb[c] = (uint8_t)(light_clamp(value / 255) * 255 + 0.5F);
    }
    cutter->out[index] = icelcd_palette_nearest(cutter->palette, rgb);
    for (unsigned c = 0; c < 3; c++) {
        wanted[c] -= cutter->ramps->light[cutter->palette->colours[cutter->out[index]][c]];
    }
    return wanted;
}

/* Floyd and Steinberg's weights, with every other row run backwards to break up worms. */
static bool diffuse(const struct cutter *cutter, cut_fn *cut)
{
    ptrdiff_t width = cutter->canvas->width;
    light *errors = calloc(2 * ((size_t)width + 2), sizeof *errors);
    if (errors == NULL) {
        return false;
    }
    for (ptrdiff_t y = 0; y < cutter->canvas->height; y++) {
        light *row = errors + y % 2 * (width + 2) + 1;
        light *below = errors + (y + 1) % 2 * (width + 2) + 1;
        memset(below - 1, 0, ((size_t)width + 2) * sizeof *below);
        ptrdiff_t ahead = y % 2 == 0 ? 1 : -1;
        for (ptrdiff_t x = ahead > 0 ? 0 : width - 1; x >= 0 && x < width; x += ahead) {
            light error = cut(cutter, (size_t)(y * width + x), row[x], 0.5F) / 16;
            row[x + ahead] += error * 7;
            below[x - ahead] += error * 3;
            below[x] += error * 5;
            below[x + ahead] += error;
        }
    }
    free(errors);
    return true;
}

static bool run(const struct cutter *cutter, cut_fn *cut)
{
    if (cutter->dither == ICELCD_DITHER_DIFFUSION) {
        return diffuse(cutter, cut);
    }
    size_t index = 0;
    for (uint32_t y = 0; y < cutter->canvas->height; y++) {
        for (uint32_t x = 0; x < cutter->canvas->width; x++) {
            cut(cutter, index++, (light){0},
                cutter->dither == ICELCD_DITHER_ORDERED ? dither_bayer(x, y) : 0.5F);
        }
    }
    return true;
}

bool icelcd_dither_to_levels(const struct icelcd_canvas *canvas, enum icelcd_dither dither,
                             const struct ramp *ramps, unsigned channels, uint8_t *levels)
{
    struct cutter cutter = {canvas, dither, ramps, .channels = channels};
    cutter.out = levels;
    return run(&cutter, cut_to_levels);
}

bool icelcd_dither_to_palette(const struct icelcd_canvas *canvas, enum icelcd_dither dither,
                              const struct ramp *ramp, const struct palette *palette,
                              uint8_t *entries)
{
    struct cutter cutter = {canvas, dither, ramp, .palette = palette,
                            .spread = PALETTE_SPREAD / cbrtf((float)palette->size)};
    cutter.out = entries;
    return run(&cutter, cut_to_palette);
}
