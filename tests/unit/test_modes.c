#include "host/lib/screen/notes.h"
#include "host/lib/screen/screen.h"
#include "panel_text.h"
#include "suite.h"

#define COUNT(array) (int)(sizeof(array) / sizeof((array)[0]))
#define PLANES .layout = ICELCD_LAYOUT_PLANES
#define PACKED .layout = ICELCD_LAYOUT_PACKED
#define ON_READ .hw_dither = ICELCD_HW_DITHER_READ
#define ON_WRITE .hw_dither = ICELCD_HW_DITHER_WRITE

/* clang-format off */
static const struct { /* NOLINT(clang-analyzer-optin.performance.Padding): in reading order */
    const char *panel, *board;
    struct icelcd_mode_request request;
    const char *summary;
    uint32_t page_bytes, pages, scan_bytes;
} choices[] = {
    {"stn-320x240", NULL, {0}, "32 levels, packed", 76800, 1, 76800},
    {"stn-320x240", NULL, {.levels = 8}, "8 levels, packed", 38400, 2, 38400},
    {"stn-320x240", NULL, {.pages = 2}, "16 levels, packed", 38400, 2, 38400},
    {"stn-320x240", NULL, {PLANES}, "32 levels, planes", 48000, 2, 9600},
    {"stn-320x240", NULL, {.levels = 5, PLANES}, "5 levels, planes", 28800, 2, 9600},
    {"stn-320x240", NULL, {.schedule_length = 3, .schedule = {1, 0, 1}}, "4 levels, planes", 19200, 2, 9600},
    {"stn-640x480-dual", NULL, {0}, "8 levels, packed", 115200, 1, 115200},
    {"stn-640x480-dual", NULL, {PLANES}, "8 levels, planes", 115200, 1, 38400},
    {"type=mono\nwidth=640\nheight=240\nframe_hz=70\nbus=4", NULL, {0}, "16 levels, packed", 76800, 1, 76800},
    {"type=mono\nwidth=640\nheight=240\nframe_hz=70\nbus=4", NULL, {.levels = 32}, "32 levels, planes", 96000, 1, 19200},
    {"type=mono\nwidth=480\nheight=320\nframe_hz=70\nbus=4", NULL, {0}, "16 levels, packed", 76800, 1, 76800},
    {"stn-320x240", NULL, {.scale = 2}, "32 levels, packed, scale 2", 19200, 2, 38400},
    {"tft-480x272", NULL, {.scale = 2}, "256 levels, 24 bits a pixel, scale 2", 97920, 1, 195840},
    {"stn-640x480-dual", NULL, {.levels = 4}, "4 levels, packed", 76800, 1, 76800},
    {"stn-640x480-dual", NULL, {PACKED}, "8 levels, packed", 115200, 1, 115200},
    {"stn-640x480-dual", NULL, {.pages = 2}, "2 levels, packed", 38400, 2, 38400},
    {"type=mono\nwidth=16\nheight=4\nframe_hz=100\nbus=4\nscan=dual", NULL,
     {.schedule_length = 8, .schedule = {0, 1, 2, 3, 4, 5, 6, 7}}, "9 levels, planes", 64, 1, 8},
    {"type=colour\nwidth=16\nheight=6\nframe_hz=100\nbus=8", NULL, {ON_WRITE}, "RGB565, dithered on write", 108, 1, 108},
    {"type=colour\nwidth=16\nheight=1024\nframe_hz=50\nbus=8", NULL, {ON_WRITE}, "RGB565, dithered on write", 18432, 1, 18432},
    {"tft-480x272", NULL, {.pages = 2}, "a palette of 256 colours", 130560, 1, 130560},
    {"tft-480x272", NULL, {.levels = 6}, "a palette of 216 colours", 130560, 1, 130560},
    {"tft-480x272", NULL, {.levels = 7}, "a palette of 256 colours", 130560, 1, 130560},
    {"lcd-1152x900-dual", NULL, {.pages = 2}, "2 levels, packed", 129600, 1, 129600},
    {"cstn-320x240", NULL, {.levels = 8}, "8 levels, packed", 86400, 1, 86400},
    {"cstn-640x480-dual", "sram-1m", {ON_WRITE}, "RGB565, dithered on write", 345600, 2, 345600},
    {"cstn-640x480-dual", "sram-1m", {ON_READ}, "RGB565, dithered on read", 614400, 1, 345600},
    {"cstn-640x480-dual", "sram-1m", {PACKED}, "16 levels, packed", 460800, 2, 460800},
    {"tft-480x272", NULL, {0}, "a palette of 256 colours", 130560, 1, 130560},
    {"tft-480x272", NULL, {.levels = 2}, "a palette of 8 colours", 65280, 2, 65280},
    {"tft-480x272", "sram-1m", {0}, "256 levels, 24 bits a pixel", 391680, 2, 391680},
    {"tft-480x272", "sram-1m", {.grey = true}, "256 levels, grey", 130560, 2, 130560},
    {"type=tft\nwidth=640\nheight=400\nframe_hz=40", NULL, {.grey = true}, "16 levels, grey", 128000, 1, 128000},
};

