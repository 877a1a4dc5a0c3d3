/* The colours of text, on a panel that may lack them. Dither would break up small letters, so each
 * colour becomes one that the mode has, and ink that would then be lost on its paper is lifted. */
#ifndef MEDIA_TERM_SHADE_H
#define MEDIA_TERM_SHADE_H

#include <icelcd.h>

struct shades {
    uint32_t ink, paper;
};

/* Makes the display take colours as they are, with no dither. */
void shade_prepare(struct icelcd_display *display);

/* Whether the mode has the shades between ink and paper that smooth edges need. */
bool shade_has_blends(const struct icelcd_display *display);

struct shades shade_pair(struct icelcd_display *display, uint32_t ink, uint32_t paper);

/* Writes R, G and B. */
void shade_blend(struct shades shades, uint8_t coverage, uint8_t *rgb);

#endif
