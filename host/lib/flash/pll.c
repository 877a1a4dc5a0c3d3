/* The places of the bits are from icestorm's database, and hold for the UP5K and the HX8K. DIVR,
 * DIVF, DIVQ and FILTER_RANGE follow each other, lowest bit first, through PLLCONFIG_1 to _9 of the
 * I/O tile two left of the PLL, and go on in the next tile. */
#include "pll.h"

#include <stdio.h>
#include <string.h>

enum {
    SETTING_BITS = 17,
    BITS_IN_TILE = 9,
    TILE_ROWS = 16,
    TILE_COLUMNS = 18
};

static const struct {
    uint8_t row, column;
} places[BITS_IN_TILE] = {{0, 2}, {0, 3}, {3, 3}, {2, 2}, {2, 3}, {5, 3}, {4, 2}, {4, 3}, {7, 3}};

/* The tile's rows of 0 and 1, or NULL. */
static char *find_tile(char *design, uint32_t x, uint32_t y)
{
    char head[48];
    const int length = snprintf(head, sizeof head, "\n.io_tile %u %u\n", x, y);
    char *found = strstr(design, head);
    if (found == NULL || strspn(found + length, "01\n") < TILE_ROWS * (TILE_COLUMNS + 1)) {
        return NULL;
    }
    return found + length;
}

bool icelcd_pll_set(char *design, const struct icelcd_board_facts *facts,
                    const struct icelcd_clock *clock)
{
    char *const tiles[] = {find_tile(design, facts->pll_x - 2, facts->pll_y),
                           find_tile(design, facts->pll_x - 1, facts->pll_y)};
    if (tiles[0] == NULL || tiles[1] == NULL) {
        return false;
    }
    const uint32_t setting = clock->divr | (uint32_t)clock->divf << 4 |
                             (uint32_t)clock->divq << 11 | (uint32_t)clock->filter_range << 14;
    bool in_use = false;
    for (uint32_t i = 0; i < SETTING_BITS; i++) {
        const uint32_t place = i % BITS_IN_TILE;
        char *bit =
            tiles[i / BITS_IN_TILE] + places[place].row * (TILE_COLUMNS + 1) + places[place].column;
        in_use |= *bit == '1';
        *bit = (setting >> i & 1) != 0 ? '1' : '0';
    }
    return in_use;
}
