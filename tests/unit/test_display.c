/* Drawing: which dots each rectangle gives. */
#include "display_rig.h"

START_TEST(a_green_rectangle_is_green_and_touches_no_other_dot)
{
    begin(_i);
    look(before);
    fill(3, 1, 11, 7, GREEN);
    flush();
    look(after);
    ck_assert_int_eq(change_outside(3, 1, 11, 7), 0);
    const bool mono = icelcd_display_mode(display)->panel->type == ICELCD_PANEL_MONO;
    for (uint32_t i = 0; !mono && i < 11 * 7; i++) {
        ck_assert_uint_eq(seen(after, 3 + i % 11, 1 + i / 11), GREEN);
    }
}
END_TEST

START_TEST(a_flat_colour_gives_its_light)
{
    begin(_i % COUNT(modes));
    if (_i >= COUNT(modes)) {
        fill(0, 0, width, height, 0);
    }
    if (height < 16 || (_i < COUNT(modes) && _i >= ROOMY_MODES)) {
        return;
    }
    fill(1, 2, 16, 16, 0xC08040);
    flush();
    look(after);
    const double wanted[3] = {srgb_light(0xC0), srgb_light(0x80), srgb_light(0x40)};
    const double luminance = 0.2126 * wanted[0] + 0.7152 * wanted[1] + 0.0722 * wanted[2];
    const bool mono = icelcd_display_mode(display)->panel->type == ICELCD_PANEL_MONO;
    for (uint32_t c = 0; c < 3; c++) {
        ck_assert_double_eq_tol(mean_light(1, 2, c), mono ? luminance : wanted[c], 0.02);
    }
}
END_TEST

/* First over a picture, and then from black. */
static void begin_either_way(int index)
{
    begin(index % COUNT(modes));
    if (index >= COUNT(modes)) {
        attach(&(struct icelcd_display_options){.request = &modes[index - COUNT(modes)].request});
    }
}

START_TEST(random_rectangles_give_the_memory_of_the_final_picture)
{
    static struct fake_board pieces;
    uint32_t picture[CORNER * CORNER] = {0};
    uint32_t seed = (uint32_t)_i;
    begin_either_way(_i);
    for (int i = 0; i < 3 * FORMATS; i++) {
        draw_random_rectangle((enum icelcd_pixels)(i % FORMATS), picture, &seed);
        if (draw_between(&seed, 0, 2) == 0) {
            flush();
        }
    }
    flush();
    pieces = *rig.board;
    finish();
    begin_either_way(_i);
    ASSERT_OK(icelcd_display_draw(display, 0, 0, CORNER, CORNER, ICELCD_PIXELS_ARGB8888, picture, 0,
                                  &rig.error));
    flush();
    ck_assert(memcmp(pieces.memory, rig.board->memory, icelcd_display_mode(display)->page_bytes) ==
              0);
    for (uint32_t entry = 0; entry < 256; entry++) {
        const uint32_t at = ICELCD_TABLE_PALETTE + 4 * entry;
        ck_assert(memcmp(&pieces.tables[at], &rig.board->tables[at], 3) == 0);
    }
}
END_TEST

/* At 2 bits a dot, x = 3 to 13 is a part of byte 0, bytes 1 and 2, and a part of byte 3. */
START_TEST(half_transparent_white_adds_half_the_missing_light)
{
    static const int cases[] = {3, 8, 11, 12, 15};
    uint32_t veil[16 * 16];
    memset(veil, 128, sizeof veil);
    begin(cases[_i]);
    look(after);
    const double was = mean_light(1, 2, 1);
    ASSERT_OK(
        icelcd_display_draw(display, 1, 2, 16, 16, ICELCD_PIXELS_ARGB8888, veil, 0, &rig.error));
    flush();
    look(after);
    ck_assert_double_eq_tol(mean_light(1, 2, 1), (1 + was) / 2, 0.025);
}
END_TEST

START_TEST(bad_arguments_are_refused_and_far_rectangles_are_left_out)
{
    const uint8_t pixels[12] = {0};
    begin(0);
    ASSERT_FAILS(
        icelcd_display_draw(display, 0, 0, 2, 2, ICELCD_PIXELS_RGB888, pixels, 5, &rig.error),
        ICELCD_ERROR_ARGUMENT, "takes 6 bytes, but the stride is 5");
    ASSERT_FAILS(icelcd_display_draw(display, 0, 0, 2, 2, FORMATS, pixels, 0, &rig.error),
                 ICELCD_ERROR_ARGUMENT, "no pixel format 7");
    ASSERT_FAILS(icelcd_display_draw(display, 0, 0, 2, 2, ICELCD_PIXELS_GREY8, NULL, 0, &rig.error),
                 ICELCD_ERROR_ARGUMENT, "NULL");
    ASSERT_OK(icelcd_display_paint(display, INT32_MAX, 0, UINT32_MAX, 9, 0, NULL, 0, &rig.error));
    ASSERT_OK(icelcd_display_paint(display, 0, INT32_MIN, 9, INT32_MAX, 0, NULL, 0, &rig.error));
    flush();
    ck_assert_uint_eq(rig.picture_bytes, 0);
    struct icelcd_display *second;
    ASSERT_FAILS(icelcd_display_attach(rig.device,
                                       &(struct icelcd_display_options){.reserved = {1}}, &second,
                                       &rig.error),
                 ICELCD_ERROR_ARGUMENT, "does not know");
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("display");
    TCase *tests = tcase_create("display");
    tcase_add_checked_fixture(tests, NULL, finish);
    tcase_add_loop_test(tests, a_green_rectangle_is_green_and_touches_no_other_dot, 0,
                        ROOMY_MODES + 2);
    tcase_add_loop_test(tests, a_flat_colour_gives_its_light, 0, 2 * COUNT(modes));
    tcase_add_loop_test(tests, random_rectangles_give_the_memory_of_the_final_picture, 0,
                        2 * COUNT(modes));
    tcase_add_loop_test(tests, half_transparent_white_adds_half_the_missing_light, 0, 5);
    tcase_add_test(tests, bad_arguments_are_refused_and_far_rectangles_are_left_out);
    suite_add_tcase(suite, tests);
    return suite;
}
