/* Tables that show 8 bits on a 6-bit TFT. docs/greys.md gives the reasons with pictures. */
#include "recipes.h"

enum {
    QUARTER = 1,
    HALF = 2,
    THREE_QUARTERS = 3,
    LOW_BIT_VALUES = 4,
    MAX_LINES = 8
};

/* A pattern in time: bit t of `lit` says whether frame t shows the higher value. */
struct pulses {
    unsigned period;
    uint32_t lit;
};

static unsigned common_multiple(unsigned a, unsigned b)
{
    return b * icelcd_ring_period(a, b);
}

/* One frame in four or eight would always meet the same polarity. So those mixes take twice as
 * long, with two pulses an odd number of frames apart. */
static bool mix_pulses(unsigned mix, struct pulses *pulses)
{
    if (mix == 0 || mix == 2) {
        *pulses = (struct pulses){3, 1};
    } else if (mix == 3 || mix == 7) {
        *pulses = (struct pulses){2 * (mix + 1), 1u | 1u << mix};
    } else {
        return false;
    }
    return true;
}

static uint32_t repeat_pulses(struct pulses pulses, unsigned ring)
{
    uint32_t lit = 0;
    for (unsigned left = ring / pulses.period; left > 0; left--) {
        lit = lit << pulses.period | pulses.lit;
    }
    return lit;
}

/* The fewest neighbouring lines whose polarities cancel. */
static unsigned group_lines(const struct icelcd_tft_scheme *scheme)
{
    if (scheme->lines == 0) {
        return 2;
    }
    return scheme->lines % 2 == 0 ? scheme->lines : 2 * scheme->lines;
}

static unsigned slide_group(const struct icelcd_tft_scheme *scheme, unsigned y)
{
    if (scheme->slide == ICELCD_TFT_SLIDE_LINES) {
        return y;
    }
    /* A group straddles a change of sign, with half of its lines on each side. */
    const bool straddles = scheme->lines != 0 && scheme->lines % 2 == 0;
    return (y + (straddles ? scheme->offset + scheme->lines / 2 : 0)) / group_lines(scheme);
}

static unsigned mix_phase(const struct icelcd_tft_scheme *scheme, unsigned period, unsigned x,
                          unsigned y)
{
    /* The longer mixes step by an odd number near a third of the way between their pulses, which
     * keeps the pulses of neighbouring columns apart in time. */
    const unsigned along = (period > 8 ? 3 : 1) * x % period;
    const bool backwards =
        scheme->slide != ICELCD_TFT_SLIDE_ONE_WAY && slide_group(scheme, y) % 2 != 0;
    return backwards ? (period - along) % period : along;
}

static unsigned half_phase(const struct icelcd_tft_scheme *scheme, unsigned x, unsigned y)
{
    if (scheme->halves == ICELCD_TFT_HALVES_MATCHED) {
        const unsigned down = scheme->lines != 0 ? (y + scheme->offset) / scheme->lines : 0;
        const unsigned across = scheme->columns != 0 ? x / scheme->columns : 0;
        return (down + across) % 2;
    }
    return (x + y) % 2 * (scheme->halves == ICELCD_TFT_HALVES_FOUR_FRAME ? 2 : 1);
}

bool icelcd_grey_tft(const struct icelcd_tft_scheme *scheme, struct icelcd_frc *frc)
{
    struct pulses mix;
    if (!mix_pulses(scheme->mix, &mix) || scheme->lines > MAX_LINES) {
        return false;
    }
    const bool matched = scheme->halves == ICELCD_TFT_HALVES_MATCHED;
    const struct pulses half = scheme->halves == ICELCD_TFT_HALVES_FOUR_FRAME
                                   ? (struct pulses){4, 0x3}
                                   : (struct pulses){2, 0x1};
    const unsigned half_width = matched && scheme->columns != 0 ? 2 * scheme->columns : 2;
    *frc = (struct icelcd_frc){
        .ring = common_multiple(mix.period, half.period),
        .levels = LOW_BIT_VALUES,
        .tile_width = common_multiple(mix.period, half_width),
        .tile_height = 2 * group_lines(scheme),
    };
    if (frc->tile_width > ICELCD_GREY_MAX_TILE || frc->tile_height > ICELCD_GREY_HALVES_ROW) {
        return false;
    }
    frc->lit[QUARTER] = repeat_pulses(mix, frc->ring);
    frc->lit[HALF] = repeat_pulses(half, frc->ring);
    frc->lit[THREE_QUARTERS] = ~frc->lit[QUARTER] & ((1u << frc->ring) - 1);
    for (unsigned y = 0; y < frc->tile_height; y++) {
        for (unsigned x = 0; x < frc->tile_width; x++) {
            frc->phase[y][x] = (uint8_t)mix_phase(scheme, mix.period, x, y);
            frc->phase[ICELCD_GREY_HALVES_ROW + y][x] = (uint8_t)half_phase(scheme, x, y);
        }
    }
    return true;
}
