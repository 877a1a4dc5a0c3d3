/* The serial engine's command decoder. Each byte of an opcode or its arguments takes one clock of
 * 60 MHz, which is the least that the real chip could take. */
#include "sim/usb/mpsse.h"

#include "sim/usb/waveform.h"

#include <string.h>

enum opcode {
    SET_LOW = 0x80,
    READ_LOW = 0x81,
    SET_HIGH = 0x82,
    READ_HIGH = 0x83,
    LOOPBACK_ON = 0x84,
    LOOPBACK_OFF = 0x85,
    SET_DIVISOR = 0x86,
    SEND_NOW = 0x87,
    WAIT_HIGH = 0x88,
    WAIT_LOW = 0x89,
    BASE_60_MHZ = 0x8A,
    BASE_12_MHZ = 0x8B,
    THREE_PHASE_ON = 0x8C,
    THREE_PHASE_OFF = 0x8D,
    CLOCK_BITS = 0x8E,
    CLOCK_BYTES = 0x8F,
    CLOCK_UNTIL_HIGH = 0x94,
    CLOCK_UNTIL_LOW = 0x95,
    ADAPTIVE_ON = 0x96,
    ADAPTIVE_OFF = 0x97,
    CLOCK_BYTES_UNTIL_HIGH = 0x9C,
    CLOCK_BYTES_UNTIL_LOW = 0x9D,
    OPEN_DRAIN = 0x9E,
    BAD_COMMAND = 0xFA
};

void byte_queue_drop(struct byte_queue *queue, size_t count)
{
    queue->count -= count;
    memmove(queue->bytes, queue->bytes + count, queue->count);
}

void mpsse_init(struct mpsse *mpsse, struct adbus adbus, size_t buffer_size)
{
    *mpsse = (struct mpsse){
        .adbus = adbus,
        .commands.capacity = buffer_size,
        .replies.capacity = buffer_size,
        .divide_by_5 = true,
    };
}

void mpsse_abandon(struct mpsse *mpsse)
{
    mpsse->header_count = mpsse->bytes_left = 0;
    mpsse->hung = false;
}

uint8_t mpsse_set_pins(struct mpsse *mpsse, uint8_t level, uint8_t direction)
{
    mpsse->level = level;
    mpsse->direction = direction;
    return waveform_hold(mpsse, FTDI_CLOCK_TICKS);
}

static bool is_shift(uint8_t opcode)
{
    if (opcode & SHIFT_TMS) {
        return opcode < 0x80 && (opcode & (SHIFT_SEND | SHIFT_BITS)) == SHIFT_BITS;
    }
    return opcode < 0x80 && opcode & (SHIFT_SEND | SHIFT_RECEIVE);
}

static size_t header_length(const struct mpsse *mpsse, uint8_t opcode)
{
    switch (opcode) {
    case SET_LOW:
    case SET_HIGH:
    case SET_DIVISOR:
    case CLOCK_BYTES:
    case CLOCK_BYTES_UNTIL_HIGH:
    case CLOCK_BYTES_UNTIL_LOW:
        return 3;
    case CLOCK_BITS:
        return 2;
    case OPEN_DRAIN:
        return mpsse->has_open_drain ? 3 : 1;
    default:
        return !is_shift(opcode) ? 1 : opcode & SHIFT_BITS ? 2 : 3;
    }
}

static size_t reply_room(const struct mpsse *mpsse)
{
    return mpsse->replies.capacity - mpsse->replies.count;
}

/* False if there is no room, and then the command is tried again later. */
static bool reply(struct mpsse *mpsse, const uint8_t *bytes, size_t count)
{
    if (reply_room(mpsse) < count) {
        return false;
    }
    memcpy(mpsse->replies.bytes + mpsse->replies.count, bytes, count);
    mpsse->replies.count += count;
    return true;
}

/* Adaptive clocking waits for ADBUS7 to echo SCK, which CRESET never does. */
static void clock_pulses(struct mpsse *mpsse, size_t count)
{
    mpsse->hung = mpsse->adaptive;
    if (!mpsse->hung) {
        waveform_pulses(mpsse, count);
    }
}

