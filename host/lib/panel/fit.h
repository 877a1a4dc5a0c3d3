/* One panel on one wiring at one clock: its timing, or what is in the way. */
#ifndef ICELCD_PANEL_FIT_H
#define ICELCD_PANEL_FIT_H

#include "keys.h"

/* In the order in which they are met, so that a later one is nearer to a fit. */
enum snag {
    SNAG_SIGNALS,     /* icelcd_board_check() says which. */
    SNAG_MEMORY,      /* `needed` and `most` are bytes. */
    SNAG_NO_BLANKING, /* A TFT's line is all data. */
    SNAG_SHORT_SYNC,  /* `key` is 0, which the core cannot count. */
    SNAG_V_START,     /* For these four, `needed` and `most` are lines or slots. */
    SNAG_LINES,
    SNAG_H_START,
    SNAG_SLOTS,
    SNAG_TOLERANCE,   /* The clock's tolerance is wider than the range of frame rates. */
    SNAG_SLOW_SLOT,   /* `key` needs a slot of `needed` ns. */
    SNAG_TOO_SLOW,    /* `needed` is the least frame rate. */
    SNAG_TOO_FAST,    /* `needed` and `most` are data clocks in Hz; `key` sets the most. */
    SNAG_NO_DIVISION, /* No whole number of clocks gives a rate inside the panel's range. */
    SNAG_NO_PAUSE, /* `needed` and `most` are slots from a frame's last pixel to the next's first.
                    */
    SNAG_POWER,    /* `key` is `needed` ms. */
    SNAG_NONE
};

/* In place of a key: the limit is the controller's own. */
#define KEY_OF_CONTROLLER KEY_COUNT

struct fit {
    struct icelcd_board board;
    struct icelcd_timing timing;
    double frame_hz; /* The rate that was sought. */
    enum snag snag;
    enum key_id key;
    double needed, most;
    /* Between fits with the same snag, or with none, the one with less is better. */
    double miss;
    /* It asks nothing of the core that release 1's lacks. */
    bool plain;
};

/* True if there is no snag. */
bool icelcd_fit(const struct icelcd_panel *panel, const struct icelcd_board *board,
                struct fit *fit);

#endif
