#ifndef CLI_TEXT_PAINT_H
#define CLI_TEXT_PAINT_H

#include "typeset.h"

/* R, G and B, each as a share of the top level. */
struct ink {
    double shares[3];
};

/* The levels that text can have in this frame. */
uint32_t paint_levels(const struct icelcd_frame *frame);

/* Paints the glyphs over the frame, with their edges mixed in linear light. A `background`, if
 * not NULL, first fills their cells. An indexed frame keeps its palette. */
void paint(struct icelcd_frame *frame, const struct stencil *stencil, const struct ink *ink,
           const struct ink *background);

#endif
