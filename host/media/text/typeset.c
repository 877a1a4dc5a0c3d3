#include "typeset.h"

#define TAB_SPACES 8
#define BYTE_ORDER_MARK 0xfeff

struct setter {
    struct page *page;
    struct icelcd_font *font;
    int64_t left, limit; /* the margin, and the length of a line */
    int64_t x, y;        /* the pen: from the margin, and at the top of its line */
    uint32_t previous;   /* character */
};

static bool is_blank(uint32_t character)
{
    return character == ' ' || character == '\t';
}

static bool ends_line(uint32_t character)
{
    return character == '\n' || character == '\r' || character == '\0';
}

static void new_line(struct setter *setter)
{
    setter->x = 0;
    setter->y += setter->font->cell_height;
    setter->previous = 0;
}

/* Up to a blank or past a hyphen, but no further than shows it to be longer than a line. A fault is
 * left for the setting to find. */
static int64_t measure_word(const struct setter *setter, const char *text)
{
    int64_t width = 0;
    uint32_t character = 0;
    while (width <= setter->limit && character != '-') {
        const uint32_t previous = character;
        const size_t length = icelcd_text_decode(text, &character);
        struct glyph glyph;
        if (length == 0 || is_blank(character) || ends_line(character) ||
            font_glyph(setter->font, character, 0, &glyph, NULL) != ICELCD_OK) {
            break;
        }
        width += face_kerning(setter->font->face, previous, character) + glyph.advance;
        text += length;
    }
    return width;
}

/* A word that is longer than a line starts where it is, and breaks where it must. */
static void make_room_for_word(struct setter *setter, const char *text)
{
    if (setter->limit < INT64_MAX && (is_blank(setter->previous) || setter->previous == '-')) {
        const int64_t width = measure_word(setter, text);
        if (width > 0 && width <= setter->limit && setter->x + width > setter->limit) {
            new_line(setter);
        }
    }
}

static enum icelcd_status set(struct setter *setter, uint32_t character, struct icelcd_error *error)
{
    struct glyph glyph;
    const enum icelcd_status status =
        font_glyph(setter->font, character == '\t' ? ' ' : character, 0, &glyph, error);
    if (status != ICELCD_OK) {
        return status;
    }
    setter->x += face_kerning(setter->font->face, setter->previous, character);
    int64_t width = glyph.advance;
    if (character == '\t' && width > 0) {
        width = TAB_SPACES * width - setter->x % (TAB_SPACES * width);
    }
    if (setter->x > 0 && setter->x + width > setter->limit) {
        if (is_blank(character)) {
            width = setter->limit - setter->x; /* it hangs at the end of the line */
        } else {
            new_line(setter);
        }
    }
    const int64_t x = setter->left + setter->x;
    stencil_fill(&setter->page->cells, (struct box){x, setter->y, width, setter->font->cell_height},
                 255);
    stencil_stamp(&setter->page->glyphs, &glyph, x, setter->y + setter->font->ascent);
    setter->page->right = x + width > setter->page->right ? x + width : setter->page->right;
    setter->page->bottom = setter->y + setter->font->cell_height;
    setter->x += width;
    setter->previous = character;
    return ICELCD_OK;
}

enum icelcd_status typeset(struct page *page, struct icelcd_font *font, const char *text,
                           const struct icelcd_text_style *style, struct icelcd_error *error)
{
    const int64_t limit = style->width > 0 ? style->width : (int64_t)page->glyphs.width - style->x;
    struct setter setter = {page, font, style->x, style->wrap ? limit : INT64_MAX, .y = style->y};
    enum icelcd_status status = ICELCD_OK;
    for (size_t at = 0, length; status == ICELCD_OK && text[at] != '\0'; at += length) {
        uint32_t character;
        length = icelcd_text_decode(text + at, &character);
        if (length == 0) {
            return ICELCD_FAIL(error, ICELCD_ERROR_ARGUMENT, "the text is not UTF-8 at byte %zu",
                               at + 1);
        }
        if (ends_line(character)) {
            length += character == '\r' && text[at + 1] == '\n';
            new_line(&setter);
        } else if (character != BYTE_ORDER_MARK) {
            make_room_for_word(&setter, text + at);
            status = set(&setter, character, error);
        }
    }
    return status;
}
