// The least that shows something. IceLcdBus.h lists the pins.
#include <IceLcd.h>

IceLcdUnoBus bus;
IceLcd lcd(bus);

void setup()
{
    if (!lcd.begin()) {
        Serial.begin(9600);
        Serial.print(F("No panel: icelcd_mcu_status "));
        Serial.println(lcd.status());
        return;
    }
    lcd.fillScreen(ICELCD_BLACK);
    lcd.println(F("Hello"));
    lcd.print(lcd.width());
    lcd.print('x');
    lcd.print(lcd.height());
}

void loop()
{
}
