/* From a request to the best mode that meets it and fits. */
#include "choose.h"

#include "../error.h"
#include "../panel/geometry.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A mode is steady if its worst level shimmers no more than this. Every packed mode is. */
#define STEADY_SHIMMER 0.004

/* More levels than this take twice the bytes, which moving pictures cannot spare. */
#define MOST_LEVELS_IN_MOTION 16U

/* Recipes that meet a request, the most wanted first. */
struct candidates {
    struct recipe recipes[2 * ICELCD_GREY_MAX_LEVELS];
    size_t count;
};

static void add(struct candidates *candidates, struct recipe recipe, enum icelcd_format format,
                uint32_t levels, enum icelcd_layout layout)
{
    recipe.format = format;
    recipe.levels = levels;
    recipe.layout = layout;
    candidates->recipes[candidates->count++] = recipe;
}

static void list_passive(const struct icelcd_panel *panel,
                         const struct icelcd_mode_request *request, struct recipe base,
                         struct candidates *candidates)
{
    const enum icelcd_format format =
        panel->type == ICELCD_PANEL_COLOUR ? ICELCD_FORMAT_RGB : ICELCD_FORMAT_GREY;
    const uint32_t best = request->pages > 1 ? MOST_LEVELS_IN_MOTION : ICELCD_GREY_MAX_LEVELS;
    const uint32_t most = request->levels != 0 ? request->levels : best;
    const uint32_t least = request->levels != 0 ? request->levels : 2;
    for (uint32_t levels = most; levels >= least; levels--) {
        if (request->layout != ICELCD_LAYOUT_PLANES) {
            add(candidates, base, format, levels, ICELCD_LAYOUT_PACKED);
        }
        if (request->layout != ICELCD_LAYOUT_PACKED) {
            add(candidates, base, format, levels, ICELCD_LAYOUT_PLANES);
        }
    }
}

static void list_tft(const struct icelcd_mode_request *request, struct recipe base,
                     struct candidates *candidates)
{
    const enum icelcd_layout layout =
        request->layout == ICELCD_LAYOUT_AUTO ? ICELCD_LAYOUT_PACKED : request->layout;
    const enum icelcd_format small = request->grey ? ICELCD_FORMAT_GREY : ICELCD_FORMAT_INDEXED;
    const uint32_t levels = request->levels;
    if (!request->grey) {
        add(candidates, base, ICELCD_FORMAT_RGB, levels != 0 ? levels : 256, layout);
    }
    if (levels != 0) {
        const uint32_t colours = levels <= 6 ? levels * levels * levels : 256;
        add(candidates, base, small, request->grey ? levels : colours, layout);
        return;
    }
    static const uint32_t entries[] = {256, 16, 4, 2};
    for (size_t i = 0; i < sizeof entries / sizeof entries[0]; i++) {
        add(candidates, base, small, entries[i], layout);
    }
}

static void list(const struct icelcd_panel *panel, const struct icelcd_mode_request *request,
                 struct candidates *candidates)
{
    struct recipe base = {.hw_dither = request->hw_dither,
                          .doubled = request->scale == 2,
                          .schedule_length = request->schedule_length};
    memcpy(base.schedule, request->schedule, request->schedule_length);
    if (panel_is_tft(panel)) {
        base.halves = request->tft_halves;
        base.slide = request->tft_slide;
        base.mix = request->tft_mix == 0 ? 2 : request->tft_mix;
    }
    struct icelcd_mode_request implied = *request;
    if (request->schedule_length != 0) {
        implied.layout = ICELCD_LAYOUT_PLANES;
        implied.levels = request->levels != 0 ? request->levels : request->schedule_length + 1;
    }
    candidates->count = 0;
    if (request->hw_dither != ICELCD_HW_DITHER_NONE) {
        add(candidates, base, ICELCD_FORMAT_RGB565,
            implied.levels != 0 ? implied.levels : DITHER_LEVELS,
            implied.layout == ICELCD_LAYOUT_AUTO ? ICELCD_LAYOUT_PACKED : implied.layout);
    } else if (panel_is_tft(panel)) {
        list_tft(&implied, base, candidates);
    } else {
        list_passive(panel, &implied, base, candidates);
    }
}

/* What a candidate must have, beyond fitting. */
struct demand {
    uint32_t pages;
    bool steady;
};

/* Leaves `mode` as the first candidate that fits, or one of as many levels with less shimmer. If
 * none fits, the error is that of the last, which is the smallest. */
