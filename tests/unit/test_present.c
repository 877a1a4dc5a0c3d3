/* The steps of presenting, flipping and scrolling. fake_core.h gives the letters of the events. */
#include "fake_core.h"
#include "suite.h"

/* At 16 levels a row has 20 bytes and a page 200. */
#define MONO "type=mono\nframe_hz=100\nwidth=40\nheight=10\nbus=4\n"
#define DUAL MONO "scan=dual"
#define COLOUR "type=colour\nframe_hz=100\nwidth=19\nheight=8\nbus=8\n"
#define TFT "type=tft\nframe_hz=100\nwidth=20\nheight=10\n"
#define IN_PLACE ICELCD_PRESENT_IN_PLACE

static const struct icelcd_mode_request packed = {.levels = 16, .layout = ICELCD_LAYOUT_PACKED};
static const struct icelcd_mode_request on_write = {.hw_dither = ICELCD_HW_DITHER_WRITE};
static struct icelcd_frame *frame;

static void draw(const char *panel, const char *board, struct icelcd_mode_request request)
{
    icelcd_frame_free(frame);
    frame = frame_for(panel_from("%s", panel), board, request);
    fill_frame(frame, 1);
}

static enum icelcd_status try_present(uint32_t flags)
{
    fake_core_clear_events();
    return icelcd_screen_present(rig.screen, frame, flags, &rig.error);
}

static void present(uint32_t flags, const char *events, uint32_t start)
{
    static uint8_t image[FAKE_MEMORY];
    ASSERT_OK(try_present(flags));
    ck_assert_str_eq(rig.events, events);
    ck_assert_uint_eq(REG(START, 3), start);
    icelcd_frame_pack(frame, image);
    ck_assert(memcmp(&rig.board->memory[start], image, frame->mode->page_bytes) == 0);
}

static void begin(const char *panel, struct icelcd_mode_request request, const char *events)
{
    draw(panel, NULL, request);
    fake_core_start(frame->mode->panel);
    fake_core_open(frame->mode->panel);
    ck_assert_ptr_null(icelcd_screen_mode(rig.screen));
    present(0, events, 0);
}

static void finish(void)
{
    icelcd_frame_free(frame);
    frame = NULL;
    fake_core_stop();
}

START_TEST(pages_alternate_and_only_changes_are_sent)
{
    begin(MONO, packed, "0NGBTMC1");
    ck_assert_uint_eq(rig.picture_bytes, 200);
    present(0, "MC", 200);
    ck_assert(rig.picture_bytes == 200 && rig.staged_writes == 1);
    present(0, "C", 0);
    present(0, "C", 200);
    frame->pixels[70] ^= 1;
    present(IN_PLACE, "MC", 200);
    ck_assert_uint_eq(rig.picture_bytes, 32);
    frame->pixels[399] ^= 1;
    present(0, "MC", 0);
    ck_assert_uint_eq(rig.picture_bytes, 32 + 8);
    present(0, "MC", 200);
    ck_assert_uint_eq(rig.picture_bytes, 8);
}
END_TEST

START_TEST(a_new_screen_sends_everything_unless_it_has_read_the_picture)
{
    struct icelcd_frame *back;
    begin(MONO, packed, "0NGBTMC1");
    fake_core_open(NULL);
    present(IN_PLACE, "TMC1", 0);
    fake_core_open(NULL);
    ASSERT_OK(icelcd_screen_read(rig.screen, &back, &rig.error));
    icelcd_frame_free(back);
    present(IN_PLACE, "TC1", 0);
}
END_TEST

START_TEST(a_new_mode_blanks_and_a_new_panel_powers_down)
{
    begin(MONO, packed, "0NGBTMC1");
    present(0, "MC", 200);
    draw(MONO, NULL, (struct icelcd_mode_request){.levels = 15, .layout = ICELCD_LAYOUT_PACKED});
    present(0, "NBTMC1", 0);
    draw(MONO "m_lines=3", NULL, packed);
    ASSERT_FAILS(try_present(0), ICELCD_ERROR_ARGUMENT, "but the screen is");
    fake_core_open(frame->mode->panel);
    ASSERT_FAILS(icelcd_screen_flip(rig.screen, 0, &rig.error), ICELCD_ERROR_MISMATCH,
                 "is not running p");
    present(0, "0NGBTMC1", 0);
    ASSERT_FAILS(try_present(2), ICELCD_ERROR_ARGUMENT, "unknown flags 0x2");
    draw(MONO "m_lines=3", "icebreaker-colour",
         (struct icelcd_mode_request){.levels = 8, .layout = ICELCD_LAYOUT_PACKED});
    ASSERT_FAILS(try_present(0), ICELCD_ERROR_ARGUMENT, "but the board is icebreaker-mono");
    ck_assert_str_eq(rig.events, "");
}
END_TEST

