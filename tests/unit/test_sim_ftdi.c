/* The FTDI model, against FTDI's application note AN_108 and published experiments. */
#include "sim/ticks.h"
#include "sim/usb/ftdi.h"
#include "suite.h"

#include <string.h>

#define BYTES(...) (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})
#define MODE_0_PINS 0x80, 0x00, 0x0B

static struct ftdi ftdi;

/* A mode 0 slave. It keeps the last 32 bits that it took, and sends `answer` top bit first. */
static struct slave {
    uint8_t level, direction;
    uint32_t taken, answer;
    unsigned pulses;
    uint64_t ticks;
} slave;

static void play(void *context, struct phase *phases, size_t count)
{
    (void)context;
    for (struct phase *phase = phases; phase < phases + count; phase++) {
        const uint8_t pulled_up = (uint8_t)(slave.level | ~slave.direction);
        phase->sensed = (uint8_t)(slave.answer >> 31 ? pulled_up : pulled_up & ~ADBUS_MISO);
        if (phase->level & ~slave.level & ADBUS_SCK) {
            slave.taken = slave.taken << 1 | !!(phase->level & ADBUS_MOSI);
            slave.pulses++;
        } else if (~phase->level & slave.level & ADBUS_SCK) {
            slave.answer <<= 1;
        }
        slave.level = phase->level;
        slave.direction = phase->direction;
        slave.ticks += phase->ticks;
    }
}

static void request(uint8_t number, uint16_t value)
{
    ck_assert_int_eq(ftdi_model_request(&ftdi, number, value, NULL), 0);
}

static void start(enum ftdi_chip chip)
{
    slave = (struct slave){0};
    ftdi_model_init(&ftdi, chip, (struct adbus){play, NULL});
    request(0x0B, 0x0200);
}

static void set_up(void)
{
    start(FTDI_FT2232H);
}

static void send(const uint8_t *bytes, size_t count)
{
    ck_assert_uint_eq(ftdi_model_write(&ftdi, bytes, count), count);
}

static void expect(const uint8_t *bytes, size_t count)
{
    uint8_t packet[512];
    ck_assert_uint_eq(ftdi_model_read(&ftdi, packet, sizeof packet, SIZE_MAX), 2 + count);
    ck_assert_mem_eq(packet, "\x32\x60", 2);
    ck_assert(count == 0 || memcmp(packet + 2, bytes, count) == 0);
}

START_TEST(an_unknown_opcode_is_echoed)
{
    expect(NULL, 0);
    send(BYTES(0xAA, 0x00, 0x87, 0x9E));
    expect(BYTES(0xFA, 0xAA, 0xFA, 0x00, 0xFA, 0x9E));
}
END_TEST

START_TEST(bytes_and_bits_go_both_ways)
{
    slave.answer = 0xC53AA000;
    send(BYTES(MODE_0_PINS, 0x31, 1, 0, 0x12, 0x34, 0x33, 2, 0xC0));
    ck_assert_uint_eq(slave.taken, 0x1234 << 3 | 6);
    ck_assert_uint_eq(slave.level & ADBUS_SCK, 0);
    expect(BYTES(0xC5, 0x3A, 0x05));
}
END_TEST

START_TEST(the_lowest_bit_can_go_first)
{
    slave.answer = 0xC0000000;
    send(BYTES(MODE_0_PINS, 0x39, 0, 0, 0x01));
    ck_assert_uint_eq(slave.taken, 0x80);
    expect(BYTES(0x03));
}
END_TEST

START_TEST(sending_on_the_rising_edge_is_a_bit_late)
{
    send(BYTES(MODE_0_PINS, 0x10, 0, 0, 0xA4));
    ck_assert_uint_eq(slave.taken, 0xA4 >> 1);
}
END_TEST

START_TEST(loopback_returns_what_is_sent)
{
    send(BYTES(MODE_0_PINS, 0x84, 0x31, 0, 0, 0x5C, 0x85, 0x31, 0, 0, 0x5C));
    expect(BYTES(0x5C, 0x00));
}
END_TEST

START_TEST(pins_read_back_and_open_ones_are_high)
{
    send(BYTES(0x80, 0x02, 0x0B, 0x81, 0x82, 0x01, 0x03, 0x83));
    expect(BYTES(0xF2, 0xFD));
}
END_TEST

START_TEST(sck_follows_the_base_and_the_divisor)
{
    static const struct {
        uint8_t base, phases, divisor;
        uint64_t hz;
    } cases[] = {{0x8A, 0x8D, 0, 30000000},
                 {0x8A, 0x8D, 29, 1000000},
                 {0x8B, 0x8D, 0, 6000000},
                 {0x8A, 0x8C, 0, 20000000}};
    send(BYTES(0x80, _i % 2 ? 0x08 : 0x00, 0x0B, cases[_i].base, cases[_i].phases, 0x86,
               cases[_i].divisor, 0));
    slave.ticks = 0;
    send(BYTES(0x8F, 124, 0));
    ck_assert_uint_eq(slave.ticks, 1000 * TICKS_PER_S / cases[_i].hz + 50 * TICKS_PER_NS);
    ck_assert(_i % 2 || slave.pulses == 1000);
}
END_TEST

