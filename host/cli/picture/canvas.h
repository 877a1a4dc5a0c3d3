/* A picture as it is to lie on the panel: turned, scaled and placed on black, but not yet cut to
 * levels. Each source row is filtered and added in as it comes, so their order does not matter. */
#ifndef CLI_PICTURE_CANVAS_H
#define CLI_PICTURE_CANVAS_H

#include "filter.h"
#include "light.h"
#include "look.h"
#include "picture.h"

struct canvas {
    uint32_t width, height;
    struct look look;
    /* Rows from the top. With `look.exact` they hold samples, 0 to 255, in place of light. */
    light *pixels;
    /* Paints on this canvas. Each picture replaces the one before. */
    struct picture_sink sink;

    /* The rest is private, and in the stored picture's own axes. */
    light values[3][256];
    uint32_t source_width;
    struct filter across, down;
    light *cells, *line;
    light *origin;
    ptrdiff_t across_step, down_step;
};

/* NULL if out of memory. */
struct canvas *canvas_new(uint32_t width, uint32_t height, const struct look *look);
void canvas_free(struct canvas *canvas);

bool canvas_is_grey(const struct canvas *canvas);

#endif
