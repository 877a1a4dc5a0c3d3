/* How a mode makes its greys: an order of planes, or FRC tables. */
#include "greys.h"

#include "../error.h"
#include "../panel/geometry.h"

#include <string.h>

/* The values of INVERSION.SOURCE that come with a scheme. */
#define SOURCE_STRAPS 1U
#define SOURCE_EDID 2U

static struct icelcd_tft_scheme tft_scheme(const struct mode *mode, uint8_t inversion)
{
    static const enum icelcd_tft_halves halves[] = {
        ICELCD_TFT_HALVES_MATCHED, ICELCD_TFT_HALVES_FOUR_FRAME, ICELCD_TFT_HALVES_CHEQUER};
    static const enum icelcd_tft_slide slides[] = {
        ICELCD_TFT_SLIDE_GROUPS, ICELCD_TFT_SLIDE_ONE_WAY, ICELCD_TFT_SLIDE_LINES};
    const struct icelcd_panel *panel = &mode->panel;
    const uint32_t source = ICELCD_FIELD(inversion, INVERSION_SOURCE);
    struct icelcd_tft_scheme scheme = {.halves = halves[mode->recipe.halves],
                                       .slide = slides[mode->recipe.slide],
                                       .mix = mode->recipe.mix};
    if (panel->has_inversion) {
        scheme.lines = panel->inversion_lines;
        scheme.columns = panel->inversion_columns;
        scheme.offset = panel->inversion_offset;
    } else if (source == SOURCE_STRAPS || source == SOURCE_EDID) {
        scheme.lines = ICELCD_FIELD(inversion, INVERSION_H);
        scheme.columns = ICELCD_FIELD(inversion, INVERSION_V);
    } else if (scheme.halves == ICELCD_TFT_HALVES_MATCHED) {
        scheme.halves = ICELCD_TFT_HALVES_FOUR_FRAME;
    }
    return scheme;
}

bool icelcd_mode_frc(const struct mode *mode, uint8_t inversion, struct icelcd_frc *frc)
{
    if (panel_is_tft(&mode->panel)) {
        const struct icelcd_tft_scheme scheme = tft_scheme(mode, inversion);
        return icelcd_grey_tft(&scheme, frc);
    }
    const bool colour = mode->panel.type == ICELCD_PANEL_COLOUR;
    return mode->recipe.power_on ? icelcd_grey_power_on(mode->recipe.levels, colour, frc)
                                 : icelcd_grey_packed(mode->recipe.levels, colour, frc);
}

/* Takes the planes from the heaviest down, which finds a code whenever every level has one. */
static bool find_code(const struct planes *planes, uint32_t level, uint8_t *code)
{
    *code = 0;
    for (uint32_t weight = planes->ring; weight > 0; weight--) {
        for (uint32_t plane = 0; plane < MAX_PLANES; plane++) {
            if (planes->weight[plane] == weight && weight <= level) {
                *code |= (uint8_t)(1U << plane);
                level -= weight;
            }
        }
    }
    return level == 0;
}

static enum icelcd_status follow_schedule(struct mode *mode, struct icelcd_error *error)
{
    const struct recipe *recipe = &mode->recipe;
    struct planes *planes = &mode->planes;
    planes->ring = recipe->schedule_length;
    if (recipe->levels != planes->ring + 1) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT,
                    "a schedule of %u frames gives %u levels; %u levels need %u frames",
                    planes->ring, planes->ring + 1, recipe->levels, recipe->levels - 1);
    }
    for (uint32_t i = 0; i < planes->ring; i++) {
        const uint8_t plane = recipe->schedule[i];
        if (plane >= MAX_PLANES) {
            return FAIL(error, ICELCD_ERROR_ARGUMENT,
                        "the schedule names plane %u, but planes run from 0 to %u", plane,
                        MAX_PLANES - 1);
        }
        planes->order[i] = plane;
        planes->weight[plane]++;
        mode->visible.planes = plane < mode->visible.planes ? mode->visible.planes : plane + 1U;
    }
    for (uint32_t plane = 0; plane < mode->visible.planes; plane++) {
        if (planes->weight[plane] == 0) {
            return FAIL(error, ICELCD_ERROR_ARGUMENT,
                        "the schedule names plane %u but not plane %u", mode->visible.planes - 1,
                        plane);
        }
    }
    for (uint32_t level = 0; level < recipe->levels; level++) {
        if (!find_code(planes, level, &planes->code[level])) {
            return FAIL(
                error, ICELCD_ERROR_ARGUMENT,
                "the schedule cannot light a dot in %u frames of %u; show plane i 2^i times", level,
                planes->ring);
        }
    }
    return ICELCD_OK;
}

static void stagger_planes(struct mode *mode)
{
    struct icelcd_plane_order best;
    (void)icelcd_grey_planes(mode->recipe.levels, &best);
    mode->planes.ring = best.ring;
    mode->planes.row_step = best.row_step;
    memcpy(mode->planes.order, best.order, sizeof best.order);
    memcpy(mode->planes.weight, best.weight, sizeof best.weight);
    memcpy(mode->planes.code, best.code, sizeof best.code);
    mode->visible.planes = best.planes;
    mode->shimmer = best.shimmer;
}

enum icelcd_status icelcd_mode_choose_greys(struct mode *mode, struct icelcd_error *error)
{
    struct icelcd_frc frc;
    if (mode->recipe.schedule_length != 0) {
        return follow_schedule(mode, error);
    }
    if (mode_has_planes(mode)) {
        stagger_planes(mode);
    } else if (icelcd_mode_frc(mode, 0, &frc)) {
        mode->shimmer = frc.shimmer;
    } else {
        return FAIL(error, ICELCD_ERROR_ARGUMENT,
                    "there are no FRC tables for %s with these halves and a mix of 1:%u",
                    mode->panel.name, mode->recipe.mix);
    }
    return ICELCD_OK;
}
