#include "host/lib/screen/screen.h"
#include "panel_text.h"
#include "suite.h"

#include <stdio.h>

#define COUNT(array) (int)(sizeof(array) / sizeof((array)[0]))
#define FIVE_LINES "type = mono\nwidth = 320\nheight = 240\nframe_hz = 59.5\nbus = 4\n"
#define CLEAN "[panel]\n" FIVE_LINES

START_TEST(five_lines_are_enough)
{
    struct icelcd_panel *panel = panel_from(FIVE_LINES);
    ck_assert_str_eq(panel->name, "p");
    ck_assert_uint_eq(panel->width, 320);
    ck_assert_uint_eq(panel->height, 240);
    ck_assert_uint_eq(panel->bus, 4);
    ck_assert_double_eq(panel->frame_hz, 59.5);
    ck_assert(!panel->dual && !panel->one_is_dark && !panel->reverse_data && !panel->pad_start);
    ck_assert(!panel->cp_rising && !panel->lp_low && !panel->flm_low && !panel->m_low);
    ck_assert_double_eq(panel->gamma, 1);
    ck_assert_double_eq(panel->power_step_ms, 20);
    ck_assert_double_eq(panel->power_decay_ms, 500);
    icelcd_panel_free(panel);
}
END_TEST

START_TEST(a_tft_has_its_own_defaults_and_names)
{
    struct icelcd_panel *panel = panel_from("type=tft\nwidth=480\nheight=272\nframe_hz=60\nbus=4\n"
                                            "inversion=4h1v\ninversion_offset=2\nvs_active=high");
    ck_assert(panel->cp_rising && panel->lp_low && !panel->flm_low && !panel->m_low);
    ck_assert_uint_eq(panel->bus, 0);
    ck_assert(panel->has_inversion);
    ck_assert_uint_eq(panel->inversion_lines, 4);
    ck_assert_uint_eq(panel->inversion_columns, 1);
    ck_assert_uint_eq(panel->inversion_offset, 2);
    ck_assert_double_eq(panel->gamma, 2.2);
    icelcd_panel_free(panel);
}
END_TEST

static void assert_reads_like_clean(const void *text, size_t size)
{
    struct icelcd_panel *panel;
    struct icelcd_error error = {0};
    const enum icelcd_status status = icelcd_panel_parse(text, size, "p.ini", &panel, &error);
    ck_assert_msg(status == ICELCD_OK, "%s", error.message);
    struct icelcd_panel *clean = panel_from(CLEAN);
    ck_assert(icelcd_panel_same(panel, clean));
    icelcd_panel_free(clean);
    icelcd_panel_free(panel);
}

static const char *const spellings[] = {
    "\xEF\xBB\xBF" CLEAN,
    "[panel]\r\ntype = mono\r\nwidth = 320\r\nheight = 240\r\nframe_hz = 59.5\r\nbus = 4\r\n\x1A",
    "[panel]\rtype = mono\rwidth = 320\rheight = 240\rframe_hz = 59.5\rbus = 4",
    "[ PANEL ]\nTYPE = Mono\nWidth = 320\nHEIGHT = 240\nFrame_Hz = 59.5\nBus = 4\nScan = SINGLE",
    "  [panel]\n  type = mono\n\twidth = 320\n    height\t=\t240\n  frame_hz = 59,5\n  bus = 4 ",
    "type: \"mono\"\nwidth=0x140;wide\nheight=240.0 # high\nframe_hz=59.5 Hz\nbus=0x4",
    "; gr\xF6\xDF"
    "e\ntype\xC2\xA0= mono\nwidth = 32\xEF\xBC\x90\nheight = 240\nframe_hz = 59.5\nbus = 4",
    CLEAN "inversion = 2H1V\ninversion_offset = 1\nwidth = 320\n",
};

START_TEST(spellings_read_alike)
{
    assert_reads_like_clean(spellings[_i], strlen(spellings[_i]));
}
END_TEST

START_TEST(wide_encodings_read_alike)
{
    const size_t unit = _i & 1 ? 4 : 2;
    const bool big_endian = _i & 2;
    const bool marked = _i & 4;
    uint8_t bytes[4 * sizeof CLEAN] = {0};
    size_t size = 0;
    for (int i = marked ? -1 : 0; i < (int)strlen(CLEAN); i++, size += unit) {
        const uint32_t code = i < 0 ? 0xFEFF : (uint32_t)CLEAN[i];
        bytes[size + (big_endian ? unit - 1 : 0)] = (uint8_t)code;
        bytes[size + (big_endian ? unit - 2 : 1)] = (uint8_t)(code >> 8);
    }
    assert_reads_like_clean(bytes, size);
}
END_TEST

START_TEST(a_long_comment_stays_a_comment)
{
    char text[1024];
    (void)snprintf(text, sizeof text, "; %0600d\n%s", 0, CLEAN);
    assert_reads_like_clean(text, strlen(text));
}
END_TEST

