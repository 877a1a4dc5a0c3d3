/* The PLL's setting in a routed design, which is text in icestorm's .asc format. */
#ifndef ICELCD_FLASH_PLL_H
#define ICELCD_FLASH_PLL_H

#include <icelcd.h>

/* Changes it in place. False if the design has no such PLL. */
bool icelcd_pll_set(char *design, const struct icelcd_board_facts *facts,
                    const struct icelcd_clock *clock);

#endif
