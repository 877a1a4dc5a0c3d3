/* Fonts: the built-in one, and whatever FreeType reads. */
#ifndef CLI_TEXT_FONT_H
#define CLI_TEXT_FONT_H

#include <icelcd.h>

struct font;

/* Valid until the font's next glyph. Distances are in the font's own pixels. */
struct glyph {
    int left, top; /* from the pen on the baseline to the top left of the bitmap; top counts up */
    int advance;
    uint32_t width, height;
    const uint8_t *coverage; /* 0 to 255, in rows from the top */
};

struct font_metrics {
    int ascent, line_height;
    int zoom; /* panel pixels for each of the font's */
};

/* `path` NULL is the built-in font. `size` is in pixels, and 0 is the font's own, or 16 for
 * outlines. Bitmap fonts grow only by whole factors. Outlines are `smooth` or have two levels. */
enum icelcd_status font_open(const char *path, uint32_t size, bool smooth, struct font **font,
                             struct icelcd_error *error);
void font_close(struct font *font);

const struct font_metrics *font_metrics(const struct font *font);

enum icelcd_status font_glyph(struct font *font, uint32_t character, struct glyph *glyph,
                              struct icelcd_error *error);

/* What to add to the advance between two characters. */
int font_kerning(struct font *font, uint32_t left, uint32_t right);

#endif
