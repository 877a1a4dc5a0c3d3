/* Finds the length of a line, and a probe that pulses once in each. */
#include "bus.h"

#include <math.h>

enum {
    MERITS = 6,
    SHORTEST_USUAL_LINE = 16,
    MOST_EDGES_UNDER_LP = 8
};

struct beat line_beat(struct bus *bus, int probe, bool level)
{
    struct tally *periods = bus_tally_clocks(bus, &bus->trace.tracks[probe], level, 2);
    /* A rest, or one period alone, is not a beat. */
    const uint64_t heaviest = tally_heaviest(periods);
    const bool lone = tally_share(periods, (double)heaviest, (double)heaviest) < 0.25;
    const uint64_t clocks = lone ? tally_mode(periods) : heaviest;
    if (periods->count < 2 || clocks < 2 || clocks > MOST_CLOCKS) {
        return (struct beat){0};
    }
    const double length = (double)clocks, slack = clocks >= 8;
    return (struct beat){clocks, tally_weight(periods, length - slack, length + slack),
                         tally_share(periods, length, length) /
                             tally_share(periods, length / 2, INFINITY)};
}

struct pulse {
    bool level;
    double under; /* the clock's edges inside it */
    double width;
    bool in_rest;
};

static struct pulse measure_pulse(struct bus *bus, const struct track *track, bool level)
{
    struct tally *under = tally_clear(&bus->other_tally);
    size_t resting = 0;
    for (size_t i = track_first(track, level); i + 1 < track->count; i += 2) {
        const struct edge *lead = &track->edges[i], *trail = lead + 1;
        tally_add(under, trail->clock_edges - lead->clock_edges - (trail->since == 0));
        resting += !bus_in_burst(bus, lead) || !bus_in_burst(bus, trail);
    }
    return (struct pulse){level, (double)tally_quantile(under, 0.5),
                          (double)tally_quantile(bus_tally_times(bus, track, level, 1), 0.5),
                          2 * resting > under->count};
}

/* The pulse is at the level that has fewer clocks. */
static struct pulse shorter_pulse(struct bus *bus, const struct track *track)
{
    const struct pulse high = measure_pulse(bus, track, true);
    const struct pulse low = measure_pulse(bus, track, false);
    return low.under < high.under ? low : high;
}

/* Where the clock rests, LP comes in the rest or with the last clock. Stripes in the picture have a
 * beat too, but clocks under them; a row clock or an enable is slower, wider, or over the data. */
static bool rank_in_rests(struct bus *bus, int probe, struct pulse pulse, double *merits)
{
    const struct beat beat = bus->found.beats[probe];
    const double clocks = (double)beat.clocks;
    merits[0] = pulse.under <= 1 ? 2 : pulse.in_rest;
    merits[1] = beat.clocks >= SHORTEST_USUAL_LINE;
    merits[2] = round(merits[0] != 0 ? -log2(clocks) * 4 : log2(clocks) * 4);
    merits[3] = 2 * pulse.in_rest - pulse.under;
    merits[4] = bus_is_named(bus, probe, LP);
    merits[5] = pulse.level - 2 * round(pulse.width / bus->found.period * 2);
    return beat.coverage >= 0.6 && pulse.under <= MOST_EDGES_UNDER_LP && pulse.under < clocks &&
           (pulse.in_rest || beat.clocks >= SHORTEST_USUAL_LINE);
}

/* Where it never rests, HS is the fastest beat that never misses. Without HS, DE misses least. */
static bool rank_in_run(struct bus *bus, int probe, struct pulse pulse, double *merits)
{
    const struct beat beat = bus->found.beats[probe];
    const bool unbroken = beat.coverage >= 0.97;
    merits[0] = unbroken ? 1 : beat.coverage;
    merits[1] = -(double)beat.clocks;
    merits[2] = round(beat.coverage * 1000);
    merits[3] = bus_is_named(bus, probe, LP);
    merits[4] = -pulse.under;
    merits[5] = pulse.level;
    return beat.coverage >= 0.3 && beat.clocks >= 8;
}

static bool check_counts(struct bus *bus)
{
    struct findings *found = &bus->found;
    const struct track *track = bus_track(bus, LP);
    const struct tally *counts = bus_tally_clocks(bus, track, found->active[LP], 2);
    const double clocks = found->clocks;
    const double full = tally_share(counts, clocks / 2, INFINITY);
    const double fewer = tally_share(counts, clocks * 0.9, clocks - 1) / full;
    const double doubled = tally_share(counts, 2 * clocks, 2 * clocks) / full;
    if (found->gated && doubled > 0.02) {
        return BUS_FAIL(bus, "LP is missing from %.0f %% of the lines; check its probe",
                        100 * doubled);
    }
    return (found->beats[found->signal[LP]].exact >= 0.3 && (fewer < 0.2 || !found->gated)) ||
           BUS_FAIL(bus, "the clocks in a line vary: check the probe of the clock, and its ground");
}

bool line_find(struct bus *bus, uint64_t ruled_out)
{
    struct findings *found = &bus->found;
    double best[MERITS] = {-INFINITY};
    for (uint64_t rest = bus->survey.probes & ~probe_bit(found->signal[CP]); rest != 0;) {
        const int probe = pop_probe(&rest);
        const struct beat rises = line_beat(bus, probe, true), falls = line_beat(bus, probe, false);
        found->beats[probe] = falls.coverage > rises.coverage ? falls : rises;
    }
    uint64_t candidates = bus_candidates(bus, LP);
    if (!found->gated && bus->choices.signal[LP] < 0) {
        candidates |= bus_candidates(bus, DE);
    }
    for (candidates &= ~ruled_out; candidates != 0;) {
        const int probe = pop_probe(&candidates);
        const struct pulse pulse = shorter_pulse(bus, &bus->trace.tracks[probe]);
        double merits[MERITS];
        const bool fits = (found->gated ? rank_in_rests : rank_in_run)(bus, probe, pulse, merits);
        const bool chosen = probe == bus->choices.signal[LP] && found->beats[probe].clocks != 0;
        if ((fits || chosen) && outranks(merits, best, MERITS)) {
            found->signal[LP] = probe;
            found->active[LP] = pulse.level;
        }
    }
    if (found->signal[LP] < 0) {
        return BUS_FAIL(bus,
                        "LP or the clock is missing: no probe pulses once in every so many pulses "
                        "of probe %d; probe both CP and LP, or a TFT's PCLK and HS or DE",
                        found->signal[CP]);
    }
    found->clocks = (uint32_t)found->beats[found->signal[LP]].clocks;
    struct tally *periods = bus_tally_times(bus, bus_track(bus, LP), found->active[LP], 2);
    const double usual = (double)tally_quantile(periods, 0.5);
    found->line_period = tally_mean(periods, 0.8 * usual, 1.2 * usual);
    return check_counts(bus);
}
