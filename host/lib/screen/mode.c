/* From a recipe to bytes in memory: pitch, stride, pages and the order of planes. */
#include "mode.h"

#include "../error.h"
#include "../panel/geometry.h"

#include <stdio.h>
#include <string.h>

#define LARGEST_PITCH 8190U
#define MOST_BLOCKS 15U
#define MOST_WINDOW_ROWS 2047U
#define WIDEST_WINDOW (255U * DITHER_GROUP)

/* The share of the clocks in which scan-out can fetch a word, leaving the host its turn. */
#define FETCH_SHARE 0.9
#define SLOW_FETCH_SHARE 0.6

static bool board_has(const struct mode *mode, uint32_t feature)
{
    return (mode->board.features & feature) != 0;
}

enum icelcd_status icelcd_mode_init(struct mode *mode, const struct icelcd_panel *panel,
                                    const struct icelcd_board *board, struct icelcd_error *error)
{
    *mode = (struct mode){.panel = *panel, .board = *board};
    mode->visible.panel = &mode->panel;
    return icelcd_timing_solve(panel, board, &mode->timing, error);
}

static uint32_t bits_for_levels(const struct mode *mode, uint32_t levels)
{
    if (levels > 4 && levels <= 8 && board_has(mode, ICELCD_FEATURES_DITHER_MASK)) {
        return 3;
    }
    return levels <= 2 ? 1 : levels <= 4 ? 2 : levels <= 16 ? 4 : 8;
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

static enum icelcd_status check_dither(const struct mode *mode, struct icelcd_error *error)
{
    const struct icelcd_panel *panel = &mode->panel;
    if (panel->type != ICELCD_PANEL_COLOUR) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT,
                    "hardware dither is for colour STN panels, and %s is not one", panel->name);
    }
    if (mode->recipe.levels != DITHER_LEVELS || mode_has_planes(mode)) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT, "hardware dither always gives %u packed levels",
                    DITHER_LEVELS);
    }
    if (!board_has(mode, ICELCD_FEATURES_DITHER_MASK)) {
        return FAIL(error, ICELCD_ERROR_NO_FIT,
                    "the bitstream for %s has no hardware dither; build one for a colour panel",
                    mode->board.name);
    }
    if (panel_leading_dots(panel) != 0 || panel->width > WIDEST_WINDOW) {
        return FAIL(error, ICELCD_ERROR_NO_FIT,
                    "hardware dither needs 'padding = end' and at most %u pixels a row, unlike %s",
                    WIDEST_WINDOW, panel->name);
    }
    return ICELCD_OK;
}

static enum icelcd_status check_recipe(const struct mode *mode, struct icelcd_error *error)
{
    const struct recipe *recipe = &mode->recipe;
    const bool tft = panel_is_tft(&mode->panel);
    const uint32_t most_levels = tft ? 256 : ICELCD_GREY_MAX_LEVELS;
    if (recipe->levels < 2 || recipe->levels > most_levels) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT, "%s can show 2 to %u levels, not %u",
                    mode->panel.name, most_levels, recipe->levels);
    }
    if (tft && mode_has_planes(mode)) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT,
                    "planes and schedules are for passive panels, and %s is a TFT",
                    mode->panel.name);
    }
    return recipe->hw_dither == ICELCD_HW_DITHER_NONE ? ICELCD_OK : check_dither(mode, error);
}

static void measure(struct mode *mode)
{
    struct icelcd_mode *visible = &mode->visible;
    const struct icelcd_panel *panel = &mode->panel;
    uint32_t row_bits = panel_clocked_dots(panel);
    if (visible->hw_dither != ICELCD_HW_DITHER_NONE) {
        visible->bits = visible->hw_dither == ICELCD_HW_DITHER_READ ? 16 : 9;
        row_bits = divide_up(panel->width, DITHER_GROUP) * DITHER_GROUP * visible->bits;
    } else if (mode_has_planes(mode)) {
        visible->bits = visible->planes;
    } else {
        const bool true_colour = panel_is_tft(panel) && visible->format == ICELCD_FORMAT_RGB;
        visible->bits = true_colour ? 24 : bits_for_levels(mode, visible->levels);
        row_bits *= visible->bits;
    }
    visible->pitch = divide_up(row_bits, 16) * 2;
    visible->stride = visible->pitch * panel->height;
    visible->page_bytes = visible->stride * visible->planes;
    visible->scan_bytes =
        visible->hw_dither == ICELCD_HW_DITHER_READ ? visible->stride / 16 * 9 : visible->stride;

    /* The window runs on into the second page, where the dither's rows must start afresh. */
    const bool window_allows = visible->hw_dither != ICELCD_HW_DITHER_WRITE ||
                               (panel->height % 4 == 0 && 2 * panel->height <= MOST_WINDOW_ROWS);
    const bool two = visible->page_bytes <= mode->board.memory_bytes / 2 && window_allows &&
                     2 * visible->planes <= MOST_BLOCKS;
    visible->pages = two ? 2 : 1;
}

