/* What reaches libvterm: whole characters, and whole sequences of a modest size.
 *
 * libvterm trusts its input. Version 0.1 writes past an array on a 17th parameter, loops for ever
 * on a repeat with nothing to repeat, and keeps any number of combining marks. A log can hold any
 * bytes at all. Marks, and strings (titles, the clipboard, sixels), are not drawn, and so are
 * dropped. */
#ifndef MEDIA_TERM_SIEVE_H
#define MEDIA_TERM_SIEVE_H

#include <locale.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <vterm.h>

/* Start with zeros, but for the first three. */
struct sieve {
    VTerm *vterm;
    locale_t unicode; /* which knows the widths of characters; may be 0 */
    bool log;         /* there is no tty to put CR before LF */

    enum {
        SIEVE_TEXT,
        SIEVE_CHARACTER,
        SIEVE_ESCAPE,
        SIEVE_CONTROL_SEQUENCE,
        SIEVE_STRING
    } state;
    char held[128]; /* the character or sequence so far */
    size_t held_size;
    char last[4]; /* the character to repeat */
    size_t last_size;
    char passed[1024];
    size_t passed_size;
};

void sieve_write(struct sieve *sieve, const char *bytes, size_t size);

/* In cells; -1 if that is not known. */
int sieve_width(const struct sieve *sieve, uint32_t character);

#endif
