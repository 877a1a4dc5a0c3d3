/* The glass's picture for every kind of panel, its files and its options. */
#include "glass_rig.h"
#include "suite.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char path[] = "/tmp/icelcd-glass-XXXXXX";

static void make_path(void)
{
    memset(path + sizeof path - 7, 'X', 6);
    close(mkstemp(path));
}

static void remove_path(void)
{
    unlink(path);
}

/* Dots of 0 to 3 thirds with no symmetry, on top of a step that only a TFT can show. */
static unsigned thirds_of(unsigned x, unsigned y)
{
    return (x * 7919 + y * 104729 + x * x * y) % 251 % 4;
}

static unsigned thirds(const struct rig *rig, unsigned x, unsigned y)
{
    const unsigned step = rig->panel.type == ICELCD_PANEL_TFT ? (x + 5 * y) % 63 : 0;
    return step + ((rig->frame + x) % 3 < thirds_of(x, y));
}

static void expect_thirds(const struct icelcd_panel *panel)
{
    png_image image = {.version = PNG_IMAGE_VERSION};
    ck_assert(png_image_begin_read_from_file(&image, path));
    ck_assert_uint_eq(image.width, panel->width);
    ck_assert_uint_eq(image.height, panel->height);
    uint8_t *bytes = malloc(PNG_IMAGE_SIZE(image));
    ck_assert(png_image_finish_read(&image, NULL, bytes, 0, NULL));
    const unsigned dots = panel->width * (panel->type == ICELCD_PANEL_MONO ? 1 : 3);
    for (unsigned at = 0; at < dots * panel->height; at++) {
        const unsigned x = at % dots;
        const unsigned y = at / dots;
        const unsigned tft = (255 * (3 * ((x + 5 * y) % 63) + thirds_of(x, y)) + 94) / 189;
        ck_assert_uint_eq(bytes[at], panel->type == ICELCD_PANEL_TFT ? tft : 85 * thirds_of(x, y));
    }
    free(bytes);
}

static void check_picture(struct icelcd_panel panel, unsigned frames)
{
    struct rig rig;
    rig_open(&rig, panel, &(struct glass_options){.png = path, .frames = frames}, thirds);
    json_t *report = rig_run(&rig);
    ck_assert_str_eq(rig_failed_checks(report), "");
    json_decref(report);
    expect_thirds(&panel);
}

START_TEST(any_passive_panel_is_exact)
{
    const unsigned bits = (unsigned)_i * 2654435761u >> 8;
    struct icelcd_panel panel = rig_passive(5 + (unsigned)_i, 6, 1u << (_i & 3));
    panel.dual = _i & 4;
    panel.type = _i & 8 ? ICELCD_PANEL_COLOUR : ICELCD_PANEL_MONO;
    panel.one_is_dark = bits & 1;
    panel.reverse_data = bits & 2;
    panel.pad_start = bits & 4;
    panel.cp_rising = bits & 8;
    panel.lp_low = bits & 16;
    panel.flm_low = bits & 32;
    panel.extra_lines = bits >> 6 & 3;
    panel.m_lines = bits >> 8 & 3;
    check_picture(panel, bits >> 10 & 7);
}
END_TEST

START_TEST(sixteen_lines_are_exact)
{
    struct icelcd_panel panel = rig_passive(37, 6, 16);
    panel.type = _i & 1 ? ICELCD_PANEL_COLOUR : ICELCD_PANEL_MONO;
    panel.reverse_data = _i & 2;
    panel.pad_start = _i & 4;
    check_picture(panel, 0);
}
END_TEST

/* Each sync and porch is 0 or not, in every combination. */
START_TEST(any_tft_is_exact)
{
    struct icelcd_panel panel = rig_tft(23, 9);
    uint32_t *const lengths[] = {&panel.h_front, &panel.h_sync, &panel.h_back,
                                 &panel.v_front, &panel.v_sync, &panel.v_back};
    for (unsigned i = 0; i < 6; i++) {
        *lengths[i] *= (unsigned)_i >> i & 1;
    }
    panel.serial_rgb = _i & 64;
    check_picture(panel, 0);
}
END_TEST

/* Thirds of full light, which are 156 and 213 in sRGB. A gamma of 2.2 stands for that curve. */
START_TEST(the_preview_is_srgb)
{
    static const uint8_t looks[2][4] = {{0, 156, 213, 255}, {0, 85, 170, 255}};
    struct icelcd_panel panel = rig_passive(12, 6, 4);
    panel.gamma = _i ? 2.2 : 1;
    struct rig rig;
    rig_open(&rig, panel, &(struct glass_options){.preview = path}, thirds);
    json_decref(rig_run(&rig));
    png_image image = {.version = PNG_IMAGE_VERSION};
    uint8_t bytes[6][12];
    ck_assert(png_image_begin_read_from_file(&image, path));
    ck_assert_uint_eq(PNG_IMAGE_SIZE(image), sizeof bytes);
    ck_assert(png_image_finish_read(&image, NULL, bytes, 0, NULL));
    for (unsigned at = 0; at < sizeof bytes; at++) {
        ck_assert_uint_eq(bytes[at / 12][at % 12], looks[_i][thirds_of(at % 12, at / 12)]);
    }
}
END_TEST

