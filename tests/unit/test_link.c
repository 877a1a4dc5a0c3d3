/* The link's promises, against a board that drops and damages what it likes. */
#include "link_rig.h"

static uint8_t back[FAKE_MEMORY];

static void assert_round_trip(size_t size)
{
    ASSERT_OK(icelcd_memory_write(device, 3, data, size, &error));
    ck_assert(memcmp(board->memory + 3, data, size) == 0);
    ck_assert_uint_eq(board->memory[2] | board->memory[3 + size], 0);
    ASSERT_OK(icelcd_memory_read(device, 3, back, size, &error));
    ck_assert(memcmp(back, data, size) == 0);
}

START_TEST(a_long_write_is_one_round_trip)
{
    const struct icelcd_link_stats *stats = open_device();
    ASSERT_OK(icelcd_memory_write(device, 0, data, 120000, &error));
    ck_assert_uint_eq(board->flights, 2);
    ck_assert_uint_eq(stats->early_packets + stats->damaged_packets + stats->damaged_replies, 0);
}
END_TEST

START_TEST(every_size_near_a_packet_arrives)
{
    board->product_id = _i == 0 ? 0x6010 : 0x6014;
    open_device();
    for (size_t size = 990; size < 1030; size++) {
        assert_round_trip(size);
    }
    assert_round_trip(40000);
}
END_TEST

static const double flips[] = {0, 2e-6, 1e-4, 1e-3, 3e-3};

START_TEST(memory_is_whole_under_noise)
{
    board->flip = flips[_i];
    open_device();
    assert_round_trip(_i < 4 ? 120000 : 10000);
}
END_TEST

/* Random operations of every kind, done at the same time on a plain model of the board. */
START_TEST(a_batch_runs_in_order_and_exactly_once)
{
    enum {
        SPACE = 6000
    };
    static uint8_t memory[2 * SPACE];
    static uint8_t tables[2 * SPACE];
    static uint8_t expected[FAKE_MEMORY];
    uint8_t logged = 0;
    uint32_t address = 0;
    size_t got = 0;
    memset(memory, 0, sizeof memory);
    memset(tables, 0, sizeof tables);
    board->seed = (uint64_t)_i;
    board->flip = flips[_i % 4];
    board->byte_clocks = _i % 3 == 0 ? 45 : 10;
    open_device();
    struct icelcd_batch *batch = icelcd_batch_new();
    for (int i = 0; i < 200; i++) {
        const uint32_t at = fake_random() % SPACE;
        const size_t size = 1 + fake_random() % (fake_random() % 2 ? 2000 : 20);
        const uint8_t *bytes = data + fake_random() % SPACE;
        switch (fake_random() % 8) {
        case 0:
            icelcd_batch_write_memory(batch, at, bytes, size);
            memcpy(memory + at, bytes, size);
            break;
        case 1:
            icelcd_batch_write_table(batch, at, bytes, size);
            memcpy(tables + at, bytes, size);
            break;
        case 2:
            icelcd_batch_read_memory(batch, at, back + got, size);
            memcpy(expected + got, memory + at, size);
            got += size;
            break;
        case 3:
            icelcd_batch_read_table(batch, at, back + got, size);
            memcpy(expected + got, tables + at, size);
            got += size;
            break;
        case 4:
            icelcd_batch_write_wide(batch, ICELCD_REG_ADDR, address = at, 3);
            break;
        case 5:
            icelcd_batch_write(batch, ICELCD_REG_DATA, memory[address++] = *bytes);
            break;
        case 6:
            icelcd_batch_read(batch, ICELCD_REG_DATA, back + got);
            expected[got++] = memory[address++];
            break;
        default:
            icelcd_batch_write(batch, ICELCD_REG_M_LINES, logged++);
        }
    }
    ASSERT_OK(icelcd_batch_run(device, batch, &error));
    icelcd_batch_free(batch);
    ck_assert(memcmp(back, expected, got) == 0);
    ck_assert(memcmp(board->memory, memory, sizeof memory) == 0);
    ck_assert(memcmp(board->tables, tables, FAKE_TABLES) == 0);
    ck_assert_uint_eq(board->registers[0] + 256U * board->registers[1], address);
    ck_assert_uint_eq(board->logged, logged);
    for (uint8_t i = 0; i < logged; i++) {
        ck_assert_uint_eq(board->log[i], i);
    }
}
END_TEST

