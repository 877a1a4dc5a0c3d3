/* The keys of a panel file, their limits and their defaults, against docs/panels.md. */
#include "host/lib/panel/names.h"
#include "panel_text.h"
#include "suite.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define COUNT(array) (int)(sizeof(array) / sizeof((array)[0]))
#define MONO "type=mono\nwidth=8\nbus=4\n"
#define TFT "type=tft\nwidth=8\nheight=8\nframe_hz=60\n"

static enum key_id key_named(const char *name)
{
    struct meaning meaning;
    ck_assert(icelcd_names_find(name, &meaning));
    return meaning.id;
}

static const struct {
    const char *key, *value;
    uint32_t code;
} values[] = {
    {"type", "colour", ICELCD_PANEL_COLOUR},
    {"height", "1", 1},
    {"m_lines", "255", 255},
    {"bus", "8.0", 8},
    {"scan", "dual", 1},
    {"scan", "single", 0},
    {"pclk_edge", "rising", 1},
    {"gamma", "1,800", 1800},
    {"frame_hz", "59.94 Hz", 59940},
    {"min_pclk_period_ns", "83.5ns", 83500},
    {"inversion", "auto", 0},
};

START_TEST(a_value_is_read_stored_and_given_back)
{
    const enum key_id id = key_named(values[_i].key);
    uint32_t code;
    char problem[280];
    ck_assert(icelcd_key_parse(id, values[_i].value, NULL, &code, problem, sizeof problem));
    ck_assert_uint_eq(code, values[_i].code);
    ck_assert(icelcd_key_accepts(id, code));
    struct icelcd_panel panel = {0};
    icelcd_key_set(&panel, id, code);
    ck_assert_uint_eq(icelcd_key_get(&panel, id), code);
}
END_TEST

static const struct {
    const char *key, *value, *problem;
} wrong[] = {
    {"m_lines", "256", "must be a whole number from 0 to 255, not '256'"},
    {"m_lines", "2 Hz", "must be a whole number from 0 to 255, not '2 Hz'"},
    {"bus", "4.5", "must be 1, 2, 4, 8 or 16, not '4.5'"},
    {"bus", "4 ns", "must be 1, 2, 4, 8 or 16, not '4 ns'"},
    {"bus", "0x100000004", "must be 1, 2, 4, 8 or 16, not '0x100000004'"},
    {"scan", "1", "must be single or dual, not '1'"},
    {"width", "1,000", "is '1,000', which can be read two ways: write 1 or 1000"},
};

START_TEST(a_wrong_value_is_told_what_would_do)
{
    uint32_t code;
    char problem[280];
    ck_assert(!icelcd_key_parse(key_named(wrong[_i].key), wrong[_i].value, NULL, &code, problem,
                                sizeof problem));
    ck_assert_str_eq(problem, wrong[_i].problem);
}
END_TEST

START_TEST(a_code_that_no_file_could_give_is_refused)
{
    ck_assert(!icelcd_key_accepts(KEY_WIDTH, 0));
    ck_assert(!icelcd_key_accepts(KEY_M_LINES, 256));
    ck_assert(!icelcd_key_accepts(KEY_FRAME_HZ, 999));
    ck_assert(!icelcd_key_accepts(KEY_BUS, 3));
    ck_assert(!icelcd_key_accepts(KEY_SCAN, 2));
}
END_TEST

START_TEST(any_name_of_a_key_can_be_suggested)
{
    ck_assert_pstr_eq(icelcd_names_nearest("pclk_egde"), "pclk_edge");
    ck_assert_pstr_eq(icelcd_names_nearest("descripton"), "description");
    ck_assert_ptr_null(icelcd_names_nearest("zzzzzz"));
}
END_TEST

static const struct {
    const char *word;
    uint32_t lines, columns;
} schemes[] = {{"1H1V", 1, 1}, {"2H1V", 2, 1}, {"4H2V", 4, 2},
               {"2H", 2, 0},   {"2V", 0, 2},   {"frame", 0, 0}};

