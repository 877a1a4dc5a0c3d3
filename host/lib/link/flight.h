/* A flight is the MPSSE commands of one USB round trip: packets, idle clocks and status reads. */
#ifndef ICELCD_LINK_FLIGHT_H
#define ICELCD_LINK_FLIGHT_H

#include "array.h"

#include <stdint.h>

enum {
    PIN_SCK = 0x01,
    PIN_MOSI = 0x02,
    PIN_OWN_SELECT = 0x08,
    PIN_FLASH_SELECT = 0x10,
    PIN_CDONE = 0x40,
    PIN_CRESET = 0x80,
    SCK_MAX_HZ = 30000000, /* SCK is this divided by a whole number. */
    READING_OVERHEAD = 4,  /* Two bytes of status before a reply, and two of CRC after it. */
    FT2232H_BUFFER = 4096,
    FT232H_BUFFER = 1024
};

struct flight {
    struct array commands;
    size_t reply_size;
    uint64_t ns;      /* For which SCK runs. */
    uint32_t divider; /* What the chip will be set to by then; 0 if that is not known. */
    uint32_t gap_ns;  /* For which the select stays high after a transaction. */
    uint8_t select;   /* Its pin. */
};

/* What one read of MISO gave. */
struct reading {
    bool whole; /* Its CRC is right. Nothing below counts otherwise. */
    bool busy;
    bool fresh;
    uint8_t count;
    const uint8_t *reply;
};

/* Starts to drive SCK, MOSI and this select, and no other pin. */
void icelcd_flight_drive(struct flight *flight, uint8_t select);

void icelcd_flight_idle(struct flight *flight, uint64_t ns);

void icelcd_flight_packet(struct flight *flight, const uint8_t *bytes, size_t size,
                          uint32_t divider);

/* Reads the status and `size` bytes of reply, and returns where they will be among the replies. */
size_t icelcd_flight_read(struct flight *flight, size_t size, uint32_t divider);

/* Ends with a read of the pins, which is the last byte of the replies. */
void icelcd_flight_finish(struct flight *flight);

void icelcd_flight_clear(struct flight *flight);

uint64_t icelcd_wire_ns(size_t bytes, uint32_t divider);

struct reading icelcd_reading_decode(const uint8_t *bytes, size_t size);

/* Whether a reading began as an undriven MISO does: one level, but for `noise` bits of its 32. */
bool icelcd_reading_is_silent(const uint8_t *bytes, int noise);

#endif
