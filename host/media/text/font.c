#include "font.h"

#include "lines.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool rank(struct icelcd_font *font, const char *name, int size)
{
    const bool found = system_fonts_rank(&font->system, name, size, font->flags & ICELCD_FONT_BOLD);
    font->spares = calloc((size_t)font->system.count + 1, sizeof *font->spares);
    font->ranked = true;
    return found;
}

/* The likest system font that has the character, or NULL. */
static struct face *spare_with(struct icelcd_font *font, uint32_t character)
{
    const struct face_metrics *metrics = face_metrics(font->face);
    if (!font->ranked) {
        /* A square cell, as in the built-in font, has room for wide letters and heavy strokes. */
        const bool square = font->cell_width >= metrics->size && !metrics->outline;
        rank(font,
             square && metrics->size >= FACE_OUTLINE_SIZE ? "sans:bold"
             : metrics->fixed_pitch && !square            ? "monospace"
                                                          : "sans",
             metrics->size);
    }
    /* Beside a bitmap font, smooth edges would look dim. */
    const uint32_t flags = font->flags | (metrics->outline ? 0 : ICELCD_FONT_SHARP);
    for (int i = 0; font->spares != NULL && i < font->system.count; i++) {
        struct spare *spare = &font->spares[i];
        struct font_file file;
        if (!system_font_with(&font->system, i, character, &file)) {
            continue;
        }
        if (!spare->tried) {
            face_open(file.path, file.index, (uint32_t)metrics->size, flags, &spare->face, NULL);
            spare->tried = true;
        }
        if (spare->face != NULL && face_has(spare->face, character)) {
            return spare->face;
        }
    }
    return NULL;
}

/* Moves another font's glyph into the line if it can, and onto a fixed pitch. */
static void adopt(const struct icelcd_font *font, struct glyph *glyph)
{
    const int lowest = font->ascent - font->cell_height + (int)glyph->height * glyph->zoom;
    glyph->top = glyph->top < lowest ? lowest : glyph->top;
    glyph->top = glyph->top > font->ascent ? font->ascent : glyph->top;
    if (face_metrics(font->face)->fixed_pitch && glyph->advance > 0) {
        const int cells = 1 + (glyph->advance - font->cell_width / 4 - 1) / font->cell_width;
        glyph->left += (cells * font->cell_width - glyph->advance) / 2;
        glyph->advance = cells * font->cell_width;
    }
}

static struct glyph line_glyph(struct icelcd_font *font, uint32_t character)
{
    lines_draw(character, font->cell_width, font->cell_height, font->lines);
    return (struct glyph){0,
                          font->ascent,
                          font->cell_width,
                          1,
                          (uint32_t)font->cell_width,
                          (uint32_t)font->cell_height,
                          font->lines};
}

enum icelcd_status font_glyph(struct icelcd_font *font, uint32_t character, int room,
                              struct glyph *glyph, struct icelcd_error *error)
{
    struct face *face = face_has(font->face, character) ? font->face : NULL;
    const bool control = character < ' ' || (character >= 0x7f && character < 0xa0);
    const bool falls_back = face == NULL && !control && font->flags & ICELCD_FONT_FALLBACK;
    if (face == NULL && character == ' ') {
        *glyph = (struct glyph){.advance = font->cell_height / 2};
        return ICELCD_OK;
    }
    if (falls_back && lines_have(character)) {
        *glyph = line_glyph(font, character);
        return ICELCD_OK;
    }
    face = falls_back ? spare_with(font, character) : face;
    if (face == NULL) {
        return ICELCD_FAIL(error, ICELCD_ERROR_ARGUMENT, "%s: the font has no U+%04X%s", font->name,
                           character, falls_back ? ", and nor has any that is installed" : "");
    }
    if (!face_glyph(face, character, room, glyph)) {
        return ICELCD_FAIL(error, ICELCD_ERROR_FILE, "%s: the glyph of U+%04X is damaged",
                           font->name, character);
    }
    if (face != font->face) {
        adopt(font, glyph);
    }
    return ICELCD_OK;
}

