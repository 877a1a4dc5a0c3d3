#include "panel_text.h"
#include "suite.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define SLACK 1e-6
#define QVGA "type=mono\nwidth=320\nheight=240\nbus=4\n"

/* What the pins do with these registers, by hw/registers.toml, against the panel's limits. */
static void assert_within_limits(const struct icelcd_panel *panel, const struct icelcd_timing *t,
                                 double clock_hz, uint32_t period, uint32_t line)
{
    const double ns = 1e9 / clock_hz;
    const uint32_t high = period / 2;
    ck_assert(period >= 4 && period >= panel->bus && period <= 255);
    ck_assert(period * ns + SLACK >= panel->min_cp_period_ns);
    ck_assert(high * ns + SLACK >= fmax(panel->min_cp_high_ns, panel->min_setup_ns));
    ck_assert((period - high) * ns + SLACK >= fmax(panel->min_cp_low_ns, panel->min_hold_ns));
    ck_assert(t->h_sync >= 1 && t->h_sync * period * ns + SLACK >= panel->min_lp_high_ns);
    const double gap_ns = (t->h_start - t->h_sync) * period * ns;
    ck_assert(gap_ns + SLACK >= fmax(panel->min_lp_to_cp_ns, panel->min_flm_hold_ns));
    ck_assert(line * ns + SLACK >= panel->min_line_us * 1000);
    if (panel->type == ICELCD_PANEL_TFT) {
        ck_assert(line % period == 0 && line / period > t->h_end && t->v_total > t->v_end);
        ck_assert_uint_ge(line / period - t->h_end, panel->h_front);
    } else {
        ck_assert(t->h_start > t->h_sync && line >= t->h_end * period + 64);
        ck_assert(line * ns - gap_ns + SLACK >= panel->min_flm_setup_ns);
    }
    const double frame_ms = line * ns * t->v_total / 1e6;
    ck_assert(1000 / frame_ms + SLACK >= panel->min_frame_hz);
    ck_assert(1000 / frame_ms - SLACK <= panel->max_frame_hz);
    ck_assert(t->power_step * frame_ms + SLACK >= panel->power_step_ms);
    ck_assert(t->power_decay * frame_ms + SLACK >= panel->power_decay_ms);
    ck_assert(line < 1U << 20 && line * t->v_total < 1U << 22 && t->h_start < 256);
}

static void assert_solved(const struct icelcd_panel *panel, const struct icelcd_board *board)
{
    struct icelcd_timing t;
    struct icelcd_error error = {0};
    const enum icelcd_status status = icelcd_timing_solve(panel, board, &t, &error);
    ck_assert_msg(status == ICELCD_OK, "%s", error.message);
    ck_assert_double_eq_tol(board->clock_hz / t.line / t.v_total / panel->frame_hz, 1, 0.02);
    ck_assert(t.min_cp_period <= t.cp_period && t.cp_period <= t.max_cp_period);
    ck_assert(t.min_line <= t.line && t.line <= t.max_line);
    for (int corner = 0; corner < 4; corner++) {
        assert_within_limits(panel, &t, board->clock_hz,
                             corner & 1 ? t.min_cp_period : t.max_cp_period,
                             corner & 2 ? t.min_line : t.max_line);
    }
}

START_TEST(builtins_keep_their_limits_on_every_board_that_takes_them)
{
    const char *name;
    for (size_t i = 0; (name = icelcd_panel_builtin_name(i)) != NULL; i++) {
        struct icelcd_panel *panel = panel_from("%s", name);
        assert_solved(panel, board_for(panel, NULL));
        if (panel->type != ICELCD_PANEL_TFT) {
            assert_solved(panel, board_for(panel, "olimex-hx8k"));
        }
        icelcd_panel_free(panel);
    }
}
END_TEST

static void draw_panel(uint32_t *seed, char *text, size_t size)
{
    static const char *const types[] = {"mono", "colour", "tft"};
    static const char *const limits[] = {"min_cp_period_ns", "min_cp_high_ns",  "min_cp_low_ns",
                                         "min_setup_ns",     "min_hold_ns",     "min_lp_high_ns",
                                         "min_lp_to_cp_ns",  "min_flm_hold_ns", "min_flm_setup_ns"};
    const uint32_t type = draw_between(seed, 0, 2);
    const uint32_t width = draw_between(seed, 1, 400);
    const uint32_t height = 2 * draw_between(seed, 2, 150);
    const uint32_t bus = 1U << draw_between(seed, 0, 3);
    int used = snprintf(text, size, "type=%s\nwidth=%u\nheight=%u\nbus=%u\nscan=%s\n", types[type],
                        width, height, bus, draw_between(seed, 0, 1) ? "dual" : "single");
    for (size_t i = 0; i < sizeof limits / sizeof limits[0]; i++) {
        if (draw_between(seed, 0, 3) == 0) {
            used += snprintf(text + used, size - (size_t)used, "%s=%u\n", limits[i],
                             draw_between(seed, 0, i < 5 ? 150 : 3000));
        }
    }
}

