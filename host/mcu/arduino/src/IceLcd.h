/* A panel behind an icelcd controller, with the drawing calls of Adafruit_GFX.
 *
 *     IceLcdUnoBus bus;
 *     IceLcd lcd(bus);
 *     lcd.begin();
 *     lcd.print("Hello");
 *
 * Colours are RGB565; a mono panel shows their brightness. Everything is clipped to the panel, and
 * drawn at once. Until begin() succeeds the size is 0, and nothing is drawn. */
#ifndef ICELCD_ARDUINO_H
#define ICELCD_ARDUINO_H

#include "IceLcdBus.h"
#include "IceLcdFont.h"

#include <Arduino.h>

constexpr uint16_t ICELCD_BLACK = 0x0000, ICELCD_DARKGREY = 0x52AA, ICELCD_LIGHTGREY = 0xAD55,
                   ICELCD_WHITE = 0xFFFF, ICELCD_RED = 0xF800, ICELCD_GREEN = 0x07E0,
                   ICELCD_BLUE = 0x001F, ICELCD_CYAN = 0x07FF, ICELCD_MAGENTA = 0xF81F,
                   ICELCD_YELLOW = 0xFFE0;

class IceLcd : public Print
{
  public:
    explicit IceLcd(IceLcdBus &bus);

    /** Waits up to three seconds for the controller. With `levels` at 0 it keeps what is showing;
     * 2, 4, 8 or 16 changes to that many, all black. If it fails, status() says why. */
    bool begin(uint8_t levels = 0);

    /** The first error since the last call, once all drawing has acted. */
    icelcd_mcu_status status();

    /** For the calls of icelcd_mcu.h. */
    icelcd_mcu *driver();

    int16_t width() const;
    int16_t height() const;
    uint8_t levels() const;
    bool isColor() const;
    static constexpr uint16_t color565(uint8_t red, uint8_t green, uint8_t blue)
    {
        return ICELCD_MCU_RGB(red, green, blue);
    }

    /** In quarter turns clockwise, for what is drawn from now on. */
    void setRotation(uint8_t turns);
    uint8_t getRotation() const;

    void drawPixel(int16_t x, int16_t y, uint16_t color);
    uint16_t getPixel(int16_t x, int16_t y);
    void fillScreen(uint16_t color);

    /** A negative size reaches left or up from x, y. */
    void fillRect(int16_t x, int16_t y, int16_t w, int16_t h, uint16_t color);
    void drawRect(int16_t x, int16_t y, int16_t w, int16_t h, uint16_t color);
    void fillRoundRect(int16_t x, int16_t y, int16_t w, int16_t h, int16_t radius, uint16_t color);
    void drawRoundRect(int16_t x, int16_t y, int16_t w, int16_t h, int16_t radius, uint16_t color);
    void drawFastHLine(int16_t x, int16_t y, int16_t w, uint16_t color);
    void drawFastVLine(int16_t x, int16_t y, int16_t h, uint16_t color);
    void drawLine(int16_t x0, int16_t y0, int16_t x1, int16_t y1, uint16_t color);
    void fillCircle(int16_t x, int16_t y, int16_t radius, uint16_t color);
    void drawCircle(int16_t x, int16_t y, int16_t radius, uint16_t color);
    void fillTriangle(int16_t x0, int16_t y0, int16_t x1, int16_t y1, int16_t x2, int16_t y2,
                      uint16_t color);
    void drawTriangle(int16_t x0, int16_t y0, int16_t x1, int16_t y1, int16_t x2, int16_t y2,
                      uint16_t color);

    /** As in Adafruit_GFX, a const array is in PROGMEM and any other is in RAM. Rows are whole
     * bytes with the leftmost pixel in bit 7, or for an XBM in bit 0. */
    void drawBitmap(int16_t x, int16_t y, const uint8_t *bits, int16_t w, int16_t h, uint16_t color,
                    int32_t background = ICELCD_MCU_NO_PAPER);
    void drawBitmap(int16_t x, int16_t y, uint8_t *bits, int16_t w, int16_t h, uint16_t color,
                    int32_t background = ICELCD_MCU_NO_PAPER);
    void drawXBitmap(int16_t x, int16_t y, const uint8_t *bits, int16_t w, int16_t h,
                     uint16_t color);
    void drawRGBBitmap(int16_t x, int16_t y, const uint16_t *pixels, int16_t w, int16_t h);
    void drawRGBBitmap(int16_t x, int16_t y, uint16_t *pixels, int16_t w, int16_t h);

