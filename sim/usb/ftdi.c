#include "sim/usb/ftdi.h"

#include <string.h>
#include <sys/param.h>

enum {
    MODE_SERIAL = 0,
    MODE_BIT_BANG = 1,
    MODE_MPSSE = 2
};
enum {
    FLUSH_BOTH = 0,
    FLUSH_COMMANDS = 1,
    FLUSH_REPLIES = 2
};
enum {
    DEFAULT_LATENCY_MS = 16
};

/* A serial port's outputs. TXD rests high, and the other two are active low. */
enum {
    PIN_TXD = 1 << 0,
    PIN_RTS = 1 << 2,
    PIN_DTR = 1 << 4,
    UART_OUTPUTS = PIN_TXD | PIN_RTS | PIN_DTR
};

static const uint8_t status_bytes[FTDI_STATUS_BYTES] = {0x32, 0x60};

void ftdi_model_init(struct ftdi *ftdi, enum ftdi_chip chip, struct adbus adbus)
{
    mpsse_init(&ftdi->mpsse, adbus, chip == FTDI_FT232H ? 1024 : 4096);
    ftdi->mpsse.has_open_drain = chip == FTDI_FT232H;
    ftdi->mode = MODE_SERIAL;
    ftdi->latency_ms = DEFAULT_LATENCY_MS;
}

static void drive_uart_pins(struct ftdi *ftdi)
{
    ftdi->mpsse.as_uart = true;
    mpsse_set_pins(&ftdi->mpsse, UART_OUTPUTS & ~ftdi->modem_lines, UART_OUTPUTS);
}

void ftdi_model_power_up(struct ftdi *ftdi)
{
    drive_uart_pins(ftdi);
}

/* The high byte says which of DTR and RTS the low byte sets. */
static void set_modem_lines(struct ftdi *ftdi, uint16_t value)
{
    static const uint8_t pins[] = {PIN_DTR, PIN_RTS};
    for (unsigned i = 0; i < sizeof pins; i++) {
        if (value >> (8 + i) & 1) {
            ftdi->modem_lines =
                (uint8_t)((ftdi->modem_lines & ~pins[i]) | (value >> i & 1) * pins[i]);
        }
    }
    if (ftdi->mode == MODE_SERIAL) {
        drive_uart_pins(ftdi);
    }
}

static void run(struct ftdi *ftdi)
{
    struct mpsse *mpsse = &ftdi->mpsse;
    if (ftdi->mode == MODE_MPSSE) {
        mpsse_run(mpsse);
        return;
    }
    /* As a serial port the channel sends to nobody. */
    for (size_t i = 0; ftdi->mode == MODE_BIT_BANG && i < mpsse->commands.count; i++) {
        mpsse_set_pins(mpsse, mpsse->commands.bytes[i], mpsse->direction);
    }
    mpsse->commands.count = 0;
}

/* This empties buffers only. A half-sent command stays, and takes the next bytes as its own. */
static void flush(struct ftdi *ftdi, uint16_t which)
{
    if (which == FLUSH_BOTH || which == FLUSH_COMMANDS) {
        ftdi->mpsse.commands.count = 0;
    }
    if (which == FLUSH_BOTH || which == FLUSH_REPLIES) {
        ftdi->mpsse.replies.count = 0;
    }
    run(ftdi);
}

static void set_mode(struct ftdi *ftdi, uint8_t mode, uint8_t outputs)
{
    struct mpsse *mpsse = &ftdi->mpsse;
    const bool was_uart = ftdi->mode == MODE_SERIAL;
    ftdi->mode = mode;
    mpsse->as_uart = false;
    if (mode == MODE_SERIAL) {
        mpsse_abandon(mpsse);
        drive_uart_pins(ftdi);
    } else if (was_uart || mode == MODE_BIT_BANG) {
        mpsse_set_pins(mpsse, was_uart ? 0 : mpsse->level, mode == MODE_BIT_BANG ? outputs : 0);
    }
    run(ftdi);
}

int ftdi_model_request(struct ftdi *ftdi, uint8_t request, uint16_t value, uint8_t answer[2])
{
    switch (request) {
    case FTDI_RESET:
        flush(ftdi, value);
        return 0;
    case FTDI_MODEM_CONTROL:
        set_modem_lines(ftdi, value);
        return 0;
    case FTDI_FLOW_CONTROL:
    case FTDI_BAUD_RATE:
    case FTDI_LINE_FORMAT:
    case FTDI_EVENT_CHARACTER:
    case FTDI_ERROR_CHARACTER:
        return 0;
    case FTDI_STATUS:
        memcpy(answer, status_bytes, sizeof status_bytes);
        return sizeof status_bytes;
    case FTDI_SET_LATENCY:
        ftdi->latency_ms = (uint8_t)value;
        return 0;
    case FTDI_GET_LATENCY:
        answer[0] = ftdi->latency_ms;
        return 1;
    case FTDI_BIT_MODE:
        set_mode(ftdi, (uint8_t)(value >> 8), (uint8_t)value);
        return 0;
    case FTDI_READ_PINS:
        answer[0] = mpsse_set_pins(&ftdi->mpsse, ftdi->mpsse.level, ftdi->mpsse.direction);
        return 1;
    case FTDI_READ_EEPROM:
        answer[0] = answer[1] = 0xFF;
        return 2;
    default:
        return -1;
    }
}

size_t ftdi_model_write(struct ftdi *ftdi, const uint8_t *data, size_t size)
{
    struct byte_queue *commands = &ftdi->mpsse.commands;
    size_t taken = 0;
    while (taken < size && commands->count < commands->capacity) {
        const size_t part = MIN(size - taken, commands->capacity - commands->count);
        memcpy(commands->bytes + commands->count, data + taken, part);
        commands->count += part;
        taken += part;
        run(ftdi);
    }
    return taken;
}

size_t ftdi_model_read(struct ftdi *ftdi, uint8_t *data, size_t size, size_t limit)
{
    struct byte_queue *replies = &ftdi->mpsse.replies;
    const size_t ready = MIN(replies->count, limit);
    size_t length = 0, sent = 0;
    while (size - length >= FTDI_STATUS_BYTES && (length == 0 || sent < ready)) {
        const size_t room = MIN(size - length, (size_t)FTDI_PACKET) - FTDI_STATUS_BYTES;
        const size_t part = MIN(room, ready - sent);
        memcpy(data + length, status_bytes, FTDI_STATUS_BYTES);
        memcpy(data + length + FTDI_STATUS_BYTES, replies->bytes + sent, part);
        length += FTDI_STATUS_BYTES + part;
        sent += part;
    }
    byte_queue_drop(replies, sent);
    run(ftdi);
    return length;
}
