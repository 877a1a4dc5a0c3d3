/* The system's fonts, through fontconfig. Its files are read at the first search. */
#ifndef MEDIA_TEXT_SYSTEM_H
#define MEDIA_TEXT_SYSTEM_H

#include <fontconfig/fontconfig.h>
#include <stdbool.h>
#include <stdint.h>

/* Start with zeros. */
struct system_fonts {
    FcConfig *config;
    FcFontSet *ranked;
    int count; /* of `ranked` */
};

struct font_file {
    const char *path; /* valid until the fonts are released */
    int index;
};

/* Ranks the fonts by their likeness to a fontconfig name. True if the first is of that family, or
 * the name is a generic one such as "monospace". Call it once. */
bool system_fonts_rank(struct system_fonts *fonts, const char *name, int size, bool bold);
void system_fonts_release(struct system_fonts *fonts);

/* False if the font of this rank lacks the character, or is in colour. Every font has character 0.
 */
bool system_font_with(const struct system_fonts *fonts, int rank, uint32_t character,
                      struct font_file *file);

#endif
