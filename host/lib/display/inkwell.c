#include "inkwell.h"

#include "../screen/setup.h"
#include "light.h"
#include "sheet.h"

#include <stdlib.h>
#include <string.h>

#define LARGEST_SIDE 6U
#define MOST_GREY_STEPS 5U /* From one level of the cube to the next. */

/* The six bits of a TFT's channel are all set from this value on. */
#define FULL_VALUE 252

static bool is_spare(const struct inkwell *well, uint32_t entry)
{
    return well->table[4 * entry + 3] == SPARE_ENTRY;
}

static void set_colour(struct inkwell *well, uint32_t entry, uint32_t colour)
{
    for (unsigned c = 0; c < 3; c++) {
        well->table[4 * entry + c] = (uint8_t)pixel_channel(colour, c);
    }
}

static void make_spare(struct inkwell *well, uint32_t entry)
{
    well->table[4 * entry + 3] = SPARE_ENTRY;
    well->mixes[entry] = false;
}

/* An entry in use is better than a spare one that happens to have the colour. */
static uint32_t find(const struct inkwell *well, uint32_t colour)
{
    uint32_t found = NO_ENTRY;
    for (uint32_t entry = 0; entry < well->size; entry++) {
        if (inkwell_colour(well, entry) == colour && (found == NO_ENTRY || is_spare(well, found))) {
            found = entry;
        }
    }
    return found;
}

/* The entry that has the colour, or else a spare one that is given it. With `urgent`, that may be
 * one that was put by for a corner. */
static uint32_t place(struct inkwell *well, uint32_t colour, bool urgent)
{
    uint32_t found = find(well, colour);
    for (uint32_t i = 0; found == NO_ENTRY && i < (urgent ? 2 : 1) * well->size; i++) {
        const uint32_t entry = i % well->size;
        if (is_spare(well, entry) && (!well->mixes[entry] || i >= well->size)) {
            found = entry;
            well->mixes[entry] = false;
            set_colour(well, entry, colour);
        }
    }
    return found;
}

static int compare_keys(const void *a, const void *b)
{
    const uint32_t left = *(const uint32_t *)a;
    const uint32_t right = *(const uint32_t *)b;
    return (left > right) - (left < right);
}

static void sort_mixable(struct inkwell *well)
{
    uint32_t keys[256];
    uint32_t count = 0;
    for (uint32_t entry = 0; entry < well->size; entry++) {
        if (well->mixes[entry]) {
            keys[count++] = (uint32_t)well->table[4 * entry + 1] << 8 | entry;
        }
    }
    qsort(keys, count, sizeof *keys, compare_keys);
    well->mixable.size = count;
    for (uint32_t i = 0; i < count; i++) {
        well->mixable_entries[i] = (uint8_t)keys[i];
        memcpy(well->mixable.colours[i], &well->table[4 * (keys[i] & 0xFF)], 3);
    }
}

static void clear(struct inkwell *well, uint32_t size)
{
    memset(well->table, 0, sizeof well->table);
    well->size = size;
    well->side = well->greys = well->own_entries = 0;
    for (uint32_t entry = 0; entry < size; entry++) {
        make_spare(well, entry);
    }
    for (uint32_t i = 0; i < well->ink_count; i++) {
        well->inks[i].entry = NO_ENTRY;
    }
}

static uint32_t add_own(struct inkwell *well, uint32_t colour)
{
    uint32_t entry = find(well, colour);
    if (entry >= well->own_entries) {
        entry = well->own_entries++;
        set_colour(well, entry, colour);
        inkwell_use(well, entry);
    }
    return entry;
}

/* Greys take at most half of what the cube leaves. With no cube, they take what the inks leave. */
void icelcd_inkwell_spread(struct inkwell *well, uint32_t size)
{
    clear(well, size);
    uint32_t side = LARGEST_SIDE;
    while (side * side * side > size) {
        side--;
    }
    if (side < 2) {
        well->greys = size;
        for (uint32_t i = 0; i < well->ink_count && well->greys > 2; i++) {
            well->greys -= well->inks[i].colour != 0 && well->inks[i].colour != PIXEL_COLOUR;
        }
    } else {
        const uint32_t steps = 1 + (size - side * side * side) / (2 * (side - 1));
        well->side = side;
        well->greys = 1 + (side - 1) * (steps < MOST_GREY_STEPS ? steps : MOST_GREY_STEPS);
    }
    for (uint32_t i = 0; i < well->side * side * side; i++) {
        (void)add_own(well, (uint32_t)exact_value(i / side / side, side) << 16 |
                                (uint32_t)exact_value(i / side % side, side) << 8 |
                                exact_value(i % side, side));
    }
    for (uint32_t level = 0; level < well->greys; level++) {
        well->grey_entries[level] =
            (uint8_t)add_own(well, exact_value(level, well->greys) * 0x010101U);
    }
}

static bool place_corners(struct inkwell *well, uint32_t corners)
{
    bool all = true;
    for (uint32_t corner = 0; corner < CORNERS; corner++) {
        if ((corners >> corner & 1) != 0) {
            const uint32_t entry = place(well, corner_colour(corner), false);
            all &= entry != NO_ENTRY;
            if (entry != NO_ENTRY) {
                well->mixes[entry] = true;
            }
        }
    }
    sort_mixable(well);
    return all;
}

