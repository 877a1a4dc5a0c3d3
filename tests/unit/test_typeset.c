#include "host/cli/text/typeset.h"
#include "suite.h"

#include <string.h>

#define WIDTH 96
#define HEIGHT 32

static struct stencil_dot dots[HEIGHT][WIDTH];
static struct stencil stencil;
static struct icelcd_error error;

static enum icelcd_status set(const char *text, uint32_t size, int32_t x, int32_t y)
{
    struct font *font;
    ck_assert_int_eq(font_open(NULL, size, true, &font, &error), ICELCD_OK);
    memset(dots, 0, sizeof dots);
    stencil = (struct stencil){.width = WIDTH, .height = HEIGHT, .dots = dots[0]};
    enum icelcd_status status = typeset(&stencil, font, text, x, y, &error);
    font_close(font);
    return status;
}

/* The 8 x 8 dots from (x, y), `step` apart, with the first in the top bit. */
static uint64_t cell(int x, int y, int step)
{
    uint64_t bits = 0;
    for (int i = 0; i < 64; i++) {
        bits = bits << 1 | (dots[y + i / 8 * step][x + i % 8 * step].coverage == 255);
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
    ck_assert(dots[5][3].boxed && dots[12][18].boxed && !dots[12][19].boxed && !dots[4][3].boxed);
    ck_assert(!stencil.clipped);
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
    ck_assert(stencil.clipped);
    ck_assert_int_eq(set("LL", 0, WIDTH - 8, HEIGHT - 1), ICELCD_OK);
    ck_assert_uint_eq(cell(WIDTH - 8, HEIGHT - 8, 1), letter_l >> 56);
    ck_assert(stencil.clipped);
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

static const char *const refusals[][2] = {
    {"\x7f", "U+007F"},
    {"\xc3\xa9", "U+00E9"},
    {"\xe3\x81\x82", "U+3042"},
    {"\xf0\x9f\x98\x80", "U+1F600"},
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
    tcase_add_loop_test(cases, a_refusal_names_the_character, 0,
                        sizeof refusals / sizeof *refusals);
    suite_add_tcase(suite, cases);
    return suite;
}
