#include "host/media/text/typeset.h"
#include "suite.h"

#include <string.h>

#define WIDTH 96
#define HEIGHT 32

static uint8_t dots[HEIGHT][WIDTH], boxed[HEIGHT][WIDTH];
static struct page page;
static struct icelcd_error error;
static uint32_t wrap_width;

static enum icelcd_status set(const char *text, uint32_t size, int32_t x, int32_t y)
{
    struct icelcd_font *font;
    ck_assert_int_eq(icelcd_font_open(NULL, size, 0, &font, &error), ICELCD_OK);
    memset(dots, 0, sizeof dots);
    memset(boxed, 0, sizeof boxed);
    page = (struct page){.glyphs = {WIDTH, HEIGHT, .dots = dots[0]},
                         .cells = {WIDTH, HEIGHT, .dots = boxed[0]}};
    const struct icelcd_text_style style = {x, y, .wrap = wrap_width > 0, .width = wrap_width};
    const enum icelcd_status status = typeset(&page, font, text, &style, &error);
    icelcd_font_close(font);
    return status;
}

/* The 8 x 8 dots from (x, y), `step` apart, with the first in the top bit. */
static uint64_t cell(int x, int y, int step)
{
    uint64_t bits = 0;
    for (int i = 0; i < 64; i++) {
        bits = bits << 1 | (dots[y + i / 8 * step][x + i % 8 * step] == 255);
    }
    return bits;
}

static const uint64_t letter_l = 0x4040404040407e00;

START_TEST(lines_and_tabs)
{
    ck_assert_int_eq(set("\xef\xbb\xbf L\r\nL\tL", 0, 3, 5), ICELCD_OK);
    ck_assert_uint_eq(cell(3, 5, 1), 0);
    ck_assert_uint_eq(cell(11, 5, 1), letter_l);
    ck_assert_uint_eq(cell(3, 13, 1), letter_l);
    ck_assert_uint_eq(cell(67, 13, 1), letter_l);
    ck_assert(boxed[5][3] && boxed[12][18] && !boxed[12][19] && !boxed[4][3]);
    ck_assert(!page.glyphs.clipped);
}
END_TEST

START_TEST(a_bitmap_font_grows_by_whole_factors)
{
    ck_assert_int_eq(set(" L", 31, 0, 0), ICELCD_OK);
    ck_assert_uint_eq(cell(24, 0, 3), letter_l);
    ck_assert_uint_eq(cell(26, 2, 3), letter_l);
}
END_TEST

START_TEST(text_is_clipped_at_the_edges)
{
    ck_assert_int_eq(set("LL", 0, -8, -1), ICELCD_OK);
    ck_assert_uint_eq(cell(0, 0, 1), letter_l << 8);
    ck_assert(page.glyphs.clipped);
    ck_assert_int_eq(set("LL", 0, WIDTH - 8, HEIGHT - 1), ICELCD_OK);
    ck_assert_uint_eq(cell(WIDTH - 8, HEIGHT - 8, 1), letter_l >> 56);
    ck_assert(page.glyphs.clipped);
}
END_TEST

START_TEST(every_printable_character_has_its_own_glyph)
{
    uint64_t glyphs[128];
    for (int c = ' '; c <= '~'; c++) {
        ck_assert_int_eq(set((char[]){(char)c, 0}, 0, 0, 0), ICELCD_OK);
        glyphs[c] = cell(0, 0, 1);
        for (int other = ' '; other < c; other++) {
            ck_assert_uint_ne(glyphs[c], glyphs[other]);
        }
    }
}
END_TEST

/* Each text in lines of four characters, and the same broken by hand. */
static const char *const wrapped[][2] = {
    {"ab cd e", "ab\ncd e"},       {"abcd efgh", "abcd\nefgh"}, {"abcd   e", "abcd\ne"},
    {"ab-cde", "ab-\ncde"},        {"a bcdefg", "a bc\ndefg"},  {"abcd\nef", "abcd\nef"},
    {"a\n\n  b c", "a\n\n  b\nc"}, {"abcd \ne", "abcd\ne"},
};

