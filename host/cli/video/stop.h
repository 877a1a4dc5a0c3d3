/* Ctrl-C, and the other signals that ask a program to end, as a request that can wait until a
 * picture is whole. */
#ifndef CLI_VIDEO_STOP_H
#define CLI_VIDEO_STOP_H

#include <signal.h>
#include <stdbool.h>

enum {
    STOP_SIGNALS = 3
};

struct stop {
    int fd; /* readable once a signal has come */
    struct sigaction before[STOP_SIGNALS];
};

/* Only one may be caught at a time. False with errno set. */
bool stop_catch(struct stop *stop);
void stop_release(struct stop *stop);

/* Waits up to `seconds`, and returns whether a signal has come. */
bool stop_wait(const struct stop *stop, double seconds);

/* Keeps the signals from this thread, so that they cannot interrupt a USB transfer. */
void stop_hold(bool hold);

#endif