static const struct {
    const char *text, *message;
} faults[] = {
    {"[panel]\r\n\r\nwidht = 320", "p.ini:3: unknown key 'widht'; did you mean 'width'?"},
    {"framehz = 70", "p.ini:1: unknown key 'framehz'; did you mean 'frame_hz'?"},
    {"zzzzzz = 1", "p.ini:1: unknown key 'zzzzzz'"},
    {"[pannel]\ntype = mono", "p.ini:2: 'type' is in [pannel], but the only section is [panel]"},
    {"type = mono\nwidth 320\nhieght = 2", "p.ini:2: expected 'key = value'"},
    {"bus = 3", "p.ini:1: bus must be 1, 2, 4, 8 or 16, not '3'"},
    {"scan = double", "scan must be single or dual, not 'double'"},
    {"width = 0", "width must be a whole number from 1 to 16384, not '0'"},
    {"width = -320", "width must be a whole number"},
    {"width = 320.5", "width must be a whole number"},
    {"width = 320 mm", "width must be a whole number"},
    {"width = 4294967616", "width must be a whole number"},
    {"frame_hz = nan", "frame_hz must be a number"},
    {"frame_hz =", "frame_hz must be a number"},
    {"min_lp_high_ns = 2 MHz", "min_lp_high_ns must be a number"},
    {"min_lp_high_ns = 1,250", "can be read two ways: write 1.25 or 1250"},
    {CLEAN "width = 640", "p.ini:7: width already has another value, on line 3"},
    {CLEAN "max_frame_hz = 50", "p.ini:5: frame_hz is 59.5, but max_frame_hz allows only 50"},
    {CLEAN "min_frame_hz = 60", "min_frame_hz allows only 60"},
    {"type=mono\nwidth=8\nheight=7\nframe_hz=70\nbus=4\nscan=dual", "p.ini:3: height must be even"},
    {"type=mono\nwidth=8\nheight=8\nframe_hz=70", "p.ini: the key 'bus' is missing"},
    {"", "p.ini: the keys 'type', 'width', 'height' and 'frame_hz' are missing"},
};

START_TEST(a_fault_gets_its_line_and_cause)
{
    struct icelcd_panel *panel;
    struct icelcd_error error;
    const char *text = faults[_i].text;
    ck_assert_int_eq(icelcd_panel_parse(text, strlen(text), "p.ini", &panel, &error),
                     ICELCD_ERROR_FILE);
    ck_assert_has(error.message, faults[_i].message);
    ck_assert_ptr_null(panel);
}
END_TEST

START_TEST(a_misspelt_name_gets_the_nearest)
{
    struct icelcd_panel *panel;
    struct icelcd_error error;
    ck_assert_int_eq(icelcd_panel_load("stn-320x204", &panel, &error), ICELCD_ERROR_FILE);
    ck_assert_has(error.message, "did you mean 'stn-320x240'?");
    ck_assert_int_eq(icelcd_panel_load("/", &panel, &error), ICELCD_ERROR_FILE);
    ck_assert_has(error.message, "Is a directory");
    ck_assert_int_eq(icelcd_panel_load("/dev/zero", &panel, &error), ICELCD_ERROR_FILE);
    ck_assert_has(error.message, "too large");
}
END_TEST

START_TEST(every_builtin_runs_and_names_its_source)
{
    size_t count = 0;
    for (const char *name; (name = icelcd_panel_builtin_name(count)) != NULL; count++) {
        struct icelcd_panel *panel = panel_from("%s", name);
        const struct icelcd_panel *panels[] = {panel};
        struct icelcd_board board;
        struct icelcd_mode *mode;
        ck_assert_int_eq(icelcd_board_plan(NULL, panels, 1, &board, NULL), ICELCD_OK);
        ck_assert_int_eq(icelcd_mode_new(panel, &board, NULL, &mode, NULL), ICELCD_OK);
        icelcd_panel_free(panel);
        ck_assert_str_eq(mode->panel->name, name);
        ck_assert(!mode->panel->one_is_dark);
        ck_assert_has(icelcd_panel_builtin_text(name), "confirmed");
        icelcd_mode_free(mode);
    }
    ck_assert_uint_ge(count, 8);
}
END_TEST

START_TEST(damaged_files_are_read_or_refused)
{
    uint32_t seed = 1;
    for (int round = 0; round < 3000; round++) {
        char text[] = CLEAN "scan = dual\ngamma = 1,5 ; note\n";
        for (int i = 0; i < 3; i++) {
            text[draw_between(&seed, 0, sizeof text - 1)] = (char)draw_between(&seed, 0, 255);
        }
        struct icelcd_panel *panel;
        struct icelcd_error error;
        if (icelcd_panel_parse(text, draw_between(&seed, 0, sizeof text), "p.ini", &panel,
                               &error) == ICELCD_OK) {
            ck_assert(panel->width > 0 && panel->height > 0 && panel->frame_hz > 0);
        } else {
            ck_assert(strncmp(error.message, "p.ini:", 6) == 0 && !strchr(error.message, '\n'));
        }
        icelcd_panel_free(panel);
    }
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("panel file");
    TCase *tests = tcase_create("panel file");
    tcase_add_test(tests, five_lines_are_enough);
    tcase_add_test(tests, a_tft_has_its_own_defaults_and_names);
    tcase_add_loop_test(tests, spellings_read_alike, 0, COUNT(spellings));
    tcase_add_loop_test(tests, wide_encodings_read_alike, 0, 8);
    tcase_add_test(tests, a_long_comment_stays_a_comment);
    tcase_add_loop_test(tests, a_fault_gets_its_line_and_cause, 0, COUNT(faults));
    tcase_add_test(tests, a_misspelt_name_gets_the_nearest);
    tcase_add_test(tests, every_builtin_runs_and_names_its_source);
    tcase_add_test(tests, damaged_files_are_read_or_refused);
    suite_add_tcase(suite, tests);
    return suite;
}
