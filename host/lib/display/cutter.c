#include "cutter.h"

#include "dither.h"
#include "sheet.h"

void icelcd_cutter_set_gamma(struct cutter *cutter, double gamma)
{
    cutter->gamma = gamma;
    icelcd_ramp_init(&cutter->values, 256, gamma);
    for (uint32_t value = 0; value < 256; value++) {
        cutter->lights[value] = icelcd_light_from_srgb(value / 255.0);
        cutter->driven[value] = (uint8_t)ramp_nearest(&cutter->values, cutter->lights[value]);
    }
}

static void set_ramp(const struct cutter *cutter, struct ramp *ramp, uint32_t levels)
{
    icelcd_ramp_init(ramp, levels < 2 ? 2 : levels, cutter->gamma);
}

void icelcd_cutter_prepare(struct cutter *cutter, const struct icelcd_mode *mode,
                           struct inkwell *well)
{
    const bool indexed = mode->format == ICELCD_FORMAT_INDEXED;
    const bool rgb565 = mode->hw_dither == ICELCD_HW_DITHER_READ;
    cutter->mode = mode;
    cutter->well = well;
    cutter->size = indexed || mode->format == ICELCD_FORMAT_GREY ? 1 : rgb565 ? 2 : 3;
    cutter->pixel = 0;
    for (unsigned c = 0; c < 3; c++) {
        set_ramp(cutter, &cutter->channels[c],
                 indexed  ? well->side
                 : rgb565 ? 32U << (c == 1)
                          : mode->levels);
    }
    set_ramp(cutter, &cutter->greys, indexed ? well->greys : mode->levels);
}

uint32_t icelcd_cutter_drive(const struct cutter *cutter, uint32_t pixel)
{
    uint32_t colour = 0;
    for (unsigned c = 0; c < 3; c++) {
        const uint32_t value = pixel_channel(pixel, c);
        colour = colour << 8 | ((pixel & PIXEL_EXACT) != 0 ? value : cutter->driven[value]);
    }
    return colour;
}

static light light_of(const float *lights, uint32_t colour)
{
    return (light){lights[pixel_channel(colour, 0)], lights[pixel_channel(colour, 1)],
                   lights[pixel_channel(colour, 2)]};
}

static enum icelcd_dither dither_of(uint32_t pixel)
{
    return (pixel & PIXEL_PLAIN) != 0 ? ICELCD_DITHER_NONE : ICELCD_DITHER_ORDERED;
}

static uint32_t cut_grey(const struct cutter *cutter, uint32_t pixel, float threshold)
{
    if ((pixel & PIXEL_EXACT) != 0) {
        return exact_level(
            exact_grey(pixel_channel(pixel, 0), pixel_channel(pixel, 1), pixel_channel(pixel, 2)),
            cutter->greys.levels);
    }
    return dither_level(&cutter->greys, dither_of(pixel),
                        light_luminance(light_of(cutter->lights, pixel)), 0, threshold);
}

static void cut_channels(const struct cutter *cutter, uint32_t pixel, float threshold,
                         uint8_t levels[3])
{
    for (unsigned c = 0; c < 3; c++) {
        const struct ramp *ramp = &cutter->channels[c];
        const uint32_t value = pixel_channel(pixel, c);
        levels[c] = (pixel & PIXEL_EXACT) != 0
                        ? exact_level(value, ramp->levels)
                        : (uint8_t)dither_level(ramp, dither_of(pixel), cutter->lights[value], 0,
                                                threshold);
    }
}

/* Each entry is the nearest to the colour plus the error of those before it. They are kept from
 * dark to light, so that the threshold spreads them evenly. The edge of a glyph is too thin for a
 * mix, which would show as specks. */
