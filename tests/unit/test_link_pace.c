/* What a packet holds, how long it runs, and how the pace follows what gets through. */
#include "suite.h"

#include "host/lib/link/pace.h"
#include "host/lib/link/packet.h"

static struct icelcd_batch *batch;
static uint8_t block[2000];

static void set_up(void)
{
    batch = icelcd_batch_new();
}

static void tear_down(void)
{
    icelcd_batch_free(batch);
}

/* The batch's first packet. The batch is empty afterwards. */
static struct packet take(size_t limit, bool slow_memory)
{
    struct span span = {.to.index = batch_count(batch)};
    uint8_t bytes[PACKET_MAX];
    const struct packet_rules rules = {limit, limit, slow_memory, false};
    const struct packet packet = icelcd_packet_encode(batch, &span, &rules, bytes);
    tear_down();
    set_up();
    return packet;
}

START_TEST(running_times_are_those_of_the_link_page)
{
    enum {
        SEEK = 3 * 10 + 2 * 10, /* All of ADDR, and the two bytes of it to put back. */
        JUMP = 4 * 16,
        WINDOW_JUMP = 4 * 480
    };
    const bool slow = _i == 1;
    icelcd_batch_write(batch, ICELCD_REG_POWER, 1);
    ck_assert_uint_eq(take(PACKET_MAX, slow).clocks, 10);
    icelcd_batch_write(batch, ICELCD_REG_CONTROL, ICELCD_CONTROL_COMMIT_MASK);
    ck_assert_uint_eq(take(PACKET_MAX, slow).clocks, 130);
    icelcd_batch_write_table(batch, 0x100, block, 100);
    ck_assert_uint_eq(take(PACKET_MAX, slow).clocks, SEEK + 1000);
    icelcd_batch_write_memory(batch, 0x100, block, 100);
    ck_assert_uint_eq(take(PACKET_MAX, slow).clocks, SEEK + JUMP + (slow ? 2000U : 1000U));
    icelcd_batch_read_memory(batch, 0x100, block, 100);
    ck_assert_uint_eq(take(PACKET_MAX, slow).clocks, SEEK + JUMP + 2000);
    icelcd_batch_write_memory(batch, ICELCD_WINDOW_ADDRESS + 0x100, block, 100);
    ck_assert_uint_eq(take(PACKET_MAX, slow).clocks, SEEK + 10 + WINDOW_JUMP + 4000);
}
END_TEST

/* Two addresses, a header, the end of the list and the CRC take 20 bytes. */
START_TEST(a_packet_is_filled_to_its_limit)
{
    icelcd_batch_write_memory(batch, 0x10101, block, sizeof block);
    ck_assert_uint_eq(take(PACKET_MAX, false).size, 1024);
    icelcd_batch_write_memory(batch, ICELCD_WINDOW_ADDRESS, block, sizeof block);
    ck_assert_uint_eq(take(41, false).span.to.offset, 20);
    icelcd_batch_read_memory(batch, 0, block, sizeof block);
    ck_assert_uint_eq(take(PACKET_MAX, false).reply_size, 1012);
}
END_TEST

START_TEST(a_packet_that_changes_something_has_a_short_reply)
{
    icelcd_batch_write(batch, ICELCD_REG_POWER, 1);
    icelcd_batch_read_memory(batch, 0, block, 100);
    ck_assert_uint_eq(take(PACKET_MAX, false).reply_size, PACKET_MAX_PRECIOUS_REPLY);
    icelcd_batch_read_memory(batch, 0, block, 100);
    icelcd_batch_write(batch, ICELCD_REG_POWER, 1);
    ck_assert(!take(PACKET_MAX, false).changes);
    icelcd_batch_read(batch, ICELCD_REG_STATUS, block);
    ck_assert(!take(PACKET_MAX, false).changes);
    icelcd_batch_read(batch, ICELCD_REG_DATA, block); /* It moves ADDR. */
    ck_assert(take(PACKET_MAX, false).changes);
}
END_TEST

