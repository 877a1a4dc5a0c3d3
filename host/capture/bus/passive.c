/* The slow signals of a passive panel, FLM and M, counted in LP's latches. */
#include "bus.h"

#include <math.h>

enum {
    MERITS = 9,
    USUAL_LINES = 32,
    /* With fewer lines than this, a place next to FLM is no sign of a late or an early M. */
    FEW_LINES = 24
};

/* How many latches have come. An edge that comes with one is not seen by it. */
static size_t line_at(const struct bus *bus, uint64_t time)
{
    return track_count_until(bus_track(bus, LP), !bus->found.active[LP], time);
}

static bool among_lines(const struct bus *bus, const struct edge *edge)
{
    const struct track *lp = bus_track(bus, LP);
    return lp->whole ||
           (edge->time >= lp->edges[0].time && edge->time <= lp->edges[lp->count - 1].time);
}

struct marks {
    size_t count;
    uint64_t lines, run;
    double share; /* of the periods that are so many lines */
    double period, doubt;
};

/* The edges that start its pulses, or that end them if the capture has more of those. */
static struct marks measure_marks(struct bus *bus, const struct track *track, bool level)
{
    struct tally *runs = tally_clear(&bus->tally), *periods = tally_clear(&bus->other_tally);
    for (size_t i = track_first(track, level); i + 1 < track->count; i += 2) {
        const struct edge *edge = &track->edges[i];
        if (among_lines(bus, edge) && among_lines(bus, edge + 1)) {
            tally_add(runs, line_at(bus, edge[1].time) - line_at(bus, edge->time));
        }
    }
    struct marks marks = {.count = runs->count, .run = tally_mode(runs)};
    const size_t first = track->count % 2 != 0 ? 0 : track_first(track, level) && track->count > 4;
    struct tally *times = tally_clear(&bus->tally);
    for (size_t i = first; i + 2 < track->count; i += 2) {
        const struct edge *edge = &track->edges[i];
        if (among_lines(bus, edge) && among_lines(bus, edge + 2)) {
            tally_add(periods, line_at(bus, edge[2].time) - line_at(bus, edge->time));
        }
    }
    marks.lines = tally_mode(periods);
    marks.share = tally_share(periods, (double)marks.lines, (double)marks.lines);

    for (size_t i = first; i + 2 < track->count; i += 2) {
        tally_add(times, track->edges[i + 2].time - track->edges[i].time);
    }
    const double usual = (double)tally_quantile(times, 0.5);
    /* A pause is no frame, but some plasma panels get their greys from frames of several lengths.
     */
    const double spread = tally_share(times, usual / 1.05, usual * 1.05) > 0.8 ? 1.05 : 10;
    marks.period = tally_mean(times, usual / spread, usual * spread);
    marks.doubt = bus->survey.resolution / fmax(usual * (double)times->count, 1);
    return marks;
}

static bool explain_no_marker(struct bus *bus, bool one_pulse)
{
    const double ms = (double)(bus->survey.last.time_ps - bus->survey.first.time_ps) / 1e9;
    const uint64_t lines = bus->survey.edges[bus->found.signal[LP]] / 2;
    if (one_pulse && lines < 2 * MOST_LINES) {
        return BUS_FAIL(bus,
                        "it holds less than a frame: FLM comes only once in its %.3g ms; capture "
                        "for longer, such as a second",
                        ms);
    }
    if (ms > 50 || lines > MOST_LINES / 2) {
        return BUS_FAIL(bus, "FLM is missing: no probe marks one line in each frame; probe FLM, "
                             "which may be called FRAME, S or VS");
    }
    return BUS_FAIL(bus,
                    "no probe marks a frame in its %u lines: either FLM is missing, or %.3g ms is "
                    "less than a frame; probe FLM, and capture for longer, such as a second",
                    (unsigned)lines, ms);
}

