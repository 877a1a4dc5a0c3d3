// Each call of the Arduino library, for test_avr.py. Every quarter turn draws in a corner of its own.
#include <IceLcd.h>

IceLcdUnoBus bus;
IceLcd lcd(bus);

const uint8_t glyphBits[] PROGMEM = {0xF4, 0xE8, 0x00, 0x6B, 0xA4};
const GFXglyph glyphs[] PROGMEM = {{0, 3, 5, 4, 0, -4}, {0, 0, 0, 2, 0, 0}, {3, 5, 3, 7, 1, -1}};
const GFXfont font PROGMEM = {(uint8_t *)glyphBits, (GFXglyph *)glyphs, 'a', 'c', 7};

const uint8_t flashBits[] PROGMEM = {0xF1, 0x02, 0xC0, 0x80, 0x55, 0x80};
const uint16_t flashPixels[] PROGMEM = {ICELCD_WHITE, ICELCD_DARKGREY};

void drawTurned(uint8_t turns)
{
    lcd.setRotation(turns);
    lcd.drawBitmap(-1, 0, flashBits, 18, 2, ICELCD_WHITE, ICELCD_DARKGREY);
    lcd.drawChar(0, 3, 'F', ICELCD_LIGHTGREY, ICELCD_LIGHTGREY, 1);
    lcd.fillRect(11, 5, -3, -2, lcd.getPixel(0, 0));
    lcd.drawPixel(lcd.width(), 0, ICELCD_WHITE);
}

void drawShapes()
{
    lcd.drawLine(30, 8, 20, 2, ICELCD_WHITE);
    lcd.drawLine(33, -3, 31, 8, ICELCD_LIGHTGREY);
    lcd.drawRect(36, 1, 5, 4, ICELCD_WHITE);
    lcd.drawFastVLine(42, 1, 3, ICELCD_DARKGREY);
    lcd.drawRoundRect(45, 1, 12, 9, 3, ICELCD_WHITE);
    lcd.fillRoundRect(58, 1, 12, 6, 99, ICELCD_LIGHTGREY);
    lcd.drawCircle(76, 2, 4, ICELCD_WHITE);
    lcd.fillCircle(88, 5, 1, ICELCD_WHITE);
    lcd.fillTriangle(20, 19, 31, 14, 24, 10, ICELCD_LIGHTGREY);
    lcd.fillTriangle(38, 12, 33, 12, 35, 12, ICELCD_WHITE);
    lcd.drawTriangle(40, 12, 46, 12, 42, 17, ICELCD_WHITE);
}

void drawPictures()
{
    uint8_t bits[] = {0xA0, 0x60};
    uint16_t pixels[] = {ICELCD_LIGHTGREY, ICELCD_WHITE};
    lcd.drawBitmap(50, 12, bits, 3, 2, ICELCD_WHITE);
    lcd.drawXBitmap(55, 12, flashBits, 10, 1, ICELCD_WHITE);
    lcd.drawRGBBitmap(50, 16, flashPixels, 2, 1);
    lcd.drawRGBBitmap(54, 16, pixels, 1, 2);
}

void drawText()
{
    lcd.setCursor(20, 22);
    lcd.setTextColor(ICELCD_WHITE, ICELCD_DARKGREY);
    lcd.print("A\xE9");

    int16_t x, y;
    uint16_t w, h;
    lcd.setFont(&font);
    lcd.setTextSize(3, 2);
    lcd.getTextBounds(String("abzc"), lcd.getCursorX(), lcd.getCursorY(), &x, &y, &w, &h);
    lcd.fillRect(x, y, w, h, ICELCD_DARKGREY);
    lcd.print("abzc");

    lcd.setTextSize(1);
    lcd.setCursor(lcd.width() - 5, 20);
    lcd.println("ac");
    lcd.print('a');
    lcd.setTextWrap(false);
    lcd.setCursor(lcd.width() - 3, 26);
    lcd.print('c');
}

void setup()
{
    lcd.fillScreen(ICELCD_WHITE);
    if (lcd.begin(3) || lcd.status() != ICELCD_MCU_BAD_LEVELS || !lcd.begin()) {
        return;
    }
    for (uint8_t turns = 1; turns <= 4; turns++) {
        drawTurned(turns);
    }
    drawShapes();
    drawPictures();
    drawText();
}

void loop()
{
}
