/* The parts of a table that follow from arithmetic. The search builds on these too. */
#include "recipes.h"

enum {
    CHANNELS = 3
};

unsigned icelcd_ring_period(unsigned ring, unsigned step)
{
    unsigned period = 1;
    while (period * step % ring != 0) {
        period++;
    }
    return period;
}

/* Each channel of a colour panel must see the lattice from pixel to pixel. Where a third of the
 * step exists on the ring, stepping by it from dot to dot does that with the narrowest tile.
 * A zigzag would turn the channels' offsets round too, so it steps by whole pixels. */
static bool find_third(unsigned ring, unsigned step, unsigned *third)
{
    for (*third = 0; *third < ring; ++*third) {
        if (*third * CHANNELS % ring == step % ring) {
            return true;
        }
    }
    return false;
}

bool icelcd_lattice_tile(struct icelcd_lattice lattice, bool colour, struct icelcd_frc *frc)
{
    const unsigned ring = frc->ring;
    unsigned step = lattice.across;
    unsigned dots_per_step = 1;
    if (colour && (lattice.zigzag || !find_third(ring, lattice.across, &step))) {
        step = lattice.across;
        dots_per_step = CHANNELS;
    }
    frc->tile_width = dots_per_step * icelcd_ring_period(ring, step);
    frc->tile_height = icelcd_ring_period(ring, lattice.down);
    if (lattice.zigzag && frc->tile_height % 2 != 0) {
        frc->tile_height *= 2;
    }
    if (frc->tile_width > ICELCD_GREY_MAX_TILE || frc->tile_height > ICELCD_GREY_MAX_TILE) {
        return false;
    }
    for (unsigned y = 0; y < frc->tile_height; y++) {
        const unsigned across = lattice.zigzag && y % 2 != 0 ? ring - step : step;
        for (unsigned x = 0; x < frc->tile_width; x++) {
            const unsigned phase =
                across * (x / dots_per_step) + x % dots_per_step + lattice.down * y;
            frc->phase[y][x] = (uint8_t)(phase % ring);
        }
    }
    return true;
}

void icelcd_plane_weights(unsigned levels, struct icelcd_plane_order *planes)
{
    /* Binary weights, but that the top plane takes only the frames that are left. */
    unsigned top = 0;
    while (2u << top < levels) {
        planes->weight[top] = (uint8_t)(1u << top);
        top++;
    }
    const unsigned below_top = (1u << top) - 1;
    planes->ring = levels - 1;
    planes->planes = top + 1;
    planes->weight[top] = (uint8_t)(planes->ring - below_top);
    /* The upper half of the levels has the top plane, and so mirrors the lower half. */
    for (unsigned level = 0; level < levels; level++) {
        const unsigned with_top = 1u << top | (level - planes->weight[top]);
        planes->code[level] = (uint8_t)(2 * level <= planes->ring ? level : with_top);
    }
}

uint64_t icelcd_frc_row(const struct icelcd_frc *frc, unsigned level)
{
    uint64_t row = 0;
    for (unsigned at = 0; at < 64; at += frc->ring) {
        row |= (uint64_t)frc->lit[level] << at;
    }
    return row;
}
