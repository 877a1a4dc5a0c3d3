// Bars on any board, with any twelve pins: sixteen greys, or on a colour panel eight colours.
#include <IceLcd.h>

IceLcdPinBus bus({{8, 9, 2, 3, 4, 5, 6, 7}, /* rd */ A0, /* wr */ A1, /* rs */ A2, /* cs */ A3});
IceLcd lcd(bus);

uint16_t barColor(uint8_t bar)
{
    if (lcd.isColor()) {
        return IceLcd::color565(bar & 8 ? 255 : 0, bar & 4 ? 255 : 0, bar & 2 ? 255 : 0);
    }
    return IceLcd::color565(17 * bar, 17 * bar, 17 * bar);
}

void setup()
{
    // If sixteen levels do not fit the controller's memory, keep those that it started with.
    if (!lcd.begin(16) && !lcd.begin()) {
        return;
    }
    const uint16_t height = lcd.height();
    for (uint8_t bar = 0; bar < 16; bar++) {
        const int16_t top = bar * height / 16, end = (bar + 1) * height / 16;
        lcd.fillRect(0, top, lcd.width(), end - top, barColor(bar));
    }
}

void loop()
{
}