static const struct {
    const char *panel, *board;
    struct icelcd_mode_request request;
    enum icelcd_status status;
    const char *message;
} refusals[] = {
    {"stn-640x480-dual", NULL, {.levels = 16}, ICELCD_ERROR_NO_FIT,
     "needs 153600 bytes, but icebreaker-mono has 131072; the best mode that fits is 8 levels, packed"},
    {"cstn-640x480-dual", "olimex-hx8k", {ON_READ}, ICELCD_ERROR_NO_FIT,
     "needs 614400 bytes, but olimex-hx8k has 524288; the best mode that fits is RGB565, dithered on write"},
    {"cstn-640x480-dual", "sram-1m", {.levels = 32, PACKED}, ICELCD_ERROR_NO_FIT,
     "bytes a second from the memory, but sram-1m-passive gives 57600000;"},
    {"type=colour\nwidth=3\nheight=4\nframe_hz=100\nbus=8\npadding=start", NULL, {ON_READ}, ICELCD_ERROR_NO_FIT, "'padding = end'"},
    {"type=colour\nwidth=4081\nheight=4\nframe_hz=100\nbus=8", NULL, {ON_WRITE}, ICELCD_ERROR_NO_FIT, "at most 4080 pixels"},
    {"type=colour\nwidth=2800\nheight=4\nframe_hz=100\nbus=8", NULL, {.levels = 32, PACKED}, ICELCD_ERROR_NO_FIT, "rows of 8400 bytes"},
    {"cstn-320x240", NULL, {ON_WRITE, PLANES}, ICELCD_ERROR_ARGUMENT, "always gives 8 packed"},
    {"stn-320x240", NULL, {.layout = ICELCD_LAYOUT_PLANES + 1}, ICELCD_ERROR_ARGUMENT, "does not know"},
    {"cstn-320x240", NULL, {.hw_dither = ICELCD_HW_DITHER_READ + 1}, ICELCD_ERROR_ARGUMENT, "does not know"},
    {"tft-480x272", NULL, {.tft_halves = ICELCD_HALVES_CHEQUER + 1}, ICELCD_ERROR_ARGUMENT, "does not know"},
    {"tft-480x272", NULL, {.tft_slide = ICELCD_SLIDE_LINES + 1}, ICELCD_ERROR_ARGUMENT, "does not know"},
    {"type=mono\nwidth=1280\nheight=1024\nframe_hz=50\nbus=8\nscan=dual", NULL, {0}, ICELCD_ERROR_NO_FIT,
     "no mode fits: one bit a dot needs 163840 bytes of memory, but icebreaker-mono has 131072"},
    {"cstn-320x240", "icebreaker-mono", {ON_WRITE}, ICELCD_ERROR_NO_FIT, "has no hardware dither"},
    {"stn-320x240", NULL, {ON_WRITE}, ICELCD_ERROR_ARGUMENT, "is for colour STN panels"},
    {"cstn-320x240", NULL, {ON_WRITE, .levels = 4}, ICELCD_ERROR_ARGUMENT, "always gives 8 packed"},
    {"stn-320x240", NULL, {.levels = 33}, ICELCD_ERROR_ARGUMENT, "2 to 32 levels, not 33"},
    {"stn-320x240", NULL, {.levels = 1}, ICELCD_ERROR_ARGUMENT, "2 to 32 levels, not 1"},
    {"tft-480x272", NULL, {PLANES}, ICELCD_ERROR_ARGUMENT, "is a TFT"},
    {"tft-480x272", NULL, {.tft_mix = 5}, ICELCD_ERROR_ARGUMENT, "1:5"},
    {"stn-320x240", NULL, {.levels = 8, .schedule_length = 3, .schedule = {1, 0, 1}}, ICELCD_ERROR_ARGUMENT, "gives 4 levels; 8 levels need 7 frames"},
    {"stn-320x240", NULL, {.schedule_length = 3, .schedule = {2, 0, 2}}, ICELCD_ERROR_ARGUMENT, "plane 2 but not plane 1"},
    {"stn-320x240", NULL, {.schedule_length = 4, .schedule = {1, 0, 1, 0}}, ICELCD_ERROR_ARGUMENT, "in 1 frames of 4"},
    {"stn-320x240", NULL, {.schedule_length = 1, .schedule = {8}}, ICELCD_ERROR_ARGUMENT, "from 0 to 7"},
    {"stn-320x240", NULL, {.schedule_length = 1, PACKED}, ICELCD_ERROR_ARGUMENT, "cannot be packed"},
    {"stn-320x240", NULL, {.schedule_length = 99}, ICELCD_ERROR_ARGUMENT, "at most 31 frames"},
    {"stn-320x240", NULL, {.scale = 3}, ICELCD_ERROR_ARGUMENT, "1 or 2, not 3"},
    {"cstn-320x240", NULL, {.scale = 2}, ICELCD_ERROR_ARGUMENT, "is colour STN"},
    {"type=mono\nwidth=16\nheight=6\nframe_hz=100\nbus=4\nscan=dual", NULL, {.scale = 2}, ICELCD_ERROR_NO_FIT, "rows in each half"},
    {"stn-320x240", NULL, {.reserved = {0, 1}}, ICELCD_ERROR_ARGUMENT, "does not know"},
};
/* clang-format on */

