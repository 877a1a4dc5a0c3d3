/* One font at one size: the built-in one, or a file that FreeType reads. */
#ifndef MEDIA_TEXT_FACE_H
#define MEDIA_TEXT_FACE_H

#include "stencil.h"

#include <icelcd_media.h>

#define FACE_OUTLINE_SIZE 16 /* unless another is asked for */

struct face;

/* In the panel's pixels. */
struct face_metrics {
    int size, ascent, line_height;
    bool fixed_pitch, outline;
};

/* `path` NULL is the built-in font, and `index` picks one of a file's faces. The rest is as for
 * icelcd_font_open(). */
enum icelcd_status face_open(const char *path, int index, uint32_t size, uint32_t flags,
                             struct face **face, struct icelcd_error *error);
void face_close(struct face *face);

const struct face_metrics *face_metrics(const struct face *face);

bool face_has(const struct face *face, uint32_t character);

/* For a character that the face has; false if its glyph is damaged. It is valid until the next. An
 * outline that would advance by more than `room` is squeezed, unless that is 0. */
bool face_glyph(struct face *face, uint32_t character, int room, struct glyph *glyph);

/* What to add to the advance between two characters. */
int face_kerning(const struct face *face, uint32_t left, uint32_t right);

#endif