START_TEST(a_random_panel_is_solved_or_told_a_rate_that_is)
{
    uint32_t seed = 7;
    int refused = 0;
    for (int round = 0; round < 600; round++) {
        char text[512];
        draw_panel(&seed, text, sizeof text);
        struct icelcd_panel *panel =
            panel_from("%sframe_hz=%u", text, draw_between(&seed, 30, 600));
        const struct icelcd_board *board = board_for(panel, NULL);
        struct icelcd_timing timing;
        struct icelcd_error error;
        if (icelcd_timing_solve(panel, board, &timing, &error) != ICELCD_OK) {
            ck_assert_has(error.message, "possible is ");
            const double possible = strtod(strstr(error.message, "possible is ") + 12, NULL);
            ck_assert_double_lt(possible, panel->frame_hz);
            icelcd_panel_free(panel);
            panel = panel_from("%sframe_hz=%.1f", text, fmax(possible, 1));
            refused++;
        }
        if (panel->frame_hz > 12) {
            assert_solved(panel, board);
        }
        icelcd_panel_free(panel);
    }
    ck_assert(refused > 50 && refused < 550);
}
END_TEST

static const struct {
    const char *text, *message;
} refusals[] = {
    /* 48 MHz / (240 lines x (82 slots x 48 clocks + 64)) */
    {QVGA "frame_hz=70\nmin_cp_period_ns=1000",
     "too fast for min_cp_period_ns; the most that is possible is 50.0 Hz"},
    {QVGA "frame_hz=70\nmin_line_us=100", "min_line_us; the most that is possible is 41.6 Hz"},
    {QVGA "frame_hz=70\nmin_setup_ns=500", "too fast for min_setup_ns"},
    {QVGA "frame_hz=70\nmin_lp_high_ns=60000", "too fast for min_lp_high_ns"},
    {QVGA "frame_hz=600",
     "the controller's fastest data clock; the most that is possible is 510.2"},
    {QVGA "frame_hz=5", "too slow for the controller, which needs at least 12.1 Hz"},
    {QVGA "frame_hz=70\npower_decay_ms=5000",
     "power_decay_ms = 5000 is more than 256 frames; the most that is possible is 3658 ms"},
    {QVGA "frame_hz=70\nmin_frame_hz=70\nmax_frame_hz=70", "no whole line gives a rate"},
    {QVGA "frame_hz=70\nmin_frame_hz=70\nmax_frame_hz=70", "the nearest is 70.00"},
    {QVGA "frame_hz=600\nmin_lp_high_ns=1000", "too fast for the controller's fastest data clock"},
    /* 48 MHz / (2 lines x (4800 clocks + a slot of 4)) */
    {"type=mono\nwidth=8\nheight=2\nbus=4\nframe_hz=6000\nmin_flm_setup_ns=100000",
     "min_flm_setup_ns; the most that is possible is 4995.8 Hz"},
    {QVGA "frame_hz=20\nmin_cp_period_ns=6000",
     "min_cp_period_ns needs a slower data clock than the controller's slowest, of 531"},
    {"type=mono\nwidth=8\nheight=2048\nbus=4\nframe_hz=20", "a frame of 2048 lines"},
    {"type=tft\nwidth=8\nheight=8\nframe_hz=60\nv_sync=200\nv_back=200", "v_sync and v_back"},
    {"type=tft\nwidth=8\nheight=8\nframe_hz=60\nh_sync=200\nh_back=200",
     "4094 data clocks in a line, and 255 before the data"},
};

START_TEST(a_refusal_names_the_limit)
{
    struct icelcd_panel *panel = panel_from("%s", refusals[_i].text);
    struct icelcd_timing timing;
    struct icelcd_error error;
    ck_assert_int_eq(icelcd_timing_solve(panel, board_for(panel, NULL), &timing, &error),
                     ICELCD_ERROR_NO_FIT);
    ck_assert_has(error.message, refusals[_i].message);
    icelcd_panel_free(panel);
}
END_TEST

START_TEST(a_rate_at_either_end_of_the_limits_stays_inside_them)
{
    struct icelcd_panel *panel =
        panel_from(QVGA "frame_hz=%d\nmin_frame_hz=70\nmax_frame_hz=81", _i == 0 ? 70 : 81);
    assert_solved(panel, board_for(panel, NULL));
    icelcd_panel_free(panel);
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
    Suite *suite = suite_create("timing solver");
    TCase *tests = tcase_create("timing solver");
    tcase_add_test(tests, builtins_keep_their_limits_on_every_board_that_takes_them);
    tcase_add_test(tests, a_random_panel_is_solved_or_told_a_rate_that_is);
    tcase_add_loop_test(tests, a_refusal_names_the_limit, 0, sizeof refusals / sizeof refusals[0]);
    tcase_add_loop_test(tests, a_rate_at_either_end_of_the_limits_stays_inside_them, 0, 2);
    tcase_add_test(tests, a_family_resolves_to_the_wiring_that_suits);
    suite_add_tcase(suite, tests);
    return suite;
}