static struct icelcd_mode *chosen(int index)
{
    return mode_for(panel_from("%s", choices[index].panel), choices[index].board,
                    choices[index].request);
}

START_TEST(the_best_mode_that_fits_is_chosen)
{
    struct icelcd_mode *mode = chosen(_i);
    ck_assert_str_eq(mode->summary, choices[_i].summary);
    ck_assert_uint_eq(mode->page_bytes, choices[_i].page_bytes);
    ck_assert_uint_eq(mode->pages, choices[_i].pages);
    ck_assert_uint_eq(mode->scan_bytes, choices[_i].scan_bytes);
    icelcd_mode_free(mode);
}
END_TEST

START_TEST(a_refusal_says_why)
{
    struct icelcd_panel *panel = panel_from("%s", refusals[_i].panel);
    struct icelcd_mode *mode;
    struct icelcd_error error;
    ck_assert_int_eq(icelcd_mode_new(panel, board_for(panel, refusals[_i].board),
                                     &refusals[_i].request, &mode, &error),
                     refusals[_i].status);
    ck_assert_has(error.message, refusals[_i].message);
    ck_assert_ptr_null(mode);
    icelcd_panel_free(panel);
}
END_TEST

static void assert_notes_keep(const struct mode *mode)
{
    struct notes notes;
    struct icelcd_panel panel;
    struct recipe recipe;
    struct mode again;
    icelcd_notes_encode(mode, &notes);
    ck_assert(icelcd_notes_decode(notes.bytes, &panel, &recipe));
    ck_assert(icelcd_panel_same(&panel, &mode->panel));
    ck_assert_str_eq(panel.name, mode->panel.name);
    ck_assert_int_eq(icelcd_mode_build(&again, &panel, &mode->board, &recipe, NULL), ICELCD_OK);
    ck_assert(icelcd_mode_same_memory(&again, mode));
    ck_assert_mem_eq(again.planes.order, mode->planes.order, sizeof again.planes.order);
}

START_TEST(notes_give_the_same_mode_again)
{
    struct icelcd_mode *mode = chosen(_i);
    assert_notes_keep(mode_of(mode));
    icelcd_mode_free(mode);
}
END_TEST

START_TEST(modes_that_differ_in_any_one_way_do_not_share_memory)
{
    struct icelcd_mode *mode = chosen(0);
    struct mode others[8];
    for (int i = 0; i < COUNT(others); i++) {
        mode_copy(&others[i], mode_of(mode));
    }
    others[0].visible.format = ICELCD_FORMAT_RGB;
    others[1].visible.levels--;
    others[2].visible.layout = ICELCD_LAYOUT_PLANES;
    others[3].visible.hw_dither = ICELCD_HW_DITHER_READ;
    others[4].visible.bits--;
    others[5].visible.pitch--;
    others[6].visible.page_bytes--;
    others[7].planes.code[1]++;
    for (int i = 0; i < COUNT(others); i++) {
        ck_assert(!icelcd_mode_same_memory(&others[i], mode_of(mode)));
    }
    icelcd_mode_free(mode);
}
END_TEST

