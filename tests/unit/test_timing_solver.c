/* Whatever the solver gives keeps every limit, and whatever a refusal offers is accepted. */
#include "panel_text.h"
#include "suite.h"

#include <icelcd_registers.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define COUNT(array) (int)(sizeof(array) / sizeof((array)[0]))
#define SLACK 1e-6
#define QVGA "type=mono\nwidth=320\nheight=240\nbus=4\n"

static const char *const families[] = {"icebreaker", "olimex-hx8k", "upduino"};

/* The core's own limits, from "Limits" in docs/architecture.md. */
static void assert_core_can(const struct icelcd_panel *panel, const struct icelcd_board *board,
                            const struct icelcd_timing *t, uint32_t period, uint32_t line)
{
    ck_assert(period >= 1 && period <= 255 && line < 1U << 20);
    ck_assert(t->h_end <= 4095 && t->v_end <= t->v_total && t->v_total <= 2047);
    const double mhz = board->clock_hz / 1e6;
    const uint32_t watchdog_bits = mhz < 16.777216   ? 20
                                   : mhz < 33.554432 ? 21
                                   : mhz < 67.108864 ? 22
                                                     : 23;
    ck_assert_uint_lt(line * (t->v_total + 1), 1U << watchdog_bits);
    if (panel->type == ICELCD_PANEL_TFT) {
        ck_assert(period >= 2 || ICELCD_FIELD(board->abilities, ABILITIES_DDR));
        ck_assert(line % period == 0 && line / period > t->h_end - t->h_start);
        return;
    }
    const uint32_t lanes = 1U << ICELCD_FIELD(board->abilities, ABILITIES_LANES);
    const uint32_t dots_a_clock = panel->dual && lanes > 1 ? lanes / 2 : lanes;
    ck_assert(period >= 2 && period * dots_a_clock >= panel->bus);
    ck_assert(t->h_sync >= 1 && t->h_start > t->h_sync && t->h_start < 256);
    ck_assert_uint_ge(line, t->h_end * period + 64);
}

static void assert_porches(const struct icelcd_panel *panel, const struct icelcd_timing *t)
{
    const uint32_t slots = t->line / t->cp_period;
    ck_assert(t->h_sync == panel->h_sync && t->h_start - t->h_sync == panel->h_back);
    ck_assert(t->v_sync == panel->v_sync && t->v_start - t->v_sync == panel->v_back);
    ck_assert_uint_eq(t->h_end - t->h_start, panel->width * (panel->serial_rgb ? 3 : 1));
    ck_assert(slots >= t->h_end + panel->h_front && t->v_total >= t->v_end + panel->v_front);
    if (panel->pclk_mhz > 0) {
        ck_assert(slots <= panel->max_h_total && t->v_total == t->v_end + panel->v_front);
    }
}

/* What the pins do with these registers, by hw/registers.toml, against the panel's limits. */
static void assert_panel_can(const struct icelcd_panel *panel, const struct icelcd_timing *t,
                             double clock_hz, uint32_t period, uint32_t line)
{
    const double ns = 1e9 / clock_hz;
    const bool tft = panel->type == ICELCD_PANEL_TFT;
    const double high = tft && period < 4 ? period / 2.0 : floor(period / 2.0);
    ck_assert(period * ns + SLACK >= panel->min_cp_period_ns);
    ck_assert(high * ns + SLACK >= fmax(panel->min_cp_high_ns, panel->min_setup_ns));
    ck_assert((period - high) * ns + SLACK >= fmax(panel->min_cp_low_ns, panel->min_hold_ns));
    ck_assert(t->h_sync * period * ns + SLACK >= panel->min_lp_high_ns);
    const double gap_ns = (t->h_start - t->h_sync) * period * ns;
    ck_assert(gap_ns + SLACK >= fmax(panel->min_lp_to_cp_ns, panel->min_flm_hold_ns));
    ck_assert(line * ns - gap_ns + SLACK >= panel->min_flm_setup_ns);
    ck_assert(line * ns + SLACK >= panel->min_line_us * 1000);
    const double mhz = clock_hz / period / 1e6;
    ck_assert(mhz + SLACK >= panel->min_pclk_mhz);
    ck_assert(panel->max_pclk_mhz == 0 || mhz - SLACK <= panel->max_pclk_mhz);
    const double frame_ms = line * ns * t->v_total / 1e6;
    ck_assert(1000 / frame_ms + SLACK >= panel->min_frame_hz);
    ck_assert(1000 / frame_ms - SLACK <= panel->max_frame_hz);
    ck_assert(t->power_step * frame_ms + SLACK >= panel->power_step_ms);
    ck_assert(t->power_decay * frame_ms + SLACK >= panel->power_decay_ms);
}