START_TEST(a_scheme_gives_its_lines_and_columns)
{
    struct icelcd_panel *panel = panel_from(TFT "inversion=%s", schemes[_i].word);
    ck_assert(panel->has_inversion);
    ck_assert_uint_eq(panel->inversion_lines, schemes[_i].lines);
    ck_assert_uint_eq(panel->inversion_columns, schemes[_i].columns);
    icelcd_panel_free(panel);
}
END_TEST

START_TEST(a_tft_gets_its_porches_and_drops_what_does_not_apply)
{
    struct icelcd_panel *panel =
        panel_from(TFT "inversion=auto\ninversion_offset=3\nextra_lines=1\nmin_flm_hold_ns=9");
    ck_assert(panel->h_front == 2 && panel->h_sync == 41 && panel->h_back == 2);
    ck_assert(panel->v_front == 2 && panel->v_sync == 10 && panel->v_back == 2);
    ck_assert(!panel->has_inversion && panel->inversion_offset == 0);
    ck_assert(panel->extra_lines == 0 && panel->min_flm_hold_ns == 0);
    ck_assert(panel->response_ms == 20 && panel->min_frame_hz == 48 && panel->max_frame_hz == 75);
    icelcd_panel_free(panel);
}
END_TEST

START_TEST(default_delays_shrink_to_200_frames)
{
    struct icelcd_panel *panel = panel_from(MONO "height=2\nframe_hz=20000");
    ck_assert_double_eq(panel->power_step_ms, 10);
    ck_assert_double_eq(panel->power_decay_ms, 10);
    icelcd_panel_free(panel);
}
END_TEST

static const struct {
    const char *text;
    uint32_t extra_lines;
} heights[] = {
    {"height=1", 1}, {"height=2\nscan=dual", 1}, {"height=2", 0}, {"height=1\nextra_lines=3", 3}};

START_TEST(a_panel_of_one_line_gets_another)
{
    struct icelcd_panel *panel = panel_from(MONO "frame_hz=70\n%s", heights[_i].text);
    ck_assert_uint_eq(panel->extra_lines, heights[_i].extra_lines);
    icelcd_panel_free(panel);
}
END_TEST

START_TEST(a_panel_comes_from_a_file_or_the_cause_is_named)
{
    char path[] = "/tmp/icelcd-panel-XXXXXX";
    const int file = mkstemp(path);
    ck_assert_int_eq(write(file, TFT, strlen(TFT)), (ssize_t)strlen(TFT));
    ck_assert_int_eq(close(file), 0);
    struct icelcd_panel *panel;
    struct icelcd_error error;
    const enum icelcd_status status = icelcd_panel_load(path, &panel, &error);
    ck_assert_int_eq(remove(path), 0);
    ck_assert_int_eq(status, ICELCD_OK);
    ck_assert_double_eq(panel->frame_hz, 60);
    icelcd_panel_free(panel);

    ck_assert_int_eq(icelcd_panel_load(path, &panel, &error), ICELCD_ERROR_FILE);
    ck_assert_has(error.message, "No such file");
    ck_assert_int_eq(icelcd_panel_load("zzzzzz", &panel, &error), ICELCD_ERROR_FILE);
    ck_assert_has(error.message, "lists the built-in ones");
    ck_assert_ptr_null(icelcd_panel_builtin_text("zzzzzz"));
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("panel keys");
    TCase *tests = tcase_create("panel keys");
    tcase_add_loop_test(tests, a_value_is_read_stored_and_given_back, 0, COUNT(values));
    tcase_add_loop_test(tests, a_wrong_value_is_told_what_would_do, 0, COUNT(wrong));
    tcase_add_test(tests, a_code_that_no_file_could_give_is_refused);
    tcase_add_test(tests, any_name_of_a_key_can_be_suggested);
    tcase_add_loop_test(tests, a_scheme_gives_its_lines_and_columns, 0, COUNT(schemes));
    tcase_add_test(tests, a_tft_gets_its_porches_and_drops_what_does_not_apply);
    tcase_add_test(tests, default_delays_shrink_to_200_frames);
    tcase_add_loop_test(tests, a_panel_of_one_line_gets_another, 0, COUNT(heights));
    tcase_add_test(tests, a_panel_comes_from_a_file_or_the_cause_is_named);
    suite_add_tcase(suite, tests);
    return suite;
}
