#include "keyboard.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#define READING_BYTES 1024
#define CURSOR_KEY_BYTES 3

void keyboard_take(struct keyboard *keyboard, int fd)
{
    *keyboard = (struct keyboard){.fd = fd, .raw_fd = -1};
    if (tcgetattr(fd, &keyboard->before) != 0) {
        return;
    }
    const pid_t foreground = tcgetpgrp(fd);
    if (foreground > 0 && foreground != getpgrp()) {
        keyboard->fd = -1;
        return;
    }
    struct termios raw = keyboard->before;
    cfmakeraw(&raw);
    raw.c_oflag = keyboard->before.c_oflag; /* Our own messages still go there. */
    keyboard->raw_fd = tcsetattr(fd, TCSANOW, &raw) == 0 ? fd : -1;
}

void keyboard_give_back(struct keyboard *keyboard)
{
    if (keyboard->raw_fd >= 0) {
        (void)tcsetattr(keyboard->raw_fd, TCSANOW, &keyboard->before);
        keyboard->raw_fd = -1;
    }
}

bool keyboard_is_wanted(const struct keyboard *keyboard, const struct child *child)
{
    return keyboard->fd >= 0 && child->typed_size + READING_BYTES <= sizeof child->typed;
}

/* A program asks its terminal for ESC O A in place of ESC [ A. The user's never hears of that. */
static VTermKey cursor_key(const char *bytes, size_t size)
{
    static const char finals[] = "ABCDHF";
    static const VTermKey keys[] = {VTERM_KEY_UP,   VTERM_KEY_DOWN, VTERM_KEY_RIGHT,
                                    VTERM_KEY_LEFT, VTERM_KEY_HOME, VTERM_KEY_END};
    if (size < CURSOR_KEY_BYTES || bytes[0] != '\033' || (bytes[1] != '[' && bytes[1] != 'O')) {
        return VTERM_KEY_NONE;
    }
    const char *final = memchr(finals, bytes[2], sizeof finals - 1);
    return final != NULL ? keys[final - finals] : VTERM_KEY_NONE;
}

/* The end of a script is typed as Ctrl-D, twice if its last line is open. Input that was empty, as
 * a service's is, was no script, and the command goes on with no keyboard. */
static void end(struct keyboard *keyboard, struct child *child)
{
    if (keyboard->latest != 0) {
        child_type(child, "\004\004", keyboard->latest == '\n' ? 1 : 2);
    }
    keyboard->fd = -1;
}

void keyboard_read(struct keyboard *keyboard, VTerm *vterm, struct child *child)
{
    char bytes[READING_BYTES];
    const ssize_t count = read(keyboard->fd, bytes, sizeof bytes);
    if (count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN)) {
        end(keyboard, child);
    }
    for (ssize_t i = 0; i < count; i++) {
        const VTermKey key = cursor_key(bytes + i, (size_t)(count - i));
        if (key != VTERM_KEY_NONE) {
            vterm_keyboard_key(vterm, key, VTERM_MOD_NONE);
            i += CURSOR_KEY_BYTES - 1;
        } else {
            child_type(child, bytes + i, 1);
        }
        keyboard->latest = bytes[i];
    }
}
