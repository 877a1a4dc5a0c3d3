#ifndef ICELCD_SCREEN_EXPECT_H
#define ICELCD_SCREEN_EXPECT_H

#include "mode.h"

/* The frame CRC at each position of the ring. */
struct ring_crcs {
    uint32_t ring;
    uint16_t crc[ICELCD_GREY_MAX_RING];
};

/* Works out what `frame` puts on the data pins with the tables of `mode`. */
void icelcd_expect_crcs(const struct mode *mode, uint8_t inversion,
                        const struct icelcd_frame *frame, struct ring_crcs *crcs);

/* The CRC of a frame in which no dot is lit. */
uint16_t icelcd_expect_black_crc(const struct icelcd_panel *panel);

#endif
