#include "system.h"

#include <ctype.h>
#include <stddef.h>
#include <strings.h>

/* As fontconfig has it: whatever their case and spaces. */
static bool same_name(const FcChar8 *a, const FcChar8 *b)
{
    while (*a != '\0' || *b != '\0') {
        if (*a == ' ' || *b == ' ') {
            a += *a == ' ';
            b += *b == ' ';
        } else if (tolower(*a++) != tolower(*b++)) {
            return false;
        }
    }
    return true;
}

/* fontconfig gives some font for any name, so a misspelt one would pass unnoticed. */
static bool is_of_family(const FcPattern *font, const FcChar8 *wanted)
{
    static const char *const generic[] = {"monospace", "mono", "sans-serif", "sans", "serif"};
    for (size_t i = 0; i < sizeof generic / sizeof *generic; i++) {
        if (strcasecmp((const char *)wanted, generic[i]) == 0) {
            return true;
        }
    }
    FcChar8 *family;
    bool same = false;
    for (int i = 0; !same && FcPatternGetString(font, FC_FAMILY, i, &family) == FcResultMatch;
         i++) {
        same = same_name(family, wanted);
    }
    return same;
}

bool system_fonts_rank(struct system_fonts *fonts, const char *name, int size, bool bold)
{
    FcPattern *given = FcNameParse((const FcChar8 *)name);
    FcPattern *pattern = given != NULL ? FcPatternDuplicate(given) : NULL;
    fonts->config = FcInitLoadConfigAndFonts();
    if (pattern != NULL && fonts->config != NULL) {
        FcResult result;
        FcPatternAddDouble(pattern, FC_PIXEL_SIZE, size);
        if (bold) {
            FcPatternDel(pattern, FC_WEIGHT);
            FcPatternAddInteger(pattern, FC_WEIGHT, FC_WEIGHT_BOLD);
        }
        FcConfigSubstitute(fonts->config, pattern, FcMatchPattern);
        FcDefaultSubstitute(pattern);
        fonts->ranked = FcFontSort(fonts->config, pattern, FcTrue, NULL, &result);
        fonts->count = fonts->ranked != NULL ? fonts->ranked->nfont : 0;
    }
    FcChar8 *family;
    const bool found =
        fonts->count > 0 && (FcPatternGetString(given, FC_FAMILY, 0, &family) != FcResultMatch ||
                             is_of_family(fonts->ranked->fonts[0], family));
    FcPatternDestroy(pattern);
    FcPatternDestroy(given);
    return found;
}

void system_fonts_release(struct system_fonts *fonts)
{
    if (fonts->ranked != NULL) {
        FcFontSetDestroy(fonts->ranked);
    }
    if (fonts->config != NULL) {
        FcConfigDestroy(fonts->config);
    }
    *fonts = (struct system_fonts){0};
}

bool system_font_with(const struct system_fonts *fonts, int rank, uint32_t character,
                      struct font_file *file)
{
    const FcPattern *font = fonts->ranked->fonts[rank];
    FcCharSet *characters;
    FcChar8 *path = NULL;
    FcBool colour = FcFalse;
    *file = (struct font_file){0};
    FcPatternGetBool(font, FC_COLOR, 0, &colour);
    FcPatternGetInteger(font, FC_INDEX, 0, &file->index);
    FcPatternGetString(font, FC_FILE, 0, &path);
    file->path = (const char *)path;
    return path != NULL && !colour &&
           (character == 0 ||
            (FcPatternGetCharSet(font, FC_CHARSET, 0, &characters) == FcResultMatch &&
             FcCharSetHasChar(characters, character)));
}