START_TEST(every_packet_starts_with_the_status)
{
    uint8_t data[4096];
    send(BYTES(MODE_0_PINS, 0x20, 0xFF, 0x03));
    ck_assert_uint_eq(ftdi_model_read(&ftdi, data, sizeof data, SIZE_MAX), 1024 + 3 * 2);
    for (size_t i = 0; i < 1030; i++) {
        ck_assert_uint_eq(data[i], i % 512 == 0 ? 0x32 : i % 512 == 1 ? 0x60 : 0);
    }
}
END_TEST

START_TEST(unread_replies_stop_the_engine_and_then_writes)
{
    const size_t buffer = _i == FTDI_FT232H ? 1024 : 4096;
    static uint8_t flushes[8192];
    memset(flushes, 0x87, sizeof flushes);
    start((enum ftdi_chip)_i);
    send(BYTES(MODE_0_PINS, 0x20, 0xFF, 0xFF));
    ck_assert_uint_eq(slave.pulses, 8 * buffer);
    ck_assert_uint_eq(ftdi_model_write(&ftdi, flushes, sizeof flushes), buffer);

    uint8_t packet[512];
    ftdi_model_read(&ftdi, packet, sizeof packet, SIZE_MAX);
    ck_assert_uint_eq(slave.pulses, 8 * (buffer + 510));
}
END_TEST

START_TEST(only_a_bit_mode_reset_clears_a_half_sent_command)
{
    send(BYTES(MODE_0_PINS, 0x11, 9, 0, 0x01));
    for (uint16_t flush = 0; flush <= 2; flush++) {
        request(0x00, flush);
    }
    request(0x0B, 0x0200);
    send(BYTES(0xAA));
    ck_assert_uint_eq(slave.taken, 0x01AA);
    expect(NULL, 0);

    request(0x0B, 0x0000);
    request(0x0B, 0x0200);
    send(BYTES(0xAA));
    expect(BYTES(0xFA, 0xAA));
}
END_TEST

/* TXD, RTS and DTR are ADBUS0, 2 and 4. */
START_TEST(as_a_serial_port_it_drives_three_pins)
{
    ck_assert_uint_eq(slave.direction, 0);
    send(BYTES(MODE_0_PINS));
    request(0x0B, 0);
    ck_assert_uint_eq(slave.direction, 0x15);
    ck_assert_uint_eq(slave.level, 0x15);
    request(0x01, 0x0101);
    ck_assert_uint_eq(slave.level, 0x05);
    request(0x01, 0x0302);
    ck_assert_uint_eq(slave.level, 0x11);
    request(0x0B, 0x0200);
    ck_assert_uint_eq(slave.direction, 0);
}
END_TEST

START_TEST(each_flush_empties_its_own_buffer)
{
    send(BYTES(0xAB));
    request(0x00, 1);
    expect(BYTES(0xFA, 0xAB));
    send(BYTES(0xAB));
    request(0x00, 2);
    expect(NULL, 0);
}
END_TEST

START_TEST(waiting_for_a_pin_that_never_moves_hangs)
{
    send(BYTES(0x88, 0xAA));
    expect(BYTES(0xFA, 0xAA));
    if (_i == 0) {
        send(BYTES(0x89, 0xAA));
    } else {
        send(BYTES(0x96, 0x8E, 0, 0xAA));
    }
    expect(NULL, 0);
}
END_TEST

START_TEST(requests_answer_or_stall)
{
    uint8_t answer[2];
    ck_assert_int_eq(ftdi_model_request(&ftdi, 0x0A, 0, answer), 1);
    ck_assert_uint_eq(answer[0], 16);
    request(0x09, 2);
    ftdi_model_request(&ftdi, 0x0A, 0, answer);
    ck_assert_uint_eq(answer[0], 2);
    ck_assert_int_eq(ftdi_model_request(&ftdi, 0x55, 0, answer), -1);

    request(0x0B, 0x010F);
    send(BYTES(0x06));
    ck_assert_int_eq(ftdi_model_request(&ftdi, 0x0C, 0, answer), 1);
    ck_assert_uint_eq(answer[0] | ADBUS_MISO, 0xF6);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("FTDI model");
    TCase *tests = tcase_create("FTDI");
    tcase_add_checked_fixture(tests, set_up, NULL);
    tcase_add_test(tests, an_unknown_opcode_is_echoed);
    tcase_add_test(tests, bytes_and_bits_go_both_ways);
    tcase_add_test(tests, the_lowest_bit_can_go_first);
    tcase_add_test(tests, sending_on_the_rising_edge_is_a_bit_late);
    tcase_add_test(tests, loopback_returns_what_is_sent);
    tcase_add_test(tests, pins_read_back_and_open_ones_are_high);
    tcase_add_loop_test(tests, sck_follows_the_base_and_the_divisor, 0, 4);
    tcase_add_test(tests, every_packet_starts_with_the_status);
    tcase_add_loop_test(tests, unread_replies_stop_the_engine_and_then_writes, 0, 2);
    tcase_add_test(tests, only_a_bit_mode_reset_clears_a_half_sent_command);
    tcase_add_test(tests, each_flush_empties_its_own_buffer);
    tcase_add_test(tests, as_a_serial_port_it_drives_three_pins);
    tcase_add_loop_test(tests, waiting_for_a_pin_that_never_moves_hangs, 0, 2);
    tcase_add_test(tests, requests_answer_or_stall);
    suite_add_tcase(suite, tests);
    return suite;
}
