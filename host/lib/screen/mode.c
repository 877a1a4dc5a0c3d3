/* From a recipe to bytes in memory: pitch, stride and pages, and whether they fit. */
#include "mode.h"

#include "../error.h"
#include "../panel/geometry.h"
#include "greys.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define LARGEST_PITCH 8190U
#define MOST_BLOCKS 15U
#define MOST_WINDOW_ROWS 2047U
#define WIDEST_WINDOW (255U * DITHER_GROUP)

/* The share of the clocks in which scan-out can fetch a word, leaving the host its turn. */
#define FETCH_SHARE 0.9
#define SLOW_FETCH_SHARE 0.6
#define HALF_RATE_FETCH_SHARE 0.33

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

static enum icelcd_status check_scale(const struct mode *mode, struct icelcd_error *error)
{
    const struct icelcd_panel *panel = &mode->panel;
    if (panel->type == ICELCD_PANEL_COLOUR) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT,
                    "scale 2 is for TFT and mono panels, and %s is colour STN", panel->name);
    }
    if (panel_leading_dots(panel) % 2 != 0 || (panel->dual && panel_lines(panel) % 2 != 0)) {
        return FAIL(error, ICELCD_ERROR_NO_FIT, "scale 2 needs an even number of %s, unlike %s",
                    panel_leading_dots(panel) % 2 != 0 ? "spare dots before a row"
                                                       : "rows in each half",
                    panel->name);
    }
    if (!board_is_able(&mode->board, ICELCD_ABILITIES_SCALE_MASK)) {
        return FAIL(error, ICELCD_ERROR_NO_FIT,
                    "this bitstream for %s has no scale 2 (program the board again: icelcd flash)",
                    mode->board.name);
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
    const enum icelcd_status status = recipe->doubled ? check_scale(mode, error) : ICELCD_OK;
    return status == ICELCD_OK && recipe->hw_dither != ICELCD_HW_DITHER_NONE
               ? check_dither(mode, error)
               : status;
}

static uint32_t pitch_for(uint32_t row_bits)
{
    return divide_up(row_bits, 16) * 2;
}

/* Outside the colour wirings, 5 to 8 levels have a memory image of 4 bits wherever that fits. */
static uint32_t packed_bits(const struct mode *mode, uint32_t dots)
{
    const uint32_t levels = mode->visible.levels;
    const bool tight = !panel_is_tft(&mode->panel) &&
                       board_is_able(&mode->board, ICELCD_ABILITIES_EXTENDED_MASK) &&
                       pitch_for(4 * dots) * mode->visible.height > mode->board.memory_bytes;
    if (levels > 4 && levels <= 8 && (tight || board_has(mode, ICELCD_FEATURES_DITHER_MASK))) {
        return 3;
    }
    return levels <= 2 ? 1 : levels <= 4 ? 2 : levels <= 16 ? 4 : 8;
}

static void measure(struct mode *mode)
{
    struct icelcd_mode *visible = &mode->visible;
    const struct icelcd_panel *panel = &mode->panel;
    uint32_t row_bits = divide_up(panel_clocked_dots(panel), visible->scale);
    if (visible->hw_dither != ICELCD_HW_DITHER_NONE) {
        visible->bits = visible->hw_dither == ICELCD_HW_DITHER_READ ? 16 : 9;
        row_bits = divide_up(panel->width, DITHER_GROUP) * DITHER_GROUP * visible->bits;
    } else if (mode_has_planes(mode)) {
        visible->bits = visible->planes;
    } else {
        const bool true_colour = panel_is_tft(panel) && visible->format == ICELCD_FORMAT_RGB;
        visible->bits = true_colour ? 24 : packed_bits(mode, row_bits);
        row_bits *= visible->bits;
    }
    visible->pitch = pitch_for(row_bits);
    visible->stride = visible->pitch * visible->height;
    visible->page_bytes = visible->stride * visible->planes;
    visible->scan_bytes = visible->hw_dither == ICELCD_HW_DITHER_READ
                              ? visible->stride / 16 * 9
                              : visible->pitch * panel->height;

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
    if (visible->scale == 2) {
        (void)snprintf(text + strlen(text), size - strlen(text), ", scale 2");
    }
}

enum icelcd_status icelcd_mode_lay_out(struct mode *mode, const struct recipe *recipe,
                                       struct icelcd_error *error)
{
    const uint32_t scale = recipe->doubled ? 2 : 1;
    mode->recipe = *recipe;
    mode->planes = (struct planes){0};
    mode->visible = (struct icelcd_mode){.panel = &mode->panel,
                                         .format = recipe->format,
                                         .levels = recipe->levels,
                                         .layout = recipe->layout,
                                         .hw_dither = recipe->hw_dither,
                                         .planes = 1,
                                         .scale = scale,
                                         .width = divide_up(mode->panel.width, scale),
                                         .height = divide_up(mode->panel.height, scale)};
    enum icelcd_status status = check_recipe(mode, error);
    if (status != ICELCD_OK) {
        return status;
    }
    status = icelcd_mode_choose_greys(mode, error);
    measure(mode);
    summarise(mode);
    return status;
}

/* The FIFO is shorter than a line, so the memory must keep up while the data goes out. Only at one
 * dot a clock or less does the FIFO gain from the slots before the data as well. */
static enum icelcd_status check_speed(const struct mode *mode, struct icelcd_error *error)
{
    const struct icelcd_mode *visible = &mode->visible;
    const struct icelcd_timing *timing = &mode->timing;
    const struct icelcd_panel *panel = &mode->panel;
    const double share = board_is_able(&mode->board, ICELCD_ABILITIES_HALF_RATE_MASK)
                             ? HALF_RATE_FETCH_SHARE
                         : board_has(mode, ICELCD_FEATURES_SLOW_MEMORY_MASK) ? SLOW_FETCH_SHARE
                                                                             : FETCH_SHARE;
    const bool leisurely =
        !panel_is_tft(panel) && timing->cp_period >= 4 && timing->cp_period >= panel->bus;
    const double clocks =
        (double)(timing->h_end - (leisurely ? 0 : timing->h_start)) * timing->cp_period;
    const double needed = visible->pitch * panel_halves(panel) / clocks;
    /* Three bytes a pixel pass through the unpacker one a clock. */
    const uint32_t pixel_clocks = timing->cp_period * (panel->serial_rgb ? 3 : 1) * visible->scale;
    const double given = visible->bits == 24 && pixel_clocks < 3 ? fmin(1, 2 * share) : 2 * share;
    if (needed > given) {
        return FAIL(error, ICELCD_ERROR_NO_FIT,
                    "%s in %s needs %.0f bytes a second from the memory, but %s gives %.0f",
                    panel->name, visible->summary, needed * mode->board.clock_hz, mode->board.name,
                    given * mode->board.clock_hz);
    }
    return ICELCD_OK;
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
    return check_speed(mode, error);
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
           left->page_bytes == right->page_bytes && left->scale == right->scale &&
           memcmp(a->planes.code, b->planes.code, sizeof a->planes.code) == 0;
}