START_TEST(the_fullest_panel_fits_the_notes_and_a_boot_list)
{
    struct icelcd_panel *panel = panel_from(
        "type=colour\nwidth=130\nheight=130\nframe_hz=20.001\nbus=8\nscan=dual\none_is=dark\n"
        "bit_order=reversed\npadding=start\nm_lines=200\nextra_lines=130\ncp_edge=rising\n"
        "lp_active=low\nflm_active=low\nm_active=low\ngamma=1.234\nresponse_ms=999\n"
        "min_cp_period_ns=2100\nmin_cp_high_ns=999\nmin_cp_low_ns=999\nmin_setup_ns=999\n"
        "min_hold_ns=999\nmin_lp_high_ns=9999\nmin_lp_to_cp_ns=9999\nmin_flm_setup_ns=9999\n"
        "min_flm_hold_ns=9999\nmin_line_us=99\nmin_frame_hz=19.999\nmax_frame_hz=9999\n"
        "power_step_ms=9999\npower_decay_ms=9999");
    memset(panel->name, 'n', sizeof panel->name - 1);
    const struct icelcd_panel *const panels[] = {panel};
    struct icelcd_error error = {0};
    (void)icelcd_boot_image_write(board_for(panel, NULL), panels, 1, "/dev/null", &error);
    ck_assert_str_eq(error.message, "");
    struct icelcd_mode_request request = {.schedule_length = 31};
    for (uint32_t i = 1; i <= 31; i++) {
        request.schedule[i - 1] = (uint8_t)(4 - __builtin_ctz(i));
    }
    struct icelcd_mode *mode = mode_for(panel, NULL, request);
    assert_notes_keep(mode_of(mode));
    icelcd_mode_free(mode);
}
END_TEST

/* Bitstreams hold this for good, so no release may read it otherwise. It has a tag, 0x7f, that
 * none knows yet. */
START_TEST(version_1_notes_stay_readable)
{
    uint8_t table[ICELCD_TABLE_NOTES_SIZE] = {
        0x4E, 1,    35, 0,  1,    0xC0, 2, 2,    16, 3,    0xF0, 0xA2, 4, 4,    0xE8, 7,   6,  4,
        36,   0xE8, 7,  37, 0xF0, 0xA2, 4, 0x7F, 9,  0x81, 4,    0x82, 1, 0xC0, 2,    'p', 'q'};
    for (size_t i = 0; i < 35; i++) {
        table[3] = (uint8_t)(i == 3 ? table[3] : table[3] - table[i]);
    }
    struct icelcd_panel panel;
    struct recipe recipe;
    ck_assert(icelcd_notes_decode(table, &panel, &recipe));
    ck_assert(panel.width == 320 && panel.height == 16 && panel.frame_hz == 70 && panel.bus == 4);
    ck_assert(recipe.levels == 4 && recipe.layout == ICELCD_LAYOUT_PACKED);
    ck_assert_str_eq(panel.name, "pq");
    table[8]++;
    ck_assert(!icelcd_notes_decode(table, &panel, &recipe));
}
END_TEST

START_TEST(forged_notes_never_give_a_mode_beyond_the_memory)
{
    struct icelcd_mode *mode = chosen(_i);
    uint32_t seed = (uint32_t)_i;
    for (int round = 0; round < 400; round++) {
        struct notes notes;
        icelcd_notes_encode(mode_of(mode), &notes);
        const uint32_t at = draw_between(&seed, 4, (uint32_t)notes.size - 1);
        const uint8_t change = (uint8_t)draw_between(&seed, 1, 255);
        notes.bytes[at] += change;
        notes.bytes[3] -= change;
        struct icelcd_panel panel;
        struct recipe recipe;
        struct mode forged;
        const struct icelcd_board *board = &mode_of(mode)->board;
        if (icelcd_notes_decode(notes.bytes, &panel, &recipe) &&
            icelcd_mode_build(&forged, &panel, board, &recipe, NULL) == ICELCD_OK) {
            ck_assert(forged.visible.page_bytes > 0);
            ck_assert_uint_le(forged.visible.page_bytes, board->memory_bytes);
        }
    }
    icelcd_mode_free(mode);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("modes");
    TCase *tests = tcase_create("modes");
    tcase_add_loop_test(tests, the_best_mode_that_fits_is_chosen, 0, COUNT(choices));
    tcase_add_loop_test(tests, a_refusal_says_why, 0, COUNT(refusals));
    tcase_add_loop_test(tests, notes_give_the_same_mode_again, 0, COUNT(choices));
    tcase_add_test(tests, modes_that_differ_in_any_one_way_do_not_share_memory);
    tcase_add_test(tests, the_fullest_panel_fits_the_notes_and_a_boot_list);
    tcase_add_test(tests, version_1_notes_stay_readable);
    tcase_add_loop_test(tests, forged_notes_never_give_a_mode_beyond_the_memory, 0, COUNT(choices));
    suite_add_tcase(suite, tests);
    return suite;
}
