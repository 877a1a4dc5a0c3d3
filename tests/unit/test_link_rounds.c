/* What a transfer costs in packets, round trips and time, with each fault put in a known place. */
#include "host/lib/link/link.h"

#include "link_rig.h"

enum {
    WRITTEN = 1004, /* Bytes of memory in a full packet, */
    READ = 1012     /* and in a full reply. */
};

static uint8_t back[FAKE_MEMORY];

/* The counts leave the opening out. */
static const struct icelcd_link_stats *open_and_count(void)
{
    const struct icelcd_link_stats *stats = open_device();
    device->stats = (struct icelcd_link_stats){0};
    device->pace = (struct pace){.core_hz = 48000000};
    return stats;
}

static void write_packets(size_t count)
{
    ASSERT_OK(icelcd_memory_write(device, 0, data, count * WRITTEN, &error));
    ck_assert(memcmp(board->memory, data, count * WRITTEN) == 0);
}

static void read_bytes(size_t size)
{
    memcpy(board->memory, data, size);
    ASSERT_OK(icelcd_memory_read(device, 0, back, size, &error));
    ck_assert(memcmp(back, data, size) == 0);
}

START_TEST(only_the_damaged_part_is_sent_again)
{
    static const struct {
        bool read;
        uint64_t lose, spoil, packets, trips, damaged, early;
    } cases[] = {
        {false, 0, 0, 4, 1, 0, 0}, {false, 2, 0, 5, 2, 1, 0}, {false, 0, 2, 4, 1, 0, 0},
        {false, 0, 8, 4, 2, 0, 0}, {false, 2, 2, 6, 2, 0, 1}, {false, 8, 0, 5, 2, 0, 1},
        {true, 2, 0, 5, 2, 1, 0},  {true, 0, 2, 5, 2, 0, 0},  {true, 0, 8, 5, 3, 0, 0},
        {true, 8, 0, 5, 2, 1, 0},
    };
    const struct icelcd_link_stats *stats = open_and_count();
    board->lose_packets = cases[_i].lose;
    board->spoil_readings = cases[_i].spoil;
    if (cases[_i].read) {
        read_bytes((size_t)4 * READ);
    } else {
        write_packets(4);
    }
    ck_assert_uint_eq(stats->packets, cases[_i].packets);
    ck_assert_uint_eq(stats->round_trips, cases[_i].trips);
    ck_assert_uint_eq(stats->damaged_packets, cases[_i].damaged);
    ck_assert_uint_eq(stats->early_packets, cases[_i].early);
    ck_assert_uint_eq(stats->damaged_replies, cases[_i].spoil != 0);
    ck_assert_uint_eq(device->pace.writes.damaged, cases[_i].damaged);
    ck_assert_uint_eq(device->pace.reads.damaged, stats->damaged_replies);
    ck_assert_uint_eq(device->pace.slack, _i == 4 ? 12 : 0); /* The core was seen busy. */
}
END_TEST

START_TEST(replies_fill_the_chips_buffer_and_no_more)
{
    static const size_t sizes[] = {4 * READ + 27, 4 * READ + 28, READ + 3, READ + 4};
    board->product_id = _i < 2 ? 0x6010 : 0x6014;
    const struct icelcd_link_stats *stats = open_and_count();
    read_bytes(sizes[_i]);
    ck_assert_uint_eq(stats->round_trips, _i % 2 == 0 ? 1 : 2);
}
END_TEST

START_TEST(small_blocks_share_a_packet_with_registers)
{
    const struct icelcd_link_stats *stats = open_and_count();
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_batch_write_memory(batch, 0, data, 500);
    icelcd_batch_write(batch, ICELCD_REG_POWER, 1);
    ASSERT_OK(icelcd_batch_finish(device, batch, &error));
    ck_assert_uint_eq(stats->packets, 1);
}
END_TEST

/* 418 bytes out; 4,050 clocks, an eighth more and 4 us of latency; four bytes back. */
START_TEST(a_lone_packet_is_given_its_running_time)
{
    const struct icelcd_link_stats *stats = open_and_count();
    ASSERT_OK(icelcd_table_write(device, 0, data, 400, &error));
    ck_assert_uint_eq(stats->elapsed_ns, (111466 + 200) + 99000 + (2133 + 200));
}
END_TEST

/* A full packet is 273 us on the wire. It runs for 212 us in memory, and 878 us in the window. */
START_TEST(a_stream_goes_as_fast_as_the_slower_of_wire_and_core)
{
    const struct icelcd_link_stats *stats = open_and_count();
    const uint32_t address = _i == 0 ? 0 : ICELCD_WINDOW_ADDRESS;
    const uint64_t least_us = _i == 0 ? 10 * 273 + 212 : 273 + 10 * 878;
    ASSERT_OK(icelcd_memory_write(device, address, data, (size_t)10 * WRITTEN, &error));
    ASSERT_WITHIN(stats->elapsed_ns / 1000, least_us, least_us + 180);
}
END_TEST

