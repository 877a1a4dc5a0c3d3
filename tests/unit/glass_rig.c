#include "glass_rig.h"

#include <check.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_EVENTS = 4096,
    MOST_FRAMES = 200
};

struct event {
    int at;
    uint32_t mask, value;
};

struct line {
    struct event events[MOST_EVENTS];
    size_t count;
};

static unsigned stripes(const struct rig *rig, unsigned x, unsigned y)
{
    (void)rig;
    return (x / 4 + y) % 2;
}

struct icelcd_panel rig_passive(unsigned width, unsigned height, unsigned bus)
{
    return (struct icelcd_panel){
        .name = "rig",
        .width = width,
        .height = height,
        .bus = bus,
        .frame_hz = 70,
        .min_frame_hz = 60,
        .max_frame_hz = 80,
        .response_ms = 50,
        .needs_m = true,
        .power_step_ms = 20,
        .power_decay_ms = 50,
    };
}

struct icelcd_panel rig_tft(unsigned width, unsigned height)
{
    struct icelcd_panel panel = rig_passive(width, height, 0);
    panel.type = ICELCD_PANEL_TFT;
    panel.cp_rising = panel.lp_low = panel.flm_low = true;
    panel.h_front = panel.h_sync = panel.h_back = 3;
    panel.v_front = panel.v_sync = panel.v_back = 2;
    return panel;
}

static unsigned row_dots(const struct icelcd_panel *panel)
{
    return panel->width * (panel->type == ICELCD_PANEL_MONO ? 1 : 3);
}

void rig_open(struct rig *rig, struct icelcd_panel panel, const struct glass_options *options,
              rig_picture *picture)
{
    const struct glass_options defaults = {0};
    const bool tft = panel.type == ICELCD_PANEL_TFT;
    const unsigned dots_a_clock = !tft ? panel.bus : panel.serial_rgb ? 1 : 3;
    *rig = (struct rig){.panel = panel, .picture = picture != NULL ? picture : stripes};
    rig->does = (struct rig_behaviour){
        .cp_high = 100,
        .cp_low = 100,
        .lp_high = 200,
        .lp_to_cp = 200,
        .flm_setup = 300,
        .flm_hold = 300,
        .clocks = (int)((row_dots(&panel) + dots_a_clock - 1) / dots_a_clock),
        .lines = (int)(panel.height / (panel.dual ? 2 : 1) + panel.extra_lines),
        .flm_lines = 1,
        .m_every = 1,
        .m_lines = (int)panel.m_lines,
        .h_front = (int)panel.h_front,
        .h_sync = (int)panel.h_sync,
        .h_back = (int)panel.h_back,
        .v_front = (int)panel.v_front,
        .v_sync = (int)panel.v_sync,
        .v_back = (int)panel.v_back,
    };
    const unsigned blanking = panel.v_front + panel.v_sync + panel.v_back;
    rig->does.line = (int)(1e9 / panel.frame_hz / (rig->does.lines + (int)blanking));
    struct icelcd_error error = {0};
    rig->glass = glass_open(&panel, options != NULL ? options : &defaults, &error);
    ck_assert_msg(rig->glass != NULL, "%s", error.message);
}

static void drive(struct rig *rig, uint64_t time)
{
    const struct icelcd_panel *panel = &rig->panel;
    const uint32_t inverted = (panel->cp_rising ? GLASS_CP : 0u) | (panel->lp_low ? GLASS_LP : 0u) |
                              (panel->flm_low ? GLASS_FLM : 0u) | (panel->m_low ? GLASS_M : 0u);
    glass_pins(rig->glass, time * 1000, rig->pins ^ inverted);
}

void rig_set(struct rig *rig, uint32_t pins, bool on)
{
    rig->pins = on ? rig->pins | pins : rig->pins & ~pins;
    drive(rig, rig->time);
}

static void add(struct line *line, int at, uint32_t mask, uint32_t value)
{
    size_t place = line->count++;
    for (; place > 0 && line->events[place - 1].at > at; place--) {
        line->events[place] = line->events[place - 1];
    }
    line->events[place] = (struct event){at, mask, value & mask};
}

static void add_pulse(struct line *line, uint32_t pin, int at, int length)
{
    add(line, at, pin, pin);
    add(line, at + length, pin, 0);
}

static void play(struct rig *rig, struct line *line, int length)
{
    for (size_t i = 0; i < line->count; i++) {
        const struct event *event = &line->events[i];
        rig->pins = (rig->pins & ~event->mask) | event->value;
        if (i + 1 == line->count || event[1].at != event->at) {
            drive(rig, rig->time + (uint64_t)event->at);
        }
    }
    line->count = 0;
    rig->time += (uint64_t)length;
}

static uint32_t half_bus(const struct rig *rig, unsigned clock, unsigned y)
{
    const struct icelcd_panel *panel = &rig->panel;
    const unsigned dots = row_dots(panel);
    const unsigned lead = panel->pad_start ? (panel->bus - dots % panel->bus) % panel->bus : 0;
    uint32_t bus = 0;
    for (unsigned i = 0; i < panel->bus; i++) {
        const unsigned x = clock * panel->bus + i - lead;
        const bool lit = x < dots && y < panel->height && rig->picture(rig, x, y) != 0;
        bus |= (uint32_t)(lit != panel->one_is_dark)
               << (panel->reverse_data ? i : panel->bus - 1 - i);
    }
    return bus;
}

