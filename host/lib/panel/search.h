/* The best wiring and clock for some panels. */
#ifndef ICELCD_PANEL_SEARCH_H
#define ICELCD_PANEL_SEARCH_H

#include "fit.h"

/* Over the wirings that `name` means, as for icelcd_board_resolve(), each at all its clocks. True
 * if one suits every panel. If none does, `*best` is the nearest miss. */
bool icelcd_search(const char *name, const struct icelcd_panel *const *panels, size_t count,
                   struct fit *best);

/* The same over the clocks of one wiring, with today's bitstream. `board` may be at any clock. */
bool icelcd_search_wiring(const struct icelcd_board *board, const struct icelcd_panel *panel,
                          struct fit *best);

#endif