START_TEST(a_late_reply_is_waited_for_and_a_long_one_widens_the_gaps)
{
    const struct icelcd_link_stats *stats = open_and_count();
    board->byte_clocks = 30;
    read_bytes(_i == 0 ? 400 : 1000);
    ck_assert_uint_eq(stats->packets, 1);
    ck_assert_uint_eq(device->pace.slack, _i == 0 ? 0 : 33);
    ck_assert_uint_eq(device->pace.reads.damaged, 0);
}
END_TEST

START_TEST(a_reply_that_came_too_soon_is_asked_for_again)
{
    const struct icelcd_link_stats *stats = open_and_count();
    board->byte_clocks = 30;
    read_bytes(READ + 10);
    ck_assert_uint_eq(stats->packets, 3);
    ck_assert_uint_eq(device->pace.slack, 33);
}
END_TEST

START_TEST(a_precious_reply_is_read_again_without_its_packet)
{
    const struct icelcd_link_stats *stats = open_and_count();
    board->memory[0] = 42;
    board->spoil_readings = 1;
    ASSERT_OK(icelcd_register_read(device, ICELCD_REG_DATA, back, &error));
    ck_assert_uint_eq(back[0], 42);
    ck_assert_uint_eq(stats->packets, 1);
    ck_assert_uint_eq(device->pace.slack, 0);
}
END_TEST

/* Forty uploads, so that the reads' faster gear is tried again and again. */
START_TEST(a_slow_read_path_does_not_slow_writes)
{
    board->fastest_read_hz = 10000000;
    const struct icelcd_link_stats *stats = open_device();
    for (int i = 0; i < 40; i++) {
        write_packets(120);
    }
    ck_assert_uint_eq(stats->write_hz, 30000000);
    ASSERT_WITHIN(stats->packets, 40 * 120, 44 * 120);
    read_bytes(5000);
}
END_TEST

START_TEST(a_whole_batch_is_one_packet_or_is_not_sent)
{
    const size_t size = _i == 2 ? 500 : 480;
    const struct icelcd_link_stats *stats = open_and_count();
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_batch_write_memory(batch, 0, data, size);
    icelcd_batch_read_memory(batch, 0, back, size);
    icelcd_batch_write_memory(batch, 0, data + size, size);
    board->spoil_readings = _i == 1;
    if (_i == 2) {
        ASSERT_FAILS(icelcd_batch_run_whole(device, batch, &error), ICELCD_ERROR_LINK, "not fit");
    } else {
        ASSERT_OK(icelcd_batch_run_whole(device, batch, &error));
        ck_assert_mem_eq(back, data, size);
        ck_assert_mem_eq(board->memory, data + size, size);
    }
    ck_assert_uint_eq(stats->packets, _i == 2 ? 0 : 1U + (_i == 1));
    icelcd_batch_free(batch);
}
END_TEST

static void lose_every_packet(void)
{
    board->lose_packets = UINT64_MAX;
}

START_TEST(two_hundred_round_trips_that_achieve_nothing_are_the_end)
{
    const struct icelcd_link_stats *stats = open_and_count();
    board->before_flight = lose_every_packet;
    ASSERT_FAILS(icelcd_register_write(device, ICELCD_REG_POWER, 1, &error), ICELCD_ERROR_LINK,
                 "no packet gets through");
    ck_assert_uint_eq(stats->round_trips, 200);
    ck_assert_uint_eq(stats->write_hz, 1000000);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("link rounds");
    TCase *tests = tcase_create("link rounds");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, only_the_damaged_part_is_sent_again, 0, 10);
    tcase_add_loop_test(tests, replies_fill_the_chips_buffer_and_no_more, 0, 4);
    tcase_add_test(tests, small_blocks_share_a_packet_with_registers);
    tcase_add_test(tests, a_lone_packet_is_given_its_running_time);
    tcase_add_loop_test(tests, a_stream_goes_as_fast_as_the_slower_of_wire_and_core, 0, 2);
    tcase_add_loop_test(tests, a_late_reply_is_waited_for_and_a_long_one_widens_the_gaps, 0, 2);
    tcase_add_test(tests, a_reply_that_came_too_soon_is_asked_for_again);
    tcase_add_test(tests, a_precious_reply_is_read_again_without_its_packet);
    tcase_add_test(tests, two_hundred_round_trips_that_achieve_nothing_are_the_end);
    tcase_add_test(tests, a_slow_read_path_does_not_slow_writes);
    tcase_add_loop_test(tests, a_whole_batch_is_one_packet_or_is_not_sent, 0, 3);
    suite_add_tcase(suite, tests);
    return suite;
}
