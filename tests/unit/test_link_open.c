/* Opening a board: what is learnt, how each failure is told from the others, and the trace. */
#include "link_rig.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static enum icelcd_open_step step;

static enum icelcd_status probe(void)
{
    return icelcd_device_probe(NULL, &device, &step, &error);
}

START_TEST(opening_learns_the_identity_and_addr)
{
    memcpy(board->registers, "\x56\x34\x12", 3);
    board->registers[ICELCD_REG_FEATURES] = ICELCD_FEATURES_TFT_MASK;
    board->registers[ICELCD_REG_BOARD] = 7;
    open_device();
    const struct icelcd_identity *identity = icelcd_device_identity(device);
    ck_assert_uint_eq(identity->memory_bytes, 131072);
    ck_assert_uint_eq(identity->version, 1);
    ck_assert_uint_eq(identity->features, ICELCD_FEATURES_TFT_MASK);
    ck_assert_uint_eq(identity->board, 7);
    ASSERT_OK(icelcd_memory_write(device, 0, data, 1, &error));
    ck_assert_mem_eq(board->registers, "\x56\x34\x12", 3);
    ASSERT_FAILS(icelcd_memory_write(device, ICELCD_WINDOW_ADDRESS, data, 1, &error),
                 ICELCD_ERROR_ARGUMENT,
                 "write 1 byte at address 0x800000: the memory ends at 0x1ffff");
    ASSERT_FAILS(icelcd_table_read(device, 0x1FFF, data, 2, &error), ICELCD_ERROR_ARGUMENT,
                 "read 2 bytes at address 0x1fff: the control space ends at 0x1fff");
}
END_TEST

START_TEST(a_damaged_first_count_is_not_trusted)
{
    board->spoil_readings = 1;
    const struct icelcd_link_stats *stats = open_device();
    ck_assert_uint_eq(board->flights, 3);
    ck_assert_uint_eq(stats->damaged_packets, 0);
}
END_TEST

START_TEST(the_environment_names_the_board_if_the_caller_does_not)
{
    ck_assert_int_eq(setenv("ICELCD_DEVICE", "ibA", 1), 0);
    open_device();
    ck_assert_str_eq(board->selector, "ibA");
    icelcd_device_close(device);
    ASSERT_OK(icelcd_device_open("ibB", &device, &error));
    ck_assert_str_eq(board->selector, "ibB");
    icelcd_device_close(device);
    ck_assert_int_eq(setenv("ICELCD_DEVICE", "", 1), 0);
    open_device();
    ck_assert_str_eq(board->selector, "any");
}
END_TEST

static void assert_undriven_while_loading(void)
{
    ck_assert(!board->driving || board->flights > board->configured_at);
}

START_TEST(a_loading_fpga_is_left_alone_for_300_ms)
{
    board->before_flight = assert_undriven_while_loading;
    board->configured_at = 40;
    ASSERT_FAILS(probe(), ICELCD_ERROR_BITSTREAM, "CDONE is low");
    ck_assert_int_eq(step, ICELCD_STEP_CDONE);
    ck_assert_uint_eq(board->flights, 30);
    ASSERT_OK(probe());
    ck_assert_int_eq(step, ICELCD_STEP_DONE);
    ASSERT_WITHIN(icelcd_device_stats(device)->elapsed_ns / 1000000, 100, 111);
}
END_TEST

START_TEST(silence_is_told_from_nonsense)
{
    static const char *const streams[] = {"\0\0\0\0", "\xFF\xFF\xFF\xFF", "UUUU",      "\0\1\0\0",
                                          "\0\0\1\0", "\0\0\0\1",         "\xFF\0\0\0"};
    const bool silent = _i < 2;
    board->miso = streams[_i];
    ASSERT_FAILS(probe(), ICELCD_ERROR_BITSTREAM, silent ? "J29" : "make no sense");
    ck_assert_int_eq(step, silent ? ICELCD_STEP_SELECT : ICELCD_STEP_IDENTITY);
    ck_assert_uint_eq(board->flights, silent ? 1 + 10 : 1 + 200);
}
END_TEST

/* Pauses double from 20 us to 640 us for an FPGA that may come back. Noise gains nothing by them.
 */
START_TEST(only_silence_is_waited_out)
{
    const struct icelcd_link_stats *stats = open_device();
    board->miso = _i == 0 ? "\0\0\0\0" : "UUUU";
    ASSERT_FAILS(icelcd_register_write(device, ICELCD_REG_POWER, 1, &error), ICELCD_ERROR_LINK,
                 _i == 0 ? "stopped answering" : "too many link errors");
    ASSERT_WITHIN(stats->elapsed_ns / 1000, 3820, _i == 0 ? 4000U : 200U * (20 + 33));
}
END_TEST

/* What opening and one write with a damaged reply print, with ICELCD_DEBUG at `level`. */
static const char *trace(const char *level)
{
    static char text[8000];
    FILE *file = tmpfile();
    ck_assert_ptr_nonnull(file);
    ck_assert_int_eq(setenv("ICELCD_DEBUG", level, 1), 0);
    ck_assert_int_eq(dup2(fileno(file), STDERR_FILENO), STDERR_FILENO);
    open_device();
    ASSERT_OK(icelcd_device_idle(device, 12000, &error));
    board->spoil_readings = 3;
    ASSERT_OK(icelcd_register_write(device, ICELCD_REG_POWER, 1, &error));
    ck_assert_int_eq(fseek(file, 0, SEEK_SET), 0);
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    (void)fclose(file);
    return text;
}

START_TEST(the_trace_has_three_levels)
{
    static const char *const levels[] = {"0", "1", "2"};
    static const struct {
        int level;
        const char *words;
    } lines[] = {
        {1, "connected: wiring 2, features 0x03, 131072 bytes\n"},
        {1, "icelcd 001:002     12.1"},
        {1, "status: damaged\n"},
        {1, "1 packets, 1 damaged, 0 early; next 1024 bytes, 30000000 Hz, +0 %\n"},
        {2, "out 86 1d 00 8f db 05 81 87\n"},
        {2, "in  f8\n"},
        {2, "out 86 1d 00 80 08 0b 8e 00 86 01 00 80 00 0b 35 03 00 00 01 ff ff 80 08 0b\n"},
        {2, "out 8f 00 00 8e 03 86 00 00 80 00 0b 11 "},
    };
    const char *text = trace(levels[_i]);
    for (size_t i = 0; i < sizeof lines / sizeof *lines; i++) {
        ck_assert_msg((strstr(text, lines[i].words) != NULL) == (_i >= lines[i].level), "%s",
                      lines[i].words);
    }
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("link open");
    TCase *tests = tcase_create("link open");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, opening_learns_the_identity_and_addr);
    tcase_add_test(tests, a_damaged_first_count_is_not_trusted);
    tcase_add_test(tests, the_environment_names_the_board_if_the_caller_does_not);
    tcase_add_test(tests, a_loading_fpga_is_left_alone_for_300_ms);
    tcase_add_loop_test(tests, silence_is_told_from_nonsense, 0, 7);
    tcase_add_loop_test(tests, only_silence_is_waited_out, 0, 2);
    tcase_add_loop_test(tests, the_trace_has_three_levels, 0, 3);
    suite_add_tcase(suite, tests);
    return suite;
}