static enum icelcd_status open_face(struct icelcd_font *font, const char *name, uint32_t size,
                                    struct icelcd_error *error)
{
    struct font_file file = {name, 0};
    if (name == NULL) {
        font->flags |= ICELCD_FONT_FALLBACK;
    } else if (strchr(name, '/') == NULL && access(name, F_OK) != 0) {
        if (rank(font, name, size > 0 ? (int)size : FACE_OUTLINE_SIZE) &&
            system_font_with(&font->system, 0, 0, &file)) {
            font->flags |= ICELCD_FONT_FALLBACK;
        } else {
            return ICELCD_FAIL(error, ICELCD_ERROR_FILE,
                               "%s: No such file, and no such font; `fc-list : family` lists them",
                               name);
        }
    }
    return face_open(file.path, file.index, size, font->flags, &font->face, error);
}

/* A font file can claim any metrics. */
static int within_reason(int distance)
{
    return distance < 1                          ? 1
           : distance > 4 * ICELCD_FONT_MAX_SIZE ? 4 * ICELCD_FONT_MAX_SIZE
                                                 : distance;
}

static enum icelcd_status measure_cell(struct icelcd_font *font, struct icelcd_error *error)
{
    const struct face_metrics *metrics = face_metrics(font->face);
    struct glyph em;
    const bool has_em = face_has(font->face, 'M') && face_glyph(font->face, 'M', 0, &em);
    font->cell_width = within_reason(has_em ? em.advance : metrics->size / 2);
    font->cell_height = within_reason(metrics->line_height);
    font->ascent = metrics->ascent;
    font->lines = calloc((size_t)font->cell_width, (size_t)font->cell_height);
    return font->lines != NULL ? ICELCD_OK
                               : ICELCD_FAIL(error, ICELCD_ERROR_MEMORY, "out of memory");
}

enum icelcd_status icelcd_font_open(const char *name, uint32_t size, uint32_t flags,
                                    struct icelcd_font **font, struct icelcd_error *error)
{
    *font = NULL;
    if (size > ICELCD_FONT_MAX_SIZE) {
        return ICELCD_FAIL(error, ICELCD_ERROR_ARGUMENT, "a font may be up to %d pixels, not %u",
                           ICELCD_FONT_MAX_SIZE, size);
    }
    struct icelcd_font *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return ICELCD_FAIL(error, ICELCD_ERROR_MEMORY, "out of memory");
    }
    (void)snprintf(made->name, sizeof made->name, "%s", name != NULL ? name : "built-in 8x8");
    made->flags = flags;
    enum icelcd_status status = open_face(made, name, size, error);
    status = status == ICELCD_OK ? measure_cell(made, error) : status;
    if (status != ICELCD_OK) {
        icelcd_font_close(made);
        return status;
    }
    *font = made;
    return ICELCD_OK;
}

void icelcd_font_close(struct icelcd_font *font)
{
    if (font == NULL) {
        return;
    }
    for (int i = 0; font->spares != NULL && i < font->system.count; i++) {
        face_close(font->spares[i].face);
    }
    system_fonts_release(&font->system);
    face_close(font->face);
    free(font->spares);
    free(font->lines);
    free(font);
}

void icelcd_font_cell_size(const struct icelcd_font *font, uint32_t *width, uint32_t *height)
{
    *width = (uint32_t)font->cell_width;
    *height = (uint32_t)font->cell_height;
}

static void draw_hollow_box(struct stencil *stencil)
{
    const int64_t width = (int64_t)stencil->width - 2, height = (int64_t)stencil->height - 2;
    for (int64_t side = 0; side < 2; side++) {
        stencil_fill(stencil, (struct box){1, side ? height : 1, width, 1}, 255);
        stencil_fill(stencil, (struct box){side ? width : 1, 1, 1, height}, 255);
    }
}

void icelcd_font_cell(struct icelcd_font *font, uint32_t character, uint32_t columns,
                      uint32_t quarter_turns, uint8_t *coverage)
{
    const int room = font->cell_width * (int)columns;
    struct stencil stencil = {(uint32_t)room, (uint32_t)font->cell_height, quarter_turns,
                              .dots = coverage};
    struct glyph glyph;
    memset(coverage, 0, (size_t)stencil.width * stencil.height);
    if (lines_have(character)) {
        glyph = line_glyph(font, character);
    } else if (font_glyph(font, character, room, &glyph, NULL) != ICELCD_OK) {
        draw_hollow_box(&stencil);
        return;
    }
    stencil_stamp(&stencil, &glyph, glyph.advance > 0 ? (room - glyph.advance) / 2 : 0,
                  font->ascent);
}
