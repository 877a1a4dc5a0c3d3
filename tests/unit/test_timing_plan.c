/* The wiring and the clock that a panel gets, and the words of refusals and remarks. */
#include "panel_text.h"
#include "suite.h"

#include <math.h>
#include <stdio.h>

#define COUNT(array) (int)(sizeof(array) / sizeof((array)[0]))
#define QVGA "type=mono\nwidth=320\nheight=240\nbus=4\n"
#define PSP "type=tft\nwidth=480\nheight=272\n"
#define XGA                                                                                        \
    "type=tft\nsize=1024x768\nh_front=24\nh_sync=136\nh_back=160\nv_front=3\nv_sync=6\nv_back="    \
    "29\n"
#define WXGA "type=tft\nsize=1280x800\nh_front=100\nh_sync=24\nh_back=100\n"
#define COLOUR "type=colour\nbus=8\n"

struct plan {
    struct icelcd_board board;
    struct icelcd_timing timing;
    enum icelcd_status status;
    char words[1024]; /* The refusal, or all the remarks. */
};

static void solve(const struct icelcd_panel *panel, struct plan *plan)
{
    struct icelcd_error error;
    plan->status = icelcd_timing_solve(panel, &plan->board, &plan->timing, &error);
    (void)snprintf(plan->words, sizeof plan->words, "%s", plan->status ? error.message : "");
    for (size_t i = 0, used = 0; icelcd_timing_remark(panel, &plan->board, i, plan->words + used,
                                                      sizeof plan->words - used);
         i++) {
        used = strlen(plan->words);
    }
}

static struct plan planned(const char *text, const char *name)
{
    struct icelcd_panel *panel = panel_from("%s", text);
    const struct icelcd_panel *panels[] = {panel};
    struct icelcd_error error;
    struct plan plan = {0};
    plan.status = icelcd_board_plan(name, panels, 1, &plan.board, &error);
    if (plan.status == ICELCD_OK) {
        solve(panel, &plan);
    } else {
        (void)snprintf(plan.words, sizeof plan.words, "%s", error.message);
    }
    icelcd_panel_free(panel);
    return plan;
}

/* On an iCEBreaker that runs at 48 MHz, with today's bitstream or with release 1's. */
static struct plan at_48_mhz(const char *text, bool release_1)
{
    struct icelcd_panel *panel = panel_from("%s", text);
    struct plan plan = {.board = *board_for(panel, NULL)};
    plan.board.abilities = release_1 ? 0 : plan.board.abilities;
    solve(panel, &plan);
    icelcd_panel_free(panel);
    return plan;
}

static double pclk_mhz(const struct plan *plan)
{
    return plan->board.clock_hz / plan->timing.cp_period / 1e6;
}

/* From 12 MHz the PLL gives 33.75 MHz and up in steps of 0.75, and half of each. */
static const struct {
    const char *text, *board;
    double mhz;
    uint32_t h_total;
} tfts[] = {
    {"tft-480x272", NULL, 9, 525},
    {"at043tn24", "upduino", 9, 525},
    {"etm0350g0dh6", NULL, 32.625 / 5, 408},
    {"tft-640x480", NULL, 25.125, 800},
    {"tft-800x480", NULL, 33, 1056},
    {PSP "frame_hz=60\nmin_pclk_period_ns=108", NULL, 9, 525},
    {PSP "pclk_mhz=9\nmin_pclk_mhz=5\nmax_pclk_mhz=12\nmax_h_total=800", NULL, 9, 525},
    {XGA "frame_hz=60", "olimex-hx8k", 65, 1344},
    {"type=tft\nsize=320x240\npclk_mhz=18\ninterface=serial-rgb", NULL, 18, 960 + 45},
};

START_TEST(a_tft_gets_the_nearest_clock_and_its_own_line)
{
    const struct plan plan = planned(tfts[_i].text, tfts[_i].board);
    ck_assert_str_eq(plan.words, "");
    ck_assert_double_eq_tol(pclk_mhz(&plan), tfts[_i].mhz, 1e-9);
    ck_assert_uint_eq(plan.timing.line, tfts[_i].h_total * plan.timing.cp_period);
}
END_TEST

START_TEST(the_core_runs_as_fast_as_the_memory_needs)
{
    const struct plan wide = planned("tft-800x480", "olimex-hx8k");
    ck_assert_double_eq_tol(pclk_mhz(&wide), 33.26, 0.1);
    ck_assert_uint_ge(wide.timing.cp_period, 2);
    /* 27, 36, 45 and 54 MHz all give 9. */
    ck_assert_double_eq(planned("tft-480x272", NULL).board.clock_hz, 54e6);
    ck_assert_double_eq(planned(PSP "pclk_mhz=6", NULL).board.clock_hz, 48e6);
}
END_TEST

