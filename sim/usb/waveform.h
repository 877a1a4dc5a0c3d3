/* How the serial engine moves its pins. For mpsse.c alone. */
#ifndef SIM_USB_WAVEFORM_H
#define SIM_USB_WAVEFORM_H

#include "sim/ticks.h"
#include "sim/usb/mpsse.h"

#define FTDI_CLOCK_TICKS (TICKS_PER_S / 60000000)

/* The bits of an opcode below 0x80. */
enum shift_flag {
    SHIFT_SEND_ON_FALL = 0x01,
    SHIFT_BITS = 0x02,
    SHIFT_SAMPLE_ON_FALL = 0x04,
    SHIFT_LSB_FIRST = 0x08,
    SHIFT_SEND = 0x10,
    SHIFT_RECEIVE = 0x20,
    SHIFT_TMS = 0x40
};

/* Holds the present levels for a time, and returns what the pins were at its end. */
uint8_t waveform_hold(struct mpsse *mpsse, uint64_t ticks);

/* Shifts `bits` bits of each of `count` bytes. `out` is read only if the opcode sends, and replies
 * are queued only if it receives. */
void waveform_shift(struct mpsse *mpsse, uint8_t opcode, const uint8_t *out, size_t count,
                    unsigned bits);

/* Pulses SCK with no data. */
void waveform_pulses(struct mpsse *mpsse, size_t count);

#endif
