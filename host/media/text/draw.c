/* Text on a display. */
#include "typeset.h"

#include <stdlib.h>

#define WHITE 0xffffffU

static enum icelcd_status paint(struct icelcd_display *display, const struct stencil *stencil,
                                uint32_t colour, struct icelcd_error *error)
{
    const struct box used = stencil->used;
    const size_t stride = stencil_stride(stencil);
    if (used.width == 0 || colour == ICELCD_NO_COLOUR) {
        return ICELCD_OK;
    }
    return icelcd_display_paint(display, (int32_t)used.x, (int32_t)used.y, (uint32_t)used.width,
                                (uint32_t)used.height, colour,
                                stencil->dots + (size_t)used.y * stride + used.x, stride, error);
}

enum icelcd_status icelcd_text_draw(struct icelcd_display *display, struct icelcd_font *font,
                                    const char *text, const struct icelcd_text_style *style,
                                    bool *clipped, struct icelcd_error *error)
{
    const struct icelcd_text_style given = style != NULL ? *style : (struct icelcd_text_style){0};
    const uint32_t sides[2] = {icelcd_display_width(display), icelcd_display_height(display)};
    const uint32_t turns = given.quarter_turns % 4;
    const size_t count = (size_t)sides[0] * sides[1];
    uint8_t *dots = calloc(2, count);
    if (dots == NULL) {
        return ICELCD_FAIL(error, ICELCD_ERROR_MEMORY, "out of memory");
    }
    struct page page = {.glyphs = {sides[turns % 2], sides[1 - turns % 2], turns, .dots = dots}};
    page.cells = page.glyphs;
    page.cells.dots += count;
    enum icelcd_status status = typeset(&page, font, text, &given, error);
    if (status == ICELCD_OK && given.has_background) {
        status = paint(display, &page.cells, given.background, error);
    }
    if (status == ICELCD_OK) {
        status = paint(display, &page.glyphs, given.has_ink ? given.ink : WHITE, error);
    }
    if (clipped != NULL) {
        *clipped = page.glyphs.clipped;
    }
    free(dots);
    return status;
}

enum icelcd_status icelcd_text_size(struct icelcd_font *font, const char *text, uint32_t wrap_width,
                                    uint32_t *width, uint32_t *height, struct icelcd_error *error)
{
    struct page page = {0};
    const struct icelcd_text_style style = {.wrap = wrap_width > 0, .width = wrap_width};
    const enum icelcd_status status = typeset(&page, font, text, &style, error);
    *width = page.right < UINT32_MAX ? (uint32_t)page.right : UINT32_MAX;
    *height = page.bottom < UINT32_MAX ? (uint32_t)page.bottom : UINT32_MAX;
    return status;
}
