/* Runs the steps on each probe that may be the clock, and says why they failed. */
#include "bus.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_CLOCKS_TRIED = 3,
    FEW_DATA_LINES = 5,
    WIDEST_FREE_LP = 4 /* clocks */
};

struct bus *bus_new(struct icelcd_capture *capture, const char *choices)
{
    struct bus *bus = input_allocate(&capture->input, 1, sizeof *bus);
    if (bus == NULL || !choices_parse(capture, choices, &bus->choices) ||
        !survey_take(capture, &bus->survey)) {
        free(bus);
        return NULL;
    }
    bus->capture = capture;
    return bus;
}

void bus_free(struct bus *bus)
{
    if (bus != NULL) {
        trace_release(&bus->trace);
        free(bus);
    }
}

static void forget(struct bus *bus)
{
    bus->found = (struct findings){.planes = 1};
    for (int signal = 0; signal < ICELCD_SIGNALS; signal++) {
        bus->found.signal[signal] = ICELCD_NO_PROBE;
    }
}

/* It goes on without FLM, so that a faulty capture's other signals are found. */
static bool find_passive(struct bus *bus)
{
    struct findings *found = &bus->found;
    const bool marked = marker_find(bus);
    polarity_find(bus);
    /* Rows that are all black or all white change only between lines, like M. */
    if (found->signal[M] >= 0 && bus->choices.signal[M] == NOT_CHOSEN &&
        bus->choices.data_count == 0 && bus_free_probes(bus) == 0) {
        found->signal[M] = ICELCD_NO_PROBE;
        found->m_lines = 0;
    }
    if (!clock_check_data(bus) || !data_find(bus)) {
        return false;
    }
    uint64_t data = 0;
    for (uint32_t i = 0; i < found->data_count; i++) {
        data |= probe_bit(found->data[i]);
    }
    clock_choose_edge(bus, data);
    planes_find(bus);
    return marked;
}

/* A few passive panels are clocked without a rest. They have short pulses, and no DE. */
static bool looks_passive(const struct bus *bus)
{
    const struct findings *found = &bus->found;
    const uint32_t count = found->data_count;
    if (found->signal[DE] >= 0 || found->across.sync > WIDEST_FREE_LP ||
        found->down.sync > (count <= FEW_DATA_LINES ? MOST_PLANES : 1) || count == 0 ||
        found->colour_bits[0] + found->colour_bits[2] == count) {
        return false;
    }
    bool changes[MOST_CLOCKS] = {false};
    uint32_t places = 0;
    for (uint32_t i = 0; i < count; i++) {
        const struct track *track = &bus->trace.tracks[found->data[i] >= 0 ? found->data[i] : 0];
        for (size_t k = 0; k < track->count; k++) {
            bool *place = &changes[bus_clock(bus, &track->edges[k]) % found->clocks];
            places += !*place;
            *place = true;
        }
    }
    return count <= FEW_DATA_LINES || places + WIDEST_FREE_LP >= found->clocks;
}

static bool find_running(struct bus *bus)
{
    const struct findings before = bus->found;
    bus->found.tft = true;
    const bool is_video = video_find(bus) && clock_check_data(bus) && data_find(bus);
    if (!is_video || bus->type != ICELCD_LEARN_ANY_TYPE || !looks_passive(bus)) {
        return is_video;
    }
    const struct findings video = bus->found;
    bus->found = before;
    if (!find_passive(bus)) {
        bus->found = video;
    }
    return true;
}

/* With no HS, the VS of a small frame is taken for it at first. */
static bool find_unbroken(struct bus *bus)
{
    const struct findings before = bus->found;
    if (!line_find(bus, 0)) {
        return false;
    }
    const uint64_t slowest = probe_bit(bus->found.signal[LP]);
    if (find_running(bus)) {
        return true;
    }
    const struct findings failure = bus->found;
    bus->found = before;
    if (line_find(bus, slowest) && !bus_has_twin(bus, bus->found.signal[LP]) && find_running(bus) &&
        probe_bit(bus->found.signal[VS]) == slowest) {
        return true;
    }
    bus->found = failure;
    return false;
}

