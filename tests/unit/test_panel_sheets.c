/* Panel files as people copy them from data sheets and device trees, and the remarks on them. */
#include "host/lib/panel/keys.h"
#include "panel_text.h"
#include "suite.h"

#include <stdio.h>

#define COUNT(array) (int)(sizeof(array) / sizeof((array)[0]))
#define SIZE "width=320\nheight=240\n"
#define MONO "type=mono\n" SIZE "frame_hz=70\nbus=4\n"
#define TFT "type=tft\n" SIZE "frame_hz=60\n"
#define RATE "frame_hz=70\nbus=4\n"

static const struct {
    const char *copied, *plain;
} alike[] = {
    {MONO "min_cp_period_ns = 154 ns", MONO "min_cp_period_ns=154"},
    {MONO "min_cp_period_ns = 0.154 us", MONO "min_cp_period_ns=154"},
    {MONO "min_cp_period_ns = 154 ns (min.)", MONO "min_cp_period_ns=154"},
    {MONO "min_cp_period_us = 0.154", MONO "min_cp_period_ns=154"},
    {MONO "min_cp_period_ns = 6.25 MHz", MONO "min_cp_period_ns=160"},
    {MONO "max_cp_mhz = 4", MONO "min_cp_period_ns=250"},
    {MONO "min_line_us = 50 \u00B5s", MONO "min_line_us=50"},
    {MONO "min_line_us = 50 \u03BCs", MONO "min_line_us=50"},
    {MONO "min_line_us = 50 \xB5s", MONO "min_line_us=50"},
    {MONO "min_line_us = 20 kHz", MONO "min_line_us=50"},
    {MONO "power_decay_ms = 0.3 s", MONO "power_decay_ms=300"},
    {"type=mono\nwidth=320 dots\nheight=240 lines\n" RATE, MONO},
    {"type=mono\nsize=320x240\n" RATE, MONO},
    {"type=mono\nresolution = 320 (W) \u00D7 240 (H) dots\n" RATE, MONO},
    {"type=tft\nsize = 320 x RGB x 240\nframe_hz=60", TFT},
    {"type=STN\n" SIZE RATE, MONO},
    {"type=el\n" SIZE RATE, MONO "needs_m=no\nresponse_ms=2"},
    {"type=Color STN\n" SIZE RATE, "type=colour\n" SIZE RATE},
    {"type=color\n" SIZE RATE, "type=colour\n" SIZE RATE},
    {MONO "dual = yes", MONO "scan=dual"},
    {MONO "dual = no", MONO},
    {"type=mono\n" SIZE "frame_hz=70\nbus=4-bit", MONO},
    {"type=mono\n" SIZE "frame_hz=70\nbus=4+4", MONO "scan=dual"},
    {"type=mono\n" SIZE "frame_hz=70\nbus=4 + 4 bits", MONO "scan=dual"},
    {"type=tft\n" SIZE "pclk_mhz=6500 kHz", "type=tft\n" SIZE "pclk_mhz=6.5"},
    {"type=tft\nxres=320\nyres=240\npixclock=125000", "type=tft\n" SIZE "pclk_mhz=8"},
    {"type = tft\npanel-timing {\n\tclock-frequency = <26400000 33300000 46800000>;\n"
     "\thactive = <800>;\n\tvactive = <480>; /* lines */\n\thfront-porch = <16 210 354>;\n"
     "\thsync-len = <20>;\n\thback-porch = <46>;\n\tvfront-porch = <22>;\n\tvsync-len = <10>;\n"
     "\tvback-porch = <0>;\n\thsync-active = <1>;\n\tvsync-active = <0>;\n\tde-active = <1>;\n"
     "\tpixelclk-active = <1>;\n};",
     "type=tft\nwidth=800\nheight=480\npclk_mhz=33.3\nmin_pclk_mhz=26.4\nmax_pclk_mhz=46.8\n"
     "h_front=210\nh_sync=20\nh_back=46\nv_front=22\nv_sync=10\nv_back=0\nhs_active=high\n"
     "pclk_edge=falling"},
};

