#include "font.h"

#include "../../lib/error.h"

#include <endian.h>
#include <errno.h>
#include <freetype/freetype.h>
#include <freetype/ftbdf.h>
#include <freetype/ftbitmap.h>
#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#define DEFAULT_OUTLINE_SIZE 16
#define BUILT_IN_SIZE 8
#define BUILT_IN_ASCENT 7

static const uint8_t built_in[][BUILT_IN_SIZE] = {
#include "../../media/text/font_8x8.inc"
};

struct font {
    const char *path; /* NULL for the built-in font */
    struct font_metrics metrics;
    uint8_t cell[BUILT_IN_SIZE * BUILT_IN_SIZE];
    FT_Library library;
    FT_Face face;
    FT_Bitmap bitmap;
    FT_Int32 load_flags;
    char charset[64]; /* iconv's name for the font's codes; empty if they are Unicode */
};

/* FreeType measures in 64ths of a pixel. */
static int pixels(FT_Pos distance)
{
    return (int)((distance + 32) >> 6);
}

static int zoom_for(uint32_t size, int own_size)
{
    return (int)size >= own_size && own_size > 0 ? (int)size / own_size : 1;
}

/* Takes the largest bitmap size that is not above the wanted one, or else the smallest. */
static FT_Error select_strike(struct font *font, uint32_t size)
{
    const FT_Bitmap_Size *strikes = font->face->available_sizes;
    if (font->face->num_fixed_sizes < 1) {
        return FT_Err_Invalid_Pixel_Size;
    }
    int best = 0;
    for (int i = 1; i < font->face->num_fixed_sizes; i++) {
        int own = pixels(strikes[i].y_ppem), held = pixels(strikes[best].y_ppem);
        if (held > (int)size ? own < held : own > held && own <= (int)size) {
            best = i;
        }
    }
    font->metrics.zoom = zoom_for(size, pixels(strikes[best].y_ppem));
    return FT_Select_Size(font->face, best);
}

/* FreeType leaves a BDF or PCF font with no character map unless it is Unicode or Latin-1. */
static void select_charset(struct font *font)
{
    const char *encoding, *registry;
    if (font->face->charmap != NULL || font->face->num_charmaps < 1) {
        return;
    }
    FT_Set_Charmap(font->face, font->face->charmaps[0]);
    if (FT_Get_BDF_Charset_ID(font->face, &encoding, &registry) != 0 || registry == NULL ||
        encoding == NULL) {
        return;
    }
    if (strncasecmp(registry, "JISX0208", 8) == 0) {
        (void)snprintf(font->charset, sizeof font->charset, "EUC-JP");
    } else {
        (void)snprintf(font->charset, sizeof font->charset, "%s-%s", registry, encoding);
    }
}

static enum icelcd_status open_face(struct font *font, uint32_t size, struct icelcd_error *error)
{
    if (access(font->path, R_OK) != 0) {
        return FAIL(error, ICELCD_ERROR_FILE, "%s: %s", font->path, strerror(errno));
    }
    if (FT_Init_FreeType(&font->library) != 0 ||
        FT_New_Face(font->library, font->path, 0, &font->face) != 0) {
        return FAIL(error, ICELCD_ERROR_FILE, "%s: not a BDF, PCF, TrueType or OpenType font",
                    font->path);
    }
    if (FT_IS_SCALABLE(font->face)
            ? FT_Set_Pixel_Sizes(font->face, 0, size > 0 ? size : DEFAULT_OUTLINE_SIZE)
            : select_strike(font, size)) {
        return FAIL(error, ICELCD_ERROR_FILE, "%s: the font cannot be had in this size",
                    font->path);
    }
    select_charset(font);
    font->metrics.ascent = pixels(font->face->size->metrics.ascender);
    font->metrics.line_height = pixels(font->face->size->metrics.height);
    return ICELCD_OK;
}

enum icelcd_status font_open(const char *path, uint32_t size, bool smooth, struct font **font,
                             struct icelcd_error *error)
{
    struct font *opened = *font = calloc(1, sizeof **font);
    if (opened == NULL) {
        return FAIL(error, ICELCD_ERROR_MEMORY, "out of memory");
    }
    if (path == NULL) {
        opened->metrics =
            (struct font_metrics){BUILT_IN_ASCENT, BUILT_IN_SIZE, zoom_for(size, BUILT_IN_SIZE)};
        return ICELCD_OK;
    }
    opened->path = path;
    opened->metrics.zoom = 1;
    opened->load_flags = FT_LOAD_RENDER | (smooth ? FT_LOAD_TARGET_NORMAL : FT_LOAD_TARGET_MONO);
    enum icelcd_status status = open_face(opened, size, error);
    if (status != ICELCD_OK) {
        font_close(opened);
        *font = NULL;
    }
    return status;
}