/* `faster` has the probes that were tried as the clock before. */
static bool try_clock(struct bus *bus, int clock, uint64_t faster)
{
    struct findings *found = &bus->found;
    forget(bus);
    found->signal[CP] = clock;
    found->foreign = faster;
    trace_release(&bus->trace);
    if (!trace_take(bus->capture, &bus->survey, clock, &bus->trace) || !clock_measure(bus)) {
        return false;
    }
    for (uint64_t rest = bus->survey.probes & ~probe_bit(clock); rest != 0;) {
        track_drop_spikes(&bus->trace.tracks[pop_probe(&rest)], found->spike,
                          bus->survey.resolution);
    }
    clock_choose_edge(bus, bus->survey.probes & ~probe_bit(clock) & ~faster);
    const bool told_tft = bus->type == ICELCD_LEARN_TFT || bus->type == ICELCD_LEARN_SERIAL_RGB;
    const struct findings before = *found;
    if (found->gated && !told_tft) {
        if (line_find(bus, 0)) {
            return find_passive(bus);
        }
        /* Rests that come seldom may be faults in a clock that should run. */
        struct tally *periods = bus_tally_times(bus, bus_track(bus, CP), true, 2);
        if (found->signal[LP] >= 0 ||
            tally_weight(periods, 1.6 * found->slowest, INFINITY) > 0.002) {
            return false;
        }
    }
    *found = before;
    found->gated = false;
    const bool told_passive = bus->type != ICELCD_LEARN_ANY_TYPE && !told_tft;
    return told_passive ? line_find(bus, 0) && find_passive(bus) : find_unbroken(bus);
}

static int busiest(const struct bus *bus, uint64_t tried)
{
    int best = ICELCD_NO_PROBE;
    for (uint64_t rest = bus->survey.probes & ~bus->choices.probes & ~tried; rest != 0;) {
        const int probe = pop_probe(&rest);
        best = best < 0 || bus->survey.edges[probe] > bus->survey.edges[best] ? probe : best;
    }
    return best;
}

/* The most that any probe's pulses are only a sample long, as a share of them. */
static double share_of_one_sample(struct bus *bus)
{
    double most = 0;
    for (uint64_t rest = bus->survey.probes; rest != 0;) {
        const struct track *track = &bus->trace.tracks[pop_probe(&rest)];
        for (int level = 0; level < 2 && track->count > 64; level++) {
            most = fmax(most, tally_share(bus_tally_times(bus, track, level, 1), 0,
                                          1.5 * bus->survey.resolution));
        }
    }
    return most;
}

static bool was_sampled_too_slowly(struct bus *bus)
{
    return clock_is_aliased(bus) && share_of_one_sample(bus) > 0.1;
}

/* Pulses that were missed can look like any fault, so this takes the place of the problem. */
static void blame_sample_rate(struct bus *bus)
{
    const double mhz = 1e6 / bus->survey.resolution;
    bus->found.problem[0] = '\0';
    bus_complain(bus,
                 "the sample rate of %.4g MHz is too low: pulses are one sample long, and some are "
                 "lost; capture at %.4g MHz or more, with fewer probes if need be",
                 mhz, 4 * mhz);
}

/* Whether the lines are so even that this is the clock, whatever else is wrong. */
static bool is_steady(const struct findings *found, uint64_t faster)
{
    const int lp = found->signal[LP];
    return lp >= 0 && found->beats[lp].exact > 0.8 && found->beats[lp].coverage > 0.98 &&
           found->foreign == faster;
}

bool bus_find(struct bus *bus)
{
    const struct findings *found = &bus->found;
    const int chosen = bus->choices.signal[CP];
    const int first = chosen != NOT_CHOSEN ? chosen : busiest(bus, 0);
    forget(bus);
    if (first < 0) {
        return BUS_FAIL(bus, "the clock is missing: no probe is left for it");
    }
    const bool done = try_clock(bus, first, 0);
    const bool steady = is_steady(found, 0);

    /* The busiest probe may be on an oscillator. That has no rests in its lines, and no DE. */
    const bool sure =
        chosen != NOT_CHOSEN || (found->gated ? done || steady : done && found->signal[DE] >= 0);
    uint64_t tried = probe_bit(first);
    for (int i = 1; !sure && i < MOST_CLOCKS_TRIED && busiest(bus, tried) >= 0; i++) {
        const int next = busiest(bus, tried);
        const bool fits = try_clock(bus, next, tried);
        const bool plain = found->gated && found->marked_lines == 1 && found->data_guessed == 0;
        if (fits ? !done || plain : !done && found->gated && is_steady(found, tried)) {
            return fits;
        }
        tried |= probe_bit(next);
    }
    if (tried != probe_bit(first)) {
        (void)try_clock(bus, first, 0);
    }
    if (!input_ok(&bus->capture->input)) {
        return false;
    }
    if (done || steady ? was_sampled_too_slowly(bus) : share_of_one_sample(bus) > 0.1) {
        blame_sample_rate(bus);
        return false;
    }
    return done;
}
