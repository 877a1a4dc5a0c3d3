/* What a mode puts in the controller's registers and tables, for boot lists and screens alike. */
#ifndef ICELCD_SCREEN_SETUP_H
#define ICELCD_SCREEN_SETUP_H

#include "mode.h"

#define FIRST_STAGED ICELCD_REG_CP_PERIOD
#define STAGED_BYTES (ICELCD_REG_V_HIGH + 1 - FIRST_STAGED)
#define LAYOUT_BYTES (ICELCD_REG_WINDOW_ROWS_HI + 1 - ICELCD_REG_FORMAT)

/* The fourth byte of a palette's entry has this value if no pixel of the picture uses the entry. */
#define SPARE_ENTRY 0x53U

/* All three are laid out alike, and are 0 where there is no register or guard. */
struct registers {
    uint8_t staged[STAGED_BYTES];
    uint8_t guard_min[STAGED_BYTES], guard_max[STAGED_BYTES];
};

/* Where the picture is. */
struct place {
    uint32_t start;
    uint32_t pages; /* How many the interleave and the RGB565 window reach over. */
    bool blank;
};

/* Takes each piece of a table, at its address in control space. */
struct table_sink {
    void (*write)(void *context, uint32_t address, const uint8_t *bytes, size_t size);
    void *context;
};

/* In these, `inversion` is the INVERSION register. */
void icelcd_setup_registers(const struct mode *mode, uint8_t inversion, struct place place,
                            struct registers *registers);
void icelcd_setup_tables(const struct mode *mode, uint8_t inversion, struct table_sink sink);

void icelcd_setup_guards(const struct mode *mode, struct table_sink sink);

/* A staged register of `size` bytes. */
uint32_t icelcd_setup_get(const struct registers *registers, uint32_t number, size_t size);

/* Whether a number in the staged range is a register of a passive or a TFT core. */
bool icelcd_setup_is_staged(uint32_t number, bool tft);

/* Fills in the PALETTE table, and returns how many of its bytes matter: 0 if the mode has none.
 * `frame` gives an indexed mode's colours and the spare entries. With NULL all are in use. */
size_t icelcd_setup_palette(const struct mode *mode, const struct icelcd_frame *frame,
                            uint8_t table[ICELCD_TABLE_PALETTE_SIZE]);

#endif
