/* A TFT's HS, VS and DE, counted in clocks. It needs DE, or else both syncs. */
#include "bus.h"

#include <math.h>

enum {
    MERITS = 4,
    SLACK = 2 /* clocks */
};

static bool is_whole_lines(const struct bus *bus, uint64_t clocks)
{
    return (clocks + SLACK) % bus->found.clocks <= 2 * SLACK && clocks + SLACK >= bus->found.clocks;
}

static uint32_t in_lines(const struct bus *bus, uint64_t clocks)
{
    return (uint32_t)((clocks + bus->found.clocks / 2) / bus->found.clocks);
}

static uint64_t usual_width(struct bus *bus, int probe, bool level)
{
    return tally_mode(bus_tally_clocks(bus, &bus->trace.tracks[probe], level, 1));
}

static void find_vs(struct bus *bus)
{
    struct findings *found = &bus->found;
    double best[MERITS] = {-INFINITY};
    for (uint64_t rest = bus_candidates(bus, VS); rest != 0;) {
        const int probe = pop_probe(&rest);
        const struct track *track = &bus->trace.tracks[probe];
        struct tally *periods = bus_tally_clocks(bus, track, track->first_level, 2);
        const uint64_t period = tally_mode(periods);
        const double share = tally_share(periods, (double)period - SLACK, (double)period + SLACK);
        const uint32_t lines = in_lines(bus, period);
        if (share < 0.6 || lines < 2 || lines > MOST_LINES || !is_whole_lines(bus, period)) {
            continue;
        }
        /* A row of the picture repeats with the frame too, but is shorter than a line. */
        const uint64_t high = usual_width(bus, probe, true), low = usual_width(bus, probe, false);
        const double merits[MERITS] = {is_whole_lines(bus, high) || is_whole_lines(bus, low),
                                       bus_is_named(bus, probe, VS), lines > 2, -(double)lines};
        if (outranks(merits, best, MERITS)) {
            found->signal[VS] = probe;
            found->lines = lines;
        }
    }
}

/* Whether a probe that pulses in each line leaves some lines of each frame out. If so, `level` is
 * that of its pulses. */
static bool skips_lines(const struct bus *bus, int probe, bool *level)
{
    const struct findings *found = &bus->found;
    const struct track *track = &bus->trace.tracks[probe];
    double rests[2] = {0, 0};
    for (size_t i = 0; i + 1 < track->count; i++) {
        const uint64_t clocks =
            bus_clock(bus, &track->edges[i + 1]) - bus_clock(bus, &track->edges[i]);
        rests[track->first_level != (i & 1)] += clocks > found->clocks;
    }
    const double lines =
        (double)(bus_clock(bus, &track->edges[track->count - 1]) - bus_clock(bus, track->edges)) /
        found->clocks;
    const double frames = lines / (found->lines != 0 ? found->lines : MOST_LINES);
    if (rests[0] + rests[1] >= fmax(frames / 2, 1)) {
        *level = rests[0] > rests[1];
        return true;
    }
    /* A capture of one frame has the rest only at its ends. */
    *level = track->first_level;
    return track->whole && found->lines != 0 && lines < found->lines - 1;
}

/* The share of the other probes' edges that lie within this one's pulses. */
static double share_covered(const struct bus *bus, int probe, bool level, uint64_t width)
{
    const struct track *track = &bus->trace.tracks[probe];
    const uint64_t clocks = bus->found.clocks;
    const size_t middle = track_first(track, level) + track->count / 4 * 2;
    const uint64_t start = bus_clock(bus, &track->edges[middle]) % clocks;
    double count = 0, covered = 0;
    for (uint64_t rest = bus_free_probes(bus) & ~probe_bit(probe); rest != 0;) {
        const struct track *other = &bus->trace.tracks[pop_probe(&rest)];
        for (size_t i = 0; i < other->count; i++) {
            covered += (bus_clock(bus, &other->edges[i]) + clocks - start) % clocks <= width;
            count++;
        }
    }
    return count != 0 ? covered / count : 1;
}

