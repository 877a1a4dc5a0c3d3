/* Lines of UTF-8 as a stencil the size of the panel. */
#ifndef CLI_TEXT_TYPESET_H
#define CLI_TEXT_TYPESET_H

#include "font.h"

struct stencil_dot {
    uint8_t coverage; /* by glyphs, 0 to 255 */
    bool boxed;       /* inside a character's cell */
};

struct stencil {
    uint32_t width, height;
    struct stencil_dot *dots; /* zeroed by the caller */
    bool clipped;             /* some of a glyph fell outside */
};

/* (x, y) is the top left of the first line, and may lie outside. A newline starts another line,
 * and a tab moves to the next multiple of 8 spaces. */
enum icelcd_status typeset(struct stencil *stencil, struct font *font, const char *text, int32_t x,
                           int32_t y, struct icelcd_error *error);

#endif