START_TEST(only_writes_that_climb_through_one_space_may_be_reordered)
{
    static const uint32_t second[] = {110, 500, 109, 0, ICELCD_WINDOW_ADDRESS};
    icelcd_batch_write_memory(batch, 100, block, 10);
    icelcd_batch_write_memory(batch, second[_i], block, 10);
    icelcd_batch_write_table(batch, 1000, block, 10);
    ck_assert_uint_eq(icelcd_batch_unordered(batch, (struct cursor){0}).to.index, _i < 2 ? 2 : 1);
    const struct span inside = {.from.offset = 3, .to = {.index = 2, .offset = 4}};
    ck_assert_uint_eq(icelcd_span_bytes(batch, &inside), 7 + 10 + 4);
}
END_TEST

static void learn(struct pace *pace, size_t packets, size_t damaged, size_t early)
{
    icelcd_pace_learn(pace, &(struct outcome){packets, damaged, early, 0, 0});
}

START_TEST(gaps_grow_by_an_eighth_or_a_third_and_shrink_again)
{
    struct pace pace = {.core_hz = 48000000};
    ck_assert_uint_eq(icelcd_pace_running_ns(&pace, 4800), 100000);
    learn(&pace, 100, 0, 25);
    ck_assert_uint_eq(icelcd_pace_running_ns(&pace, 4800), 112000);
    learn(&pace, 100, 0, 26);
    ck_assert_uint_eq(icelcd_pace_running_ns(&pace, 4800), 149000);
    for (int i = 0; i < 20; i++) {
        learn(&pace, 1, 0, 1);
    }
    learn(&pace, 511, 0, 0);
    ck_assert_uint_eq(pace.slack, 400);
    learn(&pace, 1, 0, 0);
    ck_assert_uint_eq(pace.slack, 350);
}
END_TEST

START_TEST(the_gear_drops_when_more_than_a_third_is_damaged)
{
    static const struct {
        uint32_t from, tries, damaged, to;
    } cases[] = {
        {2, 2, 2, 2},   {2, 8, 3, 3},   {2, 9, 3, 2},   {2, 511, 0, 2},
        {2, 512, 2, 1}, {2, 512, 3, 2}, {0, 512, 0, 0}, {0, 3, 3, 1},
    };
    struct pace pace = {.writes.gear = cases[_i].from};
    learn(&pace, cases[_i].tries, cases[_i].damaged, 0);
    ck_assert_uint_eq(pace.writes.gear, cases[_i].to);
    ck_assert_uint_eq(pace.reads.gear, 0);
}
END_TEST

START_TEST(the_lowest_gear_is_32_bytes_at_1_mhz)
{
    struct pace pace = {0};
    for (int i = 0; i < 20; i++) {
        ck_assert_uint_ge(icelcd_pace_read_gear(&pace)->divider, 2);
        icelcd_pace_learn(&pace, &(struct outcome){3, 3, 0, 3, 3});
    }
    ck_assert_uint_eq(icelcd_pace_write_gear(&pace)->bytes, 32);
    ck_assert_uint_eq(icelcd_pace_write_gear(&pace)->divider, 30);
    ck_assert_uint_eq(icelcd_pace_read_gear(&pace)->divider, 30);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("link pace");
    TCase *tests = tcase_create("link pace");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, running_times_are_those_of_the_link_page, 0, 2);
    tcase_add_test(tests, a_packet_is_filled_to_its_limit);
    tcase_add_test(tests, a_packet_that_changes_something_has_a_short_reply);
    tcase_add_loop_test(tests, only_writes_that_climb_through_one_space_may_be_reordered, 0, 5);
    tcase_add_test(tests, gaps_grow_by_an_eighth_or_a_third_and_shrink_again);
    tcase_add_loop_test(tests, the_gear_drops_when_more_than_a_third_is_damaged, 0, 8);
    tcase_add_test(tests, the_lowest_gear_is_32_bytes_at_1_mhz);
    suite_add_tcase(suite, tests);
    return suite;
}
