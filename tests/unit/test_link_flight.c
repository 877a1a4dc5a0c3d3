/* The MPSSE commands of a flight, byte by byte, and the time for which they run SCK. */
#include "suite.h"

#include "host/lib/link/flight.h"

#include <stdlib.h>

#define SELECT "\x80\x00\x0B"
#define DESELECT "\x80\x08\x0B"
#define ONE_MHZ "\x86\x1D\x00"
#define ASSERT_COMMANDS(text) assert_commands(text, sizeof(text) - 1)

static struct flight flight;

static void set_up(void)
{
    flight = (struct flight){.select = 0x08, .gap_ns = 200};
}

static void tear_down(void)
{
    free(flight.commands.bytes);
}

/* Empties the flight for the next look. */
static void assert_commands(const char *expected, size_t size)
{
    ck_assert_uint_eq(flight.commands.size, size);
    ck_assert_mem_eq(flight.commands.bytes, expected, size);
    icelcd_flight_clear(&flight);
}

START_TEST(driving_starts_with_the_select_high)
{
    icelcd_flight_drive(&flight, 0x08);
    ASSERT_COMMANDS(ONE_MHZ DESELECT "\x8E\x00");
    icelcd_flight_drive(&flight, 0x10);
    ASSERT_COMMANDS("\x80\x10\x13\x8E\x00");
}
END_TEST

START_TEST(a_packet_is_one_select_and_a_gap)
{
    icelcd_flight_packet(&flight, (const uint8_t *)"xyz", 3, 1);
    ck_assert_uint_eq(flight.ns, 800 + 200);
    ASSERT_COMMANDS("\x86\x00\x00" SELECT "\x11\x02\x00xyz" DESELECT "\x8E\x05");
    icelcd_flight_packet(&flight, (const uint8_t *)"x", 1, 1);
    ASSERT_COMMANDS(SELECT "\x11\x00\x00x" DESELECT "\x8E\x05");
}
END_TEST

START_TEST(the_gap_is_the_fewest_clocks_that_last_200_ns)
{
    for (uint32_t divider = 1; divider <= 30; divider++) {
        icelcd_flight_packet(&flight, (const uint8_t *)"x", 1, divider);
        const uint8_t *gap = (const uint8_t *)flight.commands.bytes + flight.commands.size - 2;
        ck_assert_uint_eq(gap[0], 0x8E);
        const uint32_t clocks = gap[1] + 1U;
        ck_assert_uint_ge(clocks * divider * 1000 / 30, 200);
        ck_assert_uint_lt((clocks - 1) * divider * 1000 / 30, 200);
    }
}
END_TEST

START_TEST(a_read_sends_zeros_and_then_asks_for_the_crc)
{
    ck_assert_uint_eq(icelcd_flight_read(&flight, 2, 2), 0);
    ck_assert_uint_eq(flight.ns, 3200 + 200);
    ASSERT_COMMANDS("\x86\x01\x00" SELECT "\x35\x05\x00\x00\x00\x00\x01\xFF\xFF" DESELECT
                    "\x8E\x02");
    icelcd_flight_finish(&flight);
    ASSERT_COMMANDS("\x81\x87");
}
END_TEST

START_TEST(replies_follow_each_other_and_end_with_the_pins)
{
    ck_assert_uint_eq(icelcd_flight_read(&flight, 300, 2), 0);
    ck_assert_uint_eq(icelcd_flight_read(&flight, 0, 2), 304);
    icelcd_flight_finish(&flight);
    ck_assert_uint_eq(flight.reply_size, 309);
}
END_TEST

START_TEST(idling_is_rounded_up_to_clocks_of_a_microsecond)
{
    icelcd_flight_idle(&flight, 0);
    ck_assert_uint_eq(flight.commands.size, 0);
    icelcd_flight_idle(&flight, 1);
    ck_assert_uint_eq(flight.ns, 1000);
    ASSERT_COMMANDS(ONE_MHZ "\x8E\x00");
    icelcd_flight_idle(&flight, 8000);
    ASSERT_COMMANDS("\x8F\x00\x00");
    icelcd_flight_idle(&flight, 11001);
    ASSERT_COMMANDS("\x8F\x00\x00\x8E\x03");
    icelcd_flight_idle(&flight, UINT64_C(1000) * (8 * (65536 + 300) + 1));
    ASSERT_COMMANDS("\x8F\xFF\xFF\x8F\x2B\x01\x8E\x00");
}
END_TEST

START_TEST(an_array_keeps_its_bytes_when_it_cannot_grow)
{
    for (size_t i = 1; i <= 40; i++) {
        icelcd_array_append(&flight.commands, "xyz", 3);
        ck_assert_uint_eq(flight.commands.size, 3 * i);
        ck_assert_uint_ge(flight.commands.capacity, 3 * i);
        ck_assert_uint_le(flight.commands.capacity, 6 * i);
    }
    icelcd_array_append(&flight.commands, "", SIZE_MAX / 2);
    icelcd_array_append(&flight.commands, "x", 1);
    ck_assert(flight.commands.failed);
    ck_assert_uint_eq(flight.commands.size, 120);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("link flight");
    TCase *tests = tcase_create("link flight");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, driving_starts_with_the_select_high);
    tcase_add_test(tests, a_packet_is_one_select_and_a_gap);
    tcase_add_test(tests, the_gap_is_the_fewest_clocks_that_last_200_ns);
    tcase_add_test(tests, a_read_sends_zeros_and_then_asks_for_the_crc);
    tcase_add_test(tests, replies_follow_each_other_and_end_with_the_pins);
    tcase_add_test(tests, idling_is_rounded_up_to_clocks_of_a_microsecond);
    tcase_add_test(tests, an_array_keeps_its_bytes_when_it_cannot_grow);
    suite_add_tcase(suite, tests);
    return suite;
}
