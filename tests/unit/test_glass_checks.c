/* Each of the glass's checks trips on its own fault, and good behaviour trips none. */
#include "glass_rig.h"
#include "suite.h"

#include <stddef.h>
#include <string.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))
#define DOES(field) offsetof(struct rig_behaviour, field)

struct fault {
    size_t field;
    int value;
    const char *checks;
};

/* Limits that the rig's good behaviour keeps. The line is 1786 us. */
static struct icelcd_panel limited_panel(void)
{
    struct icelcd_panel panel = rig_passive(16, 8, 4);
    panel.min_cp_period_ns = 170;
    panel.min_cp_high_ns = panel.min_cp_low_ns = 60;
    panel.min_setup_ns = panel.min_hold_ns = 40;
    panel.min_lp_high_ns = 200;
    panel.min_lp_to_cp_ns = 95;
    panel.min_flm_setup_ns = panel.min_flm_hold_ns = 140;
    panel.min_line_us = 1700;
    panel.m_lines = 2;
    return panel;
}

static void expect_checks(struct rig *rig, const char *checks)
{
    json_t *report = rig_report(rig);
    ck_assert_str_eq(rig_failed_checks(report), checks);
    json_decref(report);
}

static void run_with_fault(struct icelcd_panel panel, struct fault fault)
{
    struct rig rig;
    rig_open(&rig, panel, NULL, NULL);
    rig_power_up(&rig);
    memcpy((char *)&rig.does + fault.field, &fault.value, sizeof fault.value);
    rig_frames(&rig, 6);
    expect_checks(&rig, fault.checks);
}

static const struct fault PASSIVE_FAULTS[] = {
    {DOES(cp_high), 70, ""},
    {DOES(cp_high), 69, "cp_period"},
    {DOES(cp_high), 59, "cp_period cp_high"},
    {DOES(cp_low), 59, "cp_period cp_low"},
    {DOES(data_delay), 60, ""},
    {DOES(data_delay), 61, "data_setup"},
    {DOES(data_delay), -60, ""},
    {DOES(data_delay), -61, "data_hold"},
    {DOES(lp_high), 199, "lp_high"},
    {DOES(lp_to_cp), 94, "lp_to_cp"},
    {DOES(lp_to_cp), -50, "cp_under_lp"},
    {DOES(flm_setup), 139, "flm_setup"},
    {DOES(flm_hold), 139, "flm_hold"},
    {DOES(line), 1699000, "line_period"},
    {DOES(line), 2000000, ""}, /* a new timing */
    {DOES(line), 2100000, "frame_rate"},
    {DOES(line), 1500000, "line_period frame_rate"},
    {DOES(frame_gap), 17000, ""},
    {DOES(frame_gap), 19000, "line_spacing"},
    {DOES(clocks), 3, "clocks_per_line"},
    {DOES(clocks), 5, "clocks_per_line"},
    {DOES(lines), 9, "lines_per_frame"},
    {DOES(flm_lines), 2, "frame_rate lines_per_frame flm_width"},
    {DOES(flm_lines), 0, "flm_stopped"},
    {DOES(m_delay), 450, "m_edge"},
    {DOES(m_lines), 0, "m_lines"},
};

START_TEST(a_passive_fault_is_named)
{
    run_with_fault(limited_panel(), PASSIVE_FAULTS[_i]);
}
END_TEST

static const struct fault TFT_FAULTS[] = {
    {DOES(h_front), 9, ""},
    {DOES(h_front), 2, "h_porch"},
    {DOES(h_back), 4, "h_porch"},
    {DOES(h_sync), 4, "h_sync h_porch"},
    {DOES(v_front), 3, ""},
    {DOES(v_front), 1, "v_porch"},
    {DOES(v_back), 3, "v_porch"},
    {DOES(v_sync), 3, "v_sync v_porch"},
    {DOES(clocks), 9, "clocks_per_line"},
    {DOES(lines), 9, "lines_per_frame"},
    {DOES(data_delay), 100, "data_setup"}, /* with no limit given */
};

START_TEST(a_tft_fault_is_named)
{
    run_with_fault(rig_tft(8, 8), TFT_FAULTS[_i]);
}
END_TEST

/* 17 clocks in each of 14 lines, 70 times a second: the rig's line is 1020 us. */
static struct icelcd_panel clocked_tft(void)
{
    struct icelcd_panel panel = rig_tft(8, 8);
    panel.pclk_mhz = 17 * 14 * 70e-6;
    panel.min_pclk_mhz = 0.9 * panel.pclk_mhz;
    panel.max_pclk_mhz = 1.1 * panel.pclk_mhz;
    panel.max_h_total = 17;
    return panel;
}

