/* Bytes in, and cells out: libvterm behind its sieve. */
#ifndef MEDIA_TERM_EMULATOR_H
#define MEDIA_TERM_EMULATOR_H

#include "grid.h"
#include "sieve.h"

struct emulator {
    struct sieve sieve;
    VTerm *vterm;
    int rows, columns;
    bool reversed, cursor_visible;
    int cursor_shape;
};

/* Close it even after a failure. A log starts with its cursor hidden. */
bool emulator_open(struct emulator *emulator, uint32_t rows, uint32_t columns, uint32_t ink,
                   uint32_t paper, bool log);
void emulator_close(struct emulator *emulator);

void emulator_write(struct emulator *emulator, const char *bytes, size_t size);

/* Fills in all the cells, by rows, with the cursor among them. */
void emulator_cells(const struct emulator *emulator, struct cell *cells);

#endif
