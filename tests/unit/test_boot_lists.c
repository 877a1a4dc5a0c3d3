/* Boot ROMs, run as docs/internals/link.md says that the core runs them. */
#include "fake_core.h"
#include "host/lib/grey/grey.h"
#include "suite.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#define MONO "type=mono\nframe_hz=100\nwidth=40\nheight=10\n"
#define TFT "type=tft\nframe_hz=100\nwidth=20\nheight=10\n"

static uint8_t rom[4097];

/* Returns the ROM's size. */
static size_t make_rom(struct icelcd_panel *first, struct icelcd_panel *second)
{
    const struct icelcd_panel *const panels[] = {first, second};
    char path[] = "/tmp/icelcd-boot-XXXXXX";
    ck_assert_int_eq(close(mkstemp(path)), 0);
    const enum icelcd_status status = icelcd_boot_image_write(
        board_for(first, NULL), panels, second == NULL ? 1 : 2, path, &rig.error);
    FILE *file = fopen(path, "r");
    (void)unlink(path);
    ASSERT_OK(status);
    size_t size = 0;
    for (char line[8]; size < sizeof rom && fgets(line, sizeof line, file) != NULL; size++) {
        rom[size] = (uint8_t)strtoul(line, NULL, 16);
    }
    (void)fclose(file);
    return size;
}

static void run_list(size_t at)
{
    while (rom[at] != 0xFF) {
        const uint8_t number = rom[at++];
        if (number == ICELCD_REG_TABLE) {
            const size_t size = little_endian(&rom[at], 2) + 1;
            memcpy(&rig.board->tables[REG(ADDR, 2)], &rom[at + 2], size);
            at += 2 + size;
        } else {
            ck_assert(number < 0x80 && number != 0x53);
            rig.board->registers[number] = rom[at++];
        }
    }
}

/* A screen finds the power-on mode, and a picture put at address 0 reaches the pins. */
static void assert_running(const char *summary)
{
    ck_assert(REG(CONTROL, 1) == 1 && REG(POWER, 1) == 1 && REG(ADDR, 3) == 0);
    fake_core_open(NULL);
    const struct icelcd_mode *mode = icelcd_screen_mode(rig.screen);
    ck_assert_ptr_nonnull(mode);
    ck_assert_str_eq(mode->summary, summary);
    if (mode->page_bytes < 1000) {
        struct icelcd_frame *frame;
        ASSERT_OK(icelcd_frame_new(mode, &frame, &rig.error));
        fill_frame(frame, 1);
        icelcd_frame_pack(frame, rig.board->memory);
        ASSERT_OK(icelcd_screen_verify(rig.screen, frame, &rig.error));
        icelcd_frame_free(frame);
    }
}

static void assert_timing(const struct icelcd_panel *panel)
{
    struct icelcd_timing timing;
    ASSERT_OK(icelcd_timing_solve(panel, board_for(panel, NULL), &timing, &rig.error));
    ck_assert(REG(CP_PERIOD, 1) == timing.cp_period && REG(LINE, 3) == timing.line);
    ck_assert(REG(H_SYNC, 1) == timing.h_sync && REG(H_START, 1) == timing.h_start);
    ck_assert(REG(H_END, 2) == timing.h_end && REG(V_TOTAL, 2) == timing.v_total);
    ck_assert(REG(V_SYNC, 1) == timing.v_sync && REG(V_START, 1) == timing.v_start);
    ck_assert(REG(POWER_STEP, 1) == timing.power_step && REG(POWER_DECAY, 1) == timing.power_decay);
    const uint8_t *least = &rig.board->tables[ICELCD_TABLE_GUARD_MIN];
    const uint8_t *most = &rig.board->tables[ICELCD_TABLE_GUARD_MAX];
    ck_assert(least[0] == timing.min_cp_period && little_endian(least + 1, 3) == timing.min_line);
    ck_assert(most[0] == timing.max_cp_period && little_endian(most + 1, 3) == timing.max_line);
    ck_assert_mem_eq(least + 4, &rig.board->registers[ICELCD_REG_H_SYNC], 15);
    ck_assert_mem_eq(most + 4, &rig.board->registers[ICELCD_REG_H_SYNC], 15);
}

static const struct {
    const char *panel, *summary;
    uint8_t bus, polarity, format;
} boots[] = {
    {MONO "bus=4\ncp_edge=rising", "4 levels, packed", 0x02, 0x1, 0x01},
    {MONO "bus=8\nscan=dual\nlp_active=low", "4 levels, packed", 0x07, 0x2, 0x01},
    {MONO "bus=1\nbit_order=reversed\nflm_active=low", "4 levels, packed", 0x08, 0x4, 0x01},
    {MONO "bus=2\none_is=dark\nm_active=low", "4 levels, packed", 0x11, 0x8, 0x01},
    {"type=colour\nframe_hz=100\nwidth=9\nheight=6\nbus=8", "4 levels, packed", 0x03, 0, 0x01},
    {"type=mono\nframe_hz=50\nwidth=1024\nheight=768\nbus=8", "2 levels, packed", 0x03, 0, 0x00},
    {TFT, "4 levels, grey", 0x00, 0x7, 0x41},
};

