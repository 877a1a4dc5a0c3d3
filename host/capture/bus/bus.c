/* What the steps share. */
#include "bus.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void bus_complain(struct bus *bus, const char *format, ...)
{
    if (bus->found.problem[0] == '\0') {
        va_list arguments;
        va_start(arguments, format);
        (void)vsnprintf(bus->found.problem, sizeof bus->found.problem, format, arguments);
        va_end(arguments);
    }
}

uint64_t bus_free_probes(const struct bus *bus)
{
    uint64_t taken = bus->choices.probes | bus->found.foreign;
    for (int signal = 0; signal < ICELCD_SIGNALS; signal++) {
        taken |= probe_bit(bus->found.signal[signal]);
    }
    for (uint32_t i = 0; i < bus->found.data_count; i++) {
        taken |= probe_bit(bus->found.data[i]);
    }
    return bus->survey.probes & ~taken;
}

uint64_t bus_candidates(const struct bus *bus, int signal)
{
    const int chosen = bus->choices.signal[signal];
    uint64_t moving = 0;
    for (uint64_t rest = chosen == NOT_CHOSEN ? bus_free_probes(bus) : probe_bit(chosen); rest;) {
        const int probe = pop_probe(&rest);
        moving |= bus->trace.tracks[probe].count != 0 ? probe_bit(probe) : 0;
    }
    return moving;
}

bool bus_has_twin(const struct bus *bus, int probe)
{
    const struct track *track = &bus->trace.tracks[probe];
    for (uint64_t rest = bus_free_probes(bus) & ~probe_bit(probe); rest != 0;) {
        const struct track *other = &bus->trace.tracks[pop_probe(&rest)];
        if (other->count == track->count && other->first_level == track->first_level &&
            other->edges[other->count / 2].time == track->edges[track->count / 2].time) {
            return true;
        }
    }
    return false;
}

double bus_samples(const struct bus *bus)
{
    const double samples = bus->found.period / bus->survey.resolution;
    const bool exact = bus->capture->reader.sample_hz == 0 && fabs(samples - round(samples)) < 1e-3;
    return exact ? INFINITY : samples;
}

bool bus_is_named(const struct bus *bus, int probe, int signal)
{
    return name_means(bus->capture->reader.names[probe], (enum icelcd_signal)signal,
                      bus->found.tft);
}

struct tally *bus_tally_clocks(struct bus *bus, const struct track *track, bool level, size_t ahead)
{
    struct tally *tally = tally_clear(&bus->tally);
    for (size_t i = track_first(track, level); i + ahead < track->count; i += 2) {
        tally_add(tally,
                  bus_clock(bus, &track->edges[i + ahead]) - bus_clock(bus, &track->edges[i]));
    }
    return tally;
}

struct tally *bus_tally_times(struct bus *bus, const struct track *track, bool level, size_t ahead)
{
    struct tally *tally = tally_clear(&bus->tally);
    for (size_t i = track_first(track, level); i + ahead < track->count; i += 2) {
        tally_add(tally, track->edges[i + ahead].time - track->edges[i].time);
    }
    return tally;
}

bool outranks(const double *merits, double *best, size_t count)
{
    size_t i = 0;
    while (i < count && merits[i] == best[i]) {
        i++;
    }
    if (i == count || merits[i] < best[i]) {
        return false;
    }
    memcpy(best, merits, count * sizeof *best);
    return true;
}
