#include "trace.h"

#include <stdlib.h>

struct tracer {
    struct trace *trace;
    uint64_t clock;
    uint64_t levels;
    uint64_t clock_edges, clock_time;
    uint64_t wanted;  /* the probes whose tracks are not full */
    uint64_t waiting; /* those with edges that wait for the clock's next */
    uint64_t skip[MOST_PROBES];
    size_t room[MOST_PROBES], settled[MOST_PROBES];
};

static uint32_t saturate(uint64_t span)
{
    return span < UINT32_MAX ? (uint32_t)span : UINT32_MAX;
}

static void settle(struct tracer *tracer, uint64_t time)
{
    while (tracer->waiting != 0) {
        const int probe = pop_probe(&tracer->waiting);
        const struct track *track = &tracer->trace->tracks[probe];
        for (size_t *at = &tracer->settled[probe]; *at < track->count; ++*at) {
            track->edges[*at].until = saturate(time - track->edges[*at].time);
        }
    }
}

static void add_edge(struct tracer *tracer, int probe, uint64_t time)
{
    struct track *track = &tracer->trace->tracks[probe];
    if (track->count == 0) {
        track->first_level = (tracer->levels & probe_bit(probe)) == 0;
    }
    track->edges[track->count++] = (struct edge){
        .time = time,
        .before = tracer->levels,
        .clock_edges = tracer->clock_edges,
        .since = tracer->clock_edges != 0 ? saturate(time - tracer->clock_time) : UINT32_MAX,
        .until = UINT32_MAX,
    };
    tracer->waiting |= probe_bit(probe);
    if (track->count == tracer->room[probe]) {
        tracer->wanted &= ~probe_bit(probe);
    }
}

static void take_changes(void *context, const struct icelcd_change *changes, size_t count)
{
    struct tracer *tracer = context;
    for (size_t i = 0; i < count; i++) {
        uint64_t changed = changes[i].levels ^ tracer->levels;
        if (changed & tracer->clock) {
            tracer->clock_edges++;
            tracer->clock_time = changes[i].time_ps;
            settle(tracer, changes[i].time_ps);
        }
        for (changed &= tracer->wanted; changed != 0;) {
            const int probe = pop_probe(&changed);
            if (tracer->skip[probe] != 0) {
                tracer->skip[probe]--;
            } else {
                add_edge(tracer, probe, changes[i].time_ps);
            }
        }
        tracer->levels = changes[i].levels;
    }
}

bool trace_take(struct icelcd_capture *capture, const struct survey *survey, int clock,
                struct trace *trace)
{
    struct tracer tracer = {
        .trace = trace, .clock = probe_bit(clock), .levels = survey->first.levels};
    *trace = (struct trace){.clock_starts_high = (survey->first.levels & tracer.clock) != 0};
    for (int probe = 0; probe < MOST_PROBES; probe++) {
        struct track *track = &trace->tracks[probe];
        const uint64_t edges = survey->edges[probe];
        track->whole = edges <= TALLY_VALUES;
        if (edges == 0) {
            continue;
        }
        tracer.room[probe] = track->whole ? edges : TALLY_VALUES;
        tracer.skip[probe] = (edges - tracer.room[probe]) / 2;
        tracer.wanted |= probe_bit(probe);
        track->edges = input_allocate(&capture->input, tracer.room[probe], sizeof *track->edges);
        if (track->edges == NULL) {
            return false;
        }
    }
    return capture_play(capture, take_changes, &tracer);
}

void trace_release(struct trace *trace)
{
    for (int probe = 0; probe < MOST_PROBES; probe++) {
        free(trace->tracks[probe].edges);
        trace->tracks[probe] = (struct track){0};
    }
}

static size_t without_spikes(struct track *track, double least, bool keep)
{
    size_t kept = 0;
    for (size_t i = 0; i < track->count; i++) {
        const struct edge *edge = &track->edges[i];
        if (i + 1 < track->count && (double)(edge[1].time - edge->time) < least) {
            i++;
            continue;
        }
        if (keep) {
            track->edges[kept] = *edge;
        }
        kept++;
    }
    return kept;
}

void track_drop_spikes(struct track *track, double least, double sample)
{
    const size_t kept = without_spikes(track, least, false);
    const size_t clearly_wider = without_spikes(track, least + 1.1 * sample, false);
    if (10 * kept > track->count && 20 * clearly_wider > 19 * kept) {
        track->count = without_spikes(track, least, true);
    }
}

size_t track_count_until(const struct track *track, bool level, uint64_t time)
{
    size_t low = 0, high = track->count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (track->edges[middle].time <= time) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return (low + 1 - track_first(track, level)) / 2;
}
