/* Tables for passive panels, from the recipes. */
#include "recipes.h"

static bool valid_levels(unsigned levels)
{
    return levels >= 2 && levels <= ICELCD_GREY_MAX_LEVELS;
}

bool icelcd_grey_packed(unsigned levels, bool colour, struct icelcd_frc *frc)
{
    if (!valid_levels(levels)) {
        return false;
    }
    const struct icelcd_packed_recipe *recipe = icelcd_packed_recipe(levels);
    const unsigned ring = levels - 1;
    *frc = (struct icelcd_frc){
        .ring = ring, .levels = levels, .shimmer = recipe->shimmer, .drift = recipe->drift};
    for (unsigned level = 1; level <= ring / 2; level++) {
        frc->lit[level] = recipe->lit[level - 1];
    }
    for (unsigned level = ring / 2 + 1; level <= ring; level++) {
        frc->lit[level] = ~frc->lit[ring - level] & ((1u << ring) - 1);
    }
    return icelcd_lattice_tile(recipe->lattice, colour, frc);
}

bool icelcd_grey_power_on(unsigned levels, bool colour, struct icelcd_frc *frc)
{
    /* Rings this short have small tiles as they are. */
    return (levels == 2 || levels == 4) && icelcd_grey_packed(levels, colour, frc);
}

bool icelcd_grey_planes(unsigned levels, struct icelcd_plane_order *planes)
{
    if (!valid_levels(levels)) {
        return false;
    }
    const struct icelcd_plane_recipe *recipe = icelcd_plane_recipe(levels);
    *planes = (struct icelcd_plane_order){
        .row_step = recipe->row_step, .shimmer = recipe->shimmer, .drift = recipe->drift};
    icelcd_plane_weights(levels, planes);
    for (unsigned frame = 0; frame < planes->ring; frame++) {
        planes->order[frame] = (uint8_t)(recipe->order[frame] - '0');
    }
    return true;
}