START_TEST(a_copied_form_reads_like_the_plain_one)
{
    struct icelcd_panel *copied = panel_from("%s", alike[_i].copied);
    struct icelcd_panel *plain = panel_from("%s", alike[_i].plain);
    for (enum key_id id = 0; id < KEY_COUNT; id++) {
        ck_assert_msg(icelcd_key_get(copied, id) == icelcd_key_get(plain, id), "%s differs",
                      icelcd_key_name(id));
    }
    ck_assert_pstr_eq(icelcd_panel_remark(copied, 0), NULL);
    icelcd_panel_free(copied);
    icelcd_panel_free(plain);
}
END_TEST

START_TEST(a_description_keeps_its_characters)
{
    struct icelcd_panel *panel = panel_from(MONO "description = 5,7\u2033 \u6DB2\u6676 gr\xFCn");
    ck_assert_str_eq(panel->description, "5,7\u2033 \u6DB2\u6676 gr\u00FCn");
    icelcd_panel_free(panel);
    panel = panel_from(MONO "description = %0126d\u6DB2%0300d", 0, 0);
    ck_assert_uint_eq(strlen(panel->description), 126);
    icelcd_panel_free(panel);
}
END_TEST

static const struct {
    const char *keys;
    double least, most;
} ranges[] = {
    {"", 9.8, 10.2},
    {"min_pclk_mhz=10\nmax_pclk_mhz=10", 9.8, 10.2},
    {"min_pclk_mhz=5\nmax_pclk_mhz=10.1", 5, 10.2},
    {"max_pclk_mhz=12", 9.8, 12},
};

START_TEST(a_clocks_range_is_at_least_two_percent_each_way)
{
    struct icelcd_panel *panel = panel_from("type=tft\n" SIZE "pclk_mhz=10\n%s", ranges[_i].keys);
    ck_assert_double_eq(panel->min_pclk_mhz, ranges[_i].least);
    ck_assert_double_eq(panel->max_pclk_mhz, ranges[_i].most);
    ck_assert_double_eq_tol(panel->frame_hz, 10e6 / 365 / 254, 0.001);
    icelcd_panel_free(panel);
}
END_TEST

static const struct {
    const char *text, *remark;
} remarks[] = {
    {MONO "v_front=1\nv_sync=2\nv_back=3\nh_sync=40",
     "p.ini: h_sync, v_front, v_sync and v_back do nothing on a passive panel; use extra_lines = 6 "
     "for a frame of 246 lines and min_lp_high_ns"},
    {MONO "hs_active=low", "reads hs_active as lp_active"},
    {MONO "pclk_mhz=4", "pclk_mhz does nothing on a passive panel; use frame_hz"},
    {TFT "bus=8", "bus does nothing on a TFT; use interface = serial-rgb"},
    {TFT "bus=24", "bus does nothing on a TFT"},
    {TFT "inversion_offset=1", "p.ini:5: inversion_offset does nothing unless inversion"},
    {TFT "pclk_mhz=9", "p.ini:4: frame_hz does nothing beside pclk_mhz, which gives 97.1 Hz"},
    {TFT "width-mm = <70>;", "width-mm does nothing in a panel file"},
    {MONO "min_cp_period_ns=6.5", "p.ini:6: min_cp_period_ns = 6.5 means 6.5 ns, which is almost "
                                  "surely the wrong unit; if you mean 6.5 MHz"},
    {MONO "min_cp_period_ns=0.154", "if you mean 0.154 us"},
    {MONO "power_decay_ms=0.5", "if you mean 0.5 s"},
};

START_TEST(what_does_nothing_or_looks_wrong_gets_one_remark)
{
    struct icelcd_panel *panel = panel_from("%s", remarks[_i].text);
    ck_assert_ptr_nonnull(icelcd_panel_remark(panel, 0));
    ck_assert_has(icelcd_panel_remark(panel, 0), remarks[_i].remark);
    ck_assert_ptr_null(icelcd_panel_remark(panel, 1));
    icelcd_panel_free(panel);
}
END_TEST

