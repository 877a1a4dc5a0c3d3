#include "typeset.h"

#include "../../lib/error.h"

#define TAB_SPACES 8
#define BYTE_ORDER_MARK 0xfeff

struct box {
    int64_t x, y, width, height;
};

/* Returns the length of the character at `text`, or 0 if it is not UTF-8. */
static size_t decode(const uint8_t *text, uint32_t *character)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    uint8_t lead = text[0];
    size_t length = lead < 0x80                  ? 1
                    : lead < 0xc0 || lead > 0xf4 ? 0
                                                 : 2U + (lead >= 0xe0) + (lead >= 0xf0);
    *character = length == 1 ? lead : lead & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xc0) != 0x80) {
            return 0;
        }
        *character = *character << 6 | (text[i] & 0x3fU);
    }
    bool surrogate = *character >= 0xd800 && *character <= 0xdfff;
    return *character < least[length] || *character > 0x10ffff || surrogate ? 0 : length;
}

static void mark(struct stencil *stencil, struct box box, struct stencil_dot dot)
{
    int64_t right = box.x + box.width, bottom = box.y + box.height;
    stencil->clipped |= dot.coverage > 0 && (box.x < 0 || box.y < 0 || right > stencil->width ||
                                             bottom > stencil->height);
    for (int64_t y = box.y > 0 ? box.y : 0; y < bottom && y < stencil->height; y++) {
        for (int64_t x = box.x > 0 ? box.x : 0; x < right && x < stencil->width; x++) {
            struct stencil_dot *old = &stencil->dots[y * stencil->width + x];
            old->coverage = dot.coverage > old->coverage ? dot.coverage : old->coverage;
            old->boxed |= dot.boxed;
        }
    }
}

/* `cell` runs from the pen to where the next character starts. */
static void stamp(struct stencil *stencil, const struct glyph *glyph,
                  const struct font_metrics *metrics, struct box cell)
{
    int64_t zoom = metrics->zoom;
    int64_t left = cell.x + glyph->left * zoom;
    int64_t top = cell.y + (metrics->ascent - glyph->top) * zoom;
    mark(stencil, cell, (struct stencil_dot){.boxed = true});
    for (int64_t y = 0; y < glyph->height; y++) {
        for (int64_t x = 0; x < glyph->width; x++) {
            mark(stencil, (struct box){left + x * zoom, top + y * zoom, zoom, zoom},
                 (struct stencil_dot){.coverage = glyph->coverage[y * glyph->width + x]});
        }
    }
}

enum icelcd_status typeset(struct stencil *stencil, struct font *font, const char *text, int32_t x,
                           int32_t y, struct icelcd_error *error)
{
    const struct font_metrics *metrics = font_metrics(font);
    struct box cell = {x, y, 0, (int64_t)metrics->line_height * metrics->zoom};
    uint32_t character, previous = 0;
    for (size_t at = 0, length; text[at] != '\0'; at += length, previous = character) {
        length = decode((const uint8_t *)text + at, &character);
        if (length == 0) {
            return FAIL(error, ICELCD_ERROR_ARGUMENT, "the text is not UTF-8 at byte %zu", at + 1);
        }
        if (character == '\n') {
            cell.x = x;
            cell.y += cell.height;
        }
        if (character == '\n' || character == '\r' || character == BYTE_ORDER_MARK) {
            continue;
        }
        struct glyph glyph;
        enum icelcd_status status =
            font_glyph(font, character == '\t' ? ' ' : character, &glyph, error);
        if (status != ICELCD_OK) {
            return status;
        }
        cell.x += font_kerning(font, previous, character) * metrics->zoom;
        cell.width = (int64_t)glyph.advance * metrics->zoom;
        if (character == '\t' && cell.width > 0) {
            cell.width = TAB_SPACES * cell.width - (cell.x - x) % (TAB_SPACES * cell.width);
        }
        stamp(stencil, &glyph, metrics, cell);
        cell.x += cell.width;
    }
    return ICELCD_OK;
}
