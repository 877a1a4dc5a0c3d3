/* A wiring as `make routed` leaves it: WIRING.bin, whose boot ROM holds the random bytes of
 * WIRING.hex. Every bitstream of that wiring differs from it only in the ROM and the PLL. */
#ifndef SIM_BITSTREAM_ROUTED_H
#define SIM_BITSTREAM_ROUTED_H

#include "sim/bitstream/bitstream.h"
#include "sim/bitstream/design.h"

struct routed;

/* NULL if the folder has no usable files for it. */
struct routed *routed_open(const char *folder, const struct icelcd_board *wiring);
void routed_close(struct routed *routed);

/* From the falling SCK to MISO, pad to pad, as WIRING.pads has it from the placement. A wiring that
 * is not routed gets a usual figure. */
double routed_miso_ns(const char *folder, const struct icelcd_board *wiring);

/* Whether `bitstream` is of this wiring. If so, `design` gets its ROM and its clock. */
bool routed_recognise(struct routed *routed, const struct bitstream *bitstream,
                      struct design *design);

/* The file that programs a board with `design`. The caller releases it. */
GBytes *routed_pack(struct routed *routed, const struct design *design);

#endif