static uint64_t beating_with_lines(const struct bus *bus, int signal)
{
    uint64_t beating = 0;
    for (uint64_t rest = bus_candidates(bus, signal); rest != 0;) {
        const int probe = pop_probe(&rest);
        const struct beat beat = bus->found.beats[probe];
        beating |= beat.clocks == bus->found.clocks && beat.coverage > 0.05 ? probe_bit(probe) : 0;
    }
    return beating;
}

static void find_hs(struct bus *bus)
{
    double best[MERITS] = {-INFINITY};
    for (uint64_t rest = beating_with_lines(bus, HS); rest != 0;) {
        const int probe = pop_probe(&rest);
        bool level = false;
        const double merits[MERITS] = {
            bus->found.beats[probe].coverage > 0.9, bus_is_named(bus, probe, HS),
            -fmin((double)usual_width(bus, probe, true), (double)usual_width(bus, probe, false))};
        if (!skips_lines(bus, probe, &level) && outranks(merits, best, MERITS)) {
            bus->found.signal[HS] = probe;
        }
    }
}

/* A bar in the picture looks like DE, but the data does not keep inside it. Some controllers let
 * the data run on outside DE, so a pulse as wide as a picture will also do. */
static void find_de(struct bus *bus)
{
    struct findings *found = &bus->found;
    double best[MERITS] = {-INFINITY};
    int chosen = ICELCD_NO_PROBE;
    const bool needs_none = found->signal[HS] >= 0 && found->signal[VS] >= 0 &&
                            is_whole_rgb(__builtin_popcountll(bus_free_probes(bus)));
    for (uint64_t rest = beating_with_lines(bus, DE); rest != 0;) {
        const int probe = pop_probe(&rest);
        bool level = false;
        if (!skips_lines(bus, probe, &level)) {
            continue;
        }
        const uint64_t width = usual_width(bus, probe, level);
        const bool even = tally_share(&bus->tally, (double)width - 1, (double)width + 1) > 0.9;
        const bool named = bus_is_named(bus, probe, DE) || probe == bus->choices.signal[DE];
        const bool covers = share_covered(bus, probe, level, width) > 0.9;
        const bool wide = 5 * width > 3 * (uint64_t)found->clocks && width % 8 == 0;
        const double merits[MERITS] = {covers, (double)width, found->beats[probe].coverage, named};
        const bool is_data = needs_none && !named && bus_has_twin(bus, probe);
        if (even && width != 0 && !is_data && (covers || wide || named) &&
            outranks(merits, best, MERITS)) {
            chosen = probe;
            found->active[DE] = level;
            found->across.active = (uint32_t)width;
        }
    }
    found->signal[DE] = chosen;
}

/* A sync may be longer than the picture, but is never active during it. */
static void find_sync_level(struct bus *bus, int signal)
{
    struct findings *found = &bus->found;
    const int probe = found->signal[signal];
    const bool by_de = found->signal[DE] >= 0;
    double high = 0, count = 0;
    for (uint64_t rest = by_de ? probe_bit(found->signal[DE]) : bus_free_probes(bus); rest != 0;) {
        const struct track *track = &bus->trace.tracks[pop_probe(&rest)];
        for (size_t i = by_de ? track_first(track, !found->active[DE]) : 0; i < track->count;
             i += by_de ? 2 : 1) {
            high += (track->edges[i].before & probe_bit(probe)) != 0;
            count++;
        }
    }
    found->active[signal] = fabs(2 * high - count) > 0.7 * count
                                ? 2 * high < count
                                : usual_width(bus, probe, true) < usual_width(bus, probe, false);
}

/* The usual count of clocks from the start of a sync to the next start of DE. */
static uint64_t clocks_to_de(struct bus *bus, int signal, uint64_t most)
{
    const struct track *sync = bus_track(bus, signal), *de = bus_track(bus, DE);
    struct tally *tally = tally_clear(&bus->tally);
    size_t next = track_first(de, bus->found.active[DE]);
    for (size_t i = track_first(sync, bus->found.active[signal]); i < sync->count; i += 2) {
        const uint64_t start = bus_clock(bus, &sync->edges[i]);
        while (next < de->count && bus_clock(bus, &de->edges[next]) < start) {
            next += 2;
        }
        if (next < de->count && bus_clock(bus, &de->edges[next]) - start < most) {
            tally_add(tally, bus_clock(bus, &de->edges[next]) - start);
        }
    }
    return tally_mode(tally);
}