void icelcd_inkwell_keep(struct inkwell *well, const uint8_t *table, uint32_t size)
{
    /* An earlier display may have left its own palette. */
    icelcd_inkwell_spread(well, size);
    const bool own = well->side != 0 && memcmp(well->table, table, 4 * well->own_entries) == 0;
    if (!own) {
        clear(well, size);
    }
    memcpy(well->table, table, 4 * size);
    for (uint32_t entry = 0; !own && entry < size; entry++) {
        well->mixes[entry] = !is_spare(well, entry);
    }
    /* In a small palette they would leave no room for the colours that are really drawn. */
    (void)place_corners(well, !own && size > SMALLEST_CUBE ? (1U << CORNERS) - 1 : 0);
}

void icelcd_inkwell_list(struct inkwell *well, uint32_t size, const uint32_t *colours,
                         uint32_t count)
{
    uint32_t sorted[256];
    memcpy(sorted, colours, count * sizeof *colours);
    qsort(sorted, count, sizeof *sorted, compare_keys);
    clear(well, size);
    for (uint32_t i = 0; i < count; i++) {
        well->mixes[add_own(well, sorted[i])] = true;
    }
    sort_mixable(well);
}

/* `ink_count` if it is none. */
static uint32_t find_ink(const struct inkwell *well, uint32_t colour)
{
    uint32_t i = 0;
    while (i < well->ink_count && well->inks[i].colour != colour) {
        i++;
    }
    return i;
}

bool icelcd_inkwell_add_ink(struct inkwell *well, uint32_t colour)
{
    const uint32_t known = find_ink(well, colour);
    if (known != well->ink_count) {
        well->inks[known].fresh = true;
        return false;
    }
    if (well->ink_count == MOST_INKS) {
        memmove(well->inks, well->inks + 1, --well->ink_count * sizeof *well->inks);
    }
    well->inks[well->ink_count++] = (struct ink){colour, NO_ENTRY, true};
    return true;
}

uint32_t icelcd_inkwell_ink_entry(const struct inkwell *well, uint32_t colour)
{
    const uint32_t i = find_ink(well, colour);
    return i != well->ink_count ? well->inks[i].entry : NO_INK;
}

bool icelcd_inkwell_provide(struct inkwell *well, uint32_t corners)
{
    bool all = true;
    for (struct ink *ink = well->inks; ink < well->inks + well->ink_count; ink++) {
        ink->entry = ink->entry == NO_ENTRY ? place(well, ink->colour, true) : ink->entry;
        all &= ink->entry != NO_ENTRY;
        if (ink->entry != NO_ENTRY) {
            inkwell_use(well, ink->entry);
        }
    }
    return place_corners(well, well->own_entries == 0 ? corners : 0) && all;
}

void icelcd_inkwell_settle(struct inkwell *well)
{
    uint32_t kept = 0;
    for (uint32_t i = 0; i < well->ink_count; i++) {
        well->inks[i].fresh = false;
        if (well->inks[i].entry != NO_ENTRY) {
            well->inks[kept++] = well->inks[i];
        }
    }
    well->ink_count = kept;
}

void icelcd_inkwell_reclaim(struct inkwell *well, const uint32_t uses[256])
{
    for (uint32_t entry = well->own_entries; entry < well->size; entry++) {
        if (uses[entry] == 0 && !is_spare(well, entry)) {
            make_spare(well, entry);
        }
    }
    uint32_t kept = 0;
    for (struct ink *ink = well->inks; ink < well->inks + well->ink_count; ink++) {
        if (ink->entry != NO_ENTRY && is_spare(well, ink->entry)) {
            ink->entry = NO_ENTRY;
        }
        if (ink->entry != NO_ENTRY || ink->fresh) {
            well->inks[kept++] = *ink;
        }
    }
    well->ink_count = kept;
}

static uint64_t distance(const struct inkwell *well, uint32_t entry, const uint8_t rgb[3])
{
    uint64_t sum = 0;
    for (unsigned c = 0; c < 3; c++) {
        const int own = well->table[4 * entry + c];
        const int apart =
            (own < FULL_VALUE ? own : FULL_VALUE) - (rgb[c] < FULL_VALUE ? rgb[c] : FULL_VALUE);
        sum += (uint64_t)(apart * apart);
    }
    return sum;
}

uint8_t icelcd_inkwell_nearest(const struct inkwell *well, const uint8_t rgb[3], bool inks)
{
    uint32_t best = well->mixable_entries[icelcd_palette_nearest(&well->mixable, rgb)];
    for (uint32_t i = 0; inks && i < well->ink_count; i++) {
        const uint32_t entry = well->inks[i].entry;
        if (entry != NO_ENTRY && distance(well, entry, rgb) < distance(well, best, rgb)) {
            best = entry;
        }
    }
    return (uint8_t)best;
}

bool icelcd_inkwell_merge(struct inkwell *well, uint32_t uses[256], uint32_t *from, uint32_t *to)
{
    if (well->own_entries != 0 || well->merges >= (well->size + 4) / 8) {
        return false;
    }
    uint64_t least = UINT64_MAX;
    for (uint32_t a = 0; a < well->size; a++) {
        const uint32_t colour = inkwell_colour(well, a);
        const bool movable = uses[a] != 0 && corner_of(colour) == CORNERS &&
                             find_ink(well, colour) == well->ink_count;
        for (uint32_t b = 0; movable && b < well->size; b++) {
            const uint64_t cost = uses[a] * distance(well, a, &well->table[4 * b]);
            if (b != a && uses[b] != 0 && cost < least) {
                least = cost;
                *from = a;
                *to = b;
            }
        }
    }
    if (least == UINT64_MAX) {
        return false;
    }
    uses[*to] += uses[*from];
    uses[*from] = 0;
    make_spare(well, *from);
    well->merges++;
    return true;
}
