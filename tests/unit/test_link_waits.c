/* Commits, frames and power, on a board whose state follows the clock. */
#include "link_rig.h"

#define MS UINT64_C(1000000)

enum {
    POWER_ON = ICELCD_POWER_ON << ICELCD_STATUS_POWER_SHIFT,
    PENDING = ICELCD_STATUS_PENDING_MASK
};

static struct script {
    uint64_t frame_ns; /* 0 if no frame ends. */
    uint8_t status;
    uint64_t change_ns; /* When STATUS becomes `later`; 0 is never. */
    uint8_t later;
} script;

static uint64_t start_ns;

static uint64_t waited(void)
{
    return icelcd_device_stats(device)->elapsed_ns - start_ns;
}

static void follow_script(void)
{
    const bool changed = script.change_ns > 0 && waited() >= script.change_ns;
    board->registers[ICELCD_REG_STATUS] = changed ? script.later : script.status;
    if (script.frame_ns > 0) {
        board->registers[ICELCD_REG_FRAME] = (uint8_t)(254 + waited() / script.frame_ns);
    }
}

static void play(struct script wanted)
{
    open_device();
    ASSERT_OK(icelcd_device_idle(device, 300000, &error)); /* Deadlines count from the call. */
    start_ns = icelcd_device_stats(device)->elapsed_ns;
    script = wanted;
    board->flights = 0;
    board->before_flight = follow_script;
}

START_TEST(frames_are_counted_across_the_wrap_and_seen_promptly)
{
    static const struct {
        uint32_t count;
        uint64_t frame_ns;
    } cases[] = {{0, MS}, {3, 10 * MS}, {600, MS / 4}, {3, 190 * MS}};
    play((struct script){.frame_ns = cases[_i].frame_ns, .status = POWER_ON});
    ASSERT_OK(icelcd_device_wait_frames(device, cases[_i].count, &error));
    const uint64_t least = cases[_i].count * cases[_i].frame_ns;
    ASSERT_WITHIN(waited(), least, least + 21 * MS / 10);
}
END_TEST

START_TEST(a_frame_is_given_200_ms_with_a_look_each_millisecond)
{
    play((struct script){.status = POWER_ON});
    ASSERT_FAILS(icelcd_device_wait_frames(device, 1, &error), ICELCD_ERROR_TIMEOUT, "a frame");
    ASSERT_WITHIN(waited(), 200 * MS, 202 * MS);
    ASSERT_WITHIN(board->flights, 195, 210);
}
END_TEST

START_TEST(the_first_pauses_are_short_and_grow_by_half)
{
    play((struct script){.status = PENDING, .change_ns = MS / 5});
    ASSERT_OK(icelcd_device_commit(device, &error));
    ck_assert_uint_eq(board->registers[ICELCD_REG_CONTROL], ICELCD_CONTROL_COMMIT_MASK);
    ASSERT_WITHIN(waited() / 1000, 100 + 150 + 225, 550);
}
END_TEST

START_TEST(a_commit_is_given_four_frames)
{
    play((struct script){.frame_ns = 10 * MS, .status = PENDING});
    ASSERT_FAILS(icelcd_device_commit(device, &error), ICELCD_ERROR_TIMEOUT, "STATUS 0x01");
    ASSERT_WITHIN(waited(), 50 * MS, 53 * MS);
}
END_TEST

static void put_line(uint8_t *timing, uint32_t value)
{
    for (uint32_t i = 0; i < 3; i++) {
        timing[ICELCD_REG_LINE - ICELCD_REG_CP_PERIOD + i] = (uint8_t)(value >> 8 * i);
    }
}

START_TEST(a_refusal_names_the_register_outside_its_guards)
{
    static const uint32_t lines[] = {69999, 200001, 70000, 200000};
    static const char *const words[] = {
        "LINE is 69999, but the panel's guards allow 70000 to 200000", "LINE is 200001",
        "while it was pending", "while it was pending"};
    play((struct script){.status = ICELCD_STATUS_REFUSED_MASK});
    put_line(board->registers + ICELCD_REG_CP_PERIOD, lines[_i]);
    put_line(board->tables + ICELCD_TABLE_GUARD_MIN, 70000);
    put_line(board->tables + ICELCD_TABLE_GUARD_MAX, 200000);
    ASSERT_FAILS(icelcd_device_commit(device, &error), ICELCD_ERROR_REFUSED, words[_i]);
}
END_TEST

START_TEST(the_last_guarded_register_is_explained_too)
{
    play((struct script){.status = ICELCD_STATUS_REFUSED_MASK});
    board->registers[ICELCD_REG_POWER_DECAY] = 7;
    ASSERT_FAILS(icelcd_device_commit(device, &error), ICELCD_ERROR_REFUSED, "POWER_DECAY is 7");
}
END_TEST

/* The longest sequence is four steps of 256 frames. A fault does not hinder switching off. */
START_TEST(power_waits_for_the_whole_sequence)
{
    const bool on = _i == 1;
    play((struct script){.frame_ns = MS,
                         .status = on ? 0 : POWER_ON | ICELCD_STATUS_FAULT_MASK,
                         .change_ns = 1024 * MS,
                         .later = on ? POWER_ON : 0});
    board->registers[ICELCD_REG_POWER] = !on;
    ASSERT_OK(icelcd_device_power(device, on, &error));
    ck_assert_uint_eq(board->registers[ICELCD_REG_POWER], on);
    ASSERT_WITHIN(waited(), 1024 * MS, 1033 * MS);
}
END_TEST

START_TEST(a_busy_core_is_given_250_ms)
{
    play((struct script){0});
    board->stuck_busy = true;
    ASSERT_FAILS(icelcd_device_commit(device, &error), ICELCD_ERROR_TIMEOUT, "stays busy");
    ASSERT_WITHIN(waited(), 250 * MS, 252 * MS);
    ASSERT_WITHIN(board->flights, 250, 500);
}
END_TEST

START_TEST(idling_takes_a_round_trip_each_100_ms_and_notices_a_restart)
{
    play((struct script){0});
    ASSERT_OK(icelcd_device_idle(device, 250000, &error));
    ck_assert_uint_eq(board->flights, 3);
    ck_assert(board->driving);
    board->configured_at = SIZE_MAX;
    ASSERT_FAILS(icelcd_device_idle(device, 250000, &error), ICELCD_ERROR_LINK, "restarted");
    ck_assert_uint_eq(board->flights, 4);
    ck_assert(!board->driving);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("link waits");
    TCase *tests = tcase_create("link waits");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, frames_are_counted_across_the_wrap_and_seen_promptly, 0, 4);
    tcase_add_test(tests, a_frame_is_given_200_ms_with_a_look_each_millisecond);
    tcase_add_test(tests, the_first_pauses_are_short_and_grow_by_half);
    tcase_add_test(tests, a_commit_is_given_four_frames);
    tcase_add_loop_test(tests, a_refusal_names_the_register_outside_its_guards, 0, 4);
    tcase_add_test(tests, the_last_guarded_register_is_explained_too);
    tcase_add_loop_test(tests, power_waits_for_the_whole_sequence, 0, 2);
    tcase_add_test(tests, a_busy_core_is_given_250_ms);
    tcase_add_test(tests, idling_takes_a_round_trip_each_100_ms_and_notices_a_restart);
    suite_add_tcase(suite, tests);
    return suite;
}
