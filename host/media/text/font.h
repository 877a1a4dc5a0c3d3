/* A face, and behind it the system's fonts for the characters that it lacks. */
#ifndef MEDIA_TEXT_FONT_H
#define MEDIA_TEXT_FONT_H

#include "face.h"
#include "system.h"

/* A system font, opened when it is first needed. */
struct spare {
    struct face *face; /* NULL if it could not be */
    bool tried;
};

struct icelcd_font {
    char name[256]; /* for messages */
    uint32_t flags;
    struct face *face;
    int cell_width, cell_height, ascent;
    uint8_t *lines; /* room for one cell */
    bool ranked;
    struct system_fonts system;
    struct spare *spares; /* for each of the system's fonts */
};

/* The glyph is valid until the font's next. `room` is as for face_glyph(). */
enum icelcd_status font_glyph(struct icelcd_font *font, uint32_t character, int room,
                              struct glyph *glyph, struct icelcd_error *error);

#endif