bool marker_find(struct bus *bus)
{
    struct findings *found = &bus->found;
    double best[MERITS] = {-INFINITY};
    int chosen = ICELCD_NO_PROBE;
    bool one_pulse = false, alternates = false;
    for (uint64_t rest = bus_candidates(bus, FLM); rest != 0;) {
        const int probe = pop_probe(&rest);
        const struct track *track = &bus->trace.tracks[probe];
        for (int level = 1; level >= 0; level--) {
            const struct marks marks = measure_marks(bus, track, level);
            one_pulse |= track->count == 2 && marks.count == 1 && marks.run == 1;
            if (marks.count == 0 || marks.share < 0.6 || marks.lines < 2 ||
                marks.lines > MOST_LINES || (marks.run > 1 && 3 * marks.run > marks.lines)) {
                continue;
            }
            const double width = (double)tally_quantile(bus_tally_times(bus, track, level, 1), 0.5);
            /* A row clock marks one latch in a few, and its FLM lasts for all of those. */
            const bool whole_frame = marks.lines >= USUAL_LINES && marks.run <= MOST_PLANES;
            const double merits[MERITS] = {
                marks.lines > 2,
                !bus_has_twin(bus, probe),
                whole_frame,
                marks.run == 1,
                bus_is_named(bus, probe, FLM),
                marks.share > 0.9,
                width > found->line_period / 2,
                (double)marks.lines,
                level,
            };
            if (outranks(merits, best, MERITS)) {
                chosen = probe;
                found->active[FLM] = level;
                found->lines = (uint32_t)marks.lines;
                found->marked_lines = (uint32_t)marks.run;
                found->frame_period = marks.period;
                found->frame_doubt = marks.doubt;
                /* No panel runs so fast: it is an M that reverses at each line. */
                alternates = marks.lines == 2 && marks.period < PS_PER_S / 50000;
            }
        }
    }
    if (chosen < 0 || alternates || (found->lines == 2 && one_pulse)) {
        found->lines = 0;
        return explain_no_marker(bus, one_pulse);
    }
    found->signal[FLM] = chosen;
    return true;
}

struct nearest {
    size_t latch;
    double distance; /* from its pulse */
    uint64_t clocks; /* between them */
};

static struct nearest nearest_latch(const struct bus *bus, const struct edge *edge)
{
    const struct track *lp = bus_track(bus, LP);
    const size_t line = line_at(bus, edge->time);
    const size_t next = track_first(lp, !bus->found.active[LP]) + 2 * line;
    struct nearest nearest = {line, INFINITY, UINT64_MAX};
    if (next >= 1 && next - 1 < lp->count) {
        const struct edge *lead = &lp->edges[next - 1];
        const bool inside = edge->time >= lead->time;
        nearest.distance = inside ? 0 : (double)(lead->time - edge->time);
        nearest.clocks = inside ? 0 : bus_clock(bus, lead) - bus_clock(bus, edge);
    }
    if (line > 0) {
        const struct edge *trail = &lp->edges[next - 2];
        const struct nearest last = {line - 1, (double)(edge->time - trail->time),
                                     bus_clock(bus, edge) - bus_clock(bus, trail)};
        const bool nearer = last.clocks != nearest.clocks ? last.clocks < nearest.clocks
                                                          : last.distance < nearest.distance;
        nearest = nearer ? last : nearest;
    }
    return nearest;
}

/* The number of some latch that FLM marks. */
static size_t marked_latch(const struct bus *bus)
{
    const struct track *flm = bus_track(bus, FLM);
    const struct track *lp = bus_track(bus, LP);
    const bool level = bus->found.active[FLM];
    const size_t before = track_count_until(flm, level, lp->edges[lp->count / 2].time);
    const size_t lead = track_first(flm, level) + 2 * (before != 0 ? before - 1 : 0);
    return line_at(bus, flm->edges[lead < flm->count ? lead : 0].time);
}

/* M may count lines freely, or start again with each frame, where it may or may not reverse. So
 * only the runs that lie inside a frame are sure to be whole. */
