/* What a screen knows of its board. */
#ifndef ICELCD_SCREEN_SCREEN_H
#define ICELCD_SCREEN_SCREEN_H

#include "../error.h"
#include "../link/finish.h"
#include "setup.h"

/* The bytes that were last sent for the picture at `start`, so that only changes need follow. */
struct shadow {
    uint8_t *bytes; /* NULL if nothing is known. */
    uint32_t start;
    bool through_window;
};

struct icelcd_screen {
    struct icelcd_device *device;
    struct icelcd_panel panel;
    struct icelcd_board board;
    uint8_t inversion, mode_pins;
    enum icelcd_switch switched; /* As last read. */

    struct mode mode;
    bool noted;   /* The notes give this panel, and `mode`. */
    bool running; /* The layout registers agree: a second port may have changed them. */
    bool guarded; /* The guards are this panel's. */
    bool settled; /* Every staged register agrees: nobody has poked one or stopped halfway. */
    bool primed;  /* This screen has presented a frame, so the tables and the power are known. */
    struct place place;

    uint8_t palette[ICELCD_TABLE_PALETTE_SIZE];
    struct shadow shadows[2];
};

/* Whether two panels differ in nothing but their names. */
bool icelcd_panel_same(const struct icelcd_panel *a, const struct icelcd_panel *b);

/* Forgets what it knew of the board, and reads that again. The panel stays. */
enum icelcd_status icelcd_screen_survey(struct icelcd_screen *screen, struct icelcd_error *error);

/* Fails unless the board runs the screen's panel. */
enum icelcd_status icelcd_screen_check_running(const struct icelcd_screen *screen,
                                               struct icelcd_error *error);

/* Adds to `batch` the registers that put the picture at `place`, and unless the screen is settled
 * all the others too. */
void icelcd_screen_stage(const struct icelcd_screen *screen, struct place place,
                         struct icelcd_batch *batch);

/* Stages `place`, and returns once it is in effect. */
enum icelcd_status icelcd_screen_commit(struct icelcd_screen *screen, struct place place,
                                        struct icelcd_error *error);

/* The interleave and the window reach the second page only once it is used. Until then that memory
 * stays as its owner wrote it. This makes them reach the picture at `start`. */
enum icelcd_status icelcd_screen_reach(struct icelcd_screen *screen, uint32_t start,
                                       struct icelcd_error *error);

/* Reads the page that is showing. Like scan-out, it goes on from the end of the memory at 0. */
enum icelcd_status icelcd_screen_read_page(const struct icelcd_screen *screen, uint8_t *image,
                                           struct icelcd_error *error);

/* Whether the board has every register of this mode. */
bool icelcd_screen_is_running(const struct icelcd_screen *screen, const struct mode *mode);

/* Leaves the panel blank in the new mode with its tables loaded, or off if it is a new panel. */
enum icelcd_status icelcd_screen_change_mode(struct icelcd_screen *screen, const struct mode *mode,
                                             struct icelcd_error *error);

/* Switches the panel on, unless it is held off. */
enum icelcd_status icelcd_screen_light(struct icelcd_screen *screen, struct icelcd_error *error);

/* Changes to a mode that has the same registers and tables as the one that is running. */
enum icelcd_status icelcd_screen_rename_mode(struct icelcd_screen *screen, const struct mode *mode,
                                             struct icelcd_error *error);

void icelcd_screen_add_tables(const struct icelcd_screen *screen, struct icelcd_batch *batch);

/* Adds what differs from the screen's palette, which then takes `table` as sent. */
void icelcd_screen_add_palette(struct icelcd_screen *screen, const uint8_t *table, size_t size,
                               struct icelcd_batch *batch);

/* The bytes last sent in this way for the picture at `start`, or NULL. */
const uint8_t *icelcd_shadow_find(const struct icelcd_screen *screen, uint32_t start,
                                  bool through_window);

/* Takes over `shadow.bytes`, and forgets any picture that this one overlaps. */
void icelcd_shadow_keep(struct icelcd_screen *screen, struct shadow shadow);

void icelcd_shadow_forget_all(struct icelcd_screen *screen);

/* Whether pictures that start at these addresses share any bytes. */
static inline bool pictures_overlap(const struct mode *mode, uint32_t a, uint32_t b)
{
    const uint32_t apart = a > b ? a - b : b - a;
    return apart < mode->visible.page_bytes ||
           mode->board.memory_bytes - apart < mode->visible.page_bytes;
}

#endif