static const struct {
    const char *text, *wiring;
    double hz, cp_mhz;
} passives[] = {
    {"type=mono\nsize=640x400\nbus=1\nframe_hz=60", "icebreaker-mono", 60, 16},
    {COLOUR "size=640x480\nframe_hz=70", "icebreaker-colour", 70, 9.6},
    {COLOUR "size=240x320\nextra_lines=1\nframe_hz=187.24", "icebreaker-colour", 187.24, 48.0 / 7},
    {"type=colour\nsize=640x480\nbus=16\nframe_hz=70", "icebreaker-colour", 70, 48.0 / 11},
    {"type=mono\nsize=640x480\nbus=16\nframe_hz=70", "icebreaker-colour", 70, 1.5},
    /* With one lane this is 6 MHz at most, and so 142 Hz. */
    {"type=mono\nsize=640x480\nbus=8\nframe_hz=150", "icebreaker-colour", 150, 48.0 / 7},
    /* The fastest is 48 MHz / (240 lines x (82 slots x 4 clocks + 64)), or 510.2 Hz. */
    {QVGA "min_cp_period_ns=83\nframe_hz=511.2", "icebreaker-mono", 510.2, 12},
};

START_TEST(a_passive_panel_gets_the_wiring_that_is_fast_enough)
{
    const struct plan plan = planned(passives[_i].text, NULL);
    ck_assert_str_eq(plan.words, "");
    ck_assert_str_eq(plan.board.name, passives[_i].wiring);
    ck_assert_double_eq_tol(plan.timing.frame_hz / passives[_i].hz, 1, 0.001);
    ck_assert_double_eq_tol(pclk_mhz(&plan), passives[_i].cp_mhz, 1e-9);
}
END_TEST

/* What release 1 gave these. */
static const struct {
    const char *name;
    uint32_t cp_period, h_total;
} old_tfts[] = {{"tft-480x272", 5, 560}, {"at043tn24", 5, 560}, {"etm0350g0dh6", 7, 430}};

START_TEST(a_builtin_tft_runs_as_it_did_at_48_mhz_with_a_remark)
{
    for (int release_1 = 0; release_1 < 2; release_1++) {
        const struct plan plan = at_48_mhz(old_tfts[_i].name, release_1);
        ck_assert_int_eq(plan.status, ICELCD_OK);
        ck_assert_uint_eq(plan.timing.cp_period, old_tfts[_i].cp_period);
        ck_assert_uint_eq(plan.timing.line, old_tfts[_i].h_total * old_tfts[_i].cp_period);
        ck_assert_has(plan.words, "program the board again");
    }
}
END_TEST

static const struct {
    const char *text, *board, *words;
} remarks[] = {
    {PSP "frame_hz=60", NULL,
     "stretched from 2 to 37 clocks, for a line of 560 at 9.6 MHz; give pclk_mhz"},
    {PSP "frame_hz=60\nv_front=0", NULL, "v_front is stretched from 0 to 1"},
    {"type=tft\nsize=800x480\nframe_hz=24", NULL, "may stay white"},
    {PSP "pclk_mhz=80\nmin_pclk_mhz=40", NULL, "MHz in place of 80, and a line has 525 clocks"},
    /* 70 Hz / 0.9 */
    {"sr16h005", "upduino", "10 % off, so the rate is 77.8 Hz in place of 70"},
};

START_TEST(a_timing_that_is_not_the_files_gets_a_remark)
{
    const struct plan plan = planned(remarks[_i].text, remarks[_i].board);
    ck_assert_int_eq(plan.status, ICELCD_OK);
    ck_assert_has(plan.words, remarks[_i].words);
}
END_TEST

