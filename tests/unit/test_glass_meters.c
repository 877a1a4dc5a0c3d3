/* The meters, against patterns whose values are worked out by hand in the comments. */
#include "glass_rig.h"
#include "suite.h"

#include <math.h>
#include <string.h>

static const struct glass_options METERS = {.meters = true};

/* A 50 ms lag keeps this much after a frame at 70 Hz. */
static double kept(void)
{
    return exp(-1 / 3.5);
}

/* The lag's gain for a wave that repeats every so many frames. */
static double lag_gain(double frames)
{
    return (1 - kept()) / sqrt(1 - 2 * kept() * cos(2 * M_PI / frames) + kept() * kept());
}

/* The blur's gain for a wave that repeats every so many pixels. */
static double blur_gain(double pixels)
{
    return exp(-2 * M_PI * M_PI * 1.5 * 1.5 / (pixels * pixels));
}

/* Every dot shows the context, a string of frames, from a place that depends on its position. */
struct wave {
    const char *frames;
    unsigned across, down;
};

static unsigned wave(const struct rig *rig, unsigned x, unsigned y)
{
    const struct wave *shape = rig->context;
    const unsigned pixel = rig->panel.type == ICELCD_PANEL_MONO ? x : x / 3;
    const size_t at = rig->frame + shape->across * pixel + shape->down * y;
    return (unsigned)(shape->frames[at % strlen(shape->frames)] - '0');
}

static json_t *run_wave(struct icelcd_panel panel, struct glass_options options, struct wave shape)
{
    struct rig rig;
    rig_open(&rig, panel, &options, wave);
    rig.context = &shape;
    rig.does.m_rests = strlen(shape.frames) % 2 == 0 ? (int)strlen(shape.frames) : 0;
    return rig_run(&rig);
}

static const json_t *only_level(const json_t *report)
{
    const json_t *levels = json_object_get(report, "flat_levels");
    ck_assert_uint_eq(json_array_size(levels), 1);
    return json_array_get(levels, 0);
}

/* The blur does nothing to a screen that blinks as one, and the lag leaves a swing of
 * +-1/2 (1 - k) / (1 + k). */
START_TEST(a_blinking_screen)
{
    json_t *report = run_wave(rig_passive(24, 20, 4), METERS, (struct wave){"10", 0, 0});
    ck_assert_double_eq_tol(rig_number(report, "shimmer"), (1 - kept()) / (1 + kept()) / 2, 1e-5);
    ck_assert_double_eq(rig_number(report, "drift"), 0);
    ck_assert_double_eq(rig_number(report, "dc"), 0);
    ck_assert_double_eq(rig_number(report, "repeat_frames"), 2);
    ck_assert_double_eq(rig_number(only_level(report), "duty"), 0.5);
    ck_assert_double_eq(rig_number(only_level(report), "dots"), (24 - 12) * (20 - 12));
    ck_assert_double_eq_tol(rig_number(report, "frame_hz"), 70, 1e-3);
    json_decref(report);
}
END_TEST

/* One frame in three is a single sine with a variance of 2/9. The next frame is this one moved by a
 * pixel, so one way correlates as 1 and the other as -1/2. */
START_TEST(sliding_stripes)
{
    struct icelcd_panel panel = rig_passive(24, 24, 8);
    panel.type = _i & 2 ? ICELCD_PANEL_COLOUR : ICELCD_PANEL_MONO;
    const unsigned down = (unsigned)_i & 1;
    json_t *report = run_wave(panel, METERS, (struct wave){"100", 1 - down, down});
    const double shimmer = sqrt(2.0 / 9) * blur_gain(3) * lag_gain(3);
    ck_assert_double_eq_tol(rig_number(report, "shimmer"), shimmer, shimmer / 100);
    ck_assert_double_eq_tol(rig_number(report, "drift"), 1.5, 1e-9);
    json_decref(report);
}
END_TEST

/* A chequerboard that swaps moves both ways alike, and is too fine for the blur to pass. */
START_TEST(a_swapping_chequerboard)
{
    json_t *report = run_wave(rig_passive(24, 20, 4), METERS, (struct wave){"10", 1, 1});
    ck_assert_double_lt(rig_number(report, "shimmer"), 1e-6);
    ck_assert_double_eq(rig_number(report, "drift"), 0);
    json_decref(report);
}
END_TEST

