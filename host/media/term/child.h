/* A command on a pseudo-terminal of its own. */
#ifndef MEDIA_TERM_CHILD_H
#define MEDIA_TERM_CHILD_H

#include <icelcd.h>

#include <sys/ioctl.h>
#include <sys/types.h>

struct child {
    int tty;   /* our end, which never blocks */
    pid_t pid; /* 0 once it has ended */
    int exit_status;
    char typed[4096]; /* what it has not taken yet */
    size_t typed_size;
};

enum icelcd_status child_start(struct child *child, const char *const *command,
                               const struct winsize *size, struct icelcd_error *error);

bool child_has_ended(struct child *child);

/* Queues input. If there is no room for it all, it is dropped. */
void child_type(struct child *child, const char *bytes, size_t size);

/* Gives it as much of the queue as it takes. */
void child_feed(struct child *child);

/* Hangs up on it, and kills it if that does not do. */
void child_stop(struct child *child);

#endif
