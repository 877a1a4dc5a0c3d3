/* A grid of character cells on a display. It draws those that differ from the last time. */
#ifndef MEDIA_TERM_GRID_H
#define MEDIA_TERM_GRID_H

#include <icelcd_media.h>

enum cell_mark {
    CELL_BOLD = 1,
    CELL_UNDERLINE = 2,
    CELL_STRIKE = 4,
    CELL_BAR = 8, /* at its left edge */
    CELL_WIDE = 16,
    CELL_COVERED = 32 /* by the wide one before it */
};

struct cell {
    uint32_t character, marks, ink, paper;
};

struct grid {
    uint32_t rows, columns;
    uint32_t cell_width, cell_height; /* upright */
    struct cell *cells;               /* for the caller to fill in */

    struct icelcd_display *display;
    uint32_t quarter_turns, paper;
    struct icelcd_font *fonts[2]; /* plain and bold */
    struct cell *shown;
    uint64_t *digests;       /* of the rows of `cells`, and then of `shown` */
    uint8_t *coverage, *rgb; /* of one wide cell */
    bool margins_due;
};

/* Close it even after a failure. `paper` is for the edges that no cell reaches. */
enum icelcd_status grid_open(struct grid *grid, struct icelcd_display *display,
                             const struct icelcd_term_options *options, uint32_t paper,
                             struct icelcd_error *error);
void grid_close(struct grid *grid);

enum icelcd_status grid_draw(struct grid *grid, bool *drawn, struct icelcd_error *error);

#endif