void font_close(struct font *font)
{
    if (font != NULL && font->library != NULL) {
        FT_Bitmap_Done(font->library, &font->bitmap);
        FT_Done_FreeType(font->library);
    }
    free(font);
}

const struct font_metrics *font_metrics(const struct font *font)
{
    return &font->metrics;
}

/* The font's own code for a character, or 0. A charset that iconv lacks is taken as Unicode. */
static FT_ULong font_code(const struct font *font, uint32_t character)
{
    if (font->charset[0] == '\0') {
        return character;
    }
    iconv_t converter = iconv_open(font->charset, "UTF-32LE");
    if ((intptr_t)converter == -1) {
        return character;
    }
    uint32_t unit = htole32(character);
    uint8_t code[2] = {0};
    char *in = (char *)&unit, *out = (char *)code;
    size_t in_left = sizeof unit, out_left = sizeof code;
    iconv(converter, &in, &in_left, &out, &out_left);
    iconv_close(converter);
    /* EUC sets the top bit of both bytes of a code. */
    return out_left == 0 ? (code[0] * 256U + code[1]) & 0x7f7f : code[0];
}

static FT_UInt glyph_index(const struct font *font, uint32_t character)
{
    FT_ULong code = font_code(font, character);
    return code != 0 ? FT_Get_Char_Index(font->face, code) : 0;
}

static enum icelcd_status built_in_glyph(struct font *font, uint32_t character, struct glyph *glyph,
                                         struct icelcd_error *error)
{
    if (character - ' ' >= sizeof built_in / sizeof *built_in) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT,
                    "the built-in font is ASCII and has no U+%04X; give --font", character);
    }
    for (unsigned i = 0; i < sizeof font->cell; i++) {
        unsigned row = built_in[character - ' '][i / BUILT_IN_SIZE];
        font->cell[i] = row << i % BUILT_IN_SIZE & 0x80 ? 255 : 0;
    }
    *glyph =
        (struct glyph){0, BUILT_IN_ASCENT, BUILT_IN_SIZE, BUILT_IN_SIZE, BUILT_IN_SIZE, font->cell};
    return ICELCD_OK;
}

enum icelcd_status font_glyph(struct font *font, uint32_t character, struct glyph *glyph,
                              struct icelcd_error *error)
{
    if (font->path == NULL) {
        return built_in_glyph(font, character, glyph, error);
    }
    FT_UInt index = glyph_index(font, character);
    if (index == 0 && character == ' ') {
        *glyph = (struct glyph){.advance = font->metrics.line_height / 2};
        return ICELCD_OK;
    }
    if (index == 0) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT, "%s: the font has no U+%04X", font->path,
                    character);
    }
    FT_GlyphSlot slot = font->face->glyph;
    FT_Bitmap *bitmap = &font->bitmap;
    if (FT_Load_Glyph(font->face, index, font->load_flags) != 0 ||
        (slot->bitmap.buffer != NULL &&
         FT_Bitmap_Convert(font->library, &slot->bitmap, bitmap, 1) != 0)) {
        return FAIL(error, ICELCD_ERROR_FILE, "%s: the glyph of U+%04X is damaged", font->path,
                    character);
    }
    *glyph = (struct glyph){slot->bitmap_left, slot->bitmap_top, pixels(slot->advance.x),
                            .coverage = bitmap->buffer};
    if (slot->bitmap.buffer != NULL) {
        glyph->width = bitmap->width;
        glyph->height = bitmap->rows;
    }
    for (size_t i = 0; i < (size_t)glyph->width * glyph->height; i++) {
        bitmap->buffer[i] = (uint8_t)(bitmap->buffer[i] * 255 / (bitmap->num_grays - 1));
    }
    return ICELCD_OK;
}

int font_kerning(struct font *font, uint32_t left, uint32_t right)
{
    FT_Vector kerning = {0};
    if (font->path != NULL && FT_HAS_KERNING(font->face)) {
        FT_Get_Kerning(font->face, glyph_index(font, left), glyph_index(font, right),
                       FT_KERNING_DEFAULT, &kerning);
    }
    return pixels(kerning.x);
}
