/* Pacing, against a made-up clock, source and panel. */
#include "host/media/video/player.h"
#include "suite.h"

#include <math.h>

#define FRAMES 100
#define PERIOD 0.04

struct rig {
    struct video video;
    struct player player;
    double clock;
    double source_period; /* frame i comes at i times this */
    double read_cost, show_cost, first_show_cost;
    double stop_at;
    int read;
    double shown_at[FRAMES]; /* NAN if dropped */
};

static bool has_next(struct video *video, int timeout_ms)
{
    struct rig *rig = (struct rig *)video;
    if (rig->read == FRAMES) {
        return false;
    }
    double wait = fmax(rig->read * rig->source_period - rig->clock, 0);
    bool comes = timeout_ms < 0 || wait <= timeout_ms / 1000.0;
    rig->clock += comes ? wait : timeout_ms / 1000.0;
    return comes;
}

static bool advance(struct video *video)
{
    struct rig *rig = (struct rig *)video;
    rig->clock += rig->read_cost;
    rig->shown_at[rig->read++] = NAN;
    return true;
}

static double now(void *context)
{
    return ((struct rig *)context)->clock;
}

static bool wait_until(void *context, double time)
{
    struct rig *rig = context;
    rig->clock = fmax(rig->clock, time);
    return rig->stop_at == 0 || rig->clock < rig->stop_at;
}

static bool show(void *context)
{
    struct rig *rig = context;
    rig->shown_at[rig->read - 1] = rig->clock;
    rig->clock += rig->read == 1 ? rig->first_show_cost : rig->show_cost;
    return true;
}

static void play(struct rig *rig)
{
    struct icelcd_error error;
    rig->video.input = input_open_memory("rig", "", 0, &error);
    rig->video.seconds = PERIOD;
    rig->video.has_next = has_next;
    rig->video.advance = advance;
    rig->player.video = &rig->video;
    rig->player.context = rig;
    rig->player.now = now;
    rig->player.wait_until = wait_until;
    rig->player.show = show;
    ck_assert(player_run(&rig->player));
    input_close(rig->video.input);
}

START_TEST(frames_keep_time_from_the_first_picture)
{
    struct rig rig = {.first_show_cost = 3, .show_cost = 0.01, .read_cost = 0.001};
    play(&rig);
    for (int i = 1; i < FRAMES; i++) {
        ck_assert_double_eq_tol(rig.shown_at[i], 3.001 + i * PERIOD, 1e-9);
    }
    ck_assert_double_eq_tol(rig.clock, 3.001 + FRAMES * PERIOD, 1e-9);
}
END_TEST

START_TEST(a_rate_overrides_the_video)
{
    struct rig rig = {.player.fps = 10};
    play(&rig);
    ck_assert_double_eq_tol(rig.shown_at[50], 5, 1e-9);
}
END_TEST

START_TEST(a_slow_panel_drops_frames_and_ends_on_the_last)
{
    struct rig rig = {.show_cost = 4.1 * PERIOD};
    play(&rig);
    for (int i = 0; i < FRAMES - 1; i++) {
        ck_assert(isnan(rig.shown_at[i]) || rig.shown_at[i] < (i + 1) * PERIOD + 1e-9);
    }
    ck_assert(!isnan(rig.shown_at[FRAMES - 1]));
    ck_assert_uint_eq(rig.player.shown + rig.player.dropped, FRAMES);
    ck_assert_double_eq_tol((double)rig.player.shown, FRAMES / 4.1, 3);
}
END_TEST

START_TEST(every_frame_may_be_asked_for)
{
    struct rig rig = {.show_cost = 4 * PERIOD, .player.every_frame = true};
    play(&rig);
    ck_assert_uint_eq(rig.player.shown, FRAMES);
}
END_TEST

START_TEST(a_slow_source_loses_nothing)
{
    struct rig rig = {.source_period = 5 * PERIOD};
    play(&rig);
    for (int i = 0; i < FRAMES; i++) {
        ck_assert_double_le(rig.shown_at[i], i * rig.source_period + PERIOD);
    }
}
END_TEST

START_TEST(a_live_source_is_caught_up_with)
{
    struct rig rig = {.video.live = true, .source_period = PERIOD, .first_show_cost = 1};
    play(&rig);
    for (int i = 30; i < FRAMES; i++) {
        ck_assert_double_eq_tol(rig.shown_at[i], i * PERIOD, 1e-9);
    }
}
END_TEST

START_TEST(slow_reading_still_shows_something)
{
    struct rig rig = {.read_cost = 2 * PERIOD};
    play(&rig);
    ck_assert_uint_ge(rig.player.shown, 14); /* about twice a second for 8 s */
}
END_TEST

START_TEST(nothing_is_shown_after_a_stop)
{
    struct rig rig = {.stop_at = 9.5 * PERIOD};
    play(&rig);
    ck_assert_uint_eq(rig.player.shown, 10);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("player");
    TCase *cases = tcase_create("player");
    tcase_add_test(cases, frames_keep_time_from_the_first_picture);
    tcase_add_test(cases, a_rate_overrides_the_video);
    tcase_add_test(cases, a_slow_panel_drops_frames_and_ends_on_the_last);
    tcase_add_test(cases, every_frame_may_be_asked_for);
    tcase_add_test(cases, a_slow_source_loses_nothing);
    tcase_add_test(cases, a_live_source_is_caught_up_with);
    tcase_add_test(cases, slow_reading_still_shows_something);
    tcase_add_test(cases, nothing_is_shown_after_a_stop);
    suite_add_tcase(suite, cases);
    return suite;
}
