#include "flight.h"

#include "crc.h"

#include <ftdi.h>

enum {
    SEND = MPSSE_DO_WRITE | MPSSE_WRITE_NEG, /* Mode 0. */
    /* MISO is taken on the falling edge, a whole clock after the one that changed it. */
    SEND_AND_RECEIVE = SEND | MPSSE_DO_READ | MPSSE_READ_NEG,
    IDLE_DIVIDER = 30, /* One clock is a microsecond. */
    MAX_COUNT = 65536,
    STATUS_BUSY = 0x80,
    STATUS_FRESH = 0x40,
    STATUS_MARK_MASK = 0x30,
    STATUS_MARK = 0x10,
    STATUS_COUNT_MASK = 0x0F
};

static void put(struct flight *flight, const uint8_t *bytes, size_t size)
{
    icelcd_array_append(&flight->commands, bytes, size);
}

/* Lengths and the divider are all sent less one. */
static void put_counted(struct flight *flight, uint8_t opcode, size_t count)
{
    put(flight, (const uint8_t[]){opcode, (uint8_t)(count - 1), (uint8_t)((count - 1) >> 8)}, 3);
}

static uint64_t clocks_ns(uint64_t clocks, uint32_t divider)
{
    return clocks * divider * 100 / (SCK_MAX_HZ / 10000000);
}

uint64_t icelcd_wire_ns(size_t bytes, uint32_t divider)
{
    return clocks_ns(8 * (uint64_t)bytes, divider);
}

static void set_divider(struct flight *flight, uint32_t divider)
{
    if (flight->divider != divider) {
        put_counted(flight, TCK_DIVISOR, divider);
        flight->divider = divider;
    }
}

static void put_clocks(struct flight *flight, uint64_t clocks)
{
    flight->ns += clocks_ns(clocks, flight->divider);
    while (clocks >= 8) {
        const size_t bytes = clocks / 8 < MAX_COUNT ? (size_t)(clocks / 8) : MAX_COUNT;
        put_counted(flight, CLK_BYTES, bytes);
        clocks -= 8 * bytes;
    }
    if (clocks > 0) {
        put(flight, (const uint8_t[]){CLK_BITS, (uint8_t)(clocks - 1)}, 2);
    }
}

static void set_select(struct flight *flight, bool high)
{
    const uint8_t outputs = PIN_SCK | PIN_MOSI | flight->select;
    put(flight, (const uint8_t[]){SET_BITS_LOW, high ? flight->select : 0, outputs}, 3);
}

static void begin_transaction(struct flight *flight, uint8_t opcode, size_t size, uint32_t divider)
{
    set_divider(flight, divider);
    set_select(flight, false);
    put_counted(flight, opcode, size);
    flight->ns += icelcd_wire_ns(size, divider);
}

static void end_transaction(struct flight *flight)
{
    const uint64_t per_clock = UINT64_C(1000000000) * flight->divider;
    set_select(flight, true);
    put_clocks(flight, ((uint64_t)flight->gap_ns * SCK_MAX_HZ + per_clock - 1) / per_clock);
}

void icelcd_flight_drive(struct flight *flight, uint8_t select)
{
    flight->select = select;
    set_divider(flight, IDLE_DIVIDER);
    end_transaction(flight);
}

void icelcd_flight_idle(struct flight *flight, uint64_t ns)
{
    if (ns > 0) {
        set_divider(flight, IDLE_DIVIDER);
        put_clocks(flight, (ns + 999) / 1000);
    }
}

void icelcd_flight_packet(struct flight *flight, const uint8_t *bytes, size_t size,
                          uint32_t divider)
{
    begin_transaction(flight, SEND, size, divider);
    put(flight, bytes, size);
    end_transaction(flight);
}

size_t icelcd_flight_read(struct flight *flight, size_t size, uint32_t divider)
{
    static const uint8_t zeros[1024] = {0};
    static const uint8_t ask_for_crc[] = {0x01, 0xFF, 0xFF};
    const size_t place = flight->reply_size;
    begin_transaction(flight, SEND_AND_RECEIVE, size + READING_OVERHEAD, divider);
    put(flight, zeros, size + READING_OVERHEAD - sizeof ask_for_crc);
    put(flight, ask_for_crc, sizeof ask_for_crc);
    end_transaction(flight);
    flight->reply_size += size + READING_OVERHEAD;
    return place;
}

void icelcd_flight_finish(struct flight *flight)
{
    put(flight, (const uint8_t[]){GET_BITS_LOW, SEND_IMMEDIATE}, 2);
    flight->reply_size++;
}

void icelcd_flight_clear(struct flight *flight)
{
    flight->commands.size = 0;
    flight->commands.failed = false;
    flight->reply_size = 0;
    flight->ns = 0;
}

struct reading icelcd_reading_decode(const uint8_t *bytes, size_t size)
{
    const uint8_t status = bytes[1];
    const uint8_t *crc = bytes + 2 + size;
    return (struct reading){
        .whole = bytes[0] == 0 && (status & STATUS_MARK_MASK) == STATUS_MARK &&
                 icelcd_reply_crc(bytes, 2 + size) == (crc[0] << 8 | crc[1]),
        .busy = (status & STATUS_BUSY) != 0,
        .fresh = (status & STATUS_FRESH) != 0,
        .count = status & STATUS_COUNT_MASK,
        .reply = bytes + 2,
    };
}

bool icelcd_reading_is_silent(const uint8_t *bytes, int noise)
{
    int ones = 0;
    for (int i = 0; i < READING_OVERHEAD; i++) {
        ones += __builtin_popcount(bytes[i]);
    }
    return ones <= noise || ones >= 8 * READING_OVERHEAD - noise;
}
