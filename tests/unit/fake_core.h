/* Gives the fake board commits, power, frames and the RGB565 window, for tests of screens. One
 * frame passes with each batch. unit.mk lists the programs that use it. */
#ifndef TESTS_FAKE_CORE_H
#define TESTS_FAKE_CORE_H

#include "panel_text.h"
#include "scan_model.h"

#include <icelcd_registers.h>

#define COUNT(array) (int)(sizeof(array) / sizeof((array)[0]))
#define REG(name, size) little_endian(&rig.board->registers[ICELCD_REG_##name], size)
#define ASSERT_OK(call) ck_assert_msg((call) == ICELCD_OK, "%s", rig.error.message)
#define ASSERT_FAILS(call, status, words)                                                          \
    do {                                                                                           \
        ck_assert_int_eq(call, status);                                                            \
        ck_assert_has(rig.error.message, words);                                                   \
    } while (0)

struct fake_core {
    struct fake_board *board;
    struct icelcd_device *device;
    struct icelcd_screen *screen;
    struct icelcd_error error;

    /* What a test may set. */
    uint32_t fail_after; /* This many batches on, one fails with ICELCD_ERROR_LINK; 0 is never. */
    bool ring_stuck;
    uint32_t torn_reads; /* So many readings of the CRC straddle the end of a frame. */

    /* What the library did, in order: `0` and `1` for POWER; `G`uards, `N`otes, grey `T`ables,
     * `P`alette, `M`emory and `W`indow writes; a `C`ommit, or `B` for one that blanks. A run of
     * writes to one place gives one letter. */
    char events[256];
    size_t picture_bytes, read_bytes, staged_writes;
};

extern struct fake_core rig;

/* Starts a board with the wiring that suits `panel`, with empty registers and tables. */
void fake_core_start(const struct icelcd_panel *panel);

/* Opens rig.screen, in place of any earlier one. */
void fake_core_open(const struct icelcd_panel *panel);
void fake_core_stop(void);
void fake_core_clear_events(void);

/* Seeded pixels and palette. */
void fill_frame(struct icelcd_frame *frame, uint32_t seed);

#endif