/* The rows between DE's rests, and from one rest to the next. */
static void count_rows(struct bus *bus)
{
    struct findings *found = &bus->found;
    const struct track *de = bus_track(bus, DE);
    struct tally *rows = tally_clear(&bus->tally), *frames = tally_clear(&bus->other_tally);
    const struct edge *top = NULL;
    uint64_t last = 0, run = 0, longest_run = 0;
    for (size_t i = track_first(de, found->active[DE]); i < de->count; i += 2) {
        const struct edge *edge = &de->edges[i];
        const uint64_t clock = bus_clock(bus, edge);
        if (2 * (clock - last) > 3 * (uint64_t)found->clocks && (i > 1 || de->whole)) {
            if (top != NULL) {
                tally_add(rows, run);
                tally_add(frames, in_lines(bus, clock - bus_clock(bus, top)));
            }
            top = edge;
            run = 0;
        }
        last = clock;
        longest_run = ++run > longest_run ? run : longest_run;
    }
    found->down.active = (uint32_t)(rows->count != 0 ? tally_mode(rows) : longest_run);
    found->lines = found->signal[VS] >= 0 ? found->lines : (uint32_t)tally_mode(frames);
}

/* A sync that never comes rests at its inactive level, if a name says which probe it is. */
static void take_idle_sync(struct bus *bus, int signal)
{
    for (uint64_t rest = bus_free_probes(bus); bus->found.signal[signal] < 0 && rest != 0;) {
        const int probe = pop_probe(&rest);
        if (bus->survey.edges[probe] == 0 && bus_is_named(bus, probe, signal)) {
            bus->found.active[signal] = (bus->survey.first.levels & probe_bit(probe)) == 0;
        }
    }
}

static void measure_axes(struct bus *bus)
{
    struct findings *found = &bus->found;
    const bool has_de = found->signal[DE] >= 0;
    if (found->signal[HS] >= 0) {
        find_sync_level(bus, HS);
        found->across.sync = (uint32_t)usual_width(bus, found->signal[HS], found->active[HS]);
        found->across.start = has_de ? (uint32_t)clocks_to_de(bus, HS, found->clocks) : 0;
    }
    if (found->signal[VS] >= 0) {
        find_sync_level(bus, VS);
        const uint32_t sync = in_lines(bus, usual_width(bus, found->signal[VS], found->active[VS]));
        found->down.sync = sync != 0 ? sync : 1;
        const uint64_t frame = (uint64_t)found->lines * found->clocks;
        const uint64_t to_de = has_de ? clocks_to_de(bus, VS, frame) : 0;
        found->down.start = (uint32_t)(to_de / found->clocks);
        if (found->signal[HS] < 0) {
            found->across.start = (uint32_t)(to_de % found->clocks);
        }
    }
    take_idle_sync(bus, HS);
    take_idle_sync(bus, VS);
    if (has_de) {
        count_rows(bus);
    }
}

bool video_find(struct bus *bus)
{
    struct findings *found = &bus->found;
    found->signal[LP] = ICELCD_NO_PROBE;
    find_vs(bus);
    find_hs(bus);
    find_de(bus);
    measure_axes(bus);
    const double ms = (double)(bus->survey.last.time_ps - bus->survey.first.time_ps) / 1e9;
    if (found->signal[VS] < 0 && found->signal[DE] < 0 && ms > 50) {
        return BUS_FAIL(bus, "nothing marks the frames: DE and VS are missing, or FLM if the panel "
                             "is passive; probe one of them");
    }
    if (found->lines == 0 || found->lines > MOST_LINES) {
        return BUS_FAIL(bus,
                        "its %.3g ms are less than a frame, or else VS and DE are missing; probe "
                        "them, and capture for longer, such as a second",
                        ms);
    }
    if (found->signal[HS] < 0 && found->signal[DE] < 0) {
        return BUS_FAIL(bus, "HS and DE are missing; probe one of them");
    }
    found->period = found->line_period / found->clocks;
    found->frame_period = found->line_period * found->lines;
    return true;
}
