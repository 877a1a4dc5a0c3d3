/* The data clock: its period, its rests, the edge that takes the data, and what keeps step. */
#include "bus.h"

#include <math.h>

enum {
    FEWEST_EDGES = 16,
    MOST_RATE_RATIO = 5,
    CONVINCING_EDGES = 64
};

static double longest_like(double period, double resolution)
{
    return fmax(1.4 * period, fmin(period + 1.1 * resolution, 1.6 * period));
}

bool clock_measure(struct bus *bus)
{
    struct findings *found = &bus->found;
    const struct track *track = bus_track(bus, CP);
    const double resolution = bus->survey.resolution;
    if (track->count < FEWEST_EDGES) {
        return BUS_FAIL(bus, "the clock is missing: no probe has more than a few pulses; check "
                             "that the device is on, and the analyser's ground and threshold");
    }
    struct tally *periods = bus_tally_times(bus, track, true, 2);
    const double quick = (double)tally_quantile(periods, 0.25);
    const double slow = (double)tally_quantile(periods, 0.6);
    const double longest = longest_like(slow < MOST_RATE_RATIO * quick ? slow : quick, resolution);
    found->period = tally_mean(periods, quick / 2, longest_like(quick, resolution));
    found->slowest = longest > 1.5 * longest_like(quick, resolution) ? slow : found->period;
    found->gated = tally_share(periods, longest, INFINITY) * (double)periods->count > 1.5;
    found->spike = fmin(0.26 * found->period, 2.5 * resolution);
    const double regular = tally_share(periods, quick / 2, longest_like(quick, resolution));

    const double high_rests =
        tally_share(bus_tally_times(bus, track, true, 1), found->slowest, INFINITY);
    found->rest_level =
        high_rests > tally_share(bus_tally_times(bus, track, false, 1), found->slowest, INFINITY);
    return regular >= 0.45 ||
           BUS_FAIL(bus, "the clock is missing: no probe pulses evenly; probe CP, or a TFT's PCLK");
}

/* Positive for a rising edge. Data is launched by one edge, so the other takes it. Outputs lag, so
 * a change well after an edge is still that edge's, unless the clock was then at its resting level:
 * a program may set the data at any time before it makes a pulse. */
static double vote(const struct bus *bus, const struct edge *edge)
{
    const bool level = edge_clock_level(&bus->trace, edge);
    const double place = edge->since / ((double)edge->since + edge->until);
    const double turn = bus->found.gated && level == bus->found.rest_level ? 0.5 : 0.7;
    return fabs(place - turn) < 0.02 ? 0 : (place < turn) != level ? 1 : -1;
}

void clock_choose_edge(struct bus *bus, uint64_t voters)
{
    struct findings *found = &bus->found;
    double sum = 0, weights = 0;
    while (voters != 0) {
        const struct track *track = &bus->trace.tracks[pop_probe(&voters)];
        double votes = 0, count = 0;
        for (size_t i = 0; i < track->count; i++) {
            if (bus_in_burst(bus, &track->edges[i])) {
                votes += vote(bus, &track->edges[i]);
                count++;
            }
        }
        const double weight = fmin(count, CONVINCING_EDGES);
        sum += weight * votes / fmax(count, 1);
        weights += weight;
    }
    const bool usual = found->gated ? found->rest_level : true;
    found->edge_is_clear = bus->edge != ICELCD_LEARN_ANY_EDGE || fabs(sum) > 0.3 * weights;
    found->active[CP] = bus->edge != ICELCD_LEARN_ANY_EDGE ? bus->edge == ICELCD_LEARN_RISING
                        : fabs(sum) > 0.1 * weights        ? sum > 0
                                                           : usual;
}

struct step {
    double count;
    double unity; /* 1 if all its edges come at one phase of the clock, and 0 if at any */
    double hasty; /* the share of its pulses that no clock takes */
};

static struct step measure_step(const struct bus *bus, const struct track *track)
{
    double x = 0, y = 0, hasty = 0, count = 0;
    for (size_t i = 0; i < track->count; i++) {
        const struct edge *edge = &track->edges[i];
        if (bus_in_burst(bus, edge)) {
            const double place = edge->since / ((double)edge->since + edge->until);
            const double angle = M_PI * (place + edge_clock_level(&bus->trace, edge));
            x += cos(angle);
            y += sin(angle);
            hasty += i > 0 && bus_clock(bus, edge) == bus_clock(bus, edge - 1);
            count++;
        }
    }
    return (struct step){count, hypot(x, y) / fmax(count, 1), hasty / fmax(count, 1)};
}

bool clock_check_data(struct bus *bus)
{
    uint64_t in_step = 0, out_of_step = 0;
    for (uint64_t rest = bus_free_probes(bus); rest != 0;) {
        const int probe = pop_probe(&rest);
        const struct step step = measure_step(bus, &bus->trace.tracks[probe]);
        const struct beat beat = bus->found.beats[probe];
        const bool beats_with_lines = beat.coverage > 0.9 && beat.clocks % bus->found.clocks == 0;
        if (step.count >= CONVINCING_EDGES / 2.0 && !beats_with_lines) {
            *(step.unity < 0.35 || step.hasty > 0.15 ? &out_of_step : &in_step) |= probe_bit(probe);
        }
    }
    bus->found.foreign |= out_of_step;
    /* One or two may be something else, such as a backlight's dimming. */
    const int strays = __builtin_popcountll(out_of_step);
    return strays == 0 || (in_step != 0 && strays <= 2) ||
           BUS_FAIL(bus,
                    "the clock is missing: the other probes do not keep step with probe %d; "
                    "probe CP, or a TFT's PCLK",
                    bus->found.signal[CP]);
}

/* A clock that loses pulses to the samples can still look even, but the data then has pulses that
 * no clock takes. */
bool clock_is_aliased(const struct bus *bus)
{
    int votes = 0;
    for (uint64_t rest = bus->survey.probes & ~probe_bit(bus->found.signal[CP]); rest != 0;) {
        const int probe = pop_probe(&rest);
        const struct step step = measure_step(bus, &bus->trace.tracks[probe]);
        if (step.count >= CONVINCING_EDGES && bus->found.beats[probe].coverage < 0.9) {
            votes += step.hasty > 0.003 ? 1 : -1;
        }
    }
    return votes > 0;
}
