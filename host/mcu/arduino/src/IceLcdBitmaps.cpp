/* Bitmaps and glyphs. They are scaled and turned in RAM, a tile at a time, for the driver. */
#include "IceLcd.h"

namespace
{
constexpr uint8_t TILE = 16;
} // namespace

bool IceLcd::Bits::at(uint32_t bit) const
{
    if (bytes == nullptr) {
        return false;
    }
    const uint8_t *place = bytes + size_t(bit / 8);
    const uint8_t byte = inFlash ? pgm_read_byte(place) : *place;
    return (byte >> (lowestFirst ? uint8_t(bit) % 8 : 7 - uint8_t(bit) % 8) & 1) != 0;
}

void IceLcd::stampTile(const Box &tile, const Box &box, const Bits &bits, Scale scale, uint16_t ink,
                       int32_t paper)
{
    const Box on = turned(tile);
    const uint8_t w = on.right - on.left + 1, h = on.bottom - on.top + 1, pitch = (w + 7) / 8;
    const uint8_t columns = tile.right - tile.left + 1, rows = tile.bottom - tile.top + 1;
    const uint16_t skipped = tile.left - box.left;
    uint8_t bytes[TILE * TILE / 8] = {};

    for (uint8_t row = 0; row < rows; row++) {
        const uint16_t line = uint16_t(tile.top - box.top + row) / scale.down;
        uint32_t bit = uint32_t{line} * bits.bitsInRow + skipped / scale.across;
        uint8_t repeats = skipped % scale.across;
        for (uint8_t column = 0; column < columns; column++) {
            if (bits.at(bit)) {
                uint8_t x = rotation % 2 == 0 ? column : row, y = rotation % 2 == 0 ? row : column;
                x = rotation == 1 || rotation == 2 ? w - 1 - x : x;
                y = rotation >= 2 ? h - 1 - y : y;
                bytes[y * pitch + x / 8] |= 0x80 >> x % 8;
            }
            if (++repeats == scale.across) {
                repeats = 0;
                bit++;
            }
        }
    }
    icelcd_mcu_canvas_bitmap(&canvas, on.left, on.top, w, h, bytes, ink, paper);
}

/* `box` is what the bits cover once they are scaled. */
void IceLcd::stamp(const Box &box, const Bits &bits, Scale scale, uint16_t ink, int32_t paper)
{
    Box shown = box;
    if (!clip(shown)) {
        return;
    }
    for (int32_t top = shown.top; top <= shown.bottom; top += TILE) {
        for (int32_t left = shown.left; left <= shown.right; left += TILE) {
            const int32_t right = left + TILE - 1, bottom = top + TILE - 1;
            stampTile({left, top, right < shown.right ? right : shown.right,
                       bottom < shown.bottom ? bottom : shown.bottom},
                      box, bits, scale, ink, paper);
        }
    }
}

void IceLcd::drawBits(int16_t x, int16_t y, int16_t w, int16_t h, Bits bits, uint16_t ink,
                      int32_t paper)
{
    if (w > 0 && h > 0) {
        bits.bitsInRow = (w + 7U) / 8 * 8;
        stamp(boxOf(x, y, w, h), bits, {1, 1}, ink, paper);
    }
}

void IceLcd::drawBitmap(int16_t x, int16_t y, const uint8_t *bits, int16_t w, int16_t h,
                        uint16_t color, int32_t background)
{
    drawBits(x, y, w, h, {bits, 0, true, false}, color, background);
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the type says that it is in RAM. */
void IceLcd::drawBitmap(int16_t x, int16_t y, uint8_t *bits, int16_t w, int16_t h, uint16_t color,
                        int32_t background)
{
    drawBits(x, y, w, h, {bits, 0, false, false}, color, background);
}

void IceLcd::drawXBitmap(int16_t x, int16_t y, const uint8_t *bits, int16_t w, int16_t h,
                         uint16_t color)
{
    drawBits(x, y, w, h, {bits, 0, true, true}, color, ICELCD_MCU_NO_PAPER);
}

void IceLcd::drawPixels(int16_t x, int16_t y, int16_t w, int16_t h, const uint16_t *pixels,
                        bool inFlash)
{
    for (int32_t row = y; row < int32_t{y} + h; row++) {
        for (int32_t column = x; column < int32_t{x} + w; column++, pixels++) {
            fill({column, row, column, row}, inFlash ? pgm_read_word(pixels) : *pixels);
        }
    }
}

void IceLcd::drawRGBBitmap(int16_t x, int16_t y, const uint16_t *pixels, int16_t w, int16_t h)
{
    drawPixels(x, y, w, h, pixels, true);
}

void IceLcd::drawRGBBitmap(int16_t x, int16_t y, uint16_t *pixels, int16_t w, int16_t h)
{
    drawPixels(x, y, w, h, pixels, false);
}