static const struct fault CLOCKED_FAULTS[] = {
    {DOES(line), 1130000, ""},         {DOES(line), 1140000, "pclk_range"},
    {DOES(line), 930000, ""},          {DOES(line), 925000, "pclk_range"},
    {DOES(h_front), 4, "line_length"}, {DOES(h_front), 2, "h_porch"},
    {DOES(v_front), 3, "v_porch"},
};

START_TEST(a_pixel_clock_makes_the_timing_exact)
{
    run_with_fault(clocked_tft(), CLOCKED_FAULTS[_i]);
}
END_TEST

static const struct fault DE_ONLY_FAULTS[] = {
    {DOES(h_front), 6, ""},
    {DOES(h_front), 7, "line_length h_porch"},
    {DOES(h_front), 5, "h_porch"},
    {DOES(v_front), 5, "v_porch"},
    {DOES(v_back), 1, "v_porch"},
    {DOES(clocks), 7, "clocks_per_line h_porch"},
    {DOES(lines), 7, "lines_per_frame v_porch"},
    {DOES(lines), 0, "flm_stopped"},
};

START_TEST(a_tft_with_no_syncs_is_checked_from_de)
{
    struct icelcd_panel panel = clocked_tft();
    panel.h_sync = panel.v_sync = 0;
    panel.h_front = 6;
    panel.v_front = 4;
    panel.min_pclk_mhz = panel.max_pclk_mhz = 0;
    run_with_fault(panel, DE_ONLY_FAULTS[_i]);
}
END_TEST

START_TEST(a_tft_with_no_syncs_takes_longer_porches_if_it_has_no_pixel_clock)
{
    struct icelcd_panel panel = rig_tft(8, 8);
    panel.h_sync = 0;
    panel.v_sync = (unsigned)_i;
    struct rig rig;
    rig_open(&rig, panel, NULL, NULL);
    rig.does.h_front = 40;
    for (int cycle = 0; cycle < 2; cycle++) {
        rig_power_up(&rig);
        rig_frames(&rig, 3);
        ck_assert(glass_is_on(rig.glass));
        rig_power_down(&rig);
    }
    expect_checks(&rig, "");
}
END_TEST

START_TEST(a_violation_has_its_time_and_repeats_are_capped)
{
    struct rig rig;
    rig_open(&rig, limited_panel(), NULL, NULL);
    rig_power_up(&rig);
    const double lp_falls = (double)(rig.time + 1000) * 1e-9;
    rig.does.lp_high = 150;
    rig_frames(&rig, 10);
    json_t *report = rig_report(&rig);
    const json_t *list = json_object_get(report, "violations");
    const json_t *first = json_array_get(list, 0);
    ck_assert_uint_eq(json_array_size(list), 3);
    ck_assert_double_eq_tol(rig_number(first, "time_s"), lp_falls, 1e-10);
    ck_assert_str_eq(json_string_value(json_object_get(first, "message")),
                     "the line pulse is 150.0 ns; the panel needs 200.0 ns");
    ck_assert_double_eq(rig_number(json_object_get(report, "violation_counts"), "lp_high"), 80);
    ck_assert_double_eq(rig_number(json_object_get(report, "least_ns"), "lp_high"), 150);
    json_decref(report);
}
END_TEST

/* With active-low pins, the rest at all zeros looks like pulses that never end. */
START_TEST(power_cycles_are_clean_with_any_polarity)
{
    struct icelcd_panel panel = _i & 16 ? rig_tft(8, 8) : limited_panel();
    panel.cp_rising = _i & 1;
    panel.lp_low = _i & 2;
    panel.flm_low = _i & 4;
    panel.m_low = _i & 8;
    struct rig rig;
    rig_open(&rig, panel, NULL, NULL);
    for (int cycle = 0; cycle < 2; cycle++) {
        ck_assert(!glass_is_on(rig.glass));
        rig_power_up(&rig);
        rig_frames(&rig, 3);
        ck_assert(glass_is_on(rig.glass));
        rig_power_down(&rig);
    }
    expect_checks(&rig, "");
}
END_TEST

/* A script: a digit runs that many frames, B and D raise the bias and DISP, b and d drop them,
 * 0 drops every pin, ! is a reset, . waits five frames, and m stops M. */