/* With M reversing at every frame, a dot lit one frame in four is always lit with the same sign. */
START_TEST(a_pattern_locked_to_m)
{
    struct rig rig;
    rig_open(&rig, rig_passive(8, 4, 4), &METERS, wave);
    rig.context = &(struct wave){"1000", 1, 0};
    json_t *report = rig_run(&rig);
    ck_assert_double_eq(rig_number(report, "dc"), 0.25);
    ck_assert_str_eq(rig_failed_checks(report), "dc");
    json_decref(report);
}
END_TEST

START_TEST(part_of_a_repeat_is_not_taken_for_dc)
{
    static const char *const patterns[] = {"1", "10", "1101101", "100000", "1010101010101011"};
    for (unsigned frames = 1; frames <= 40; frames++) {
        const struct glass_options options = {.meters = true, .frames = frames};
        json_t *report = run_wave(rig_passive(4, 2, 4), options, (struct wave){patterns[_i], 0, 0});
        ck_assert_str_eq(rig_failed_checks(report), "");
        ck_assert_double_eq(json_real_value(json_object_get(report, "dc")), 0);
        ck_assert_double_eq(rig_number(report, "recorded_frames"), frames);
        json_decref(report);
    }
}
END_TEST

static unsigned counter(const struct rig *rig, unsigned x, unsigned y)
{
    return y == 0 && rig->frame >> x & 1;
}

START_TEST(a_changing_picture_has_no_meters)
{
    struct rig rig;
    rig_open(&rig, rig_passive(8, 2, 4), &METERS, counter);
    json_t *report = rig_run(&rig);
    ck_assert(json_is_null(json_object_get(report, "repeat_frames")));
    ck_assert(json_is_null(json_object_get(report, "dc")));
    ck_assert(json_is_null(json_object_get(report, "shimmer")));
    ck_assert_str_eq(rig_failed_checks(report), "");
    json_decref(report);
}
END_TEST

/* Each of these begins like a shorter repeat. */
START_TEST(the_whole_repeat_is_found)
{
    static const char *const patterns[] = {"1101101", "0000000000000000000000000000001",
                                           "10101010101010101010101010101011"};
    json_t *report = run_wave(rig_passive(4, 2, 4), METERS, (struct wave){patterns[_i], 0, 0});
    ck_assert_double_eq(rig_number(report, "repeat_frames"), (double)strlen(patterns[_i]));
    ck_assert_double_eq(rig_number(report, "dc"), 0);
    json_decref(report);
}
END_TEST

/* A chequerboard of 4 and 5. On 1H1V each dot is +5 and -4, or all are -5 and +4. On 2H1V some
 * lines are one and some the other. */
START_TEST(centre_potentials)
{
    const struct glass_options options = {.meters = true, .inversion = _i ? "2H1V" : "1H1V"};
    json_t *report = run_wave(rig_tft(20, 20), options, (struct wave){"45", 1, 1});
    const json_t *level = only_level(report);
    ck_assert_double_eq(rig_number(level, "value"), 4.5);
    ck_assert_double_eq(fabs(rig_number(level, "centre_max")), 0.5);
    ck_assert_double_eq(rig_number(report, "centre_spread"), _i);
    json_decref(report);
}
END_TEST

/* Upright stripes are the same on both lines of a pair, and cancel. Slanted ones differ by a step
 * in two frames of three, and the sign brings that round after six. */
START_TEST(column_balance)
{
    json_t *report = run_wave(rig_tft(20, 20), METERS, (struct wave){"544", 1, (unsigned)_i});
    ck_assert_double_eq(rig_number(report, "column_imbalance"), _i);
    ck_assert_double_eq(rig_number(only_level(report), "column_beat_frames"), 6 * _i);
    ck_assert_double_eq(rig_number(report, "centre_spread"), 0);
    json_decref(report);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("glass meters");
    TCase *tests = tcase_create("meters");
    tcase_add_test(tests, a_blinking_screen);
    tcase_add_loop_test(tests, sliding_stripes, 0, 4);
    tcase_add_test(tests, a_swapping_chequerboard);
    tcase_add_test(tests, a_pattern_locked_to_m);
    tcase_add_loop_test(tests, part_of_a_repeat_is_not_taken_for_dc, 0, 5);
    tcase_add_test(tests, a_changing_picture_has_no_meters);
    tcase_add_loop_test(tests, the_whole_repeat_is_found, 0, 3);
    tcase_add_loop_test(tests, centre_potentials, 0, 2);
    tcase_add_loop_test(tests, column_balance, 0, 2);
    suite_add_tcase(suite, tests);
    return suite;
}