/* At each corner of the guards, and at both ends of the clock's tolerance. */
static void assert_solved(const struct icelcd_panel *panel, const struct icelcd_board *board)
{
    struct icelcd_timing t;
    struct icelcd_error error = {0};
    const enum icelcd_status status = icelcd_timing_solve(panel, board, &t, &error);
    ck_assert_msg(status == ICELCD_OK, "%s", error.message);
    const double tolerance = strcmp(board->name, "upduino-passive") == 0 ? 0.1 : 0;
    const double off = fabs(board->clock_hz / t.line / t.v_total / panel->frame_hz - 1);
    ck_assert_double_le(off, 0.0201 + 1.2 * tolerance);
    ck_assert(t.min_cp_period <= t.cp_period && t.cp_period <= t.max_cp_period);
    ck_assert(t.min_line <= t.line && t.line <= t.max_line);
    for (int corner = 0; corner < 8; corner++) {
        const uint32_t period = corner & 1 ? t.min_cp_period : t.max_cp_period;
        const uint32_t line = corner & 2 ? t.min_line : t.max_line;
        const double clock_hz = board->clock_hz * (corner & 4 ? 1 + tolerance : 1 - tolerance);
        assert_core_can(panel, board, &t, period, line);
        assert_panel_can(panel, &t, clock_hz, period, line);
    }
    if (panel->type == ICELCD_PANEL_TFT) {
        assert_porches(panel, &t);
    }
}

static void assert_planned(const struct icelcd_panel *panel, const char *name)
{
    struct icelcd_board board;
    struct icelcd_error error = {0};
    const enum icelcd_status status = icelcd_board_plan(name, &panel, 1, &board, &error);
    ck_assert_msg(status == ICELCD_OK, "%s", error.message);
    assert_solved(panel, &board);
}

START_TEST(builtins_keep_their_limits_on_every_board)
{
    const char *name;
    for (size_t i = 0; (name = icelcd_panel_builtin_name(i)) != NULL; i++) {
        struct icelcd_panel *panel = panel_from("%s", name);
        /* Their ranges of rates leave no room for an oscillator. */
        const bool narrow = strstr("sp14q002 lm64p803 lm8v31", name) != NULL;
        if (!narrow || strcmp(families[_i], "upduino") != 0) {
            assert_planned(panel, families[_i]);
        }
        icelcd_panel_free(panel);
    }
}
END_TEST

START_TEST(a_soc_may_have_any_clock)
{
    struct icelcd_panel *panel = panel_from("stn-320x240");
    struct icelcd_board board = *board_for(panel, NULL);
    for (int khz = 12000; khz <= 100000; khz += 500) {
        board.clock_hz = khz * 1e3;
        assert_solved(panel, &board);
    }
    icelcd_panel_free(panel);
}
END_TEST

struct text {
    char lines[768];
};

static void add_key(struct text *text, const char *key, uint32_t value)
{
    const size_t used = strlen(text->lines);
    (void)snprintf(text->lines + used, sizeof text->lines - used, "%s=%u\n", key, value);
}

/* All but the rate. */
static struct text draw_panel(uint32_t *seed, bool tft, uint32_t frame_hz)
{
    static const char *const limits[] = {"min_cp_period_ns", "min_cp_high_ns",  "min_cp_low_ns",
                                         "min_setup_ns",     "min_hold_ns",     "min_line_us",
                                         "min_lp_high_ns",   "min_lp_to_cp_ns", "min_flm_hold_ns",
                                         "min_flm_setup_ns"};
    static const char *const porches[] = {"h_front", "h_sync", "h_back",
                                          "v_front", "v_sync", "v_back"};
    struct text text;
    const uint32_t bus = 1U << draw_between(seed, 0, 4);
    const bool either = draw_between(seed, 0, 1) == 1;
    (void)snprintf(text.lines, sizeof text.lines, "type=%s\nscan=%s\ninterface=%s\n",
                   tft      ? "tft"
                   : either ? "colour"
                            : "mono",
                   bus < 16 && draw_between(seed, 0, 1) ? "dual" : "single",
                   draw_between(seed, 0, 7) == 0 ? "serial-rgb" : "parallel");
    add_key(&text, "bus", bus);
    add_key(&text, "width", draw_between(seed, 8, 1000));
    add_key(&text, "height", 2 * draw_between(seed, 2, 350));
    for (int i = 0; i < COUNT(limits); i++) {
        if (draw_between(seed, 0, 7) == 0) {
            add_key(&text, limits[i], draw_between(seed, 0, i < 6 ? 100 : 3000));
        }
    }
    for (int i = 0; i < COUNT(porches); i++) {
        add_key(&text, porches[i],
                draw_between(seed, 0, 1) * draw_between(seed, 0, 300) + (i == 2));
    }
    if (frame_hz != 0 && draw_between(seed, 0, 3) == 0) {
        add_key(&text, "min_frame_hz", frame_hz - draw_between(seed, 0, frame_hz / 2));
    }
    return text;
}

