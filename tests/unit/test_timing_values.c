/* The solver's choices, worked out from "Timing" in docs/panels.md for a clock of 48 MHz. */
#include "panel_text.h"
#include "suite.h"

#define COUNT(array) (int)(sizeof(array) / sizeof((array)[0]))
#define QVGA "type=mono\nwidth=320\nheight=240\nbus=4\nframe_hz=70\n"
#define STRIP "type=mono\nwidth=8\nheight=100\nbus=8\n"

static struct icelcd_timing solved(const char *text)
{
    struct icelcd_panel *panel = panel_from("%s", text);
    struct icelcd_timing timing;
    ck_assert_int_eq(icelcd_timing_solve(panel, board_for(panel, NULL), &timing, NULL), ICELCD_OK);
    icelcd_panel_free(panel);
    return timing;
}

START_TEST(a_passive_panel_gets_the_slowest_clock_that_fits)
{
    /* 70 Hz is a line of 2857.1 clocks. It holds 64 spare ones and 82 slots of 34. */
    const struct icelcd_timing t = solved(QVGA);
    ck_assert(t.line == 2858 && t.cp_period == 34);
    ck_assert(t.h_sync == 1 && t.h_start == 2 && t.h_end == 82);
    ck_assert(t.v_start == 0 && t.v_end == 240 && t.v_total == 240);
    ck_assert(t.power_step == 2 && t.power_decay == 35);
    ck_assert_double_eq_tol(t.frame_hz, 69.979, 0.001);
    ck_assert(t.max_cp_period == 34 && t.max_line == 3571); /* 56 Hz */
}
END_TEST

START_TEST(a_tfts_spare_time_goes_into_its_front_porch)
{
    /* 60 Hz is a line of 2797.2 clocks, of which the data and the porches take 525 slots. */
    const struct icelcd_timing t = solved("type=tft\nwidth=480\nheight=272\nframe_hz=60");
    ck_assert(t.line == 2800 && t.cp_period == 5);
    ck_assert(t.h_sync == 41 && t.h_start == 43 && t.h_end == 523);
    ck_assert(t.v_sync == 10 && t.v_start == 12 && t.v_end == 284 && t.v_total == 286);
    ck_assert(t.min_line == 2800 && t.max_line == 2800);
    ck_assert(t.min_cp_period == 5 && t.max_cp_period == 5);
}
END_TEST

static const struct {
    const char *text;
    uint32_t line;
} lines[] = {
    {STRIP "frame_hz=4000\nmin_frame_hz=4000", 120},
    {STRIP "frame_hz=3985", 121}, /* 120.45: the longer line is within 0.5 % */
    {STRIP "frame_hz=3993", 120}, /* 120.21: only the shorter one is */
    {STRIP "frame_hz=3993\nmax_frame_hz=3999", 121},
    {STRIP "frame_hz=4973.6", 97}, /* 96.51: neither is, so the nearer */
};

START_TEST(a_line_is_rounded_up_unless_down_is_better)
{
    ck_assert_uint_eq(solved(lines[_i].text).line, lines[_i].line);
}
END_TEST

static const struct {
    const char *text;
    uint32_t min_cp_period, min_line;
} guards[] = {
    {QVGA "power_decay_ms=0", 4, 82 * 34 + 64},
    {QVGA "power_decay_ms=499.5", 4, 2855}, /* 35 frames must still take that long */
    {QVGA "power_decay_ms=0\nmax_frame_hz=70.1", 4, 2854},
    /* 250 ns is 12 clocks, and the low half takes an odd slot's extra one. */
    {QVGA "min_cp_high_ns=250", 24, 2858},
    {QVGA "min_setup_ns=250", 24, 2858},
    {QVGA "min_cp_low_ns=250", 23, 2858},
    {QVGA "min_hold_ns=250", 23, 2858},
    {QVGA "min_lp_high_ns=250", 12, 2858},
    {QVGA "min_lp_to_cp_ns=250", 12, 2858},
};

START_TEST(the_guards_allow_all_that_the_limits_do)
{
    const struct icelcd_timing t = solved(guards[_i].text);
    ck_assert_uint_eq(t.min_cp_period, guards[_i].min_cp_period);
    ck_assert_uint_eq(t.min_line, guards[_i].min_line);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("timing values");
    TCase *tests = tcase_create("timing values");
    tcase_add_test(tests, a_passive_panel_gets_the_slowest_clock_that_fits);
    tcase_add_test(tests, a_tfts_spare_time_goes_into_its_front_porch);
    tcase_add_loop_test(tests, a_line_is_rounded_up_unless_down_is_better, 0, COUNT(lines));
    tcase_add_loop_test(tests, the_guards_allow_all_that_the_limits_do, 0, COUNT(guards));
    suite_add_tcase(suite, tests);
    return suite;
}
