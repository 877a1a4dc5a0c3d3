/* Text as editors save it and people type it. */
#ifndef ICELCD_PANEL_TEXT_H
#define ICELCD_PANEL_TEXT_H

#include <stddef.h>
#include <stdint.h>

/* Turns UTF-8, UTF-16 or UTF-32, with or without a byte-order mark and with any line ending, into
 * a string of lines that end in '\n'. Odd spaces and letters become plain ones. Other characters
 * beyond ASCII matter only in comments, and become '?'. The caller frees the result; NULL if out of
 * memory. */
char *icelcd_text_to_ascii(const uint8_t *bytes, size_t size);

#endif
