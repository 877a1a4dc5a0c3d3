#include "face.h"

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

#define BUILT_IN_SIZE 8
#define BUILT_IN_ASCENT 7

static const uint8_t built_in[][BUILT_IN_SIZE] = {
#include "font_8x8.inc"
};

struct face {
    struct face_metrics metrics;
    int zoom;
    bool thicken; /* bold was asked of a face that is not */
    uint8_t cell[BUILT_IN_SIZE * BUILT_IN_SIZE];
    FT_Library library;
    FT_Face file; /* NULL for the built-in font */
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
static FT_Error select_strike(struct face *face, uint32_t size)
{
    const FT_Bitmap_Size *strikes = face->file->available_sizes;
    if (face->file->num_fixed_sizes < 1) {
        return FT_Err_Invalid_Pixel_Size;
    }
    int best = 0;
    for (int i = 1; i < face->file->num_fixed_sizes; i++) {
        int own = pixels(strikes[i].y_ppem), held = pixels(strikes[best].y_ppem);
        if (held > (int)size ? own < held : own > held && own <= (int)size) {
            best = i;
        }
    }
    face->zoom = zoom_for(size, pixels(strikes[best].y_ppem));
    return FT_Select_Size(face->file, best);
}

/* FreeType leaves a BDF or PCF font with no character map unless it is Unicode or Latin-1. */
static void select_charset(struct face *face)
{
    const char *encoding, *registry;
    if (face->file->charmap != NULL || face->file->num_charmaps < 1) {
        return;
    }
    FT_Set_Charmap(face->file, face->file->charmaps[0]);
    if (FT_Get_BDF_Charset_ID(face->file, &encoding, &registry) != 0 || registry == NULL ||
        encoding == NULL) {
        return;
    }
    if (strncasecmp(registry, "JISX0208", 8) == 0) {
        (void)snprintf(face->charset, sizeof face->charset, "EUC-JP");
    } else {
        (void)snprintf(face->charset, sizeof face->charset, "%s-%s", registry, encoding);
    }
}

static enum icelcd_status open_file(struct face *face, const char *path, int index, uint32_t size,
                                    struct icelcd_error *error)
{
    if (access(path, R_OK) != 0) {
        return ICELCD_FAIL(error, ICELCD_ERROR_FILE, "%s: %s", path, strerror(errno));
    }
    if (FT_Init_FreeType(&face->library) != 0 ||
        FT_New_Face(face->library, path, index, &face->file) != 0) {
        return ICELCD_FAIL(error, ICELCD_ERROR_FILE,
                           "%s: not a BDF, PCF, TrueType or OpenType font", path);
    }
    const bool outline = FT_IS_SCALABLE(face->file);
    face->zoom = 1;
    if (outline ? FT_Set_Pixel_Sizes(face->file, 0, size > 0 ? size : FACE_OUTLINE_SIZE)
                : select_strike(face, size)) {
        return ICELCD_FAIL(error, ICELCD_ERROR_FILE, "%s: the font cannot be had in this size",
                           path);
    }
    select_charset(face);
    const FT_Size_Metrics *own = &face->file->size->metrics;
    face->metrics = (struct face_metrics){
        own->y_ppem * face->zoom, pixels(own->ascender) * face->zoom,
        pixels(own->height) * face->zoom, FT_IS_FIXED_WIDTH(face->file), outline};
    face->thicken &= !(face->file->style_flags & FT_STYLE_FLAG_BOLD);
    return ICELCD_OK;
}

enum icelcd_status face_open(const char *path, int index, uint32_t size, uint32_t flags,
                             struct face **face, struct icelcd_error *error)
{
    struct face *made = *face = calloc(1, sizeof **face);
    if (made == NULL) {
        return ICELCD_FAIL(error, ICELCD_ERROR_MEMORY, "out of memory");
    }
    made->thicken = flags & ICELCD_FONT_BOLD;
    if (path == NULL) {
        made->zoom = zoom_for(size, BUILT_IN_SIZE);
        const int side = BUILT_IN_SIZE * made->zoom;
        made->metrics =
            (struct face_metrics){side, BUILT_IN_ASCENT * made->zoom, side, true, false};
        return ICELCD_OK;
    }
    made->load_flags =
        FT_LOAD_RENDER | (flags & ICELCD_FONT_SHARP ? FT_LOAD_TARGET_MONO : FT_LOAD_TARGET_NORMAL);
    const enum icelcd_status status = open_file(made, path, index, size, error);
    if (status != ICELCD_OK) {
        face_close(made);
        *face = NULL;
    }
    return status;
}

void face_close(struct face *face)
{
    if (face != NULL && face->library != NULL) {
        FT_Bitmap_Done(face->library, &face->bitmap);
        FT_Done_FreeType(face->library);
    }
    free(face);
}

const struct face_metrics *face_metrics(const struct face *face)
{
    return &face->metrics;
}

/* The font's own code for a character, or 0. A charset that iconv lacks is taken as Unicode. */
static FT_ULong font_code(const struct face *face, uint32_t character)
{
    if (face->charset[0] == '\0') {
        return character;
    }
    iconv_t converter = iconv_open(face->charset, "UTF-32LE");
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

static FT_UInt glyph_index(const struct face *face, uint32_t character)
{
    FT_ULong code = font_code(face, character);
    return code != 0 ? FT_Get_Char_Index(face->file, code) : 0;
}

bool face_has(const struct face *face, uint32_t character)
{
    return face->file != NULL ? glyph_index(face, character) != 0
                              : character - ' ' < sizeof built_in / sizeof *built_in;
}

static void built_in_glyph(struct face *face, uint32_t character, struct glyph *glyph)
{
    for (unsigned i = 0; i < sizeof face->cell; i++) {
        unsigned row = built_in[character - ' '][i / BUILT_IN_SIZE];
        row |= face->thicken ? row >> 1 : 0;
        face->cell[i] = row << i % BUILT_IN_SIZE & 0x80 ? 255 : 0;
    }
    *glyph = (struct glyph){0,          face->metrics.ascent, face->metrics.size,
                            face->zoom, BUILT_IN_SIZE,        BUILT_IN_SIZE,
                            face->cell};
}

static FT_Error load(struct face *face, FT_UInt index, int room)
{
    FT_Error error = FT_Load_Glyph(face->file, index, face->load_flags);
    const int advance = pixels(face->file->glyph->advance.x);
    if (error == 0 && face->metrics.outline && room > 0 && advance > room) {
        FT_Set_Transform(face->file, &(FT_Matrix){.xx = FT_DivFix(room, advance), .yy = 1 << 16},
                         NULL);
        error = FT_Load_Glyph(face->file, index, face->load_flags | FT_LOAD_NO_BITMAP);
        FT_Set_Transform(face->file, NULL, NULL);
    }
    return error;
}

/* Leaves the slot's glyph in the face's own bitmap, with values up to 255. */
static FT_Error take_bitmap(struct face *face)
{
    FT_Bitmap *bitmap = &face->bitmap;
    const FT_Error error = FT_Bitmap_Convert(face->library, &face->file->glyph->bitmap, bitmap, 1);
    for (size_t i = 0; error == 0 && i < (size_t)bitmap->width * bitmap->rows; i++) {
        bitmap->buffer[i] = (uint8_t)(bitmap->buffer[i] * 255 / (bitmap->num_grays - 1));
    }
    bitmap->num_grays = 256;
    const FT_Pos strength = 64 * (1 + (FT_Pos)face->file->size->metrics.y_ppem / 32);
    return error == 0 && face->thicken ? FT_Bitmap_Embolden(face->library, bitmap, strength, 0)
                                       : error;
}

bool face_glyph(struct face *face, uint32_t character, int room, struct glyph *glyph)
{
    if (face->file == NULL) {
        built_in_glyph(face, character, glyph);
        return true;
    }
    FT_GlyphSlot slot = face->file->glyph;
    if (load(face, glyph_index(face, character), room) != 0 ||
        (slot->bitmap.buffer != NULL && take_bitmap(face) != 0)) {
        return false;
    }
    const int zoom = face->zoom;
    *glyph = (struct glyph){slot->bitmap_left * zoom, slot->bitmap_top * zoom,
                            pixels(slot->advance.x) * zoom, zoom, .coverage = face->bitmap.buffer};
    if (slot->bitmap.buffer != NULL) {
        glyph->width = (uint32_t)face->bitmap.pitch;
        glyph->height = face->bitmap.rows;
    }
    return true;
}

int face_kerning(const struct face *face, uint32_t left, uint32_t right)
{
    FT_Vector kerning = {0};
    if (face->file != NULL && FT_HAS_KERNING(face->file)) {
        FT_Get_Kerning(face->file, glyph_index(face, left), glyph_index(face, right),
                       FT_KERNING_DEFAULT, &kerning);
    }
    return pixels(kerning.x) * face->zoom;
}
