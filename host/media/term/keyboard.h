/* The user's keys, on their way to the command. */
#ifndef MEDIA_TERM_KEYBOARD_H
#define MEDIA_TERM_KEYBOARD_H

#include "child.h"

#include <termios.h>
#include <vterm.h>

struct keyboard {
    int fd;      /* -1 if there is none, or no longer */
    int raw_fd;  /* the terminal to restore, or -1 */
    char latest; /* key, or 0 before the first */
    struct termios before;
};

/* A terminal is made raw. One that belongs to another job is left alone. */
void keyboard_take(struct keyboard *keyboard, int fd);
void keyboard_give_back(struct keyboard *keyboard);

/* Whether the child has room for what one reading may bring. */
bool keyboard_is_wanted(const struct keyboard *keyboard, const struct child *child);

/* Reads once. `vterm`, whose output goes to the child, spells the cursor keys. */
void keyboard_read(struct keyboard *keyboard, VTerm *vterm, struct child *child);

#endif