/* A row's dots, then the LP that latches them, early enough for everything to end in the line. */
static void passive_line(struct rig *rig, struct line *line, int y)
{
    const struct rig_behaviour *does = &rig->does;
    const struct icelcd_panel *panel = &rig->panel;
    const int lp_falls = 1000;
    const int latched = (y + does->lines - 1) % does->lines;
    add_pulse(line, GLASS_LP, lp_falls - does->lp_high, does->lp_high);
    if (latched < does->flm_lines) {
        add_pulse(line, GLASS_FLM, lp_falls - does->flm_setup, does->flm_setup + does->flm_hold);
    }
    const bool rests = does->m_rests != 0 && rig->frame % (unsigned)does->m_rests == 0;
    if (latched == 0 && does->m_every != 0 && rig->frame % (unsigned)does->m_every == 0 && !rests) {
        rig->m_phase = !rig->m_phase;
    }
    const bool by_lines = does->m_lines != 0 && latched / does->m_lines % 2 != 0;
    add(line, lp_falls + does->m_delay, GLASS_M, rig->m_phase != by_lines ? GLASS_M : 0);

    for (int clock = 0; clock < does->clocks; clock++) {
        const int at = lp_falls + does->lp_to_cp + clock * (does->cp_high + does->cp_low);
        uint32_t data = half_bus(rig, (unsigned)clock, (unsigned)y);
        if (panel->dual) {
            data |= half_bus(rig, (unsigned)clock, (unsigned)y + panel->height / 2)
                    << (panel->bus == 8 ? 8 : 4);
        }
        add_pulse(line, GLASS_CP, at, does->cp_high);
        add(line, at + does->data_delay, GLASS_DATA, data);
    }
    play(rig, line, does->line + (y == 0 ? does->frame_gap : 0));
}

static uint32_t tft_data(const struct rig *rig, unsigned clock, unsigned y)
{
    if (rig->panel.serial_rgb) {
        return rig->picture(rig, clock, y) << 6;
    }
    return rig->picture(rig, 3 * clock, y) << 12 | rig->picture(rig, 3 * clock + 1, y) << 6 |
           rig->picture(rig, 3 * clock + 2, y);
}

static void tft_line(struct rig *rig, struct line *line, int number)
{
    const struct rig_behaviour *does = &rig->does;
    const int y = number - does->v_sync - does->v_back;
    const int clocks = does->h_sync + does->h_back + does->clocks + does->h_front;
    for (int clock = 0; clock < clocks; clock++) {
        const int x = clock - does->h_sync - does->h_back;
        uint32_t pins =
            (clock < does->h_sync ? GLASS_LP : 0u) | (number < does->v_sync ? GLASS_FLM : 0u);
        if (x >= 0 && x < does->clocks && y >= 0 && y < does->lines) {
            pins |= GLASS_M | tft_data(rig, (unsigned)x, (unsigned)y);
        }
        const int at = 100 + clock * (does->cp_high + does->cp_low);
        add_pulse(line, GLASS_CP, at, does->cp_high);
        add(line, at + does->data_delay, GLASS_DATA | GLASS_LP | GLASS_FLM | GLASS_M, pins);
    }
    play(rig, line, does->line);
}

void rig_frames(struct rig *rig, unsigned count)
{
    const struct rig_behaviour *does = &rig->does;
    const bool tft = rig->panel.type == ICELCD_PANEL_TFT;
    static struct line line;
    for (; count > 0; count--, rig->frame++) {
        for (int y = 0; y < does->lines + does->v_front + does->v_sync + does->v_back; y++) {
            (tft ? tft_line : passive_line)(rig, &line, y);
        }
    }
}

void rig_wait(struct rig *rig, double frames)
{
    rig->time += (uint64_t)(frames * 1e9 / rig->panel.frame_hz);
    glass_advance(rig->glass, rig->time * 1000);
}

void rig_all_low(struct rig *rig)
{
    rig->pins = 0;
    glass_pins(rig->glass, rig->time * 1000, 0);
}

void rig_power_up(struct rig *rig)
{
    rig_frames(rig, 2);
    rig_set(rig, GLASS_BIAS, true);
    rig_frames(rig, 2);
    rig_set(rig, GLASS_DISP, true);
}

void rig_power_down(struct rig *rig)
{
    rig_set(rig, GLASS_DISP, false);
    rig_frames(rig, 2);
    rig_set(rig, GLASS_BIAS, false);
    rig_frames(rig, 4);
    rig_all_low(rig);
    rig_wait(rig, 5);
}

void rig_record(struct rig *rig)
{
    glass_record(rig->glass);
    for (unsigned frames = 0; !glass_recorded(rig->glass); frames++) {
        ck_assert_uint_lt(frames, MOST_FRAMES);
        rig_frames(rig, 1);
    }
}

json_t *rig_report(struct rig *rig)
{
    struct icelcd_error error = {0};
    const bool finished = glass_finish(rig->glass, &error);
    ck_assert_msg(finished, "%s", error.message);
    json_t *report = json_object();
    glass_report(rig->glass, report);
    glass_close(rig->glass);
    return report;
}

json_t *rig_run(struct rig *rig)
{
    rig_power_up(rig);
    rig_record(rig);
    return rig_report(rig);
}

double rig_number(const json_t *object, const char *key)
{
    const json_t *value = json_object_get(object, key);
    ck_assert_msg(json_is_number(value), "%s is not a number", key);
    return json_number_value(value);
}

const char *rig_failed_checks(json_t *report)
{
    static char names[512];
    json_t *counts = json_object_get(report, "violation_counts");
    size_t length = 0;
    names[0] = '\0';
    for (void *at = json_object_iter(counts); at != NULL; at = json_object_iter_next(counts, at)) {
        length += (size_t)snprintf(names + length, sizeof names - length, "%s%s",
                                   length != 0 ? " " : "", json_object_iter_key(at));
    }
    return names;
}