START_TEST(whatever_someone_else_has_set_is_set_again)
{
    begin(MONO, packed, "0NGBTMC1");
    for (uint32_t number = ICELCD_REG_CP_PERIOD; number <= ICELCD_REG_WINDOW_ROWS_HI; number++) {
        if (number == 0x53 || (number >= ICELCD_REG_START && number < ICELCD_REG_STRIDE)) {
            continue;
        }
        const uint8_t value = rig.board->registers[number];
        rig.board->registers[number] ^= 2;
        fake_core_open(NULL);
        ck_assert_int_eq(icelcd_screen_mode(rig.screen) == NULL, number >= ICELCD_REG_FORMAT);
        if (number >= ICELCD_REG_FORMAT) {
            ASSERT_FAILS(icelcd_screen_scroll(rig.screen, 0, &rig.error), ICELCD_ERROR_MISMATCH,
                         "no longer hold 16 levels");
        }
        present(0, "NBTMC1", 0);
        ck_assert_uint_eq(rig.board->registers[number], value);
    }
    rig.board->tables[_i ? ICELCD_TABLE_GUARD_MIN : ICELCD_TABLE_GUARD_MAX] ^= 1;
    fake_core_open(NULL);
    present(0, "0NGBTMC1", 0);
    rig.board->registers[ICELCD_REG_FORMAT] |= ICELCD_FORMAT_BLANK_MASK;
    fake_core_open(NULL);
    ck_assert_ptr_nonnull(icelcd_screen_mode(rig.screen));
    struct icelcd_screen *screen;
    rig.board->tables[ICELCD_TABLE_NOTES + 5]++;
    ASSERT_FAILS(icelcd_screen_open(rig.device, NULL, &screen, &rig.error), ICELCD_ERROR_BITSTREAM,
                 "name one with --panel");
}
END_TEST

START_TEST(scrolling_and_flipping_stop_at_the_end_of_the_memory)
{
    begin(MONO, packed, "0NGBTMC1");
    ASSERT_OK(icelcd_screen_flip(rig.screen, 654, &rig.error));
    ck_assert(REG(START, 3) == 654 * 200 && REG(BLOCKS, 1) == 0 && rig.picture_bytes == 200);
    ASSERT_FAILS(icelcd_screen_flip(rig.screen, 655, &rig.error), ICELCD_ERROR_NO_FIT, "is 654");
    ASSERT_OK(icelcd_screen_scroll(rig.screen, 6543, &rig.error));
    ASSERT_FAILS(icelcd_screen_scroll(rig.screen, 6544, &rig.error), ICELCD_ERROR_NO_FIT,
                 "is row 6543");
    fake_core_open(NULL);
    ck_assert_uint_eq(icelcd_screen_page(rig.screen), 654);
    present(IN_PLACE, "TMC1", 6543 * 20);
    rig.board->registers[ICELCD_REG_START] += 20;
    fake_core_open(NULL);
    present(IN_PLACE, "TMC1", 0);
}
END_TEST

START_TEST(drawing_across_two_pages_forgets_both)
{
    begin(MONO, packed, "0NGBTMC1");
    present(0, "MC", 200);
    ASSERT_OK(icelcd_screen_scroll(rig.screen, 3, &rig.error));
    present(IN_PLACE, "MC", 60);
    present(0, "MC", 0);
    present(0, "MC", 200);
}
END_TEST

START_TEST(dual_scan_interleaves_the_second_page_once_it_is_used)
{
    begin(DUAL, (struct icelcd_mode_request){.levels = 8, .layout = ICELCD_LAYOUT_PLANES},
          "0NGBTMC1");
    present(IN_PLACE, "C", 0);
    ck_assert_uint_eq(REG(BLOCKS, 1), 3);
    if (_i == 0) {
        present(0, "CMC", 180);
    } else {
        ASSERT_OK(icelcd_screen_flip(rig.screen, 0, &rig.error));
        ASSERT_OK(icelcd_screen_flip(rig.screen, 1, &rig.error));
        ck_assert_str_eq(rig.events, "CCCMC");
    }
    ck_assert(REG(BLOCKS, 1) == 6 && REG(START, 3) == 180 && rig.picture_bytes == 180);
    fake_core_open(NULL);
    present(0, "TMC1", 0);
    present(0, "MC", 180);
    ASSERT_FAILS(icelcd_screen_flip(rig.screen, 2, &rig.error), ICELCD_ERROR_NO_FIT, "last is 1");
    ASSERT_FAILS(icelcd_screen_scroll(rig.screen, 1, &rig.error), ICELCD_ERROR_ARGUMENT, "dual");
}
END_TEST

