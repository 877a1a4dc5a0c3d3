#include "sim/usb/waveform.h"

enum {
    PHASES_PER_BYTE = 8 * 4 + 1,
    /* With nothing selected only so many bare clocks reach the board, and the rest pass as time.
     * Hosts wait by sending them, so this halves the cost of waiting. */
    UNHEARD_PULSES = 16
};

#define LONGEST_PAUSE (100 * TICKS_PER_US) /* a timed fault can only fall between phases */

static void add(struct mpsse *mpsse, uint64_t ticks, bool sampled)
{
    mpsse->phases[mpsse->phase_count++] = (struct phase){.ticks = ticks,
                                                         .level = mpsse->level,
                                                         .direction = mpsse->direction,
                                                         .as_uart = mpsse->as_uart,
                                                         .sampled = sampled};
    mpsse->busy_ticks += ticks;
}

/* The phases stay readable until the next is added. */
static size_t play(struct mpsse *mpsse)
{
    const size_t count = mpsse->phase_count;
    mpsse->adbus.play(mpsse->adbus.context, mpsse->phases, count);
    mpsse->phase_count = 0;
    return count;
}

static uint64_t half_period(const struct mpsse *mpsse)
{
    return FTDI_CLOCK_TICKS * (mpsse->divide_by_5 ? 5 : 1) * (mpsse->divisor + UINT64_C(1));
}

static void set_pin(struct mpsse *mpsse, uint8_t pin, bool high)
{
    mpsse->level = (uint8_t)(high ? mpsse->level | pin : mpsse->level & ~pin);
}

uint8_t waveform_hold(struct mpsse *mpsse, uint64_t ticks)
{
    add(mpsse, ticks, false);
    add(mpsse, 0, false);
    return mpsse->phases[play(mpsse) - 1].sensed;
}

/* One period of SCK, from its resting level and back. `pin` is 0 to send nothing. */
static void add_bit(struct mpsse *mpsse, uint8_t opcode, uint8_t pin, bool bit)
{
    const uint64_t half = half_period(mpsse);
    const bool leading_edge_falls = mpsse->level & ADBUS_SCK;
    const bool send_on_leading = leading_edge_falls == !!(opcode & SHIFT_SEND_ON_FALL);
    const bool sample_on_leading = leading_edge_falls == !!(opcode & SHIFT_SAMPLE_ON_FALL);
    const bool receive = opcode & SHIFT_RECEIVE;

    if (!send_on_leading) {
        set_pin(mpsse, pin, bit);
    }
    add(mpsse, half, false);
    mpsse->level ^= ADBUS_SCK;
    add(mpsse, send_on_leading ? 0 : half, receive && sample_on_leading);
    if (send_on_leading) {
        set_pin(mpsse, pin, bit);
        add(mpsse, half, false);
    }
    mpsse->level ^= ADBUS_SCK;
    /* Otherwise the next bit's first phase makes the trailing edge. */
    if (mpsse->three_phase || (receive && !sample_on_leading)) {
        add(mpsse, mpsse->three_phase ? half : 0, receive && !sample_on_leading);
    }
}

static void add_byte(struct mpsse *mpsse, uint8_t opcode, uint8_t byte, unsigned bits)
{
    uint8_t pin = opcode & SHIFT_SEND ? ADBUS_MOSI : 0;
    if (opcode & SHIFT_TMS) {
        set_pin(mpsse, ADBUS_MOSI, byte & 0x80);
        pin = ADBUS_SELECT;
    }
    for (unsigned i = 0; i < bits; i++) {
        add_bit(mpsse, opcode, pin, byte >> (opcode & SHIFT_LSB_FIRST ? i : 7 - i) & 1);
    }
}

static void collect_replies(struct mpsse *mpsse, size_t phases, uint8_t opcode, unsigned bits)
{
    const uint8_t input = mpsse->loopback ? ADBUS_MOSI : ADBUS_MISO;
    unsigned byte = 0, taken = 0;
    for (size_t i = 0; i < phases; i++) {
        if (!mpsse->phases[i].sampled) {
            continue;
        }
        const unsigned bit = !!(mpsse->phases[i].sensed & input);
        byte = opcode & SHIFT_LSB_FIRST ? byte >> 1 | bit << 7 : byte << 1 | bit;
        if (++taken == bits) {
            mpsse->replies.bytes[mpsse->replies.count++] = (uint8_t)byte;
            byte = taken = 0;
        }
    }
}

void waveform_shift(struct mpsse *mpsse, uint8_t opcode, const uint8_t *out, size_t count,
                    unsigned bits)
{
    for (size_t i = 0; i < count; i++) {
        add_byte(mpsse, opcode, opcode & (SHIFT_SEND | SHIFT_TMS) ? out[i] : 0, bits);
        if (i + 1 == count || mpsse->phase_count + PHASES_PER_BYTE > MPSSE_PHASES) {
            add(mpsse, 0, false);
            collect_replies(mpsse, play(mpsse), opcode, bits);
        }
    }
}

static void pause_for(struct mpsse *mpsse, uint64_t ticks)
{
    while (ticks > 0) {
        const uint64_t part = ticks < LONGEST_PAUSE ? ticks : LONGEST_PAUSE;
        add(mpsse, part, false);
        ticks -= part;
        if (ticks == 0 || mpsse->phase_count == MPSSE_PHASES) {
            play(mpsse);
        }
    }
}

void waveform_pulses(struct mpsse *mpsse, size_t count)
{
    const bool selecting = mpsse->direction & ~mpsse->level & (ADBUS_SELECT | ADBUS_FLASH_SELECT);
    const size_t heard = selecting || count < UNHEARD_PULSES ? count : UNHEARD_PULSES;
    waveform_shift(mpsse, SHIFT_SEND_ON_FALL, NULL, heard / 8, 8);
    waveform_shift(mpsse, SHIFT_SEND_ON_FALL, NULL, heard % 8, 1);
    pause_for(mpsse, (count - heard) * half_period(mpsse) * (mpsse->three_phase ? 3 : 2));
}
