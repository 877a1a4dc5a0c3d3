/* The cursor, and both kinds of font as glyphs. */
#include "IceLcd.h"

namespace
{
/* The row of the built-in font that stands on the baseline. */
constexpr int8_t BASELINE = 6;
} // namespace

void IceLcd::setCursor(int16_t x, int16_t y)
{
    cursor = {x, y};
}

int16_t IceLcd::getCursorX() const
{
    return cursor.x;
}

int16_t IceLcd::getCursorY() const
{
    return cursor.y;
}

void IceLcd::setTextColor(uint16_t color)
{
    setTextColor(color, color);
}

void IceLcd::setTextColor(uint16_t color, uint16_t background)
{
    textColor = color;
    textBackground = background;
}

void IceLcd::setTextSize(uint8_t size)
{
    setTextSize(size, size);
}

void IceLcd::setTextSize(uint8_t across, uint8_t down)
{
    textScale = {across > 0 ? across : uint8_t{1}, down > 0 ? down : uint8_t{1}};
}

void IceLcd::setTextWrap(bool wrap)
{
    wraps = wrap;
}

void IceLcd::setFont(const icelcd_mcu_font &font)
{
    useFont({font.glyphs, nullptr, font.first, font.last, font.height});
}

/* The cursor moves between a top and a baseline, so that the line goes on where it was. */
void IceLcd::useFont(const Font &next)
{
    cursor.y += BASELINE * ((next.glyphs != nullptr) - (font.glyphs != nullptr));
    font = next;
}

bool IceLcd::hasGlyph(uint8_t code) const
{
    return code >= font.first && code <= font.last;
}

/* A code that the font lacks is a space, which in a GFXfont has no width. */
GFXglyph IceLcd::glyphOf(uint8_t code) const
{
    GFXglyph glyph = {};
    if (font.glyphs == nullptr) {
        glyph = {uint16_t((code - font.first) * font.lineHeight), 8, font.lineHeight, 8, 0, 0};
    } else if (hasGlyph(code)) {
        memcpy_P(&glyph, &font.glyphs[code - font.first], sizeof glyph);
    }
    return glyph;
}

IceLcd::Box IceLcd::boxOf(const GFXglyph &glyph, Point at, Scale scale)
{
    const int32_t left = at.x + int32_t{glyph.xOffset} * scale.across;
    const int32_t top = at.y + int32_t{glyph.yOffset} * scale.down;
    return {left, top, left + int32_t{glyph.width} * scale.across - 1,
            top + int32_t{glyph.height} * scale.down - 1};
}

/* Moves `from` past a character. If that has any pixels, says so and sets `at` to its place. */
bool IceLcd::advance(uint8_t code, Point &from, Point &at) const
{
    const GFXglyph glyph = code == '\n' || code == '\r' ? GFXglyph{} : glyphOf(code);
    const bool shows = glyph.width > 0 && glyph.height > 0;
    if (code == '\n' || (shows && wraps && boxOf(glyph, from, textScale).right >= width())) {
        from = {0, int16_t(from.y + uint16_t{font.lineHeight} * textScale.down)};
    }
    at = from;
    from.x += uint16_t{glyph.xAdvance} * textScale.across;
    return shows;
}

void IceLcd::drawGlyph(uint8_t code, Point at, Scale scale, uint16_t color, uint16_t background)
{
    const GFXglyph glyph = glyphOf(code);
    const uint8_t *bytes = hasGlyph(code) ? font.bitmap + glyph.bitmapOffset : nullptr;
    const bool opaque = background != color && font.glyphs == nullptr;
    stamp(boxOf(glyph, at, scale), {bytes, glyph.width, true, false}, scale, color,
          opaque ? int32_t{background} : ICELCD_MCU_NO_PAPER);
}

void IceLcd::drawChar(int16_t x, int16_t y, unsigned char code, uint16_t color, uint16_t background,
                      uint8_t size)
{
    drawGlyph(code, {x, y}, {size, size}, color, background);
}

size_t IceLcd::write(uint8_t code)
{
    Point at;
    if (advance(code, cursor, at)) {
        drawGlyph(code, at, textScale, textColor, textBackground);
    }
    return 1;
}

void IceLcd::getTextBounds(const char *text, int16_t x, int16_t y, int16_t *left, int16_t *top,
                           uint16_t *w, uint16_t *h) const
{
    Box all = boxOf(x, y, 0, 0);
    for (Point from = {x, y}, at; *text != '\0'; text++) {
        if (!advance(*text, from, at)) {
            continue;
        }
        const Box one = boxOf(glyphOf(*text), at, textScale);
        const bool first = all.right < all.left;
        all.left = first || one.left < all.left ? one.left : all.left;
        all.top = first || one.top < all.top ? one.top : all.top;
        all.right = first || one.right > all.right ? one.right : all.right;
        all.bottom = first || one.bottom > all.bottom ? one.bottom : all.bottom;
    }
    *left = all.left;
    *top = all.top;
    *w = all.right - all.left + 1;
    *h = all.bottom - all.top + 1;
}

void IceLcd::getTextBounds(const String &text, int16_t x, int16_t y, int16_t *left, int16_t *top,
                           uint16_t *w, uint16_t *h) const
{
    getTextBounds(text.c_str(), x, y, left, top, w, h);
}