static const struct {
    const char *script;
    const char *checks;
} POWER_SCRIPTS[] = {
    {"2B2D3d2b40.", ""},
    {"2B2b40.", ""},
    {"B", "power_up"},
    {"1B2D2", "power_up"},
    {"2B1D2", "power_up"},
    {"2D2B2", "power_up"},
    {"2.B", "power_up"},
    {"2B2D3b2d40.", "power_down"},
    {"2B2D3d1b40.", "power_down"},
    {"2B2D3d2b20.", "power_down"},
    {"2B2D3.", "lp_stopped flm_stopped m_stopped"},
    {"2B2.", "lp_stopped flm_stopped m_stopped"},
    {"2B2D3m9", "m_stopped"},
    {"2B2D30.2B2D3", ""},
    {"2B1!0.2B2D3", ""},
    {"2B2D3d1!0.", ""},
    {"2B2D3d2b1!0.", ""},
    {"2B2D3!.", "lp_stopped flm_stopped m_stopped"},
    {"2B2D3!0.2B2D3d2b10.", "power_down"},
};

static void run_step(struct rig *rig, char step)
{
    if (step == '0') {
        rig_all_low(rig);
    } else if (step == '!') {
        glass_emergency_stop(rig->glass, rig->time * 1000);
    } else if (step == '.') {
        rig_wait(rig, 5);
    } else if (step == 'm') {
        rig->does.m_every = 0;
    } else if (strchr("BbDd", step) != NULL) {
        rig_set(rig, step == 'B' || step == 'b' ? GLASS_BIAS : GLASS_DISP, step < 'a');
    } else {
        rig_frames(rig, (unsigned)(step - '0'));
    }
}

START_TEST(the_power_order_is_checked)
{
    struct rig rig;
    rig_open(&rig, rig_passive(16, 8, 4), NULL, NULL);
    for (const char *step = POWER_SCRIPTS[_i].script; *step != '\0'; step++) {
        run_step(&rig, *step);
    }
    expect_checks(&rig, POWER_SCRIPTS[_i].checks);
}
END_TEST

START_TEST(a_reset_before_the_bias_has_decayed_is_counted)
{
    struct rig rig;
    rig_open(&rig, rig_passive(16, 8, 4), NULL, NULL);
    for (const char *step = _i ? "2B2D3d2b1!0." : "2B2D3d2b4!0."; *step != '\0'; step++) {
        run_step(&rig, *step);
    }
    json_t *report = rig_report(&rig);
    ck_assert_double_eq(rig_number(report, "emergency_stops"), _i);
    json_decref(report);
}
END_TEST

START_TEST(a_tft_needs_its_syncs_while_disp_is_on)
{
    struct rig rig;
    rig_open(&rig, rig_tft(8, 8), NULL, NULL);
    rig_power_up(&rig);
    rig_wait(&rig, 5);
    expect_checks(&rig, "lp_stopped flm_stopped");
}
END_TEST

/* M still changes at every other line, but no row's polarity ever does. */
START_TEST(dc_on_a_row_is_seen_with_no_recording)
{
    struct icelcd_panel panel = limited_panel();
    panel.needs_m = _i;
    struct rig rig;
    rig_open(&rig, panel, NULL, NULL);
    rig.does.m_every = 0;
    rig_power_up(&rig);
    rig_frames(&rig, 70);
    expect_checks(&rig, _i ? "dc" : "");
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("glass checks");
    TCase *tests = tcase_create("checks");
    tcase_add_loop_test(tests, a_passive_fault_is_named, 0, COUNT(PASSIVE_FAULTS));
    tcase_add_loop_test(tests, a_tft_fault_is_named, 0, COUNT(TFT_FAULTS));
    tcase_add_loop_test(tests, a_pixel_clock_makes_the_timing_exact, 0, COUNT(CLOCKED_FAULTS));
    tcase_add_loop_test(tests, a_tft_with_no_syncs_is_checked_from_de, 0, COUNT(DE_ONLY_FAULTS));
    tcase_add_loop_test(tests, a_tft_with_no_syncs_takes_longer_porches_if_it_has_no_pixel_clock, 0,
                        2);
    tcase_add_loop_test(tests, a_reset_before_the_bias_has_decayed_is_counted, 0, 2);
    tcase_add_test(tests, a_violation_has_its_time_and_repeats_are_capped);
    tcase_add_loop_test(tests, power_cycles_are_clean_with_any_polarity, 0, 32);
    tcase_add_loop_test(tests, the_power_order_is_checked, 0, COUNT(POWER_SCRIPTS));
    tcase_add_test(tests, a_tft_needs_its_syncs_while_disp_is_on);
    tcase_add_loop_test(tests, dc_on_a_row_is_seen_with_no_recording, 0, 2);
    suite_add_tcase(suite, tests);
    return suite;
}
