/* Starting, rotation, and the rectangles that every shape is made of. */
#include "IceLcd.h"

namespace
{
/* An iCE40 loads from its flash in well under this. */
constexpr uint16_t PATIENCE_MS = 3000;
} // namespace

IceLcd::IceLcd(IceLcdBus &bus) : bus(bus)
{
    setFont();
}

bool IceLcd::begin(uint8_t levels)
{
    bus.begin();
    canvas = {};
    const uint32_t start = millis();
    while ((opening = icelcd_mcu_open_bus(&lcd, &bus)) == ICELCD_MCU_NO_ANSWER &&
           millis() - start < PATIENCE_MS) {
        delay(10);
    }
    if (opening == ICELCD_MCU_OTHER_LAYOUT || (opening == ICELCD_MCU_OK && levels != 0)) {
        opening = icelcd_mcu_use_planes(&lcd, levels != 0 ? levels : 4);
    }
    if (opening == ICELCD_MCU_NO_FIT && levels == 0) {
        opening = icelcd_mcu_use_planes(&lcd, 2);
    }
    if (opening == ICELCD_MCU_OK) {
        opening = icelcd_mcu_canvas_open(&canvas, &lcd);
    }
    if (opening != ICELCD_MCU_OK) {
        canvas = {};
    }
    return opening == ICELCD_MCU_OK;
}

icelcd_mcu_status IceLcd::status()
{
    return opening != ICELCD_MCU_OK ? opening : icelcd_mcu_sync(&lcd);
}

icelcd_mcu *IceLcd::driver()
{
    return &lcd;
}

int16_t IceLcd::width() const
{
    return rotation % 2 == 0 ? canvas.width : canvas.height;
}

int16_t IceLcd::height() const
{
    return rotation % 2 == 0 ? canvas.height : canvas.width;
}

uint8_t IceLcd::levels() const
{
    return lcd.levels;
}

bool IceLcd::isColor() const
{
    return canvas.dots > 1;
}

void IceLcd::setRotation(uint8_t turns)
{
    rotation = turns % 4;
}

uint8_t IceLcd::getRotation() const
{
    return rotation;
}

IceLcd::Box IceLcd::boxOf(int16_t x, int16_t y, int16_t w, int16_t h)
{
    const int32_t endX = int32_t{x} + w, endY = int32_t{y} + h;
    return {w < 0 ? endX + 1 : x, h < 0 ? endY + 1 : y, w < 0 ? x : endX - 1, h < 0 ? y : endY - 1};
}

/* Says whether anything is left. */
bool IceLcd::clip(Box &box) const
{
    box.left = box.left > 0 ? box.left : 0;
    box.top = box.top > 0 ? box.top : 0;
    box.right = box.right < width() ? box.right : width() - 1;
    box.bottom = box.bottom < height() ? box.bottom : height() - 1;
    return box.left <= box.right && box.top <= box.bottom;
}

/* Where it lies on the panel. */
IceLcd::Box IceLcd::turned(const Box &box) const
{
    Box on = box;
    for (uint8_t turn = rotation; turn > 0; turn--) {
        const int16_t last = (turn % 2 == 0 ? canvas.height : canvas.width) - 1;
        on = {last - on.bottom, on.left, last - on.top, on.right};
    }
    return on;
}

void IceLcd::fill(Box box, uint16_t color)
{
    if (clip(box)) {
        box = turned(box);
        icelcd_mcu_canvas_rectangle(&canvas, box.left, box.top, box.right - box.left + 1,
                                    box.bottom - box.top + 1, color);
    }
}

void IceLcd::drawPixel(int16_t x, int16_t y, uint16_t color)
{
    fill({x, y, x, y}, color);
}

uint16_t IceLcd::getPixel(int16_t x, int16_t y)
{
    Box box = {x, y, x, y};
    if (!clip(box)) {
        return ICELCD_BLACK;
    }
    box = turned(box);
    return icelcd_mcu_canvas_get_pixel(&canvas, box.left, box.top);
}

void IceLcd::fillScreen(uint16_t color)
{
    fillRect(0, 0, width(), height(), color);
}

void IceLcd::fillRect(int16_t x, int16_t y, int16_t w, int16_t h, uint16_t color)
{
    fill(boxOf(x, y, w, h), color);
}

void IceLcd::drawFastHLine(int16_t x, int16_t y, int16_t w, uint16_t color)
{
    fillRect(x, y, w, 1, color);
}

void IceLcd::drawFastVLine(int16_t x, int16_t y, int16_t h, uint16_t color)
{
    fillRect(x, y, 1, h, color);
}