static uint32_t count_m_lines(struct bus *bus)
{
    const struct track *track = bus_track(bus, M);
    const size_t lines = bus->found.lines, origin = marked_latch(bus) % lines;
    struct tally *inner = tally_clear(&bus->tally), *places = tally_clear(&bus->other_tally);
    size_t last = SIZE_MAX, shortest_run = SIZE_MAX;
    for (size_t i = 0; i < track->count; i++) {
        if (!among_lines(bus, &track->edges[i])) {
            continue;
        }
        const size_t latch = nearest_latch(bus, &track->edges[i]).latch + lines - origin;
        if (latch % lines != 0) {
            tally_add(places, latch % lines);
        }
        if (last < latch && last / lines == latch / lines && last % lines != 0) {
            tally_add(inner, latch - last);
        }
        shortest_run = last < latch && latch - last < shortest_run ? latch - last : shortest_run;
        last = latch;
    }
    const uint64_t place = tally_mode(places);
    if (10 * places->count < track->count && places->count < 3) {
        return 0;
    }
    if (tally_share(places, (double)place, (double)place) < 0.8) {
        return (uint32_t)(inner->count != 0 ? tally_mode(inner) : shortest_run % UINT32_MAX);
    }
    const bool with_frame = 2 * place < lines || (lines >= FEW_LINES && place + 2 >= lines);
    return with_frame ? 0 : (uint32_t)place;
}

void polarity_find(struct bus *bus)
{
    struct findings *found = &bus->found;
    const double lines = (double)bus_track(bus, LP)->count / 2;
    const double fewest = found->lines != 0 ? fmin(lines / found->lines / 4, 3) : 0;
    double best[4] = {-INFINITY};
    int chosen = bus->choices.signal[M] >= 0 && bus_candidates(bus, M) ? bus->choices.signal[M]
                                                                       : ICELCD_NO_PROBE;
    for (uint64_t rest = bus_candidates(bus, M); rest != 0;) {
        const int probe = pop_probe(&rest);
        const struct track *track = &bus->trace.tracks[probe];
        double count = 0, between_lines = 0, with_lp = 0, again = 0;
        size_t last = SIZE_MAX;
        for (const struct edge *edge = track->edges; edge < track->edges + track->count; edge++) {
            if (among_lines(bus, edge)) {
                const struct nearest nearest = nearest_latch(bus, edge);
                count++;
                between_lines += nearest.clocks <= (found->gated ? 0 : 2);
                with_lp += nearest.distance <= fmin(edge->since, edge->until);
                again += nearest.latch == last;
                last = nearest.latch;
            }
        }
        const double merits[4] = {with_lp >= 0.9 * count, bus_is_named(bus, probe, M), count, 0};
        if (count > 0 && count >= fewest && between_lines >= 0.9 * count && again <= 0.1 * count &&
            !bus_has_twin(bus, probe) && outranks(merits, best, 4)) {
            chosen = probe;
        }
    }
    found->signal[M] = chosen;
    if (chosen >= 0 && found->lines != 0) {
        found->m_lines = count_m_lines(bus);
    }
}

/* A row clock that comes once in several latches. One that is as long high as low looks like M, but
 * FLM then lasts for all of those latches. */
void planes_find(struct bus *bus)
{
    struct findings *found = &bus->found;
    const bool guessed_m = bus->choices.signal[M] == NOT_CHOSEN && found->marked_lines > 1;
    uint64_t rest = bus_free_probes(bus) | (guessed_m ? probe_bit(found->signal[M]) : 0);
    while (rest != 0 && found->data_count == 1) {
        const int probe = pop_probe(&rest);
        const struct beat beat = found->beats[probe];
        const uint32_t planes = (uint32_t)((beat.clocks + found->clocks / 2) / found->clocks);
        const bool is_m = probe == found->signal[M];
        if (beat.coverage > 0.9 && planes > found->planes && planes <= MOST_PLANES &&
            found->lines > planes && found->lines % planes == 0 &&
            (!is_m || planes == found->marked_lines)) {
            found->planes = planes;
            found->signal[M] = is_m ? ICELCD_NO_PROBE : found->signal[M];
            found->m_lines = is_m ? 0 : found->m_lines;
        }
    }
}
