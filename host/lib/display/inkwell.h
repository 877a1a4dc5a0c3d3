/* A TFT's palette while a display draws with it. Colours here are the panel's values, 0xRRGGBB.
 *
 * A palette is either the display's own, an even spread of colours and greys, or kept from the
 * picture that was showing. Entries that no pixel uses are spare, and go to ink. */
#ifndef ICELCD_DISPLAY_INKWELL_H
#define ICELCD_DISPLAY_INKWELL_H

#include "palette.h"

#include <icelcd.h>

#define MOST_INKS 64U
#define MOST_GREYS 26U
#define NO_ENTRY 256U
#define NO_INK 257U
#define CORNERS 8U

/* A palette with fewer entries cannot span the colours. */
#define SMALLEST_CUBE CORNERS

struct ink {
    uint32_t colour;
    uint32_t entry; /* NO_ENTRY until it has been given one. */
    bool fresh;     /* It was asked for since the last flush, so its pixels may be still to come. */
};

struct inkwell {
    uint32_t size;
    uint8_t table[ICELCD_TABLE_PALETTE_SIZE]; /* As the board is to hold it. */
    struct ink inks[MOST_INKS];               /* The oldest first. */
    uint32_t ink_count;
    uint32_t merges; /* How many entries of a kept palette have been given up. */

    /* The display's own: a cube of `side` levels a colour, or none, then the other greys. */
    uint32_t side, greys, own_entries;
    uint8_t grey_entries[MOST_GREYS];

    /* Otherwise: the entries that dither may mix, and the same sorted for searching. */
    bool mixes[256];
    struct palette mixable;
    uint8_t mixable_entries[256];
};

/* Black, white, and the six colours whose channels are all 0 or 255. */
static inline uint32_t corner_colour(uint32_t corner)
{
    return ((corner & 4) << 14 | (corner & 2) << 7 | (corner & 1)) * 0xFF;
}

/* CORNERS if it is none. */
static inline uint32_t corner_of(uint32_t colour)
{
    const uint32_t corner = (colour >> 14 & 4) | (colour >> 7 & 2) | (colour & 1);
    return corner_colour(corner) == colour ? corner : CORNERS;
}

static inline uint32_t inkwell_colour(const struct inkwell *well, uint32_t entry)
{
    const uint8_t *rgb = &well->table[4 * entry];
    return (uint32_t)rgb[0] << 16 | (uint32_t)rgb[1] << 8 | rgb[2];
}

static inline void inkwell_use(struct inkwell *well, uint32_t entry)
{
    well->table[4 * entry + 3] = 0;
}

/* The three ways to start afresh. The inks stay, and need entries again. */

/* Keeps `table`. Spare entries take the corners that it lacks, so that any colour can be mixed. */
void icelcd_inkwell_keep(struct inkwell *well, const uint8_t *table, uint32_t size);
void icelcd_inkwell_spread(struct inkwell *well, uint32_t size);
void icelcd_inkwell_list(struct inkwell *well, uint32_t size, const uint32_t *colours,
                         uint32_t count);

/* Returns whether the ink is new. */
bool icelcd_inkwell_add_ink(struct inkwell *well, uint32_t colour);

/* NO_INK if the colour is not an ink. */
uint32_t icelcd_inkwell_ink_entry(const struct inkwell *well, uint32_t colour);

/* The entry that is nearest to a colour among those that dither may mix, and with `inks` the inks.
 */
uint8_t icelcd_inkwell_nearest(const struct inkwell *well, const uint8_t rgb[3], bool inks);

/* Gives entries to the inks, and to the `corners`, a bit each. False if some must go without. */
bool icelcd_inkwell_provide(struct inkwell *well, uint32_t corners);

/* Ends the providing for one flush. Inks that have no entry are dropped, and so dithered. */
void icelcd_inkwell_settle(struct inkwell *well);

/* Makes spare the entries that no pixel uses, given how many use each, and drops their inks. */
void icelcd_inkwell_reclaim(struct inkwell *well, const uint32_t uses[256]);

/* Makes spare the entry `*from` of a kept palette whose pixels change least if they take `*to`.
 * False if it has given up as many as it can afford. */
bool icelcd_inkwell_merge(struct inkwell *well, uint32_t uses[256], uint32_t *from, uint32_t *to);

#endif
