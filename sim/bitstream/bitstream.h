/* An iCE40 bitstream, read as the FPGA reads it from its flash. The format is as Project IceStorm
 * documents it: commands that write rows of bits into four banks of each of two memories. */
#ifndef SIM_BITSTREAM_BITSTREAM_H
#define SIM_BITSTREAM_BITSTREAM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum bitstream_memory {
    CRAM, /* logic and routing */
    BRAM, /* the block RAMs' first content */
    BITSTREAM_MEMORIES
};

enum {
    BITSTREAM_BANKS = 4,
    BITSTREAM_ROWS = 336
};

struct bank {
    uint32_t width;
    uint32_t row_at[BITSTREAM_ROWS]; /* in bits from the start of `bytes`; 0 if never written */
};

/* A view of the caller's bytes. */
struct bitstream {
    uint8_t *bytes;
    size_t crc_from, crc_at;
    bool leaves_flash_awake;
    struct bank banks[BITSTREAM_MEMORIES][BITSTREAM_BANKS];
};

struct bit_place {
    enum bitstream_memory memory;
    uint32_t bank, x, y;
};

/* False unless an FPGA would get to the end of it, with the right CRC. */
bool bitstream_read(uint8_t *bytes, size_t size, struct bitstream *bitstream);

/* Whether it is for this device, as nextpnr names it. */
bool bitstream_suits(const struct bitstream *bitstream, const char *device);

/* A bit that the bitstream does not write is 0, and cannot be set. */
bool bitstream_get(const struct bitstream *bitstream, struct bit_place place);
void bitstream_set(struct bitstream *bitstream, struct bit_place place, bool value);

/* Makes the CRC right after bits were set. */
void bitstream_seal(struct bitstream *bitstream);

/* Whether both configure the FPGA alike. */
bool bitstream_equals(const struct bitstream *one, const struct bitstream *other);

/* Where bit `index` of the PLL's dividers is: DIVR from 0, DIVF from 4, DIVQ from 11 and
 * FILTER_RANGE from 14. The PLL is at this tile of the top or bottom edge. */
struct bit_place bitstream_pll_bit(const char *device, uint32_t pll_x, uint32_t pll_y,
                                   unsigned index);

#endif
