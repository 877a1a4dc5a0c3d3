/* One channel of an FT2232H, or the only one of an FT232H, as USB sees it. */
#ifndef SIM_USB_FTDI_H
#define SIM_USB_FTDI_H

#include "sim/usb/mpsse.h"

enum ftdi_chip {
    FTDI_FT2232H,
    FTDI_FT232H
};

enum {
    FTDI_PACKET = 512,
    FTDI_STATUS_BYTES = 2
};

enum ftdi_request {
    FTDI_RESET = 0x00,
    FTDI_MODEM_CONTROL = 0x01,
    FTDI_FLOW_CONTROL = 0x02,
    FTDI_BAUD_RATE = 0x03,
    FTDI_LINE_FORMAT = 0x04,
    FTDI_STATUS = 0x05,
    FTDI_EVENT_CHARACTER = 0x06,
    FTDI_ERROR_CHARACTER = 0x07,
    FTDI_SET_LATENCY = 0x09,
    FTDI_GET_LATENCY = 0x0A,
    FTDI_BIT_MODE = 0x0B,
    FTDI_READ_PINS = 0x0C,
    FTDI_READ_EEPROM = 0x90
};

struct ftdi {
    struct mpsse mpsse;
    uint8_t mode;
    uint8_t latency_ms;
    uint8_t modem_lines; /* the ADBUS pins of DTR and RTS, if those are asserted */
};

/* It has no power, and drives nothing. */
void ftdi_model_init(struct ftdi *ftdi, enum ftdi_chip chip, struct adbus adbus);

/* It starts as a serial port, as it is whenever no program has set another mode. */
void ftdi_model_power_up(struct ftdi *ftdi);

/* A vendor request. Returns how many bytes it put in `answer`, or -1 if it stalls. */
int ftdi_model_request(struct ftdi *ftdi, uint8_t request, uint16_t value, uint8_t answer[2]);

/* Takes and runs as many bytes as fit, which is fewer while unread replies stop the engine. */
size_t ftdi_model_write(struct ftdi *ftdi, const uint8_t *data, size_t size);

/* Fills an IN transfer with packets that hold at most `limit` bytes of replies in all, and returns
 * its length. With no replies that is the status bytes alone. */
size_t ftdi_model_read(struct ftdi *ftdi, uint8_t *data, size_t size, size_t limit);

#endif
