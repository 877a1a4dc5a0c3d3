/* Registers and their fields by name, and the suggestions for misspelt names. */
#include "suite.h"

#include <icelcd.h>

#include <string.h>

START_TEST(every_register_is_listed_in_order_and_found_again)
{
    struct icelcd_register reg;
    struct icelcd_register found;
    int last = -1;
    for (size_t i = 0; icelcd_register_at(i, &reg); i++) {
        ck_assert_int_gt(reg.number, last);
        last = reg.number;
        ck_assert_int_eq(icelcd_register_find(reg.name, &found, NULL), ICELCD_OK);
        ck_assert(found.number == reg.number && found.bits == reg.bits);
    }
    ck_assert_int_ge(last, ICELCD_REG_POWER_DECAY);
    ck_assert_int_eq(icelcd_register_find("STATUS", &reg, NULL), ICELCD_OK);
    ck_assert(reg.readable && !reg.writable);
    ck_assert_int_eq(icelcd_register_find("CONTROL", &reg, NULL), ICELCD_OK);
    ck_assert(!reg.readable && reg.writable);
}
END_TEST

START_TEST(fields_are_listed_from_the_lowest_bit)
{
    static const char *const names[] = {"PENDING", "REFUSED", "FAULT", "HELD", "POWER"};
    for (size_t i = 0; i < 5; i++) {
        ck_assert_str_eq(icelcd_register_field(ICELCD_REG_STATUS, i)->name, names[i]);
    }
    ck_assert_ptr_null(icelcd_register_field(ICELCD_REG_STATUS, 5));
    ck_assert_ptr_null(icelcd_register_field(ICELCD_REG_FRAME, 0));
}
END_TEST

START_TEST(a_misspelt_register_gets_a_suggestion)
{
    struct icelcd_register reg;
    struct icelcd_error error;
    ck_assert_int_eq(icelcd_register_find("stauts", &reg, &error), ICELCD_ERROR_ARGUMENT);
    ck_assert_str_eq(error.message, "unknown register 'stauts'; did you mean STATUS?");
    ck_assert_int_eq(icelcd_register_find("banana", &reg, &error), ICELCD_ERROR_ARGUMENT);
    ck_assert_str_eq(error.message, "unknown register 'banana'");
}
END_TEST

static bool is_near(const char *word, const char *candidate)
{
    const char *best = NULL;
    icelcd_name_suggest(word, candidate, &best);
    return best != NULL;
}

/* A word of three letters may have one slip, and each fourth letter allows another. */
START_TEST(a_slip_is_one_letter_added_dropped_changed_or_swapped)
{
    static const char *const near[] = {"xabc", "axbc", "abcx", "bc",  "ac",  "ab",
                                       "xbc",  "axc",  "abx",  "bac", "ACB", "abcdefgh"};
    static const char *const far[] = {"xxabc", "a",   "c",   "xxc", "axx", "cba",
                                      "bxc",   "xac", "acx", "axb", "bca", "cab"};
    for (size_t i = 0; i < sizeof near / sizeof *near; i++) {
        ck_assert_msg(is_near("abc", near[i]), "%s", near[i]);
    }
    for (size_t i = 0; i < sizeof far / sizeof *far; i++) {
        ck_assert_msg(!is_near("abc", far[i]), "%s", far[i]);
    }
    ck_assert(is_near("abcd", "badc"));
    ck_assert(!is_near("abcd", "axxx"));
    ck_assert(!is_near("a", "b"));
    ck_assert(!is_near("ab", "abcdefgh"));
}
END_TEST

START_TEST(the_nearest_name_wins_and_the_first_of_equals)
{
    static const char *const names[] = {"towel", "tower", "lower", "powerful"};
    const char *best = NULL;
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        icelcd_name_suggest("power", names[i], &best);
    }
    ck_assert_str_eq(best, "tower");
}
END_TEST

START_TEST(a_very_long_name_is_near_to_nothing)
{
    char name[65] = "";
    memset(name, 'a', 64);
    ck_assert(!is_near(name, name + 1));
    name[0] = 'b';
    ck_assert(!is_near(name + 1, name));
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("link names");
    TCase *tests = tcase_create("link names");
    tcase_add_test(tests, every_register_is_listed_in_order_and_found_again);
    tcase_add_test(tests, fields_are_listed_from_the_lowest_bit);
    tcase_add_test(tests, a_misspelt_register_gets_a_suggestion);
    tcase_add_test(tests, a_slip_is_one_letter_added_dropped_changed_or_swapped);
    tcase_add_test(tests, the_nearest_name_wins_and_the_first_of_equals);
    tcase_add_test(tests, a_very_long_name_is_near_to_nothing);
    suite_add_tcase(suite, tests);
    return suite;
}
