/* A board that follows docs/internals/link.md byte by byte, for tests that need millions of faults.
 * A test that uses it gets it in place of the library's libftdi layer. */
#ifndef TESTS_FAKE_BOARD_H
#define TESTS_FAKE_BOARD_H

#include <icelcd.h>

enum {
    FAKE_MEMORY = 1 << 17,
    FAKE_TABLES = 1 << 13,
    FAKE_LOG = 4096
};

struct fake_board {
    /* What a test may set. */
    uint16_t product_id;
    double flip;          /* The chance for each bit, each way, */
    uint32_t clean_hz;    /* when SCK is faster than this. */
    uint32_t byte_clocks; /* Running time of each byte. */
    size_t restart_after; /* The core restarts after this many more packets; 0 is never. */
    bool stuck_busy;
    uint64_t seed;
    uint64_t lose_packets;   /* Bit n damages the packet that is n from now, */
    uint64_t spoil_readings; /* and likewise a read of MISO. */
    const char *miso;        /* Four bytes that MISO repeats, whatever the core says. */
    size_t configured_at;    /* CDONE is low until this many flights have ended. */
    bool cdone_clamped;      /* It reads low even then. */
    bool gave_up;            /* The FPGA is neither configured nor loading. */
    bool unplugged;          /* A chip that was open meanwhile stays dead. */
    uint8_t select;          /* ADBUS3, or ADBUS4, which is the flash's. */
    uint32_t core_hz;
    uint32_t fastest_read_hz; /* MISO is too late for a faster SCK; 0 is no limit. */
    void (*before_flight)(void);

    uint8_t registers[128];
    uint8_t memory[FAKE_MEMORY];
    uint8_t tables[FAKE_TABLES];
    uint8_t window[FAKE_MEMORY];
    uint8_t log[FAKE_LOG]; /* Each value written to M_LINES. */
    size_t logged;
    size_t flights;
    bool driving;
    char selector[128]; /* That the board was opened with; "any" for NULL. */
    size_t flash_selects;
    int nearest_to_waking; /* Fewest bits by which a first byte to the flash missed 0xAB. */
};

/* Powers the board on, with no faults. */
struct fake_board *fake_board_reset(void);

uint32_t fake_random(void);

#endif
