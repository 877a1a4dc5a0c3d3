/* Lines of UTF-8, as two stencils. */
#ifndef MEDIA_TEXT_TYPESET_H
#define MEDIA_TEXT_TYPESET_H

#include "font.h"

struct page {
    struct stencil glyphs;
    struct stencil cells;  /* from each pen position to the next, a line high */
    int64_t right, bottom; /* of the cells, whether or not they are clipped */
};

/* Uses the style's place and wrapping. */
enum icelcd_status typeset(struct page *page, struct icelcd_font *font, const char *text,
                           const struct icelcd_text_style *style, struct icelcd_error *error);

#endif
