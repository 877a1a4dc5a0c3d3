/* What lies behind a struct icelcd_mode. */
#ifndef ICELCD_SCREEN_MODE_H
#define ICELCD_SCREEN_MODE_H

#include "../grey/grey.h"

#include <icelcd.h>

#define MAX_PLANES 8U
#define DITHER_LEVELS 8U
#define DITHER_GROUP 16U /* A dithered row is padded to a multiple of this many pixels. */

/* The choices that make a mode. All else follows from the panel and the board, so this is all that
 * a board's notes keep. */
struct recipe {
    enum icelcd_format format;
    uint32_t levels;
    enum icelcd_layout layout;
    enum icelcd_hw_dither hw_dither;
    bool power_on; /* It has the small tables of a boot list. */
    enum icelcd_halves halves;
    enum icelcd_slide slide;
    uint32_t mix;
    bool doubled; /* Scale 2. */
    uint32_t schedule_length;
    uint8_t schedule[ICELCD_MAX_SCHEDULE];
};

/* Line y shows plane order[(ring position + y * row_step) mod ring]. */
struct planes {
    uint32_t ring, row_step;
    uint8_t order[ICELCD_MAX_SCHEDULE];
    uint8_t weight[MAX_PLANES];
    uint8_t code[ICELCD_GREY_MAX_LEVELS]; /* Bit i: the level is set in plane i. */
};

struct mode {
    struct icelcd_mode visible; /* First, so that a pointer to it is a pointer to the whole. */
    struct icelcd_panel panel;
    struct icelcd_board board;
    struct icelcd_timing timing;
    struct recipe recipe;
    struct planes planes;
    double shimmer;
};

static inline const struct mode *mode_of(const struct icelcd_mode *visible)
{
    return (const struct mode *)visible;
}

static inline void mode_copy(struct mode *to, const struct mode *from)
{
    *to = *from;
    to->visible.panel = &to->panel;
}

static inline bool mode_has_planes(const struct mode *mode)
{
    return mode->recipe.layout == ICELCD_LAYOUT_PLANES;
}

/* `ability` is an ICELCD_ABILITIES_*_MASK. */
static inline bool board_is_able(const struct icelcd_board *board, uint32_t ability)
{
    return (board->abilities & ability) != 0;
}

static inline bool mode_has_palette(const struct mode *mode)
{
    return mode->panel.type == ICELCD_PANEL_TFT && mode->recipe.format != ICELCD_FORMAT_RGB;
}

/* Of the PALETTE table, as far as a pixel can reach. */
static inline size_t mode_palette_bytes(const struct mode *mode)
{
    return mode_has_palette(mode) ? (size_t)4 << mode->visible.bits : 0;
}

/* Starts a mode with its panel, board and timing. */
enum icelcd_status icelcd_mode_init(struct mode *mode, const struct icelcd_panel *panel,
                                    const struct icelcd_board *board, struct icelcd_error *error);

/* Lays a recipe out, whether or not it fits. Fails if the panel or the board has no such mode. */
enum icelcd_status icelcd_mode_lay_out(struct mode *mode, const struct recipe *recipe,
                                       struct icelcd_error *error);

/* Fails if the memory is too small or too slow for a mode that has been laid out. */
enum icelcd_status icelcd_mode_check_fit(const struct mode *mode, struct icelcd_error *error);

/* All three steps. */
enum icelcd_status icelcd_mode_build(struct mode *mode, const struct icelcd_panel *panel,
                                     const struct icelcd_board *board, const struct recipe *recipe,
                                     struct icelcd_error *error);

/* Whether the same pixels lie in memory in the same way in both. */
bool icelcd_mode_same_memory(const struct mode *a, const struct mode *b);

#endif
