#ifndef ICELCD_PANEL_TEXT_H
#define ICELCD_PANEL_TEXT_H

#include <stddef.h>
#include <stdint.h>

/* From a file in any encoding to UTF-8, with lines that end in '\n' and no other control character.
 * Spaces, quotes and full-width forms become their ASCII ones. NULL if out of memory. */
char *icelcd_text_to_plain(const uint8_t *bytes, size_t size);

/* `length`, or if that is over `most`, the most bytes of `text` that end with a whole character. */
size_t icelcd_text_whole_characters(const char *text, size_t length, size_t most);

#endif
