/* What a screen knows of its board. */
#ifndef ICELCD_SCREEN_SCREEN_H
#define ICELCD_SCREEN_SCREEN_H

#include "../link/link.h"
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
    uint8_t inversion;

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

/* Fails unless the board runs the screen's panel. */
enum icelcd_status icelcd_screen_check_running(const struct icelcd_screen *screen,
                                               struct icelcd_error *error);

/* Stages `place`, and unless the screen is settled all else too. Returns once it is in effect. */
enum icelcd_status icelcd_screen_commit(struct icelcd_screen *screen, struct place place,
                                        struct icelcd_error *error);

/* The bytes last sent in this way for the picture at `start`, or NULL. */
const uint8_t *icelcd_shadow_find(const struct icelcd_screen *screen, uint32_t start,
                                  bool through_window);

/* Takes over `shadow.bytes`, and forgets any picture that this one overlaps. */
void icelcd_shadow_keep(struct icelcd_screen *screen, struct shadow shadow);

void icelcd_shadow_forget_all(struct icelcd_screen *screen);

/* Whether pictures that start at these addresses share any bytes. */
static inline bool pictures_overlap(const struct mode *mode, uint32_t a, uint32_t b)
{
    return (a > b ? a - b : b - a) < mode->visible.page_bytes;
}

#endif
