/* Flushing: what is read and sent, scrolling, pages, and a board that fails. */
#include "display_rig.h"

#include <malloc.h>

START_TEST(only_shared_bytes_are_read_and_only_changes_are_sent)
{
    begin_over(MONO "bus=4", (struct icelcd_mode_request){.levels = 4, PACKED}, 1);
    fill(3, 1, 11, 7, 0xFFFFFF);
    flush();
    ck_assert(rig.read_bytes == 2 * 7 && rig.picture_bytes == 4 * 7);
    ck_assert_str_eq(rig.events, "M");
    fill(3, 1, 11, 7, 0x808080);
    fill(3, 1, 11, 7, 0xFFFFFF);
    const size_t flights = rig.board->flights;
    flush();
    ck_assert(rig.read_bytes == 0 && rig.picture_bytes == 0 && rig.board->flights == flights + 1);
    fill(3, 2, 1, 1, 0);
    fill(20, 0, 4, 1, 0xFFFFFF);
    flush();
    ck_assert(rig.read_bytes == 0 && rig.picture_bytes == 2);
}
END_TEST

START_TEST(scrolling_moves_the_picture_and_brings_in_black)
{
    static const int32_t moves[] = {3, -5, -1, 9, 0, INT32_MIN};
    begin(_i);
    const struct icelcd_mode *mode = icelcd_display_mode(display);
    for (int i = 0; i < COUNT(moves); i++) {
        fill(2, 4, 5, 3, 0xFFFFFF);
        flush();
        look(before);
        const uint32_t start = REG(START, 3);
        ASSERT_OK(icelcd_display_scroll(display, moves[i], &rig.error));
        flush();
        if (!mode->panel->dual && moves[i] != INT32_MIN) {
            ck_assert_uint_eq(REG(START, 3),
                              (start + (uint32_t)moves[i] * mode->pitch) % FAKE_MEMORY);
            ck_assert(rig.picture_bytes <= (size_t)abs(moves[i]) * mode->pitch * mode->planes);
            ck_assert_uint_eq(rig.read_bytes, 0);
        }
        look(after);
        size_t wrong = 0;
        /* Dither on read goes by the row of the panel. */
        for (uint32_t at = 0; mode->hw_dither != ICELCD_HW_DITHER_READ && at < width * height;
             at++) {
            const uint32_t from = at / width + (uint32_t)moves[i];
            wrong += seen(after, at % width, at / width) !=
                     (from < height ? seen(before, at % width, from) : 0);
        }
        ck_assert_uint_eq(wrong, 0);
    }
}
END_TEST

START_TEST(a_tear_free_flush_leaves_the_page_that_is_showing_alone)
{
    static uint8_t showing[FAKE_MEMORY];
    begin(_i);
    look(before);
    for (int32_t i = 0; i < 3; i++) {
        const struct icelcd_mode *mode = icelcd_display_mode(display);
        const uint32_t start = REG(START, 3);
        memcpy(showing, rig.board->memory, sizeof showing);
        fill(i, 0, 1, 4, 0xFFFFFF);
        fake_core_clear_events();
        ASSERT_OK(icelcd_display_flush_tear_free(display, &rig.error));
        ck_assert_int_eq(REG(START, 3) != start, mode->pages == 2);
        ck_assert(mode->pages == 1
                      ? strncmp(rig.events, "C", 1) == 0
                      : memcmp(&showing[start], &rig.board->memory[start], mode->page_bytes) == 0);
    }
    look(after);
    ck_assert_int_eq(change_outside(0, 0, 3, 4), 0);
    ck_assert(seen(after, 0, 0) == 0xFFFFFF && seen(after, 2, 3) == 0xFFFFFF);
}
END_TEST

/* Like a board that boots into some other mode. */
static void restart_board(void)
{
    uint8_t unused;
    rig.board->restart_after = 1;
    (void)icelcd_register_read(rig.device, ICELCD_REG_STATUS, &unused, NULL);
    memset(rig.board->tables, 0, sizeof rig.board->tables);
    memset(&rig.board->registers[ICELCD_REG_CP_PERIOD], 0, 64);
}