START_TEST(lines_break_between_words)
{
    uint8_t expected[sizeof dots];
    ck_assert_int_eq(set(wrapped[_i][1], 0, 5, 0), ICELCD_OK);
    memcpy(expected, dots, sizeof dots);
    wrap_width = 39;
    const enum icelcd_status status = set(wrapped[_i][0], 0, 5, 0);
    wrap_width = 0;
    ck_assert_int_eq(status, ICELCD_OK);
    ck_assert_mem_eq(dots, expected, sizeof dots);
}
END_TEST

START_TEST(text_is_measured_by_its_cells)
{
    struct icelcd_font *font;
    uint32_t width, height;
    ck_assert_int_eq(icelcd_font_open(NULL, 16, 0, &font, NULL), ICELCD_OK);
    ck_assert_int_eq(icelcd_text_size(font, "one three\nx\n", 0, &width, &height, NULL), ICELCD_OK);
    ck_assert(width == 9 * 16 && height == 2 * 16);
    ck_assert_int_eq(icelcd_text_size(font, "one three\nx", 96, &width, &height, NULL), ICELCD_OK);
    ck_assert(width == 5 * 16 && height == 3 * 16);
    icelcd_font_close(font);
}
END_TEST

START_TEST(a_cell_turns_clockwise)
{
    struct icelcd_font *font;
    uint8_t turned[8][8];
    ck_assert_int_eq(icelcd_font_open(NULL, 0, 0, &font, NULL), ICELCD_OK);
    icelcd_font_cell(font, 'L', 1, 1, turned[0]);
    for (int i = 0; i < 64; i++) {
        ck_assert_int_eq(turned[i % 8][7 - i / 8], letter_l >> (63 - i) & 1 ? 255 : 0);
    }
    icelcd_font_close(font);
}
END_TEST

START_TEST(box_lines_join)
{
    ck_assert_int_eq(set("\u2500\u253c\u2500\n \u2502", 0, 0, 0), ICELCD_OK);
    int across = 0, down = 0;
    for (int i = 0; i < 24; i++) {
        across += dots[3][i] == 255 || dots[4][i] == 255;
        down += dots[i][11] == 255 || dots[i][12] == 255;
    }
    ck_assert_int_eq(across, 24);
    ck_assert_int_eq(down, 16);
}
END_TEST

static const char *const refusals[][2] = {
    {"\x7f", "U+007F"},
    {"\x1b", "U+001B"},
    {"\xf4\x8f\xbf\xbd", "U+10FFFD"},
    {"ab\x80", "not UTF-8 at byte 3"},
    {"\xe3\x81", "not UTF-8"},
    {"\xc0\xa0", "not UTF-8"},
    {"\xed\xa0\x80", "not UTF-8"},
    {"\xf4\x90\x80\x80", "not UTF-8"},
};

START_TEST(a_refusal_names_the_character)
{
    ck_assert_int_eq(set(refusals[_i][0], 0, 0, 0), ICELCD_ERROR_ARGUMENT);
    ck_assert_ptr_nonnull(strstr(error.message, refusals[_i][1]));
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("typeset");
    TCase *cases = tcase_create("typeset");
    tcase_add_test(cases, lines_and_tabs);
    tcase_add_test(cases, a_bitmap_font_grows_by_whole_factors);
    tcase_add_test(cases, text_is_clipped_at_the_edges);
    tcase_add_test(cases, every_printable_character_has_its_own_glyph);
    tcase_add_loop_test(cases, lines_break_between_words, 0, sizeof wrapped / sizeof *wrapped);
    tcase_add_test(cases, text_is_measured_by_its_cells);
    tcase_add_test(cases, a_cell_turns_clockwise);
    tcase_add_test(cases, box_lines_join);
    tcase_add_loop_test(cases, a_refusal_names_the_character, 0,
                        sizeof refusals / sizeof *refusals);
    suite_add_tcase(suite, cases);
    return suite;
}
