/* The loop of the terminal and the mirror: when to draw, and what to do while the board is away. */
#ifndef MEDIA_LIVE_LOOP_H
#define MEDIA_LIVE_LOOP_H

#include <icelcd_media.h>

#include <poll.h>

#define LIVE_WATCHES 2

/* What a source says of itself. */
struct news {
    struct pollfd watches[LIVE_WATCHES]; /* what it waits for; a descriptor of -1 is nothing */
    int timeout_ms;                      /* and for how long at most, or -1 */
    bool changed;                        /* since it last drew */
    bool ended;
};

struct live_source {
    void *context;
    /* Takes in whatever is ready, without waiting, and brings the news up to date. */
    enum icelcd_status (*take)(void *context, struct news *news, struct icelcd_error *error);
    /* Draws its latest state, and sets `*drawn` unless the display has that already. */
    enum icelcd_status (*draw)(void *context, bool *drawn, struct icelcd_error *error);
};

enum icelcd_status live_run(const struct live_source *source, struct icelcd_display *display,
                            const struct icelcd_live *live, struct icelcd_error *error);

#endif
