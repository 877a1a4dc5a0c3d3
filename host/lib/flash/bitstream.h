#ifndef ICELCD_FLASH_BITSTREAM_H
#define ICELCD_FLASH_BITSTREAM_H

#include <icelcd.h>

/* icelcd_bitstream_make() for a wiring and a clock that are already chosen. */
enum icelcd_status icelcd_bitstream_pack(const struct icelcd_board *board,
                                         const struct icelcd_panel *const *panels, size_t count,
                                         uint8_t **bytes, size_t *size, struct icelcd_error *error);

#endif
