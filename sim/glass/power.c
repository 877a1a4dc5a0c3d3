#include "power.h"

/* A signal has stopped when it misses this many of its longest periods. M may rest for two frames
 * where it keeps an even pattern from locking to it. */
enum {
    MISSED_LINES = 4,
    MISSED_FRAMES = 2,
    M_MISSED_FRAMES = 3
};

void power_init(struct power *power, const struct icelcd_panel *panel, struct violations *log)
{
    const bool tft = panel->type == ICELCD_PANEL_TFT;
    const uint64_t longest_frame = (uint64_t)(PS_PER_S / panel->min_frame_hz);
    const size_t lines = shape_of(panel).lines;
    *power = (struct power){
        .panel = panel,
        .log = log,
        .supply = tft ? GLASS_DISP : GLASS_BIAS,
        .frame_lines = lines,
        .longest_line = longest_frame / lines,
        .patience = {[BEAT_LP] = MISSED_LINES * longest_frame / lines,
                     [BEAT_FLM] = MISSED_FRAMES * longest_frame,
                     [BEAT_M] = panel->needs_m && !tft ? M_MISSED_FRAMES * longest_frame : 0},
        .deadline = UINT64_MAX,
    };
}

static void set_deadline(struct power *power)
{
    power->deadline = UINT64_MAX;
    for (size_t beat = 0; beat < HEARTBEATS; beat++) {
        const uint64_t due = power->last_beat[beat] + power->patience[beat];
        if (power->beating[beat] && due < power->deadline) {
            power->deadline = due;
        }
    }
}

/* The glass sees the signals only at line pulses, so their start and end are known to a line. */
static bool too_soon(const struct power *power, uint64_t from, uint64_t to, double least_ms)
{
    return (double)(to + power->longest_line) < (double)from + least_ms * PS_PER_MS;
}

static double ms_between(uint64_t from, uint64_t to)
{
    return to > from ? (double)(to - from) / PS_PER_MS : 0;
}

static void signal_stopped(struct power *power, enum heartbeat beat)
{
    static const enum check checks[] = {CHECK_LP_STOPPED, CHECK_FLM_STOPPED, CHECK_M_STOPPED};
    static const char *const names[2][HEARTBEATS] = {{"LP", "FLM", "M"}, {"HS", "VS", "DE"}};
    const char *name = names[power->panel->type == ICELCD_PANEL_TFT][beat];
    const uint64_t last = power->last_beat[beat];
    const double decay_ms = power->panel->power_decay_ms;

    power->beating[beat] = false;
    if (power->on != 0) {
        violation(power->log, checks[beat], last, "%s stopped with %s on", name,
                  power->on & GLASS_BIAS ? "the bias" : "DISP");
    } else if (beat == BEAT_LP && power->decaying) {
        power->decaying = false;
        if (too_soon(power, power->supply_fell, last, decay_ms)) {
            violation(power->log, CHECK_POWER_DOWN, last,
                      "the signals stopped %.1f ms after the power; the panel needs %g ms",
                      ms_between(power->supply_fell, last), decay_ms);
        }
    }
}

void power_overdue(struct power *power, uint64_t time)
{
    for (enum heartbeat beat = 0; beat < HEARTBEATS; beat++) {
        if (power->beating[beat] && time > power->last_beat[beat] + power->patience[beat]) {
            signal_stopped(power, beat);
        }
    }
    set_deadline(power);
}

void power_beat(struct power *power, enum heartbeat beat, uint64_t time)
{
    if (beat == BEAT_LP) {
        if (!power->beating[BEAT_LP]) {
            power->signals_began = time;
            power->lp_edges = 0;
        }
        power->lp_edges++;
    }
    power->last_beat[beat] = time;
    power->beating[beat] = power->patience[beat] != 0;
    set_deadline(power);
}

void power_join(struct power *power, uint32_t pins, uint64_t time)
{
    power->on = pins & (GLASS_BIAS | GLASS_DISP);
    for (enum heartbeat beat = 0; power->on != 0 && beat < HEARTBEATS; beat++) {
        power_beat(power, beat, time);
    }
}

static void check_step(struct power *power, enum check check, uint64_t from, uint64_t time,
                       const char *what, const char *after)
{
    const double step_ms = power->panel->power_step_ms;
    if (too_soon(power, from, time, step_ms)) {
        violation(power->log, check, time, "%s %.1f ms after %s; the panel needs %g ms", what,
                  ms_between(from, time), after, step_ms);
    }
}

static void supply_rose(struct power *power, uint64_t time)
{
    const char *what = power->supply == GLASS_BIAS ? "the bias came on" : "DISP came on";
    if (!power->beating[BEAT_LP] || !power->beating[BEAT_FLM] ||
        power->lp_edges + 1 < 2 * power->frame_lines) {
        violation(power->log, CHECK_POWER_UP, time, "%s before a whole frame of signals", what);
    } else {
        check_step(power, CHECK_POWER_UP, power->signals_began, time, what, "the signals began");
    }
    /* From now on, a signal that never started counts as one that has stopped. */
    for (enum heartbeat beat = 0; beat < HEARTBEATS; beat++) {
        if (!power->beating[beat]) {
            power_beat(power, beat, time);
        }
    }
    power->supply_rose = time;
    power->decaying = false;
    power->emergency = false;
}

static void supply_fell(struct power *power, const struct edge *edge)
{
    const bool has_bias = power->supply == GLASS_BIAS;
    if (has_bias && edge->fell & GLASS_DISP) {
        power->emergency = true;
    }
    power->supply_fell = edge->time;
    power->decaying = !power->emergency;
    if (power->emergency) {
        power->emergency_stops++;
    } else if (edge->after & GLASS_DISP) {
        violation(power->log, CHECK_POWER_DOWN, edge->time, "the bias went off before DISP");
    } else if (has_bias && power->disp_fell > power->supply_rose) {
        check_step(power, CHECK_POWER_DOWN, power->disp_fell, edge->time, "the bias went off",
                   "DISP");
    }
}

void power_edge(struct power *power, const struct edge *edge)
{
    power->on = edge->after & (GLASS_BIAS | GLASS_DISP);
    if (edge->rose & power->supply) {
        supply_rose(power, edge->time);
    }
    if (edge->rose & GLASS_DISP & ~power->supply) {
        if (edge->before & GLASS_BIAS) {
            check_step(power, CHECK_POWER_UP, power->supply_rose, edge->time, "DISP came on",
                       "the bias");
        } else {
            violation(power->log, CHECK_POWER_UP, edge->time, "DISP came on before the bias");
        }
    }
    if (edge->fell & GLASS_DISP) {
        power->disp_fell = edge->time;
    }
    if (edge->fell & power->supply) {
        supply_fell(power, edge);
    }
}

void power_emergency(struct power *power, uint64_t time)
{
    /* One with the supply still on is counted as that falls. */
    if (power->decaying &&
        too_soon(power, power->supply_fell, time, power->panel->power_decay_ms)) {
        power->emergency_stops++;
    }
    power->emergency = true;
    power->decaying = false;
}
