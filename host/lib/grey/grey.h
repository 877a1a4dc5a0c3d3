/* The tables that make greys out of frames. Level k of N is lit in exactly k frames of N - 1. */
#ifndef ICELCD_LIB_GREY_H
#define ICELCD_LIB_GREY_H

#include <stdbool.h>
#include <stdint.h>

enum {
    ICELCD_GREY_MAX_LEVELS = 32,
    ICELCD_GREY_MAX_RING = 32,
    ICELCD_GREY_MAX_TILE = 32,
    ICELCD_GREY_MAX_PLANES = 5,
    ICELCD_GREY_HALVES_ROW = 16 /* TFT: the tile for halves starts at this row */
};

/* Frame-rate control. A dot is lit if bit (phase + ring position) mod ring of lit[level] is set. */
struct icelcd_frc {
    unsigned ring;       /* frames in a repeat */
    unsigned levels;     /* entries of lit[]; on a TFT 4, chosen by a value's low two bits */
    unsigned tile_width; /* dots, or pixels on a TFT */
    unsigned tile_height;
    uint8_t phase[ICELCD_GREY_MAX_TILE][ICELCD_GREY_MAX_TILE]; /* [y][x], each below ring */
    uint32_t lit[ICELCD_GREY_MAX_LEVELS];
    double shimmer; /* of the worst level, modelled at 70 Hz; 0 on a TFT */
    double drift;
};

/* Bit planes. Line y shows plane order[(ring position + y * row_step) mod ring]. */
struct icelcd_plane_order {
    unsigned ring;
    unsigned planes;
    unsigned row_step;
    uint8_t order[ICELCD_GREY_MAX_RING];
    uint8_t weight[ICELCD_GREY_MAX_PLANES]; /* how often each plane is in the order */
    uint8_t code[ICELCD_GREY_MAX_LEVELS];   /* bit i: the level is set in plane i. The level itself
                                               if the number of levels is a power of two */
    double shimmer;
    double drift;
};

enum icelcd_tft_halves {
    ICELCD_TFT_HALVES_MATCHED,    /* the panel's own inversion pattern */
    ICELCD_TFT_HALVES_FOUR_FRAME, /* for a panel whose pattern is unknown */
    ICELCD_TFT_HALVES_CHEQUER     /* plain, for comparison */
};

enum icelcd_tft_slide {
    ICELCD_TFT_SLIDE_GROUPS,  /* groups of lines whose polarities cancel, left and right in turn */
    ICELCD_TFT_SLIDE_ONE_WAY, /* plain, for comparison */
    ICELCD_TFT_SLIDE_LINES    /* plain: single lines, left and right in turn */
};

/* All zeros but the inversion is the default. */
struct icelcd_tft_scheme {
    unsigned lines;   /* the a of aHbV, at most 8; 0 if the sign never changes down, or unknown */
    unsigned columns; /* the b: 0, 1, 2 or 4 */
    unsigned offset;  /* sign = frame + (y + offset) / a + x / b */
    enum icelcd_tft_halves halves;
    enum icelcd_tft_slide slide;
    unsigned mix; /* the n of 1:n for x.25 and x.75: 2, 3 or 7; 0 means 2 */
};

/* Each of these returns false if there is no such table. Levels run from 2 to 32. */

/* With `colour`, the tile runs over dots, three to a pixel. */
bool icelcd_grey_packed(unsigned levels, bool colour, struct icelcd_frc *frc);

/* The smallest table for 2 or 4 levels that is still steady, for a boot list. */
bool icelcd_grey_power_on(unsigned levels, bool colour, struct icelcd_frc *frc);

bool icelcd_grey_planes(unsigned levels, struct icelcd_plane_order *planes);

/* Fills rows 0 on and rows ICELCD_GREY_HALVES_ROW on of the tile, tile_height of each. */
bool icelcd_grey_tft(const struct icelcd_tft_scheme *scheme, struct icelcd_frc *frc);

/* A row of the LEVEL table: lit[level], repeated. Only its first 2 * ring - 1 bits are read. */
uint64_t icelcd_frc_row(const struct icelcd_frc *frc, unsigned level);

#endif