/* A row of 32 pixels takes 64 bytes of the window and 36 of the memory. */
START_TEST(rgb565_goes_through_the_window_which_reaches_only_whole_pages)
{
    begin(COLOUR, on_write, "0NGBTWC1");
    memset(frame->pixels, 0, (size_t)19 * 8 * 2);
    ck_assert(REG(WINDOW_PITCH, 1) == 2 && REG(WINDOW_ROWS, 2) == 8 && rig.picture_bytes == 512);
    present(IN_PLACE, "WC", 0);
    present(0, "CWC", 288);
    ck_assert_uint_eq(REG(WINDOW_ROWS, 2), 16);
    frame->pixels[0] = 0x1F;
    present(IN_PLACE, "WC", 288);
    ck_assert_uint_eq(rig.picture_bytes, 32);
    ASSERT_OK(icelcd_screen_scroll(rig.screen, 1, &rig.error));
    present(IN_PLACE, "WC", 0);

    struct icelcd_frame *back;
    ASSERT_OK(icelcd_screen_read(rig.screen, &back, &rig.error));
    icelcd_frame_free(frame);
    frame = back;
    frame->pixels[0] = 7;
    present(IN_PLACE, "MC", 0);
}
END_TEST

START_TEST(a_still_picture_hides_a_new_palette_and_a_moving_one_does_not)
{
    begin(TFT, (struct icelcd_mode_request){.levels = 4, .grey = true}, "0NGBTMPC1");
    ck_assert_mem_eq(&rig.board->tables[ICELCD_TABLE_PALETTE],
                     "\0\0\0\0\x55\x55\x55\0\xAA\xAA\xAA\0\xFF\xFF\xFF", 16);
    fake_core_open(NULL);
    present(IN_PLACE, "TMC1", 0);
    draw("type=tft\nframe_hz=30\nwidth=256\nheight=172", NULL,
         (struct icelcd_mode_request){.levels = 2});
    fake_core_open(frame->mode->panel);
    present(0, "0NGBTMPC1", 0);
    frame->palette[7][2]++;
    present(IN_PLACE, "CP", 0);
    frame->palette[7][2]++;
    fake_core_open(NULL);
    present(IN_PLACE, "TMBPC1", 0);
}
END_TEST

START_TEST(after_a_failure_at_any_step_the_next_frame_is_whole)
{
    begin(_i ? TFT : DUAL, (struct icelcd_mode_request){.levels = 4, .grey = true},
          _i ? "0NGBTMPC1" : "0NGBTMC1");
    for (uint32_t step = 1; step <= 10; step++) {
        rig.board->tables[ICELCD_TABLE_GUARD_MIN] ^= (uint8_t)_i;
        rig.board->tables[ICELCD_TABLE_PALETTE] ^= 0x80;
        fake_core_open(NULL);
        fill_frame(frame, step);
        rig.fail_after = step;
        const enum icelcd_status status = try_present(0);
        ck_assert_int_eq(status, rig.fail_after == 0 ? ICELCD_ERROR_LINK : ICELCD_OK);
        rig.fail_after = 0;
        if (status != ICELCD_OK) {
            memset(rig.board->memory, 0, sizeof rig.board->memory);
            ASSERT_OK(try_present(0));
        }
        ASSERT_OK(icelcd_screen_verify(rig.screen, frame, &rig.error));
    }
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("present");
    TCase *tests = tcase_create("present");
    tcase_add_checked_fixture(tests, NULL, finish);
    tcase_add_test(tests, pages_alternate_and_only_changes_are_sent);
    tcase_add_test(tests, a_new_screen_sends_everything_unless_it_has_read_the_picture);
    tcase_add_test(tests, a_new_mode_blanks_and_a_new_panel_powers_down);
    tcase_add_loop_test(tests, whatever_someone_else_has_set_is_set_again, 0, 2);
    tcase_add_test(tests, scrolling_and_flipping_stop_at_the_end_of_the_memory);
    tcase_add_test(tests, drawing_across_two_pages_forgets_both);
    tcase_add_loop_test(tests, dual_scan_interleaves_the_second_page_once_it_is_used, 0, 2);
    tcase_add_test(tests, rgb565_goes_through_the_window_which_reaches_only_whole_pages);
    tcase_add_test(tests, a_still_picture_hides_a_new_palette_and_a_moving_one_does_not);
    tcase_add_loop_test(tests, after_a_failure_at_any_step_the_next_frame_is_whole, 0, 2);
    suite_add_tcase(suite, tests);
    return suite;
}
