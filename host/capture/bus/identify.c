/* A known panel's signals in a capture: by choice, then by name, then by behaviour. */
#include "bus.h"

#include <math.h>
#include <string.h>

static uint32_t data_lines_of(const struct icelcd_panel *panel)
{
    return panel->bus * (panel->dual ? 2 : 1);
}

static void take_named_signals(const struct bus *bus, bool tft, struct icelcd_probes *probes,
                               uint64_t *taken)
{
    for (enum icelcd_signal signal = 0; signal < ICELCD_SIGNALS; signal++) {
        int *probe = &probes->signal[signal];
        *probe = bus->choices.signal[signal];
        for (uint64_t rest = bus->survey.probes & ~*taken; rest != 0 && *probe == NOT_CHOSEN;) {
            const int next = pop_probe(&rest);
            *probe = name_means(bus->capture->reader.names[next], signal, tft) ? next : *probe;
        }
        *taken |= probe_bit(*probe);
    }
}

/* The probes that are named as a bus, or else all that are left, if they are as many as the
 * panel's. A line that is dead, or that has another's signal, keeps its place. */
static bool take_named_data(struct bus *bus, const struct icelcd_panel *panel, uint64_t left)
{
    uint64_t named = 0;
    for (uint64_t rest = left; rest != 0;) {
        const int probe = pop_probe(&rest);
        named |= name_parse(bus->capture->reader.names[probe]).of_bus ? probe_bit(probe) : 0;
    }
    uint64_t lines = named != 0 ? named : left;
    const uint32_t count = (uint32_t)__builtin_popcountll(lines);
    const bool tft = panel->type == ICELCD_PANEL_TFT;
    if (tft ? named == 0 || count > MOST_DATA_LINES : count != data_lines_of(panel)) {
        return false;
    }
    bus->found.tft = tft;
    bus->found.data_count = 0;
    memset(bus->found.colour_bits, 0, sizeof bus->found.colour_bits);
    while (lines != 0) {
        bus->found.data[bus->found.data_count++] = pop_probe(&lines);
    }
    data_order(bus);
    return true;
}

static void place_data(const struct findings *found, uint64_t taken, struct icelcd_probes *probes)
{
    for (uint32_t i = 0; i < MOST_DATA_LINES; i++) {
        probes->data[i] = ICELCD_NO_PROBE;
    }
    const int *line = found->data;
    for (uint32_t colour = 0; colour < (found->tft ? 3 : 1); colour++) {
        const uint32_t count = found->tft ? found->colour_bits[2 - colour] : found->data_count;
        int *place = found->tft ? &probes->data[8 * colour + 8 - count] : probes->data;
        for (uint32_t i = 0; i < count; i++, line++) {
            place[i] = taken & probe_bit(*line) ? ICELCD_NO_PROBE : *line;
        }
    }
}

struct starter {
    uint64_t line, marker; /* their probes */
    uint64_t silence;
    uint64_t levels, last_line;
    uint64_t start;
    unsigned marker_edges;
};

/* Until two frames have run without a break, each silence moves the start. */
static void watch_start(void *context, const struct icelcd_change *changes, size_t count)
{
    struct starter *starter = context;
    for (size_t i = 0; i < count && starter->marker_edges < 8; i++) {
        const uint64_t changed = changes[i].levels ^ starter->levels;
        starter->levels = changes[i].levels;
        starter->marker_edges += (changed & starter->marker) != 0;
        if (changed & starter->line) {
            if (changes[i].time_ps - starter->last_line > starter->silence) {
                starter->start = changes[i].time_ps;
                starter->marker_edges = 0;
            }
            starter->last_line = changes[i].time_ps;
        }
    }
}

/* A capture may begin before the device is switched on. */
static uint64_t find_start(const struct bus *bus, const struct icelcd_panel *panel,
                           const struct icelcd_probes *probes)
{
    const uint64_t first = bus->survey.first.time_ps;
    struct starter starter = {
        .line = probe_bit(probes->signal[LP] >= 0 ? probes->signal[LP] : probes->signal[DE]),
        .marker = probe_bit(probes->signal[FLM]),
        .silence = (uint64_t)(PS_PER_S / panel->frame_hz / 2),
        .levels = bus->survey.first.levels,
        .last_line = first,
        .start = first,
    };
    const struct icelcd_change *changes;
    size_t count = 0;
    (void)icelcd_capture_rewind(bus->capture, NULL);
    while (starter.marker != 0 && starter.marker_edges < 8 &&
           icelcd_capture_read(bus->capture, &changes, &count, NULL) == ICELCD_OK && count != 0) {
        watch_start(&starter, changes, count);
    }
    return starter.marker_edges >= 8 ? starter.start : first;
}

static void identify(struct bus *bus, const struct icelcd_panel *panel,
                     struct icelcd_probes *probes)
{
    const bool tft = panel->type == ICELCD_PANEL_TFT;
    uint64_t taken = bus->choices.probes;
    take_named_signals(bus, tft, probes, &taken);
    bool all_named = probes->signal[CP] >= 0 && probes->signal[LP] >= 0 && probes->signal[FLM] >= 0;
    if (!all_named || bus->choices.data_count != 0 ||
        !take_named_data(bus, panel, bus->survey.probes & ~taken)) {
        bus->type = tft ? ICELCD_LEARN_TFT : ICELCD_LEARN_MONO;
        (void)bus_find(bus);
        for (int signal = 0; signal < ICELCD_SIGNALS; signal++) {
            const int found = bus->found.signal[signal];
            if (probes->signal[signal] == NOT_CHOSEN && (taken & probe_bit(found)) == 0) {
                probes->signal[signal] = found;
                taken |= probe_bit(found);
            }
        }
        bus->found.tft = tft;
        if (bus->choices.data_count != 0) {
            (void)data_find(bus);
        } else if (bus->found.data_count < (tft ? 1 : data_lines_of(panel))) {
            (void)take_named_data(bus, panel, bus->survey.probes & ~taken);
        }
    }
    for (int signal = 0; signal < ICELCD_SIGNALS; signal++) {
        probes->signal[signal] =
            probes->signal[signal] < 0 ? ICELCD_NO_PROBE : probes->signal[signal];
    }
    place_data(&bus->found, taken & ~bus->choices.probes, probes);
    const bool has_lines = probes->signal[LP] >= 0 || (tft && probes->signal[DE] >= 0);
    if (probes->signal[CP] < 0 || !has_lines) {
        input_complain(&bus->capture->input, "%s; or name the signals with --probes",
                       bus->found.problem[0] != '\0' ? bus->found.problem
                                                     : "the clock or the line pulse is missing");
        return;
    }
    probes->resolution_ps = (uint64_t)ceil(bus->survey.resolution);
    probes->start_ps = find_start(bus, panel, probes);
}

enum icelcd_status icelcd_capture_identify(struct icelcd_capture *capture,
                                           const struct icelcd_panel *panel, const char *choices,
                                           struct icelcd_probes *probes, struct icelcd_error *error)
{
    struct bus *bus = bus_new(capture, choices);
    if (bus != NULL) {
        identify(bus, panel, probes);
        bus_free(bus);
    }
    return icelcd_capture_rewind(capture, error);
}