static void choose_mix(struct cutter *cutter, uint32_t pixel)
{
    const struct inkwell *well = cutter->well;
    const light goal = light_of(cutter->values.light, icelcd_cutter_drive(cutter, pixel));
    const float carried = (pixel & (PIXEL_EXACT | PIXEL_PLAIN | PIXEL_EDGE)) != 0 ? 0 : 1;
    float brightness[MIX_SIZE];
    light error = {0};
    for (uint32_t count = 0; count < MIX_SIZE; count++) {
        uint8_t rgb[3];
        for (unsigned c = 0; c < 3; c++) {
            rgb[c] = (uint8_t)ramp_nearest(&cutter->values, light_clamp(goal[c] + error[c]));
        }
        const uint8_t entry = icelcd_inkwell_nearest(well, rgb, (pixel & PIXEL_EDGE) != 0);
        const light given = light_of(cutter->values.light, inkwell_colour(well, entry));
        error += (goal - given) * carried;
        uint32_t at = count;
        for (; at > 0 && brightness[at - 1] > light_luminance(given); at--) {
            brightness[at] = brightness[at - 1];
            cutter->mix[at] = cutter->mix[at - 1];
        }
        brightness[at] = light_luminance(given);
        cutter->mix[at] = entry;
    }
}

static uint32_t cut_to_entry(struct cutter *cutter, uint32_t pixel, float threshold)
{
    const struct inkwell *well = cutter->well;
    if (pixel != cutter->pixel) {
        cutter->pixel = pixel;
        cutter->ink = icelcd_inkwell_ink_entry(well, icelcd_cutter_drive(cutter, pixel));
        if (cutter->ink >= NO_ENTRY && well->greys == 0) {
            choose_mix(cutter, pixel);
        }
    }
    if (cutter->ink < NO_ENTRY) {
        return cutter->ink;
    }
    if (well->greys == 0) {
        return cutter->mix[(uint32_t)(threshold * MIX_SIZE)];
    }
    if (well->side == 0 || pixel_is_grey(pixel)) {
        return well->grey_entries[cut_grey(cutter, pixel, threshold)];
    }
    uint8_t levels[3];
    cut_channels(cutter, pixel, threshold, levels);
    return (levels[0] * well->side + levels[1]) * well->side + levels[2];
}

void icelcd_cutter_cut(struct cutter *cutter, uint32_t pixel, uint32_t x, uint32_t y,
                       uint8_t *samples)
{
    const float threshold = dither_bayer(x, y);
    if (cutter->size == 3) {
        cut_channels(cutter, pixel, threshold, samples);
    } else if (cutter->size == 2) {
        uint8_t levels[3];
        cut_channels(cutter, pixel, threshold, levels);
        samples[0] = (uint8_t)(levels[1] << 5 | levels[2]);
        samples[1] = (uint8_t)(levels[0] << 3 | levels[1] >> 3);
    } else {
        samples[0] = (uint8_t)(cutter->mode->format == ICELCD_FORMAT_INDEXED
                                   ? cut_to_entry(cutter, pixel, threshold)
                                   : cut_grey(cutter, pixel, threshold));
        if (cutter->well != NULL) {
            inkwell_use(cutter->well, samples[0]);
        }
    }
}

uint32_t icelcd_cutter_colour(const struct cutter *cutter, const uint8_t *samples, bool exact)
{
    const bool indexed = cutter->mode->format == ICELCD_FORMAT_INDEXED;
    uint32_t colour = 0;
    for (unsigned c = 0; c < 3; c++) {
        const struct ramp *ramp = indexed ? &cutter->values : &cutter->channels[c];
        uint32_t level = samples[cutter->size == 3 ? c : 0];
        if (indexed) {
            level = pixel_channel(inkwell_colour(cutter->well, level), c);
        } else if (cutter->size == 2) {
            static const unsigned shifts[3] = {11, 5, 0};
            level = (level | (uint32_t)samples[1] << 8) >> shifts[c] & (ramp->levels - 1);
        }
        colour = colour << 8 |
                 (exact ? exact_value(level, ramp->levels) : light_to_byte(ramp->light[level]));
    }
    return colour;
}
