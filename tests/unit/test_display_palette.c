/* A TFT's palette, as a display looks after it. */
#include "display_rig.h"

START_TEST(each_ink_has_an_entry_over_a_picture_and_on_black)
{
    begin_over(TFT_256, (struct icelcd_mode_request){0}, _i ? 1 : 256 - ICELCD_SPARE_COLOURS);
    if (_i) {
        fill(0, 0, width, height, 0);
        flush();
    }
    look(before);
    for (uint32_t i = 0; i < ICELCD_SPARE_COLOURS; i++) {
        attach(NULL);
        ASSERT_OK(icelcd_display_paint(display, (int32_t)i, 0, 1, 8, 0x1C4080 + 0x040000 * i, NULL,
                                       0, &rig.error));
        flush();
        ck_assert(rig.read_bytes == 0 && rig.picture_bytes == 8);
    }
    look(after);
    ck_assert_int_eq(change_outside(0, 0, ICELCD_SPARE_COLOURS, 8), 0);
    for (uint32_t i = 0; i < 8 * ICELCD_SPARE_COLOURS; i++) {
        const uint8_t entry = rig.board->memory[i % 8 * width + i / 8];
        const uint8_t wanted[3] = {(uint8_t)(0x1C + i / 8 * 4), 0x40, 0x80};
        ck_assert_mem_eq(&rig.board->tables[ICELCD_TABLE_PALETTE + 4 * entry], wanted, 3);
    }
}
END_TEST

START_TEST(ink_that_has_been_covered_gives_its_entry_back)
{
    begin_over(TFT_256, (struct icelcd_mode_request){0}, 256 - ICELCD_SPARE_COLOURS);
    look(before);
    for (uint32_t i = 0; i < 100; i++) {
        ASSERT_OK(icelcd_display_paint(display, 0, 0, 4, 4, 0x102000 + i, NULL, 0, &rig.error));
        flush();
        ck_assert_uint_eq(rig.board->tables[ICELCD_TABLE_PALETTE + 4 * rig.board->memory[0] + 2],
                          i);
    }
    look(after);
    ck_assert_int_eq(change_outside(0, 0, 4, 4), 0);
}
END_TEST

START_TEST(ink_leaves_the_greys_of_a_page_that_was_flipped_to)
{
    begin_over(TFT, (struct icelcd_mode_request){.grey = true}, 1);
    for (uint32_t i = 0; i < 256; i++) {
        rig.board->memory[icelcd_display_mode(display)->page_bytes + i] = (uint8_t)i;
    }
    ASSERT_OK(icelcd_screen_flip(rig.screen, 1, &rig.error));
    attach(NULL);
    look(before);
    ASSERT_OK(icelcd_display_paint(display, 0, 10, 4, 4, GREEN, NULL, 0, &rig.error));
    flush();
    look(after);
    ck_assert(seen(after, 0, 10) == GREEN && change_outside(0, 10, 4, 4) == 0);
}
END_TEST

START_TEST(the_edge_of_ink_over_greys_has_no_other_hue)
{
    uint8_t mask[256];
    for (size_t i = 0; i < sizeof mask; i++) {
        mask[i] = (uint8_t)i;
    }
    begin_over(TFT_256, (struct icelcd_mode_request){.grey = true}, 200);
    ASSERT_OK(icelcd_display_paint(display, 0, 0, 256, 1, 0xFFAA00, mask, 0, &rig.error));
    flush();
    ck_assert_uint_le(rig.read_bytes, 256);
    for (uint32_t x = 0; x < 256; x++) {
        const uint8_t *rgb = &rig.board->tables[ICELCD_TABLE_PALETTE + 4 * rig.board->memory[x]];
        ck_assert(memcmp(rgb, "\xFF\xAA\x00", 3) == 0 || (x < 250 && memcmp(rgb, rgb + 1, 2) == 0));
    }
}
END_TEST

/* The greys from 252 on all look alike, so one of them can go unseen. */
START_TEST(a_picture_that_uses_every_grey_makes_room_for_green)
{
    begin_over(TFT_256, (struct icelcd_mode_request){.grey = true}, 256);
    look(before);
    fill(0, 0, 4, 4, GREEN);
    flush();
    look(after);
    ck_assert(seen(after, 3, 3) == GREEN && change_outside(0, 0, 4, 4) == 0);
    fill(0, 0, 16, 16, 0xC08040);
    flush();
    look(after);
    ck_assert_int_le(change_outside(0, 0, 16, 16), 2);
    ck_assert_double_eq_tol(mean_light(0, 0, 0), srgb_light(0xC0), 0.04);
}
END_TEST

START_TEST(a_palette_of_four_has_the_colours_drawn_until_there_are_more)
{
    static const uint32_t colours[] = {GREEN, 0xFF0000, 0x0000FF, 0xFFFFFF};
    begin_over(TFT_4, (struct icelcd_mode_request){0}, 1);
    fill(0, 0, width, height, 0);
    for (uint32_t count = 1; count <= 4; count++) {
        fill(16 * (int32_t)count, 0, 16, 16, colours[count - 1]);
        flush();
        look(after);
        for (uint32_t i = 1; count < 4 && i <= count; i++) {
            ck_assert_uint_eq(seen(after, 16 * i, 0), colours[i - 1]);
        }
    }
    ck_assert_double_eq_tol(mean_light(16, 0, 0), 0.7152, 0.02);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("display palette");
    TCase *tests = tcase_create("display palette");
    tcase_add_checked_fixture(tests, NULL, finish);
    tcase_add_loop_test(tests, each_ink_has_an_entry_over_a_picture_and_on_black, 0, 2);
    tcase_add_test(tests, ink_that_has_been_covered_gives_its_entry_back);
    tcase_add_test(tests, ink_leaves_the_greys_of_a_page_that_was_flipped_to);
    tcase_add_test(tests, the_edge_of_ink_over_greys_has_no_other_hue);
    tcase_add_test(tests, a_picture_that_uses_every_grey_makes_room_for_green);
    tcase_add_test(tests, a_palette_of_four_has_the_colours_drawn_until_there_are_more);
    suite_add_tcase(suite, tests);
    return suite;
}
