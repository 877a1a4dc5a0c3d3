/* The record of the running panel and mode that lives in a board's NOTES table, so that commands
 * need no --panel. Boot lists hold it too, so every version must stay readable.
 * docs/internals/notes.md gives the format. */
#ifndef ICELCD_SCREEN_NOTES_H
#define ICELCD_SCREEN_NOTES_H

#include "mode.h"

/* No record reaches the last byte of the table. On a core that cannot hold the panel off itself,
 * that byte has this value while the panel is held. */
#define NOTES_HOLD_ADDRESS (ICELCD_TABLE_NOTES + ICELCD_TABLE_NOTES_SIZE - 1)
#define NOTES_HOLD_MARK 0x48U

struct notes {
    uint8_t bytes[ICELCD_TABLE_NOTES_SIZE];
    size_t size;
};

void icelcd_notes_encode(const struct mode *mode, struct notes *notes);

/* False if the table holds no whole record that this release can read. */
bool icelcd_notes_decode(const uint8_t table[ICELCD_TABLE_NOTES_SIZE], struct icelcd_panel *panel,
                         struct recipe *recipe);

#endif