START_TEST(overlapping_writes_keep_their_order)
{
    board->flip = 5e-5;
    open_device();
    struct icelcd_batch *batch = icelcd_batch_new();
    for (uint32_t i = 0; i < 30; i++) {
        icelcd_batch_write_memory(batch, 1000 * i, data + 1000 * i, 1000);
        icelcd_batch_write_memory(batch, 1000 * i, data + 1000 * i + 1, 1000);
    }
    ASSERT_OK(icelcd_batch_run(device, batch, &error));
    icelcd_batch_free(batch);
    ck_assert(memcmp(board->memory, data + 1, 30000) == 0);
}
END_TEST

START_TEST(blocks_leave_addr_as_it_was_found)
{
    memcpy(board->registers, "\x34\x12\x00", 3);
    open_device();
    assert_round_trip(100000);
    ASSERT_OK(icelcd_table_read(device, ICELCD_TABLE_NOTES, back, 256, &error));
    ASSERT_OK(icelcd_memory_write(device, ICELCD_WINDOW_ADDRESS, data, 9000, &error));
    ck_assert_mem_eq(board->window, data, 9000);
    ck_assert_mem_eq(board->registers, "\x34\x12\x00", 3);
}
END_TEST

START_TEST(pacing_learns_a_slow_core)
{
    const struct icelcd_link_stats *stats = open_device();
    board->byte_clocks = 30;
    assert_round_trip(120000);
    const uint64_t while_learning = stats->early_packets;
    ck_assert_uint_gt(while_learning, 0);
    ASSERT_OK(icelcd_memory_write(device, 0, data, 120000, &error));
    ck_assert_uint_eq(stats->early_packets, while_learning);
    ck_assert_uint_eq(stats->write_hz, 30000000);
}
END_TEST

START_TEST(bad_wiring_gets_a_slower_clock_until_it_is_mended)
{
    board->flip = 0.2;
    board->clean_hz = 5000000;
    const struct icelcd_link_stats *stats = open_device();
    assert_round_trip(5000);
    ck_assert_uint_le(stats->write_hz, 5000000);
    board->flip = 0;
    for (int i = 0; i < 6; i++) {
        assert_round_trip(120000);
    }
    ck_assert_uint_eq(stats->write_hz, 30000000);
}
END_TEST

START_TEST(a_hopeless_link_ends_and_the_next_call_works)
{
    open_device();
    board->flip = _i == 0 ? 0.4 : 0.05;
    ASSERT_FAILS(icelcd_memory_write(device, 0, data, 5000, &error), ICELCD_ERROR_LINK,
                 "slowest clock");
    ck_assert(!board->driving);
    board->flip = 0;
    memset(board->memory, 0, 5000);
    assert_round_trip(5000);
}
END_TEST

START_TEST(a_restart_at_any_packet_is_noticed)
{
    open_device();
    board->restart_after = (size_t)_i;
    ASSERT_FAILS(icelcd_memory_write(device, 0, data, 20000, &error), ICELCD_ERROR_LINK,
                 "restarted");
    memset(board->memory, 0, 20000);
    assert_round_trip(20000);
}
END_TEST

START_TEST(every_wait_has_a_deadline)
{
    open_device();
    board->registers[ICELCD_REG_STATUS] = 0x11; /* Pending, and stuck at the first step. */
    ASSERT_FAILS(icelcd_device_commit(device, &error), ICELCD_ERROR_TIMEOUT, "commit");
    ASSERT_FAILS(icelcd_device_wait_frames(device, 1, &error), ICELCD_ERROR_TIMEOUT, "a frame");
    ASSERT_FAILS(icelcd_device_power(device, true, &error), ICELCD_ERROR_TIMEOUT, "power");
    board->registers[ICELCD_REG_STATUS] = 0x04;
    ASSERT_FAILS(icelcd_device_power(device, true, &error), ICELCD_ERROR_TIMEOUT, "off again");
    ASSERT_FAILS(icelcd_device_wait_frames(device, 1, &error), ICELCD_ERROR_TIMEOUT, "is off");
    board->stuck_busy = true;
    ASSERT_FAILS(icelcd_memory_read(device, 0, back, 1, &error), ICELCD_ERROR_TIMEOUT, "busy");
}
END_TEST

