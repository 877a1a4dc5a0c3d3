/* A picture as it is to lie on the panel: turned, scaled and placed on black, but not yet cut to
 * levels. Each source row is filtered and added in as it comes, so their order does not matter. */
#ifndef ICELCD_DISPLAY_CANVAS_H
#define ICELCD_DISPLAY_CANVAS_H

#include "filter.h"
#include "light.h"

#include <icelcd/picture.h>

struct icelcd_canvas {
    uint32_t width, height;
    struct icelcd_look look;
    /* Rows from the top. With `look.exact` they hold samples, 0 to 255, in place of light. */
    light *pixels;

    /* The rest is private, and in the stored picture's own axes. */
    light values[3][256];
    uint32_t source_width;
    struct filter across, down;
    light *cells, *line;
    light *origin;
    ptrdiff_t across_step, down_step;
};

#endif