START_TEST(the_next_flush_restores_a_board_that_restarted)
{
    uint32_t picture[CORNER * CORNER];
    uint32_t seed = 1;
    begin(_i);
    fill(0, 0, width, height, 0x406080);
    draw_random_rectangle(ICELCD_PIXELS_RGB888, picture, &seed);
    ASSERT_OK(icelcd_display_scroll(display, 4, &rig.error));
    flush();
    look(before);
    rig.board->unplugged = true;
    ck_assert_int_ne(icelcd_display_flush(display, NULL), ICELCD_OK);
    rig.board->unplugged = false;
    restart_board();
    flush();
    look(after);
    ck_assert(change_outside(0, 0, 0, 0) == 0 && REG(POWER, 1) == 1);
}
END_TEST

START_TEST(a_failure_at_any_step_loses_nothing)
{
    for (uint32_t step = 1; step < 8; step++) {
        begin(_i ? 14 : 4);
        look(before);
        fill(3, 1, 11, 7, _i ? GREEN : 0xFFFFFF);
        rig.fail_after = step;
        flush();
        rig.fail_after = 0;
        look(after);
        ck_assert(seen(after, 3, 1) == (_i ? GREEN : 0xFFFFFF) && change_outside(3, 1, 11, 7) == 0);
        finish();
    }
    begin(0);
}
END_TEST

START_TEST(a_panel_that_is_off_stays_off_and_one_that_is_on_comes_back)
{
    struct icelcd_panel *other = panel_from(MONO "bus=4\nm_lines=3");
    begin(0);
    ASSERT_OK(icelcd_device_power(rig.device, _i != 0, &rig.error));
    attach(&(struct icelcd_display_options){.panel = other});
    icelcd_panel_free(other);
    flush();
    ck_assert_str_eq(rig.events, _i ? "0NGBTMC1" : "0NGBTMC");
}
END_TEST

START_TEST(another_panel_on_the_mode_pins_is_not_given_this_timing)
{
    begin(0);
    restart_board();
    rig.board->registers[ICELCD_REG_MODE_PINS] = 1;
    fake_core_clear_events();
    ASSERT_FAILS(icelcd_display_flush(display, &rig.error), ICELCD_ERROR_MISMATCH, "mode pins");
    ck_assert_str_eq(rig.events, "");
}
END_TEST

START_TEST(memory_does_not_grow)
{
    size_t used[2];
    begin(1);
    for (uint32_t i = 0; i < 2000; i++) {
        (void)icelcd_display_paint(display, 0, 0, 9, 9, i * 0x010305, NULL, 0, NULL);
        (void)icelcd_display_scroll(display, 1, NULL);
        (void)(i % 2 ? icelcd_display_flush : icelcd_display_flush_tear_free)(display, NULL);
        used[i >= 1000] = mallinfo2().uordblks;
    }
    /* The allocator keeps some blocks by. The smallest leak would be 32 bytes a flush. */
    ck_assert_uint_le(used[1], used[0] + 8 * 1000);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("display flush");
    TCase *tests = tcase_create("display flush");
    tcase_add_checked_fixture(tests, NULL, finish);
    tcase_add_test(tests, only_shared_bytes_are_read_and_only_changes_are_sent);
    tcase_add_loop_test(tests, scrolling_moves_the_picture_and_brings_in_black, 0, ROOMY_MODES);
    tcase_add_loop_test(tests, a_tear_free_flush_leaves_the_page_that_is_showing_alone, 0,
                        ROOMY_MODES);
    tcase_add_loop_test(tests, the_next_flush_restores_a_board_that_restarted, 0, ROOMY_MODES);
    tcase_add_loop_test(tests, a_failure_at_any_step_loses_nothing, 0, 2);
    tcase_add_loop_test(tests, a_panel_that_is_off_stays_off_and_one_that_is_on_comes_back, 0, 2);
    tcase_add_test(tests, another_panel_on_the_mode_pins_is_not_given_this_timing);
    tcase_add_test(tests, memory_does_not_grow);
    suite_add_tcase(suite, tests);
    return suite;
}