/* The word that follows `lead` in the message; false if there is none. */
static bool offer_after(const struct icelcd_error *error, const char *lead, char word[32])
{
    const char *at = strstr(error->message, lead);
    return at != NULL && sscanf(at + strlen(lead), "%31[^ ;]", word) == 1;
}

struct tally {
    int solved, rates, boards, flashes;
};

static void assert_offers_hold(const struct text *text, const struct icelcd_panel *panel,
                               const char *family, const struct icelcd_board *fixed,
                               const struct icelcd_error *error, struct tally *tally)
{
    char word[32];
    if (offer_after(error, "possible is ", word)) {
        struct icelcd_panel *offered = panel_from("%sframe_hz=%s", text->lines, word);
        fixed != NULL ? assert_solved(offered, fixed) : assert_planned(offered, family);
        if (panel->type == ICELCD_PANEL_TFT && offered->frame_hz < panel->frame_hz) {
            ck_assert_has(error->message, "may stay white");
        }
        icelcd_panel_free(offered);
        tally->rates++;
    }
    if (offer_after(error, "--board ", word)) {
        assert_planned(panel, word);
        strstr(error->message, "icelcd flash") != NULL ? tally->flashes++ : tally->boards++;
    }
}

START_TEST(a_random_panel_is_solved_or_offered_only_what_is)
{
    uint32_t seed = 7 + (uint32_t)_i;
    struct tally tally = {0};
    for (int round = 0; round < 200; round++) {
        const uint32_t kind = draw_between(&seed, 0, 3);
        const uint32_t rate = kind == 0 ? draw_between(&seed, 8, 90) : draw_between(&seed, 3, 250);
        const struct text text = draw_panel(&seed, kind < 2, kind == 0 ? 0 : rate);
        struct icelcd_panel *panel =
            panel_from("%s%s=%u", text.lines, kind == 0 ? "pclk_mhz" : "frame_hz", rate);
        const struct icelcd_panel *panels[] = {panel};
        struct icelcd_board board;
        struct icelcd_error error;
        if (icelcd_board_plan(families[_i], panels, 1, &board, &error) == ICELCD_OK) {
            assert_solved(panel, &board);
            tally.solved++;
        } else {
            assert_offers_hold(&text, panel, families[_i], NULL, &error, &tally);
        }
        const struct icelcd_board *running = icelcd_board_candidate(families[_i], panel->type, 0);
        struct icelcd_timing timing;
        if (icelcd_timing_solve(panel, running, &timing, &error) == ICELCD_OK) {
            assert_solved(panel, running);
        } else {
            assert_offers_hold(&text, panel, NULL, running, &error, &tally);
        }
        icelcd_panel_free(panel);
    }
    ck_assert_msg(tally.solved > 40 && tally.rates > 40 && tally.flashes > 10 &&
                      (tally.boards > 10 || strcmp(families[_i], "olimex-hx8k") == 0),
                  "%d solved, and %d rates, %d flashes and %d boards offered", tally.solved,
                  tally.rates, tally.flashes, tally.boards);
}
END_TEST

START_TEST(a_rate_at_either_end_of_the_limits_stays_inside_them)
{
    struct icelcd_panel *panel =
        panel_from(QVGA "frame_hz=%d\nmin_frame_hz=70\nmax_frame_hz=91", _i == 0 ? 70 : 91);
    assert_planned(panel, "icebreaker");
    assert_planned(panel, "upduino");
    icelcd_panel_free(panel);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("timing solver");
    TCase *tests = tcase_create("timing solver");
    tcase_add_loop_test(tests, builtins_keep_their_limits_on_every_board, 0, COUNT(families));
    tcase_add_test(tests, a_soc_may_have_any_clock);
    tcase_add_loop_test(tests, a_random_panel_is_solved_or_offered_only_what_is, 0,
                        COUNT(families));
    tcase_add_loop_test(tests, a_rate_at_either_end_of_the_limits_stays_inside_them, 0, 2);
    suite_add_tcase(suite, tests);
    return suite;
}
