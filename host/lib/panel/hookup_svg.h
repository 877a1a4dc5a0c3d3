/* The symbols of a wiring diagram, as SVG. */
#ifndef ICELCD_PANEL_HOOKUP_SVG_H
#define ICELCD_PANEL_HOOKUP_SVG_H

#include <stdio.h>

/* With a NULL stream nothing is written, so that a drawing can be measured first. */
struct svg {
    FILE *stream;
};

struct point {
    int x, y;
};

/* A text starts at its point unless SVG_END is set, and is centred on it from top to bottom. */
enum svg_style {
    SVG_PLAIN = 0,
    SVG_END = 1,
    SVG_BOLD = 2,
    SVG_FAINT = 4,
    SVG_ALERT = 8,
    SVG_LARGE = 16
};

enum svg_side {
    SVG_LEFT = -1,
    SVG_RIGHT = 1
};

#define SVG_RESISTOR_LENGTH 36

void icelcd_svg_begin(struct svg svg, struct point size);
void icelcd_svg_end(struct svg svg);

__attribute__((format(printf, 4, 5))) void icelcd_svg_text(struct svg svg, struct point at,
                                                           unsigned style, const char *format, ...);
void icelcd_svg_line(struct svg svg, struct point from, struct point to);
void icelcd_svg_junction(struct svg svg, struct point at);

/* It hides nothing that was drawn before it. */
void icelcd_svg_box(struct svg svg, struct point corner, struct point opposite, const char *colour);

/* It lies over a wire, from `at` to the right. */
void icelcd_svg_resistor(struct svg svg, struct point at, const char *value);

/* A short wire to one side, which ends in the name of a supply, or "GND". */
void icelcd_svg_rail(struct svg svg, struct point at, enum svg_side side, const char *name);

#endif