static unsigned one_dot_brighter(const struct rig *rig, unsigned x, unsigned y)
{
    return x == 0 && y == 0 ? rig->frame % 3 == 0 : thirds(rig, x, y);
}

START_TEST(duty_error_is_the_worst_dot)
{
    const struct icelcd_panel panel = rig_passive(12, 6, 4);
    check_picture(panel, 0);
    struct rig rig;
    rig_open(&rig, panel, &(struct glass_options){.expect = path}, _i ? one_dot_brighter : thirds);
    json_t *report = rig_run(&rig);
    ck_assert_double_eq_tol(rig_number(report, "duty_error"), _i / 3.0, 1e-12);
    json_decref(report);
}
END_TEST

static unsigned count_lines(const char *wanted)
{
    FILE *file = fopen(path, "r");
    ck_assert_ptr_nonnull(file);
    char line[128];
    unsigned count = 0;
    while (fgets(line, sizeof line, file) != NULL) {
        count += strcmp(line, wanted) == 0;
    }
    fclose(file);
    return count;
}

static unsigned upper_half_lit(const struct rig *rig, unsigned x, unsigned y)
{
    return x == 0 && y < rig->panel.height / 2;
}

/* Three frames of four lines lie between the LP before them and the one that marks the next. */
START_TEST(the_vcd_holds_whole_frames)
{
    struct icelcd_panel panel = rig_passive(4, 8, 2);
    panel.dual = true;
    struct rig rig;
    rig_open(&rig, panel, &(struct glass_options){.vcd = path, .frames = 3}, upper_half_lit);
    rig_power_up(&rig);
    rig_record(&rig);
    rig_frames(&rig, 2);
    json_decref(rig_report(&rig));
    ck_assert_uint_eq(count_lines("$var wire 4 A d [3:0] $end\n"), 1);
    ck_assert_uint_eq(count_lines("$var wire 1 C lp $end\n"), 1);
    ck_assert_uint_eq(count_lines("1C\n"), 3 * 4 + 2);
    ck_assert_uint_eq(count_lines("1D\n"), 3 + 1);
    ck_assert_uint_eq(count_lines("b1000 A\n"), 3 * 4 + 1);
}
END_TEST

START_TEST(a_panel_that_never_came_on_is_black)
{
    struct rig rig;
    rig_open(&rig, rig_passive(4, 2, 4), &(struct glass_options){.png = path}, NULL);
    glass_record(rig.glass);
    rig_frames(&rig, 5);
    ck_assert(!glass_recorded(rig.glass));
    json_decref(rig_report(&rig));
    png_image image = {.version = PNG_IMAGE_VERSION};
    uint8_t bytes[8] = {1};
    ck_assert(png_image_begin_read_from_file(&image, path));
    ck_assert(png_image_finish_read(&image, NULL, bytes, 0, NULL));
    ck_assert_mem_eq(bytes, (uint8_t[8]){0}, sizeof bytes);
}
END_TEST

static const char *const BAD_OPTIONS[][3] = {
    {"frames", "0", "--frames"},
    {"frames", "-1", "--frames"},
    {"frames", "3x", "--frames"},
    {"inversion", "3H1V", "3H1V"},
    {"inversion", "", "--inversion"},
    {"inversion", "2H1V+", "2H1V+"},
    {"straps", "012", "four bits"},
    {"animation", "a.GIF", "animated PNG"},
    {"png", "/nonexistent/a.png", "/nonexistent/a.png"},
    {"vcd", "/", "Is a directory"},
    {"expect", "/nonexistent/a.png", "/nonexistent/a.png"},
    {"eeprom", "/nonexistent/edid", "/nonexistent/edid"},
};

START_TEST(a_bad_option_is_named)
{
    const struct icelcd_panel panel = rig_tft(8, 8);
    struct glass_options options = {0};
    struct icelcd_error error;
    if (glass_option_set(&options, BAD_OPTIONS[_i][0], BAD_OPTIONS[_i][1], &error)) {
        ck_assert_ptr_null(glass_open(&panel, &options, &error));
    }
    ck_assert_ptr_nonnull(strstr(error.message, BAD_OPTIONS[_i][2]));
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("glass outputs");
    TCase *tests = tcase_create("outputs");
    tcase_add_checked_fixture(tests, make_path, remove_path);
    tcase_add_loop_test(tests, any_passive_panel_is_exact, 0, 48);
    tcase_add_loop_test(tests, sixteen_lines_are_exact, 0, 8);
    tcase_add_loop_test(tests, any_tft_is_exact, 0, 128);
    tcase_add_loop_test(tests, the_preview_is_srgb, 0, 2);
    tcase_add_loop_test(tests, duty_error_is_the_worst_dot, 0, 2);
    tcase_add_test(tests, the_vcd_holds_whole_frames);
    tcase_add_test(tests, a_panel_that_never_came_on_is_black);
    tcase_add_loop_test(tests, a_bad_option_is_named, 0, sizeof BAD_OPTIONS / sizeof *BAD_OPTIONS);
    suite_add_tcase(suite, tests);
    return suite;
}
