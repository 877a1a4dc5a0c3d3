/* The shapes of the grey tiles, phase by phase, against docs/greys.md. */
#include "host/lib/grey/recipes.h"
#include "suite.h"

#define COUNT(array) (int)(sizeof(array) / sizeof((array)[0]))

/* `rows` has a hex digit for each phase, and a space between rows. */
static void assert_tile(const struct icelcd_frc *frc, unsigned first_row, const char *rows)
{
    char text[ICELCD_GREY_MAX_TILE * (ICELCD_GREY_MAX_TILE + 1) + 1] = "";
    size_t length = 0;
    for (unsigned y = 0; y < frc->tile_height; y++) {
        for (unsigned x = 0; x < frc->tile_width; x++) {
            const unsigned phase = frc->phase[first_row + y][x];
            ck_assert_uint_lt(phase, 16);
            text[length++] = "0123456789abcdef"[phase];
        }
        text[length++] = y + 1 < frc->tile_height ? ' ' : '\0';
    }
    ck_assert_str_eq(text, rows);
}

struct tile_case {
    struct icelcd_tft_scheme scheme;
    const char *rows;
};

static const struct tile_case mixes[] = {
    {{.lines = 0}, "012012 012012 021021 021021"},
    {{.lines = 0, .offset = 1}, "012012 012012 021021 021021"},
    {{.lines = 1, .offset = 1}, "012012 012012 021021 021021"},
    /* With an even a, a group has half of its lines on each side of a change of sign. */
    {{.lines = 2}, "012012 021021 021021 012012"},
    {{.lines = 2, .offset = 1}, "021021 021021 012012 012012"},
    {{.lines = 4}, "012012 012012 021021 021021 021021 021021 012012 012012"},
    {{.lines = 4, .offset = 1}, "012012 021021 021021 021021 021021 012012 012012 012012"},
    {{.lines = 2, .slide = ICELCD_TFT_SLIDE_ONE_WAY}, "012012 012012 012012 012012"},
    {{.lines = 2, .slide = ICELCD_TFT_SLIDE_LINES}, "012012 021021 012012 021021"},
    {{.mix = 3}, "01234567 01234567 07654321 07654321"},
    {{.mix = 7}, "0369cf258be147ad 0369cf258be147ad 0da741eb852fc963 0da741eb852fc963"},
};

static const struct tile_case halves[] = {
    /* Matched halves follow the sign: (y + offset) / a + x / b. */
    {{.lines = 0}, "000000 000000 000000 000000"},
    {{.lines = 1}, "000000 111111 000000 111111"},
    {{.columns = 1}, "010101 010101 010101 010101"},
    {{.lines = 2, .columns = 1, .offset = 1}, "010101 101010 101010 010101"},
    {{.lines = 2, .columns = 2}, "001100110011 001100110011 110011001100 110011001100"},
    {{.lines = 2, .columns = 2, .halves = ICELCD_TFT_HALVES_CHEQUER},
     "010101 101010 010101 101010"},
    {{.halves = ICELCD_TFT_HALVES_FOUR_FRAME}, "020202 202020 020202 202020"},
};

START_TEST(groups_of_lines_slide_left_and_right_in_turn)
{
    struct icelcd_frc frc;
    ck_assert(icelcd_grey_tft(&mixes[_i].scheme, &frc));
    assert_tile(&frc, 0, mixes[_i].rows);
}
END_TEST

START_TEST(halves_take_the_pattern_asked_for)
{
    struct icelcd_frc frc;
    ck_assert(icelcd_grey_tft(&halves[_i].scheme, &frc));
    assert_tile(&frc, ICELCD_GREY_HALVES_ROW, halves[_i].rows);
}
END_TEST

static const struct {
    struct icelcd_tft_scheme scheme;
    unsigned ring;
    uint32_t lit[4];
} pulses[] = {
    {{.mix = 2}, 6, {0, 0x09, 0x15, 0x36}},
    {{.halves = ICELCD_TFT_HALVES_FOUR_FRAME}, 12, {0, 0x249, 0x333, 0xDB6}},
    {{.mix = 3}, 8, {0, 0x09, 0x55, 0xF6}},
    {{.mix = 7}, 16, {0, 0x0081, 0x5555, 0xFF7E}},
};

START_TEST(the_low_bits_light_their_share_of_the_ring)
{
    struct icelcd_frc frc;
    ck_assert(icelcd_grey_tft(&pulses[_i].scheme, &frc));
    ck_assert_uint_eq(frc.ring, pulses[_i].ring);
    ck_assert_mem_eq(frc.lit, pulses[_i].lit, sizeof pulses[_i].lit);
}
END_TEST

/* The phase is a x + b y, with -a on the odd rows of a zigzag. */
static const struct {
    unsigned ring;
    struct icelcd_lattice lattice;
    bool colour;
    const char *rows;
} lattices[] = {
    {5, {1, 2, false}, false, "01234 23401 40123 12340 34012"},
    {3, {1, 1, true}, false, "012 102 201 021 120 210"},
    {4, {1, 2, true}, false, "0123 2103"},
    {4, {1, 2, false}, true, "0321 2103"},
    {3, {1, 0, false}, true, "012120201"},
    {5, {1, 0, false}, true, "02413"},
    {4, {1, 2, true}, true, "012123230301 230123012301"},
};

START_TEST(a_lattice_fills_its_smallest_tile)
{
    struct icelcd_frc frc = {.ring = lattices[_i].ring};
    ck_assert(icelcd_lattice_tile(lattices[_i].lattice, lattices[_i].colour, &frc));
    assert_tile(&frc, 0, lattices[_i].rows);
}
END_TEST

START_TEST(a_tile_too_large_for_the_table_is_refused)
{
    struct icelcd_frc frc = {.ring = 17};
    ck_assert(!icelcd_lattice_tile((struct icelcd_lattice){1, 1, true}, false, &frc));
    ck_assert(!icelcd_lattice_tile((struct icelcd_lattice){1, 0, true}, true, &frc));
    ck_assert(!icelcd_grey_tft(&(struct icelcd_tft_scheme){.lines = 5}, &frc));
    ck_assert(!icelcd_grey_tft(&(struct icelcd_tft_scheme){.columns = 8}, &frc));
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("grey tiles");
    TCase *tests = tcase_create("grey tiles");
    tcase_add_loop_test(tests, groups_of_lines_slide_left_and_right_in_turn, 0, COUNT(mixes));
    tcase_add_loop_test(tests, halves_take_the_pattern_asked_for, 0, COUNT(halves));
    tcase_add_loop_test(tests, the_low_bits_light_their_share_of_the_ring, 0, COUNT(pulses));
    tcase_add_loop_test(tests, a_lattice_fills_its_smallest_tile, 0, COUNT(lattices));
    tcase_add_test(tests, a_tile_too_large_for_the_table_is_refused);
    suite_add_tcase(suite, tests);
    return suite;
}