static void summarise(struct mode *mode)
{
    struct icelcd_mode *visible = &mode->visible;
    char *text = visible->summary;
    const size_t size = sizeof visible->summary;
    if (visible->hw_dither != ICELCD_HW_DITHER_NONE) {
        (void)snprintf(text, size, "RGB565, dithered on %s",
                       visible->hw_dither == ICELCD_HW_DITHER_READ ? "read" : "write");
    } else if (visible->format == ICELCD_FORMAT_INDEXED) {
        (void)snprintf(text, size, "a palette of %u colours", visible->levels);
    } else if (panel_is_tft(&mode->panel)) {
        (void)snprintf(text, size, "%u levels, %s", visible->levels,
                       visible->format == ICELCD_FORMAT_RGB ? "24 bits a pixel" : "grey");
    } else {
        (void)snprintf(text, size, "%u levels, %s", visible->levels,
                       mode_has_planes(mode) ? "planes" : "packed");
    }
}

enum icelcd_status icelcd_mode_lay_out(struct mode *mode, const struct recipe *recipe,
                                       struct icelcd_error *error)
{
    mode->recipe = *recipe;
    mode->planes = (struct planes){0};
    mode->visible = (struct icelcd_mode){.panel = &mode->panel,
                                         .format = recipe->format,
                                         .levels = recipe->levels,
                                         .layout = recipe->layout,
                                         .hw_dither = recipe->hw_dither,
                                         .planes = 1,
                                         .scale = 1,
                                         .width = mode->panel.width,
                                         .height = mode->panel.height};
    enum icelcd_status status = check_recipe(mode, error);
    if (status != ICELCD_OK) {
        return status;
    }
    struct icelcd_frc frc;
    if (recipe->schedule_length != 0) {
        status = follow_schedule(mode, error);
    } else if (mode_has_planes(mode)) {
        stagger_planes(mode);
    } else if (icelcd_mode_frc(mode, 0, &frc)) {
        mode->shimmer = frc.shimmer;
    } else {
        status = FAIL(error, ICELCD_ERROR_ARGUMENT,
                      "there are no FRC tables for %s with these halves and a mix of 1:%u",
                      mode->panel.name, recipe->mix);
    }
    measure(mode);
    summarise(mode);
    return status;
}

enum icelcd_status icelcd_mode_check_fit(const struct mode *mode, struct icelcd_error *error)
{
    const struct icelcd_mode *visible = &mode->visible;
    if (visible->page_bytes > mode->board.memory_bytes) {
        return FAIL(error, ICELCD_ERROR_NO_FIT, "%s in %s needs %u bytes, but %s has %u",
                    mode->panel.name, visible->summary, visible->page_bytes, mode->board.name,
                    mode->board.memory_bytes);
    }
    if (visible->pitch > LARGEST_PITCH) {
        return FAIL(error, ICELCD_ERROR_NO_FIT,
                    "%s in %s needs rows of %u bytes, but the controller's longest is %u",
                    mode->panel.name, visible->summary, visible->pitch, LARGEST_PITCH);
    }
    /* The FIFO is shorter than a line, so the memory must keep up while the data goes out. */
    const double share =
        board_has(mode, ICELCD_FEATURES_SLOW_MEMORY_MASK) ? SLOW_FETCH_SHARE : FETCH_SHARE;
    const double data_clocks = (double)mode->timing.h_end * mode->timing.cp_period;
    const double needed = visible->pitch * panel_halves(&mode->panel) / data_clocks;
    if (needed > 2 * share) {
        return FAIL(error, ICELCD_ERROR_NO_FIT,
                    "%s in %s needs %.0f bytes a second from the memory, but %s gives %.0f",
                    mode->panel.name, visible->summary, needed * mode->board.clock_hz,
                    mode->board.name, 2 * share * mode->board.clock_hz);
    }
    return ICELCD_OK;
}

enum icelcd_status icelcd_mode_build(struct mode *mode, const struct icelcd_panel *panel,
                                     const struct icelcd_board *board, const struct recipe *recipe,
                                     struct icelcd_error *error)
{
    enum icelcd_status status = icelcd_mode_init(mode, panel, board, error);
    if (status == ICELCD_OK) {
        status = icelcd_mode_lay_out(mode, recipe, error);
    }
    return status == ICELCD_OK ? icelcd_mode_check_fit(mode, error) : status;
}

bool icelcd_mode_same_memory(const struct mode *a, const struct mode *b)
{
    const struct icelcd_mode *left = &a->visible;
    const struct icelcd_mode *right = &b->visible;
    return left->format == right->format && left->levels == right->levels &&
           left->layout == right->layout && left->hw_dither == right->hw_dither &&
           left->bits == right->bits && left->pitch == right->pitch &&
           left->page_bytes == right->page_bytes &&
           memcmp(a->planes.code, b->planes.code, sizeof a->planes.code) == 0;
}
