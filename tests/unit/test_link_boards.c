/* What differs from board to board: the select, CDONE and the core's clock; and plugging in. */
#include "link_rig.h"

static enum icelcd_open_step step;

static void upload(size_t size)
{
    ASSERT_OK(icelcd_memory_write(device, 0, data, size, &error));
    ck_assert(memcmp(board->memory, data, size) == 0);
}

/* A read of register 0x2B is the byte 0xAB itself. */
START_TEST(no_first_byte_comes_near_to_waking_a_flash_that_shares_the_select)
{
    board->product_id = 0x6014;
    board->select = 0x10;
    open_device();
    for (uint8_t number = 0; number < 0x7F; number++) {
        uint8_t value = 0;
        ASSERT_OK(icelcd_register_read(device, number, &value, &error));
        ASSERT_OK(icelcd_register_write(device, number, value, &error));
    }
    upload(20000);
    ck_assert_uint_gt(board->flash_selects, 2 * 0x7F);
    ck_assert_int_ge(board->nearest_to_waking, 5);
}
END_TEST

START_TEST(a_board_with_a_select_of_its_own_never_has_its_flash_selected)
{
    board->product_id = _i == 0 ? 0x6010 : 0x6014;
    open_device();
    upload(3000);
    ck_assert_uint_eq(board->flash_selects, 0);
}
END_TEST

static void assert_undriven_while_loading(void)
{
    ck_assert(!board->driving || board->flights > board->configured_at);
}

START_TEST(a_clamped_cdone_is_passed_once_the_flash_is_left_alone)
{
    board->product_id = 0x6014;
    board->cdone_clamped = true;
    board->configured_at = 10;
    board->before_flight = assert_undriven_while_loading;
    open_device();
    upload(3000);
    board->restart_after = 1;
    ASSERT_FAILS(icelcd_memory_write(device, 0, data, 10, &error), ICELCD_ERROR_LINK, "restarted");
}
END_TEST

/* Its flash is then awake. */
START_TEST(an_unconfigured_fpga_is_named_and_its_flash_left_alone)
{
    board->product_id = _i == 0 ? 0x6010 : 0x6014;
    board->select = _i == 2 ? 0x10 : 0x08;
    board->gave_up = true;
    ASSERT_FAILS(icelcd_device_probe(NULL, &device, &step, &error), ICELCD_ERROR_BITSTREAM,
                 "CDONE is low");
    ck_assert_int_eq(step, ICELCD_STEP_CDONE);
    ck_assert_uint_eq(board->flash_selects, 0);
}
END_TEST

/* The fake board insists on six clocks between selects. A byte takes it 10 clocks, or 267 ns on
 * the wire, whichever is longer. */
START_TEST(the_pace_follows_the_clock_that_the_board_tells)
{
    static const uint32_t clocks[] = {12000000, 24000000, 50000000, 100000000};
    const uint32_t hz = board->core_hz = clocks[_i];
    for (uint32_t i = 0; i < 4; i++) {
        board->registers[ICELCD_REG_CLOCK + i] = (uint8_t)(hz >> 8 * i);
    }
    const struct icelcd_link_stats *stats = open_device();
    ck_assert_uint_eq(icelcd_device_identity(device)->clock_hz, hz);
    upload(100000);
    const uint64_t least_ns = hz < 37500000 ? UINT64_C(1000000000000000) / hz : 26700000;
    ASSERT_WITHIN(stats->elapsed_ns, least_ns, least_ns * 106 / 100);
    ck_assert_uint_eq(stats->early_packets, 0);
}
END_TEST

START_TEST(a_board_that_is_plugged_in_again_is_found_by_its_serial)
{
    ASSERT_OK(icelcd_device_open("001:002", &device, &error));
    const struct icelcd_link_stats *stats = icelcd_device_stats(device);
    board->unplugged = true;
    ck_assert_int_eq(icelcd_memory_write(device, 0, data, 1, &error), ICELCD_ERROR_LINK);
    ck_assert_int_eq(icelcd_memory_write(device, 0, data, 1, &error), ICELCD_ERROR_NO_BOARD);
    ck_assert_uint_eq(stats->connections, 1);
    board->unplugged = false;
    upload(100);
    ck_assert_uint_eq(stats->connections, 2);
    ck_assert_str_eq(board->selector, "ib1");
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("link boards");
    TCase *tests = tcase_create("link boards");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, no_first_byte_comes_near_to_waking_a_flash_that_shares_the_select);
    tcase_add_loop_test(tests, a_board_with_a_select_of_its_own_never_has_its_flash_selected, 0, 2);
    tcase_add_test(tests, a_clamped_cdone_is_passed_once_the_flash_is_left_alone);
    tcase_add_loop_test(tests, an_unconfigured_fpga_is_named_and_its_flash_left_alone, 0, 3);
    tcase_add_test(tests, a_board_that_is_plugged_in_again_is_found_by_its_serial);
    tcase_add_loop_test(tests, the_pace_follows_the_clock_that_the_board_tells, 0, 4);
    suite_add_tcase(suite, tests);
    return suite;
}