static enum icelcd_status pick(struct mode *mode, const struct candidates *candidates,
                               struct demand demand, struct icelcd_error *error)
{
    const struct recipe *best = NULL;
    double least_shimmer = 0;
    for (size_t i = 0; i < candidates->count; i++) {
        const struct recipe *recipe = &candidates->recipes[i];
        if (best != NULL && (recipe->levels != best->levels || recipe->format != best->format)) {
            break;
        }
        const enum icelcd_status status = icelcd_mode_lay_out(mode, recipe, error);
        if (status != ICELCD_OK) {
            return status;
        }
        if (icelcd_mode_check_fit(mode, error) == ICELCD_OK &&
            mode->visible.pages >= demand.pages &&
            (!demand.steady || mode->shimmer <= STEADY_SHIMMER) &&
            (best == NULL || mode->shimmer < least_shimmer)) {
            best = recipe;
            least_shimmer = mode->shimmer;
        }
    }
    return best == NULL ? ICELCD_ERROR_NO_FIT : icelcd_mode_lay_out(mode, best, error);
}

/* Left free, a passive panel gives up levels to be steady, and if asked for a second page. */
enum icelcd_status icelcd_mode_choose(struct mode *mode, const struct icelcd_mode_request *request,
                                      struct icelcd_error *error)
{
    struct candidates candidates;
    list(&mode->panel, request, &candidates);
    const bool free = request->levels == 0 && request->schedule_length == 0;
    const bool steady = free && request->layout == ICELCD_LAYOUT_AUTO;
    if (free && request->pages > 1 && !panel_is_tft(&mode->panel) &&
        pick(mode, &candidates, (struct demand){2, steady}, NULL) == ICELCD_OK) {
        return ICELCD_OK;
    }
    return pick(mode, &candidates, (struct demand){1, steady}, error);
}

static void suggest(struct mode *mode, const struct icelcd_mode_request *request,
                    struct icelcd_error *error)
{
    const struct icelcd_mode_request on_write = {.hw_dither = ICELCD_HW_DITHER_WRITE};
    const struct icelcd_mode_request any = {.grey = request->grey};
    const bool found = (request->hw_dither == ICELCD_HW_DITHER_READ &&
                        icelcd_mode_choose(mode, &on_write, NULL) == ICELCD_OK) ||
                       icelcd_mode_choose(mode, &any, NULL) == ICELCD_OK;
    const size_t used = strlen(error->message);
    (void)snprintf(error->message + used, sizeof error->message - used, "; %s%s",
                   found ? "the best mode that fits is " : "no mode fits",
                   found ? mode->visible.summary : "");
}

static enum icelcd_status check_request(const struct icelcd_mode_request *request,
                                        struct icelcd_error *error)
{
    static const uint32_t zeros[sizeof request->reserved / sizeof request->reserved[0]] = {0};
    if (request->layout > ICELCD_LAYOUT_PLANES || request->hw_dither > ICELCD_HW_DITHER_READ ||
        request->tft_halves > ICELCD_HALVES_CHEQUER || request->tft_slide > ICELCD_SLIDE_LINES ||
        memcmp(request->reserved, zeros, sizeof zeros) != 0) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT,
                    "the mode request has a value that libicelcd %s does not know",
                    icelcd_version());
    }
    if (request->scale > 2) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT, "the scale can be 1 or 2, not %u",
                    request->scale);
    }
    if (request->schedule_length >= ICELCD_GREY_MAX_LEVELS) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT, "a schedule has at most %d frames, not %u",
                    ICELCD_GREY_MAX_LEVELS - 1, request->schedule_length);
    }
    if (request->schedule_length != 0 && request->layout == ICELCD_LAYOUT_PACKED) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT,
                    "a schedule is an order of planes, so the layout cannot be packed");
    }
    return ICELCD_OK;
}

enum icelcd_status icelcd_mode_new(const struct icelcd_panel *panel,
                                   const struct icelcd_board *board,
                                   const struct icelcd_mode_request *request,
                                   struct icelcd_mode **mode, struct icelcd_error *error)
{
    static const struct icelcd_mode_request best = {0};
    request = request == NULL ? &best : request;
    *mode = NULL;
    struct mode chosen;
    enum icelcd_status status = check_request(request, error);
    if (status == ICELCD_OK) {
        status = icelcd_mode_init(&chosen, panel, board, error);
    }
    if (status != ICELCD_OK) {
        return status;
    }
    /* Candidates that do not fit leave their messages, which a caller must see only on failure. */
    struct icelcd_error cause = {0};
    status = icelcd_mode_choose(&chosen, request, &cause);
    if (status == ICELCD_ERROR_NO_FIT) {
        suggest(&chosen, request, &cause);
    }
    if (status != ICELCD_OK) {
        return FAIL(error, status, "%s", cause.message);
    }
    struct mode *copy = malloc(sizeof *copy);
    if (copy == NULL) {
        return FAIL(error, ICELCD_ERROR_MEMORY, "out of memory for a mode");
    }
    mode_copy(copy, &chosen);
    *mode = &copy->visible;
    return ICELCD_OK;
}

void icelcd_mode_free(struct icelcd_mode *mode)
{
    free(mode);
}