START_TEST(every_key_of_the_other_type_is_named)
{
    static const char *const passive[] = {
        "scan=dual", "one_is=dark",   "padding=start",     "bit_order=normal",  "needs_m=no",
        "m_lines=3", "extra_lines=1", "min_lp_high_ns=90", "min_flm_hold_ns=90"};
    static const char *const tft[] = {
        "h_front=1",       "h_back=1",           "v_sync=1",
        "inversion=1H",    "min_pclk_mhz=3",     "max_pclk_mhz=9",
        "max_h_total=400", "interface=parallel", "inversion_offset=1"};
    const char *line = _i < COUNT(passive) ? passive[_i] : tft[_i - COUNT(passive)];
    struct icelcd_panel *panel = panel_from("%s%s", _i < COUNT(passive) ? TFT : MONO, line);
    char named[64];
    (void)snprintf(named, sizeof named, "%.*s does nothing", (int)strcspn(line, "="), line);
    ck_assert_has(icelcd_panel_remark(panel, 0), named);
    icelcd_panel_free(panel);
}
END_TEST

START_TEST(no_builtin_gets_a_remark)
{
    const char *name;
    for (size_t i = 0; (name = icelcd_panel_builtin_name(i)) != NULL; i++) {
        struct icelcd_panel *panel = panel_from("%s", name);
        ck_assert_pstr_eq(icelcd_panel_remark(panel, 0), NULL);
        icelcd_panel_free(panel);
    }
}
END_TEST

static const struct {
    const char *text, *message, *never;
} faults[] = {
    {"type=tft\nhactive=800\nvactive=480", "the key 'pclk_mhz' (a device tree's", "hs_active"},
    {"type=plasma", "is `type = mono` with `needs_m = no`", "colour or tft"},
    {"type=plasma", "Game Boy panel, LVDS", "colour or tft"},
    {"type=LVDS", "type = LVDS cannot be driven", "colour or tft"},
    {"type=DSTN", "`scan = dual`", "colour or tft"},
    {"type=mono\n" SIZE "frame_hz=70\nbus=16\nscan=dual", "write 8+8", "unknown"},
    {"type=mono\n" SIZE "frame_hz=70\nbus=18", "bus must be 1, 2, 4, 8 or 16", "unknown"},
    {"bus=4+8", "bus must be", "unknown"},
    {"bus=4+4\nscan=single", "scan disagrees with bus, on line 1", "unknown"},
    {"size=320", "as in 320x240", "unknown"},
    {"min_line=50", "min_line needs a unit", "unknown"},
    {"hactive=<1 2>", "hactive must be <typical> or <least typical most>", "width"},
    {"type=tft\n" SIZE "pclk_mhz=9\nclock_max_mhz=8", "but clock_max_mhz is only 8", "max_pclk"},
    {"type=tft\n" SIZE "clock-frequency=<9000>", "clock-frequency must be", "pclk_mhz"},
    {TFT "max_h_total=300", "take 365 clocks", "unknown"},
    /* The nearest name to each of these is the opposite limit. */
    {"max_cp_period_ns=1", "unknown key", "min_"},
    {"max_line_us=1", "unknown key", "min_"},
    {"min_h_total=1", "unknown key", "max_"},
    {"min_cp_mhz=1", "unknown key", "max_"},
    {"min_lp_low_ns=1", "unknown key", "high"},
};

START_TEST(a_refusal_says_what_to_write)
{
    struct icelcd_panel *panel;
    struct icelcd_error error;
    const char *text = faults[_i].text;
    ck_assert_int_eq(icelcd_panel_parse(text, strlen(text), "p.ini", &panel, &error),
                     ICELCD_ERROR_FILE);
    ck_assert_has(error.message, faults[_i].message);
    ck_assert_msg(strstr(error.message, faults[_i].never) == NULL, "%s", error.message);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("panel sheets");
    TCase *tests = tcase_create("panel sheets");
    tcase_add_loop_test(tests, a_copied_form_reads_like_the_plain_one, 0, COUNT(alike));
    tcase_add_test(tests, a_description_keeps_its_characters);
    tcase_add_loop_test(tests, a_clocks_range_is_at_least_two_percent_each_way, 0, COUNT(ranges));
    tcase_add_loop_test(tests, what_does_nothing_or_looks_wrong_gets_one_remark, 0, COUNT(remarks));
    tcase_add_loop_test(tests, every_key_of_the_other_type_is_named, 0, 18);
    tcase_add_test(tests, no_builtin_gets_a_remark);
    tcase_add_loop_test(tests, a_refusal_says_what_to_write, 0, COUNT(faults));
    suite_add_tcase(suite, tests);
    return suite;
}