START_TEST(bad_ranges_send_nothing)
{
    const enum icelcd_status bad = ICELCD_ERROR_ARGUMENT;
    open_device();
    ASSERT_FAILS(icelcd_memory_write(device, FAKE_MEMORY - 1, data, 2, &error), bad, "0x1ffff");
    ASSERT_FAILS(icelcd_memory_read(device, UINT32_MAX, back, 2, &error), bad, "0xffffffff");
    ASSERT_FAILS(icelcd_memory_read(device, 0x800000, back, 2, &error), bad, "memory ends");
    ASSERT_FAILS(icelcd_memory_write(device, 0x800001, data, 2, &error), bad, "even");
    ASSERT_FAILS(icelcd_memory_write(device, 0x800000, data, 3, &error), bad, "even");
    ASSERT_FAILS(icelcd_table_write(device, 0x1FFF, data, 2, &error), bad, "control space");
    ASSERT_FAILS(icelcd_register_read(device, 0x7F, back, &error), bad, "0x7f");
    ASSERT_FAILS(icelcd_batch_run(device, NULL, &error), ICELCD_ERROR_MEMORY, "memory");
    ck_assert_uint_eq(board->flights, 1);
    ASSERT_OK(icelcd_memory_write(device, FAKE_MEMORY - 1, data, 1, &error));
}
END_TEST

START_TEST(a_stranger_is_turned_away)
{
    static const uint8_t changed[] = {ICELCD_REG_ID_HI, ICELCD_REG_VERSION, ICELCD_REG_MEM_SIZE};
    static const char *const words[] = {"ID 0x63d0", "version 99", "MEM_SIZE 99"};
    board->registers[changed[_i]] = 99;
    ASSERT_FAILS(icelcd_device_open(NULL, &device, &error), ICELCD_ERROR_BITSTREAM, words[_i]);
    ck_assert_ptr_null(device);
}
END_TEST

static void follow(void *context, size_t done, size_t total)
{
    size_t *last = context;
    ck_assert(done > *last && total == 50000);
    *last = done;
}

START_TEST(progress_only_rises_and_reaches_the_end)
{
    size_t last = 0;
    board->flip = 1e-4;
    open_device();
    icelcd_device_set_progress(device, follow, &last);
    ASSERT_OK(icelcd_memory_write(device, 0, data, 50000, &error));
    ck_assert_uint_eq(last, 50000);
}
END_TEST

START_TEST(idling_lasts_as_long_as_asked)
{
    const struct icelcd_link_stats *stats = open_device();
    const uint64_t before = stats->elapsed_ns;
    ASSERT_OK(icelcd_device_idle(device, 1234567, &error));
    ck_assert_uint_eq(stats->elapsed_ns - before, 1234567000);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("link");
    TCase *tests = tcase_create("link");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, a_long_write_is_one_round_trip);
    tcase_add_loop_test(tests, every_size_near_a_packet_arrives, 0, 2);
    tcase_add_loop_test(tests, memory_is_whole_under_noise, 0, 5);
    tcase_add_loop_test(tests, a_batch_runs_in_order_and_exactly_once, 0, 24);
    tcase_add_test(tests, overlapping_writes_keep_their_order);
    tcase_add_test(tests, blocks_leave_addr_as_it_was_found);
    tcase_add_test(tests, pacing_learns_a_slow_core);
    tcase_add_test(tests, bad_wiring_gets_a_slower_clock_until_it_is_mended);
    tcase_add_loop_test(tests, a_hopeless_link_ends_and_the_next_call_works, 0, 2);
    tcase_add_loop_test(tests, a_restart_at_any_packet_is_noticed, 1, 21);
    tcase_add_test(tests, every_wait_has_a_deadline);
    tcase_add_test(tests, bad_ranges_send_nothing);
    tcase_add_loop_test(tests, a_stranger_is_turned_away, 0, 3);
    tcase_add_test(tests, progress_only_rises_and_reaches_the_end);
    tcase_add_test(tests, idling_lasts_as_long_as_asked);
    suite_add_tcase(suite, tests);
    return suite;
}