static const struct {
    const char *text, *board, *words;
} refusals[] = {
    {COLOUR "size=800x600\nscan=dual\nframe_hz=70", NULL,
     "180000 bytes of memory, but icebreaker-colour has 131072; it runs with --board olimex-hx8k"},
    {COLOUR "size=1280x1200\nscan=dual\nframe_hz=30", "olimex-hx8k",
     "has 524288; it runs only in the simulator, with --board sram-1m"},
    {WXGA "frame_hz=60", NULL,
     "needs a pixel clock of 73.46 MHz, but icebreaker-tft gives at most "},
    {WXGA "pclk_mhz=71.11", NULL, "than its own; it runs with --board olimex-hx8k"},
    {XGA "pclk_mhz=150", NULL, "no board runs it"},
    {PSP "frame_hz=60\nmin_pclk_period_ns=125", NULL, "too fast for min_pclk_period_ns"},
    {PSP "pclk_mhz=9\nmin_pclk_period_ns=125", NULL, "too fast for min_pclk_period_ns"},
    {PSP "frame_hz=60\nclock_max_mhz=8", NULL, "too fast for clock_max_mhz"},
    {PSP "pclk_mhz=9\nh_front=0\nh_sync=0\nh_back=0", NULL, "at least one clock"},
    {"type=tft\nsize=480x272\npclk_mhz=40\nh_sync=2\nv_front=0\nv_sync=0\nv_back=0", NULL,
     "between frames"},
    {QVGA "frame_hz=70\nmax_cp_mhz=1", NULL, "too fast for max_cp_mhz"},
    {QVGA "frame_hz=70\nmin_line_us=100", NULL,
     "min_line_us; the most that is possible is 41.6 Hz"},
    {QVGA "frame_hz=70\nmin_setup_ns=500", NULL, "too fast for min_setup_ns"},
    {QVGA "frame_hz=70\nmin_lp_high_ns=60000", NULL, "too fast for min_lp_high_ns"},
    /* 48 MHz / (240 lines x (82 slots x 4 clocks + 64)) */
    {QVGA "frame_hz=600", "icebreaker-mono",
     "at most 12 MHz; the most that is possible is 510.2 Hz"},
    {QVGA "frame_hz=5", NULL, "watchdog allows; the least that is possible is 8.5 Hz"},
    {QVGA "frame_hz=70\npower_decay_ms=5000", NULL,
     "power_decay_ms is 5000 ms, which is more than 256 frames"},
    {QVGA "frame_hz=70.001\nmin_frame_hz=70.001\nmax_frame_hz=70.001", NULL,
     "no whole line gives a rate"},
    {QVGA "frame_hz=20\nmin_cp_period_ns=20000", NULL,
     "min_cp_period_ns needs a slower data clock"},
    {"sp14q002", "upduino",
     "allow only 70 to 80 Hz, but the clock of upduino-passive may be 10 % off; it runs with "
     "--board icebreaker"},
    {"type=mono\nsize=8x2048\nbus=4\nframe_hz=20", NULL, "size makes a frame of 2048 lines"},
    {"type=tft\nsize=8x8\nframe_hz=60\nh_sync=3000\nh_back=3000", NULL,
     "a line of 6010 data clocks"},
    {"cstn-640x480-dual", "icebreaker-8080", "needs dual scan"},
};

START_TEST(a_refusal_says_what_is_needed_and_what_would_do)
{
    const struct plan plan = planned(refusals[_i].text, refusals[_i].board);
    ck_assert_int_eq(plan.status, ICELCD_ERROR_NO_FIT);
    ck_assert_has(plan.words, refusals[_i].words);
}
END_TEST

static const struct {
    const char *text;
    bool release_1;
    const char *words;
} stale[] = {
    {"tft-800x480", false,
     "needs a pixel clock of 33.26 MHz, but icebreaker-tft, with its core at 48 MHz,"},
    {"type=tft\nsize=800x480\nframe_hz=60", false, "needs a pixel clock of 25.05 MHz"},
    {PSP "pclk_mhz=9", false, "needs a pixel clock of 9 MHz"},
    {PSP "pclk_mhz=24", true, "gives at most 12 MHz"},
    {PSP "pclk_mhz=12\nh_front=0", true, "h_front is 0"},
    {PSP "pclk_mhz=12\nh_back=250", true, "h_sync and h_back take 291 clocks"},
    {PSP "pclk_mhz=12\nv_back=250", true, "v_sync and v_back come to 260 lines"},
    {COLOUR "size=640x480\nframe_hz=70", true, "gives at most 6 MHz"},
};

START_TEST(a_running_board_is_told_to_be_programmed_again)
{
    const struct plan plan = at_48_mhz(stale[_i].text, stale[_i].release_1);
    ck_assert_int_eq(plan.status, ICELCD_ERROR_NO_FIT);
    ck_assert_has(plan.words, stale[_i].words);
    ck_assert_has(plan.words,
                  "program the board again for this panel: `icelcd flash --board icebreaker-");
}
END_TEST