static bool change_setting(struct mpsse *mpsse, uint8_t opcode)
{
    switch (opcode) {
    case LOOPBACK_ON:
    case LOOPBACK_OFF:
        mpsse->loopback = opcode == LOOPBACK_ON;
        return true;
    case BASE_60_MHZ:
    case BASE_12_MHZ:
        mpsse->divide_by_5 = opcode == BASE_12_MHZ;
        return true;
    case THREE_PHASE_ON:
    case THREE_PHASE_OFF:
        mpsse->three_phase = opcode == THREE_PHASE_ON;
        return true;
    case ADAPTIVE_ON:
    case ADAPTIVE_OFF:
        mpsse->adaptive = opcode == ADAPTIVE_ON;
        return true;
    default:
        return opcode == SEND_NOW || (opcode == OPEN_DRAIN && mpsse->has_open_drain);
    }
}

/* Runs a command whose header is whole. False if it must wait for room for its reply. */
static bool execute(struct mpsse *mpsse, uint8_t pins)
{
    const uint8_t opcode = mpsse->header[0], first = mpsse->header[1], second = mpsse->header[2];
    const size_t number = (size_t)second << 8 | first;
    const bool spare_high = pins & ADBUS_SPARE;
    switch (opcode) {
    case SET_LOW:
        mpsse->level = first;
        mpsse->direction = second;
        waveform_hold(mpsse, 0);
        return true;
    case SET_HIGH:
        mpsse->high_level = first;
        mpsse->high_direction = second;
        return true;
    case READ_LOW:
        return reply(mpsse, &pins, 1);
    case READ_HIGH:
        return reply(mpsse, &(uint8_t){(uint8_t)(mpsse->high_level | ~mpsse->high_direction)}, 1);
    case SET_DIVISOR:
        mpsse->divisor = (uint16_t)number;
        return true;
    case CLOCK_BITS:
        clock_pulses(mpsse, (first & 7u) + 1);
        return true;
    case CLOCK_BYTES:
        clock_pulses(mpsse, 8 * (number + 1));
        return true;
    case CLOCK_BYTES_UNTIL_HIGH:
    case CLOCK_BYTES_UNTIL_LOW:
        if (spare_high != (opcode == CLOCK_BYTES_UNTIL_HIGH)) {
            clock_pulses(mpsse, 8 * (number + 1));
        }
        return true;
    case WAIT_HIGH:
    case WAIT_LOW:
    case CLOCK_UNTIL_HIGH:
    case CLOCK_UNTIL_LOW:
        mpsse->hung = spare_high != (opcode == WAIT_HIGH || opcode == CLOCK_UNTIL_HIGH);
        return true;
    default:
        if (is_shift(opcode)) {
            mpsse->bytes_left = opcode & SHIFT_BITS ? 1 : number + 1;
            mpsse->hung = mpsse->adaptive;
            return true;
        }
        return change_setting(mpsse, opcode) ||
               reply(mpsse, (const uint8_t[]){BAD_COMMAND, opcode}, 2);
    }
}

/* Shifts as much of the data as there is, and as there is room for. */
static bool continue_shift(struct mpsse *mpsse)
{
    const uint8_t opcode = mpsse->header[0];
    const bool sends = opcode & (SHIFT_SEND | SHIFT_TMS);
    size_t count = mpsse->bytes_left;
    if (sends && count > mpsse->commands.count) {
        count = mpsse->commands.count;
    }
    if (opcode & SHIFT_RECEIVE && count > reply_room(mpsse)) {
        count = reply_room(mpsse);
    }
    const unsigned bits = opcode & SHIFT_BITS ? (mpsse->header[1] & 7u) + 1 : 8;
    waveform_shift(mpsse, opcode, mpsse->commands.bytes, count, bits);
    byte_queue_drop(&mpsse->commands, sends ? count : 0);
    mpsse->bytes_left -= count;
    return count > 0;
}

static bool header_is_whole(const struct mpsse *mpsse)
{
    return mpsse->header_count > 0 && mpsse->header_count == header_length(mpsse, mpsse->header[0]);
}

static bool continue_header(struct mpsse *mpsse)
{
    uint64_t ticks = 0; /* a command that had to wait has been paid for */
    while (!header_is_whole(mpsse)) {
        if (mpsse->commands.count == 0) {
            return false;
        }
        mpsse->header[mpsse->header_count++] = mpsse->commands.bytes[0];
        byte_queue_drop(&mpsse->commands, 1);
        ticks = mpsse->header_count * FTDI_CLOCK_TICKS;
    }
    if (!execute(mpsse, waveform_hold(mpsse, ticks))) {
        return false;
    }
    mpsse->header_count = 0;
    return true;
}

void mpsse_run(struct mpsse *mpsse)
{
    bool moved = true;
    while (moved && !mpsse->hung) {
        moved = mpsse->bytes_left > 0 ? continue_shift(mpsse) : continue_header(mpsse);
    }
}
