/* The screen's copy of a TFT's palette. */
#include "screen.h"

#include <string.h>

void icelcd_screen_add_palette(struct icelcd_screen *screen, const uint8_t *table, size_t size,
                               struct icelcd_batch *batch)
{
    size_t first = 0;
    while (first < size && memcmp(&screen->palette[first], &table[first], 4) == 0) {
        first += 4;
    }
    while (size > first && memcmp(&screen->palette[size - 4], &table[size - 4], 4) == 0) {
        size -= 4;
    }
    icelcd_batch_write_table(batch, ICELCD_TABLE_PALETTE + (uint32_t)first, table + first,
                             size - first);
    memcpy(screen->palette + first, table + first, size - first);
}