START_TEST(a_design_of_ones_own_is_told_a_clock)
{
    struct icelcd_panel *panel = panel_from("stn-640x480-dual");
    struct plan plan = {.board = *board_for(panel, NULL)};
    plan.board.id = 0;
    plan.board.clock_hz = 10e6;
    solve(panel, &plan);
    /* 70 Hz x 240 lines x (162 slots x 4 clocks + 64) is 11.96 MHz. */
    ck_assert_has(plan.words, "it runs with the core at 12 MHz");
    plan.board.clock_hz = 0;
    solve(panel, &plan);
    ck_assert_int_eq(plan.status, ICELCD_ERROR_ARGUMENT);
    icelcd_panel_free(panel);
}
END_TEST

START_TEST(panels_in_one_bitstream_share_a_clock)
{
    struct icelcd_panel *slow = panel_from(QVGA "frame_hz=9");
    struct icelcd_panel *usual = panel_from("stn-320x240");
    struct icelcd_panel *fast = panel_from("type=mono\nsize=640x400\nbus=1\nframe_hz=80");
    const struct icelcd_panel *panels[] = {usual, slow, fast};
    struct icelcd_board board;
    struct icelcd_error error;
    ck_assert_int_eq(icelcd_board_plan(NULL, panels, 2, &board, &error), ICELCD_OK);
    ck_assert_double_le(board.clock_hz, 9 * 4e6);
    ck_assert_int_eq(icelcd_board_plan(NULL, panels, 3, &board, &error), ICELCD_ERROR_NO_FIT);
    ck_assert_has(error.message, "at no one clock");
    icelcd_panel_free(slow);
    icelcd_panel_free(usual);
    icelcd_panel_free(fast);
}
END_TEST

START_TEST(a_family_resolves_to_the_wiring_that_suits)
{
    struct icelcd_panel *mono = panel_from("stn-640x480-dual");
    struct icelcd_panel *colour = panel_from("cstn-320x240");
    struct icelcd_panel *tft = panel_from("tft-480x272");
    ck_assert_str_eq(board_for(mono, NULL)->name, "icebreaker-mono");
    ck_assert_str_eq(board_for(colour, "icebreaker")->name, "icebreaker-colour");
    ck_assert_str_eq(board_for(tft, "sram-1m")->name, "sram-1m-tft");

    const struct icelcd_panel *panels[] = {mono, colour, tft};
    const struct icelcd_board *board;
    struct icelcd_error error;
    ck_assert_int_eq(icelcd_board_resolve(NULL, panels, 2, &board, &error), ICELCD_OK);
    ck_assert_str_eq(board->name, "icebreaker-colour");
    ck_assert_int_eq(icelcd_board_resolve(NULL, panels, 3, &board, &error), ICELCD_ERROR_NO_FIT);
    ck_assert_has(error.message, "drives only TFT panels");
    ck_assert_int_ne(icelcd_board_resolve("icebreaker-8080", panels, 1, &board, &error), ICELCD_OK);
    ck_assert_has(error.message, "needs dual scan");
    ck_assert_int_ne(icelcd_board_resolve("icebreaker-8080", &panels[1], 1, &board, &error),
                     ICELCD_OK);
    ck_assert_has(error.message, "needs 8 data lines");
    ck_assert_int_ne(icelcd_board_resolve("icebraker", panels, 1, &board, &error), ICELCD_OK);
    ck_assert_has(error.message, "did you mean 'icebreaker'?");
    icelcd_panel_free(mono);
    icelcd_panel_free(colour);
    icelcd_panel_free(tft);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("timing plan");
    TCase *tests = tcase_create("timing plan");
    tcase_add_loop_test(tests, a_tft_gets_the_nearest_clock_and_its_own_line, 0, COUNT(tfts));
    tcase_add_test(tests, the_core_runs_as_fast_as_the_memory_needs);
    tcase_add_loop_test(tests, a_passive_panel_gets_the_wiring_that_is_fast_enough, 0,
                        COUNT(passives));
    tcase_add_loop_test(tests, a_builtin_tft_runs_as_it_did_at_48_mhz_with_a_remark, 0,
                        COUNT(old_tfts));
    tcase_add_loop_test(tests, a_timing_that_is_not_the_files_gets_a_remark, 0, COUNT(remarks));
    tcase_add_loop_test(tests, a_refusal_says_what_is_needed_and_what_would_do, 0, COUNT(refusals));
    tcase_add_loop_test(tests, a_running_board_is_told_to_be_programmed_again, 0, COUNT(stale));
    tcase_add_test(tests, a_design_of_ones_own_is_told_a_clock);
    tcase_add_test(tests, panels_in_one_bitstream_share_a_clock);
    tcase_add_test(tests, a_family_resolves_to_the_wiring_that_suits);
    suite_add_tcase(suite, tests);
    return suite;
}
