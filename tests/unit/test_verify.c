/* What the library writes, scanned out by a separate model, must give the CRCs that it expects. */
#include "fake_core.h"
#include "host/lib/grey/grey.h"
#include "suite.h"

#define MONO "type=mono\nframe_hz=100\nwidth=37\nheight=10\n"
#define COLOUR "type=colour\nframe_hz=100\nwidth=19\nheight=12\n"
#define TFT "type=tft\nframe_hz=100\nwidth=21\nheight=9\n"
#define PLANES .layout = ICELCD_LAYOUT_PLANES
#define PACKED .layout = ICELCD_LAYOUT_PACKED

/* clang-format off */
static const struct {
    const char *panel;
    struct icelcd_mode_request request;
} cases[] = {
    {MONO "bus=4", {.levels = 8, PACKED}},
    {MONO "bus=1\none_is=dark", {.levels = 2, PACKED}},
    {MONO "bus=2\nscan=dual\nbit_order=reversed", {.levels = 4, PACKED}},
    {MONO "bus=8\nscan=dual\npadding=start", {.levels = 32, PACKED}},
    {MONO "bus=4\nscan=dual\none_is=dark", {.levels = 8, PLANES}},
    {MONO "bus=8\npadding=start", {.levels = 11, PLANES}},
    {MONO "bus=4", {.schedule_length = 3, .schedule = {0, 1, 2}}},
    {COLOUR "bus=8\nscan=dual", {.levels = 7, PACKED}},
    {COLOUR "bus=4", {.levels = 16, PACKED}},
    {COLOUR "bus=8", {.hw_dither = ICELCD_HW_DITHER_WRITE}},
    {COLOUR "bus=8\nscan=dual", {.hw_dither = ICELCD_HW_DITHER_READ}},
    {TFT, {0}},
    {TFT "inversion=2H1V", {.levels = 6}},
    {TFT "inversion=4H2V", {.grey = true, .tft_mix = 7}},
    {TFT, {.levels = 3, .grey = true}},
    {"type=tft\nframe_hz=30\nwidth=256\nheight=172", {.levels = 2}},
    {MONO "bus=4", {.levels = 8, PLANES, .scale = 2}},
    {COLOUR "bus=16", {.levels = 4}},
    {TFT, {.scale = 2}},
    {TFT "interface=serial-rgb", {.grey = true}},
};
/* clang-format on */

static struct icelcd_frame *frame;

static void show(const char *panel, struct icelcd_mode_request request, uint8_t inversion)
{
    frame = frame_for(panel_from("%s", panel), NULL, request);
    fill_frame(frame, 1);
    fake_core_start(frame->mode->panel);
    rig.board->registers[ICELCD_REG_INVERSION] = inversion;
    fake_core_open(frame->mode->panel);
    ASSERT_OK(icelcd_screen_present(rig.screen, frame, 0, &rig.error));
}

static void show_case(int index)
{
    show(cases[index].panel, cases[index].request, 0);
}

static void finish(void)
{
    icelcd_frame_free(frame);
    fake_core_stop();
}

static enum icelcd_status verify(void)
{
    return icelcd_screen_verify(rig.screen, frame, &rig.error);
}

START_TEST(a_picture_verifies_and_reads_back_on_either_page)
{
    show_case(_i);
    ASSERT_OK(verify());
    fill_frame(frame, 2);
    ASSERT_OK(icelcd_screen_present(rig.screen, frame, 0, &rig.error));
    fake_core_open(NULL);
    ck_assert_uint_eq(icelcd_screen_page(rig.screen), 1);
    ASSERT_OK(verify());

    struct icelcd_frame *back;
    static uint8_t looks[2][3 * 256 * 172];
    ASSERT_OK(icelcd_screen_read(rig.screen, &back, &rig.error));
    icelcd_frame_appearance(frame, looks[0]);
    icelcd_frame_appearance(back, looks[1]);
    ck_assert(memcmp(looks[0], looks[1], (size_t)3 * frame->width * frame->height) == 0);
    icelcd_frame_free(back);

    rig.board->memory[frame->mode->page_bytes + 1] ^= 0xFF;
    ASSERT_FAILS(verify(), ICELCD_ERROR_MISMATCH, "the pins differ");
}
END_TEST

START_TEST(a_fault_in_any_one_frame_of_the_ring_is_named)
{
    show(MONO "bus=4", (struct icelcd_mode_request){.schedule_length = 3, .schedule = {0, 1, 2}},
         0);
    static const char *const words[] = {"frame 1 of 3", "frame 2 of 3", "frame 3 of 3"};
    rig.board->memory[(uint32_t)_i * frame->mode->stride] ^= 0x80;
    ASSERT_FAILS(verify(), ICELCD_ERROR_MISMATCH, words[_i]);
}
END_TEST

START_TEST(a_bit_that_no_dot_shows_is_found_in_the_memory)
{
    show_case(3);
    ASSERT_OK(icelcd_screen_present(rig.screen, frame, 0, &rig.error));
    rig.board->memory[400 + 5] ^= 1;
    ASSERT_FAILS(verify(), ICELCD_ERROR_MISMATCH, "address 0x195 ");
}
END_TEST

START_TEST(torn_readings_are_passed_over)
{
    show_case(0);
    rig.torn_reads = 40;
    ASSERT_OK(verify());
    ck_assert_uint_eq(rig.torn_reads, 0);
}
END_TEST