    /** The cursor is a character's top left corner, or in a GFXfont on its baseline. */
    void setCursor(int16_t x, int16_t y);
    int16_t getCursorX() const;
    int16_t getCursorY() const;

    /** One colour, or the same twice, leaves the background. So does a GFXfont. */
    void setTextColor(uint16_t color);
    void setTextColor(uint16_t color, uint16_t background);
    void setTextSize(uint8_t size);
    void setTextSize(uint8_t across, uint8_t down);
    void setTextWrap(bool wrap);

    /** With no font, the built-in one of 8 by 8. */
    void setFont(const GFXfont *font = nullptr)
    {
        if (font == nullptr) {
            setFont(icelcd_mcu_font_8x8);
            return;
        }
        /* This is inline because versions of Adafruit_GFX differ in the size of `first`. */
        GFXfont copy;
        memcpy_P(&copy, font, sizeof copy);
        useFont({copy.bitmap, copy.glyph, copy.first, copy.last, copy.yAdvance});
    }
    void setFont(const icelcd_mcu_font &font);

    void drawChar(int16_t x, int16_t y, unsigned char code, uint16_t color, uint16_t background,
                  uint8_t size);

    /** The rectangle that print() would cover from a cursor at x, y. */
    void getTextBounds(const char *text, int16_t x, int16_t y, int16_t *left, int16_t *top,
                       uint16_t *w, uint16_t *h) const;
    void getTextBounds(const String &text, int16_t x, int16_t y, int16_t *left, int16_t *top,
                       uint16_t *w, uint16_t *h) const;

    size_t write(uint8_t code) override;
    using Print::write;

  private:
    struct Point {
        int16_t x, y;
    };

    /* All four edges are inside it. */
    struct Box {
        int32_t left, top, right, bottom;
    };

    struct Scale {
        uint8_t across, down;
    };

    /* One bit a pixel. With no bytes, all are 0. */
    struct Bits {
        const uint8_t *bytes;
        uint16_t bitsInRow;
        bool inFlash, lowestFirst;
        bool at(uint32_t bit) const;
    };

    struct Font {
        const uint8_t *bitmap;
        const GFXglyph *glyphs; /* none if each is 8 pixels by lineHeight */
        uint16_t first, last;
        uint8_t lineHeight;
    };

    static Box boxOf(int16_t x, int16_t y, int16_t w, int16_t h);
    bool clip(Box &box) const;
    Box turned(const Box &box) const;
    void fill(Box box, uint16_t color);

    void stamp(const Box &box, const Bits &bits, Scale scale, uint16_t ink, int32_t paper);
    void stampTile(const Box &tile, const Box &box, const Bits &bits, Scale scale, uint16_t ink,
                   int32_t paper);
    void drawBits(int16_t x, int16_t y, int16_t w, int16_t h, Bits bits, uint16_t ink,
                  int32_t paper);
    void drawPixels(int16_t x, int16_t y, int16_t w, int16_t h, const uint16_t *pixels,
                    bool inFlash);

    void fillMirrored(const Box &centres, const Box &offsets, uint16_t color);
    void drawAround(const Box &centres, int16_t radius, bool filled, uint16_t color);
    void drawRounded(const Box &box, int16_t radius, bool filled, uint16_t color);

    void useFont(const Font &next);
    bool hasGlyph(uint8_t code) const;
    GFXglyph glyphOf(uint8_t code) const;
    static Box boxOf(const GFXglyph &glyph, Point at, Scale scale);
    bool advance(uint8_t code, Point &from, Point &at) const;
    void drawGlyph(uint8_t code, Point at, Scale scale, uint16_t color, uint16_t background);

    IceLcdBus &bus;
    icelcd_mcu lcd = {};
    icelcd_mcu_canvas canvas = {};
    icelcd_mcu_status opening = ICELCD_MCU_NO_ANSWER;
    uint8_t rotation = 0;

    Font font = {};
    Point cursor = {0, 0};
    Scale textScale = {1, 1};
    uint16_t textColor = ICELCD_WHITE, textBackground = ICELCD_WHITE;
    bool wraps = true;
};

#endif