START_TEST(a_list_starts_its_panel)
{
    struct icelcd_panel *panel = panel_from("%s", boots[_i].panel);
    const bool tft = panel->type == ICELCD_PANEL_TFT;
    fake_core_start(panel);
    ck_assert_uint_eq(make_rom(panel, NULL), tft ? 4096 : 2048);
    if (tft) {
        run_list(1536 + 9 * 256);
    }
    run_list(0);
    ck_assert_uint_eq(REG(BUS, 1), boots[_i].bus);
    ck_assert_uint_eq(REG(POLARITY, 1), boots[_i].polarity);
    ck_assert_uint_eq(REG(FORMAT, 1), boots[_i].format);
    assert_timing(panel);
    assert_running(boots[_i].summary);
    fake_core_stop();
    icelcd_panel_free(panel);
}
END_TEST

START_TEST(the_mode_pins_pick_a_panel_and_spare_lists_repeat_the_first)
{
    struct icelcd_panel *first = panel_from(MONO "bus=4\nm_lines=7");
    struct icelcd_panel *second = panel_from(MONO "bus=4\nm_lines=9");
    memset(second->name, 'n', 40);
    fake_core_start(first);
    (void)make_rom(first, second);
    run_list(512 * (size_t)_i);
    ck_assert_uint_eq(REG(M_LINES, 1), _i == 1 ? 9 : 7);
    assert_running("4 levels, packed");
    ck_assert_str_eq(icelcd_screen_panel(rig.screen)->name, (_i == 1 ? second : first)->name);
    fake_core_stop();
    icelcd_panel_free(first);
    icelcd_panel_free(second);
}
END_TEST

START_TEST(a_tft_keeps_the_scheme_that_was_found_unless_its_file_gives_one)
{
    const uint32_t scheme = (uint32_t)_i % 10;
    struct icelcd_panel *panel = panel_from(_i < 10 ? TFT : TFT "inversion=4H2V");
    fake_core_start(panel);
    rig.board->registers[ICELCD_REG_INVERSION] =
        (uint8_t)(scheme == 9 ? 0x30 : 0x20 + scheme / 3 * 4 + scheme % 3);
    (void)make_rom(panel, NULL);
    run_list(1536 + 256 * scheme);
    run_list(0);
    assert_running("4 levels, grey");

    /* The power-on greys have no halves, so the pins above did not show this tile. */
    const struct icelcd_tft_scheme wanted = {.lines = _i < 10 ? scheme / 3 % 3 : 4,
                                             .columns = _i < 10 ? scheme % 3 : 2,
                                             .halves = _i == 9 ? ICELCD_TFT_HALVES_FOUR_FRAME
                                                               : ICELCD_TFT_HALVES_MATCHED};
    struct icelcd_frc frc;
    ck_assert(icelcd_grey_tft(&wanted, &frc));
    for (uint32_t y = 16; y < 16 + frc.tile_height; y++) {
        ck_assert_mem_eq(&rig.board->tables[ICELCD_TABLE_TILE_UPPER + 32 * y], frc.phase[y],
                         frc.tile_width);
    }
    fake_core_stop();
    icelcd_panel_free(panel);
}
END_TEST

START_TEST(a_refusal_says_why)
{
    struct icelcd_panel *panel = panel_from(MONO "bus=4");
    const struct icelcd_panel *const panels[] = {panel, panel, panel, panel, panel};
    const struct icelcd_board *board = board_for(panel, NULL);
    ASSERT_FAILS(icelcd_boot_image_write(board, panels, 0, "/dev/null", &rig.error),
                 ICELCD_ERROR_ARGUMENT, "one to four panels, not 0");
    ASSERT_FAILS(icelcd_boot_image_write(board, panels, 5, "/dev/null", &rig.error),
                 ICELCD_ERROR_ARGUMENT, "one to four panels, not 5");
    ASSERT_FAILS(icelcd_boot_image_write(board_for(panel, "icebreaker-8080"), panels, 2,
                                         "/dev/null", &rig.error),
                 ICELCD_ERROR_ARGUMENT, "one panel, not 2");
    ASSERT_FAILS(icelcd_boot_image_write(board, panels, 4, "/dev/null/rom", &rig.error),
                 ICELCD_ERROR_FILE, "/dev/null/rom: Not a directory");
    icelcd_panel_free(panel);
}
END_TEST

START_TEST(a_write_that_fails_leaves_no_file)
{
    struct icelcd_panel *panel = panel_from(MONO "bus=4");
    const struct icelcd_panel *const panels[] = {panel};
    const struct icelcd_board *board = board_for(panel, NULL);
    char path[] = "/tmp/icelcd-boot-XXXXXX";
    struct rlimit usual;
    ck_assert(close(mkstemp(path)) == 0 && getrlimit(RLIMIT_FSIZE, &usual) == 0);
    (void)signal(SIGXFSZ, SIG_IGN);
    (void)setrlimit(RLIMIT_FSIZE, &(struct rlimit){5000, usual.rlim_max});
    const enum icelcd_status status = icelcd_boot_image_write(board, panels, 1, path, &rig.error);
    (void)setrlimit(RLIMIT_FSIZE, &usual);
    ASSERT_FAILS(status, ICELCD_ERROR_FILE, "File too large");
    ck_assert_int_eq(unlink(path), -1);
    icelcd_panel_free(panel);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("boot lists");
    TCase *tests = tcase_create("boot lists");
    tcase_add_loop_test(tests, a_list_starts_its_panel, 0, COUNT(boots));
    tcase_add_loop_test(tests, the_mode_pins_pick_a_panel_and_spare_lists_repeat_the_first, 0, 4);
    tcase_add_loop_test(tests, a_tft_keeps_the_scheme_that_was_found_unless_its_file_gives_one, 0,
                        11);
    tcase_add_test(tests, a_refusal_says_why);
    tcase_add_test(tests, a_write_that_fails_leaves_no_file);
    suite_add_tcase(suite, tests);
    return suite;
}
