/* The CLI's shell: words, options, numbers and output files. */
#include "suite.h"

#include "host/cli/shell/shell.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

extern const struct command cmd_read, cmd_write;
static const struct command *const commands[] = {&cmd_read, &cmd_write, NULL};
static struct session session = {.commands = commands};
static struct cli cli;

/* Complaints go to standard error; the system tests read them. */
static void set_up(void)
{
    static struct given given[16];
    static const char *operands[16];
    cli = (struct cli){.session = &session, .given = given, .operands = operands};
    ck_assert_ptr_nonnull(freopen("/dev/null", "w", stderr));
}

static bool parse(const char *text)
{
    static char line[100];
    static char *words[51];
    set_up();
    (void)snprintf(line, sizeof line, "%s", text);
    return cli_parse(&cli, cli_split_words(line, words), words);
}

START_TEST(lines_split_as_in_a_shell)
{
    static const char *const cases[][2] = {
        {"  a\tb \r\n", "<a><b>"},
        {"'a b'c \"d 'e'\" ''", "<a bc><d 'e'><>"},
        {"a\\ b \"\\\"\\n\" '\\'", "<a b><\"\\n><\\>"},
        {"a#b '#' # c", "<a#b><#>"},
        {"$HOME * |", "<$HOME><*><|>"},
        {"# nothing", ""},
    };
    char line[40];
    char *words[21];
    char joined[80] = "";
    (void)snprintf(line, sizeof line, "%s", cases[_i][0]);
    const int count = cli_split_words(line, words);
    for (int i = 0, used = 0; i < count; i++) {
        used += snprintf(joined + used, sizeof joined - (size_t)used, "<%s>", words[i]);
    }
    ck_assert_str_eq(joined, cases[_i][1]);
    ck_assert_int_eq(cli_split_words((char[]){"a 'b"}, words), -1);
}
END_TEST

START_TEST(options_may_stand_anywhere)
{
    static const char *const lines[] = {
        "read 1 2 --output write --hex", "--output write --hex read 1 2",
        "-owrite read 1 --hex 2",        "read -o x --hex --output=write -- 1 2",
        "-o write --hex read 1 2",
    };
    ck_assert(parse(lines[_i]));
    ck_assert_str_eq(cli.command->name, "read");
    ck_assert_str_eq(cli_value(&cli, "output"), "write");
    ck_assert(cli_flag(&cli, "hex") && !cli_flag(&cli, "quiet"));
    ck_assert_int_eq(cli_operand_count(&cli), 2);
    ck_assert_str_eq(cli_operand(&cli, 1), "2");
    ck_assert_ptr_null(cli_operand(&cli, 2));
}
END_TEST

START_TEST(some_dashes_are_operands_and_some_are_wrong)
{
    ck_assert(parse("write - -5 -- --quiet"));
    ck_assert_int_eq(cli_operand_count(&cli), 3);
    ck_assert(!parse("read --output"));
    ck_assert(!parse("read --hex=1"));
    ck_assert(!parse("read --he"));
    ck_assert(!parse("read -qq"));
    ck_assert(!parse("write --hex"));
}
END_TEST

START_TEST(numbers_are_decimal_or_hex_and_nothing_else)
{
    static const char *const wrong[] = {"",
                                        "0x",
                                        "-1",
                                        "+1",
                                        " 1",
                                        "1 ",
                                        "1.0",
                                        "0x0x1",
                                        "1f",
                                        "0",
                                        "256",
                                        "4294967297",
                                        "18446744073709551617"};
    uint32_t number = 0;
    ck_assert(cli_number(&cli, "N", "010", 1, 255, &number) && number == 10);
    ck_assert(cli_number(&cli, "N", "0XfF", 1, 255, &number) && number == 255);
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++) {
        ck_assert_msg(!cli_number(&cli, "N", wrong[i], 1, 255, &number), "'%s'", wrong[i]);
    }
}
END_TEST

START_TEST(choices_match_whole_words)
{
    int index = -1;
    ck_assert(cli_choice(&cli, "X", NULL, "off|on", &index) && index == -1);
    ck_assert(cli_choice(&cli, "X", "ON", "off|on", &index) && index == 1);
    ck_assert(!cli_choice(&cli, "X", "of", "off|on", &index));
    ck_assert(!cli_choice(&cli, "X", "", "off|on", &index));
}
END_TEST

START_TEST(an_output_file_changes_only_when_finished)
{
    char folder[] = "/tmp/icelcd-test-XXXXXX";
    ck_assert(mkdtemp(folder) != NULL && chdir(folder) == 0);
    ck_assert(cli_output_write(&cli, "file", "old", 3));
    ck_assert(chmod("file", 0640) == 0 && symlink("file", "link") == 0);

    struct cli_output output;
    struct stat file;
    ck_assert(cli_output_open(&cli, "link", &output));
    ck_assert(fputs("half", output.stream) >= 0 && fflush(output.stream) == 0);
    cli_output_discard(&output);
    ck_assert(stat("file", &file) == 0 && file.st_size == 3);

    ck_assert(cli_output_write(&cli, "link", "whole", 5));
    ck_assert(stat("file", &file) == 0 && file.st_size == 5 && (file.st_mode & 0777) == 0640);
    ck_assert(!cli_output_write(&cli, "missing/file", "x", 1));
    ck_assert(!cli_output_write(&cli, ".", "x", 1));
    ck_assert(!cli_output_write(&cli, "/dev/full", "x", 1));
    /* The folder can be removed only if no temporary file is left. */
    ck_assert(unlink("file") == 0 && unlink("link") == 0 && rmdir(folder) == 0);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("cli");
    TCase *tests = tcase_create("cli");
    tcase_add_checked_fixture(tests, set_up, NULL);
    tcase_add_loop_test(tests, lines_split_as_in_a_shell, 0, 6);
    tcase_add_loop_test(tests, options_may_stand_anywhere, 0, 5);
    tcase_add_test(tests, some_dashes_are_operands_and_some_are_wrong);
    tcase_add_test(tests, numbers_are_decimal_or_hex_and_nothing_else);
    tcase_add_test(tests, choices_match_whole_words);
    tcase_add_test(tests, an_output_file_changes_only_when_finished);
    suite_add_tcase(suite, tests);
    return suite;
}