START_TEST(a_ring_that_stands_still_or_overruns_fails)
{
    show_case(0);
    rig.ring_stuck = true;
    const uint64_t before = icelcd_device_stats(rig.device)->elapsed_ns;
    ASSERT_FAILS(verify(), ICELCD_ERROR_MISMATCH, "only 1 of the ring's 7 frames");
    /* It gave the ring, of 70 ms, a few turns to come round, and did not hang on. */
    const uint64_t waited_ms = (icelcd_device_stats(rig.device)->elapsed_ns - before) / 1000000;
    ck_assert(waited_ms > 210 && waited_ms < 2000);
    rig.board->registers[ICELCD_REG_CRC_PHASE] = 7;
    ASSERT_FAILS(verify(), ICELCD_ERROR_MISMATCH, "position 7, past its 7");
}
END_TEST

START_TEST(a_panel_that_is_off_fails)
{
    show_case(0);
    ASSERT_OK(icelcd_device_power(rig.device, false, &rig.error));
    ASSERT_FAILS(verify(), ICELCD_ERROR_MISMATCH, "is switched off");
}
END_TEST

START_TEST(a_picture_for_another_mode_or_panel_fails)
{
    show_case(0);
    icelcd_frame_free(frame);
    frame = frame_for(panel_from(MONO "bus=4\nm_lines=%d", _i), NULL,
                      (struct icelcd_mode_request){.levels = _i == 0 ? 9 : 8, PACKED});
    ASSERT_FAILS(verify(), ICELCD_ERROR_MISMATCH, "but the board is running p in 8 levels");
}
END_TEST

START_TEST(a_link_failure_at_any_step_is_passed_on)
{
    show_case(2);
    for (uint32_t step = 1; rig.fail_after == 0; step++) {
        rig.fail_after = step;
        const enum icelcd_status status = verify();
        ck_assert_int_eq(status, rig.fail_after == 0 ? ICELCD_ERROR_LINK : ICELCD_OK);
    }
}
END_TEST

static void assert_tile(const struct icelcd_frc *frc, uint32_t first_row)
{
    ck_assert_uint_eq(REG(RING_LAST, 1) + 1, frc->ring);
    ck_assert_uint_eq(REG(TILE_X_LAST, 1) + 1, frc->tile_width);
    ck_assert_uint_eq(REG(TILE_Y_LAST, 1) + 1, frc->tile_height);
    for (uint32_t y = first_row; y < first_row + frc->tile_height; y++) {
        ck_assert_mem_eq(&rig.board->tables[ICELCD_TABLE_TILE_UPPER + 32 * y], frc->phase[y],
                         frc->tile_width);
    }
}

START_TEST(colour_glass_gets_the_tile_that_runs_over_dots)
{
    struct icelcd_frc frc;
    show(_i ? COLOUR "bus=4" : MONO "bus=4", (struct icelcd_mode_request){.levels = 12, PACKED}, 0);
    ck_assert(icelcd_grey_packed(12, _i, &frc));
    assert_tile(&frc, 0);
    for (uint32_t value = 0; value < 16; value++) {
        const uint32_t row = little_endian(&rig.board->tables[ICELCD_TABLE_LEVEL + 8 * value], 2);
        ck_assert_int_eq(__builtin_popcount(row & 0x7FF), value < 11 ? value : 11);
    }
}
END_TEST

/* clang-format off */
static const struct {
    const char *panel;
    struct icelcd_mode_request request;
    uint8_t inversion;
    struct icelcd_tft_scheme scheme;
} schemes[] = {
    {TFT, {0}, 0x19, {.lines = 2, .columns = 1}},
    {TFT, {0}, 0x26, {.lines = 1, .columns = 2}},
    {TFT, {0}, 0x65, {.halves = ICELCD_TFT_HALVES_FOUR_FRAME}},
    {TFT, {.tft_halves = ICELCD_HALVES_CHEQUER}, 0x30, {.halves = ICELCD_TFT_HALVES_CHEQUER}},
    {TFT "inversion=4H1V\ninversion_offset=1", {0}, 0x16, {.lines = 4, .columns = 1, .offset = 1}},
    {TFT, {.tft_slide = ICELCD_SLIDE_LINES, .tft_mix = 3}, 0x15,
     {.lines = 1, .columns = 1, .slide = ICELCD_TFT_SLIDE_LINES, .mix = 3}},
};
/* clang-format on */

START_TEST(a_tft_gets_the_tiles_of_its_inversion_scheme)
{
    struct icelcd_frc frc;
    show(schemes[_i].panel, schemes[_i].request, schemes[_i].inversion);
    ck_assert(icelcd_grey_tft(&schemes[_i].scheme, &frc));
    assert_tile(&frc, 0);
    assert_tile(&frc, 16);
    fake_core_open(NULL);
    ASSERT_OK(verify());
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("verify");
    TCase *tests = tcase_create("verify");
    tcase_add_checked_fixture(tests, NULL, finish);
    tcase_add_loop_test(tests, a_picture_verifies_and_reads_back_on_either_page, 0, COUNT(cases));
    tcase_add_loop_test(tests, a_fault_in_any_one_frame_of_the_ring_is_named, 0, 3);
    tcase_add_test(tests, a_bit_that_no_dot_shows_is_found_in_the_memory);
    tcase_add_test(tests, torn_readings_are_passed_over);
    tcase_add_test(tests, a_ring_that_stands_still_or_overruns_fails);
    tcase_add_test(tests, a_panel_that_is_off_fails);
    tcase_add_loop_test(tests, a_picture_for_another_mode_or_panel_fails, 0, 2);
    tcase_add_test(tests, a_link_failure_at_any_step_is_passed_on);
    tcase_add_loop_test(tests, colour_glass_gets_the_tile_that_runs_over_dots, 0, 2);
    tcase_add_loop_test(tests, a_tft_gets_the_tiles_of_its_inversion_scheme, 0, COUNT(schemes));
    suite_add_tcase(suite, tests);
    return suite;
}
