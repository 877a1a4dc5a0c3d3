/* The characters and numbers of a panel file, against "Syntax" in docs/panels.md. */
#include "host/lib/panel/keys.h"
#include "host/lib/panel/text.h"
#include "host/lib/panel/units.h"
#include "panel_text.h"
#include "suite.h"

#include <stdlib.h>

#define COUNT(array) (int)(sizeof(array) / sizeof((array)[0]))
#define BYTES(literal) literal, sizeof(literal) - 1

static const struct {
    const char *bytes;
    size_t size;
    const char *plain;
} texts[] = {
    {BYTES(""), ""},
    {BYTES("x"), "x"},
    {BYTES("x\r\ny\rz\n\n\r\r~\x7F\x01\x1A"), "x\ny\nz\n\n\n\n~?"
                                              "?"},
    {BYTES("\uFEFFx\t\u00A0\u2000\u200A\u202F\u3000y\u200Bz"), "x      yz"},
    {BYTES("\u201Cx\u201D \u1FFF \u200C"), "\"x\" \u1FFF \u200C"},
    {BYTES("\uFF01\uFF1D\uFF5E \uFF00 \uFF5F \uFFA0"), "!=~ \uFF00 \uFF5F \uFFA0"},
    {BYTES("x\u00E9y\u20ACz\U0001F600"), "x\u00E9y\u20ACz\U0001F600"},
    /* A code page, and a sequence that the end of the file cuts short. */
    {BYTES("x\xE9yz\xA0"), "x\u00E9yz "},
    {BYTES("x\xFFy\xFE"), "x\u00FFy\u00FE"},
    {BYTES("x\xFF"), "x\u00FF"},
    {BYTES("x\xFE"), "x\u00FE"},
    {BYTES("\xFEx"), "\u00FEx"},
    {BYTES("\xFFx"), "\u00FFx"},
    {"x\xE2\x80\x80", 3, "x\u00E2?"},
    /* UTF-16 and UTF-32. */
    {BYTES("x\0"), "x"},
    {BYTES("\0x"), "x"},
    {BYTES("x\0y"), "x"},
    {BYTES("x\0\0\x30"), "x "},
    {BYTES("\0x\x30\0"), "x "},
    {BYTES("\xFF\xFE\x1D\xFF"), "="},
    {BYTES("\xFE\xFF\xFF\x1D"), "="},
    {BYTES("x\0\0\0"), "x"},
    {BYTES("\0\0\0x\0\x01\0y"), "x\U00010079"},
    {BYTES("x\0\x3D\xD8\x00\xDE\x3D\xD8"), "x\U0001F600?"},
};

START_TEST(text_becomes_plain_lines)
{
    char *plain = icelcd_text_to_plain((const uint8_t *)texts[_i].bytes, texts[_i].size);
    ck_assert_str_eq(plain, texts[_i].plain);
    free(plain);
}
END_TEST

static const struct {
    const char *text;
    double value;
    bool may_be_thousands;
} numbers[] = {
    {"0", 0, false},         {"+907", 907, false},
    {"0X1f", 31, false},     {".5", 0.5, false},
    {"5.", 5, false},        {"59,5 Hz", 59.5, false},
    {"60hz", 60, false},     {"1,250", 1.25, true},
    {"999,000", 999, true},  {"1.250", 1.25, false},
    {"0,250", 0.25, false},  {"1,25", 1.25, false},
    {"1,2500", 1.25, false}, {"1000,250", 1000.25, false},
};

START_TEST(a_number_is_read)
{
    struct quantity number;
    ck_assert(icelcd_quantity_read(numbers[_i].text, &number));
    ck_assert_double_eq(number.value, numbers[_i].value);
    ck_assert(number.may_be_thousands == numbers[_i].may_be_thousands);
}
END_TEST

static const char *const not_numbers[] = {"",   ".",    ",",   "hz",    "-1",
                                          "0x", "0x1g", "1e3", "1.2.3", "6 ms"};

START_TEST(other_text_is_no_number)
{
    uint32_t code;
    char problem[280];
    ck_assert(!icelcd_key_parse(KEY_GAMMA, not_numbers[_i], NULL, &code, problem, sizeof problem));
}
END_TEST

#define TFT "type=tft\nwidth=8\nheight=8\nframe_hz=60\n"

static const struct {
    const char *line, *description;
} descriptions[] = {
    {"description = part#7 #salvaged", "part#7"},
    {"description = left;right", "left"},
    {"# a comment\ndescription = ' it's \"odd\" glass '  ", "it's \"odd\" glass"},
    {"description = \"\"", ""},
    {"description = x", "x"},
};

START_TEST(a_value_loses_its_comment_and_quotes)
{
    struct icelcd_panel *panel = panel_from(TFT "%s", descriptions[_i].line);
    ck_assert_str_eq(panel->description, descriptions[_i].description);
    icelcd_panel_free(panel);
}
END_TEST

START_TEST(a_line_may_be_as_long_as_its_refusal_says)
{
    char text[1024];
    memset(text, 'x', sizeof text);
    struct icelcd_panel *panel;
    struct icelcd_error error;
    ck_assert_int_eq(icelcd_panel_parse(text, sizeof text, "p.ini", &panel, &error),
                     ICELCD_ERROR_FILE);
    ck_assert_has(error.message, "p.ini:1: longer than ");
    const int longest = (int)strtol(strstr(error.message, "than ") + 5, NULL, 10);
    panel = panel_from(TFT "gamma=%0*d    ; spaces do not count", longest - 6, 3);
    ck_assert_double_eq(panel->gamma, 3);
    icelcd_panel_free(panel);
    ck_assert_int_eq(icelcd_panel_parse(text, (size_t)longest + 1, "p.ini", &panel, &error),
                     ICELCD_ERROR_FILE);
    ck_assert_has(error.message, "longer than");
}
END_TEST

static const struct {
    const char *path, *name;
} names[] = {
    {"some.folder/mine.ini", "mine"},
    {"some.folder/mine", "mine"},
    {"el320.240.36", "el320.240.36"},
    {"el320.240.36.ini", "el320.240.36"},
    {"a/.hidden", ".hidden"},
    {"mine.", "mine"},
    {"a b\x1B~\x7F\xC3.ini", "a b_~__"},
};

START_TEST(a_panel_is_named_after_its_file)
{
    struct icelcd_panel *panel;
    ck_assert_int_eq(icelcd_panel_parse(BYTES(TFT), names[_i].path, &panel, NULL), ICELCD_OK);
    ck_assert_str_eq(panel->name, names[_i].name);
    icelcd_panel_free(panel);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("panel syntax");
    TCase *tests = tcase_create("panel syntax");
    tcase_add_loop_test(tests, text_becomes_plain_lines, 0, COUNT(texts));
    tcase_add_loop_test(tests, a_number_is_read, 0, COUNT(numbers));
    tcase_add_loop_test(tests, other_text_is_no_number, 0, COUNT(not_numbers));
    tcase_add_loop_test(tests, a_value_loses_its_comment_and_quotes, 0, COUNT(descriptions));
    tcase_add_test(tests, a_line_may_be_as_long_as_its_refusal_says);
    tcase_add_loop_test(tests, a_panel_is_named_after_its_file, 0, COUNT(names));
    suite_add_tcase(suite, tests);
    return suite;
}
