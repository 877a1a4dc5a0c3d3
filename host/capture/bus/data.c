/* Which of the probes that are left are data lines, and in what order. */
#include "bus.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    WIDEST_BUS = 16,
    FEWEST_DATA_EDGES = 4
};

/* From the most like a data line to the least. */
enum likeness {
    BUSY,
    STROBE,  /* once in each line, or in every few: an enable or a row clock, or a bar on black */
    RESTFUL, /* it changes only while the clock rests */
    IDLE
};

static enum likeness likeness_of(const struct bus *bus, int probe)
{
    const struct track *track = &bus->trace.tracks[probe];
    const struct beat beat = bus->found.beats[probe];
    size_t clocked = 0;
    for (size_t i = 0; i < track->count; i++) {
        clocked += bus_in_burst(bus, &track->edges[i]) || track->edges[i].since == 0;
    }
    if (clocked < FEWEST_DATA_EDGES) {
        return track->count != 0 ? RESTFUL : IDLE;
    }
    const uint64_t lines = beat.clocks / bus->found.clocks;
    const bool strobe = beat.coverage > 0.97 && beat.clocks % bus->found.clocks == 0 &&
                        lines <= MOST_PLANES && lines < bus->found.lines;
    return strobe && !bus->found.tft ? STROBE : BUSY;
}

static uint64_t probes_like(const struct bus *bus, enum likeness likeness)
{
    uint64_t probes = 0;
    for (uint64_t rest = bus_free_probes(bus); rest != 0;) {
        const int probe = pop_probe(&rest);
        probes |= likeness_of(bus, probe) == likeness ? probe_bit(probe) : 0;
    }
    return probes;
}

static struct data_name name_of(const struct bus *bus, int probe)
{
    return name_parse(probe >= 0 ? bus->capture->reader.names[probe] : "");
}

/* The probes that are named as lines of a bus, if all those that move are among them. A vector
 * that holds the clock too is just the analyser's probes. */
static uint64_t named_bus(const struct bus *bus, uint64_t moving)
{
    const struct data_name clock = name_of(bus, bus->found.signal[CP]);
    const struct data_name model = name_of(bus, moving != 0 ? __builtin_ctzll(moving) : -1);
    uint64_t named = 0;
    for (uint64_t rest = bus_free_probes(bus); rest != 0;) {
        const int probe = pop_probe(&rest);
        const struct data_name name = name_of(bus, probe);
        const bool alike = moving == 0 || strcmp(name.stem, model.stem) == 0 ||
                           (name.group != GROUP_NONE && model.group != GROUP_NONE);
        named |= name.of_bus && alike && strcmp(name.stem, clock.stem) != 0 ? probe_bit(probe) : 0;
    }
    return (moving & ~named) == 0 ? named : 0;
}

static bool is_bus_width(const struct bus *bus, int count)
{
    return bus->found.tft ? count <= MOST_DATA_LINES
                          : count != 0 && count <= WIDEST_BUS && (count & (count - 1)) == 0;
}

/* The free probe that is most like a data line, and then nearest to those that are. */
static uint64_t best_filler(const struct bus *bus, uint64_t data)
{
    double best[2] = {-INFINITY};
    uint64_t filler = 0;
    for (uint64_t rest = bus_free_probes(bus) & ~data; rest != 0;) {
        const int probe = pop_probe(&rest);
        double distance = 0;
        for (uint64_t others = data; others != 0;) {
            distance += abs(pop_probe(&others) - probe);
        }
        const double merits[2] = {-(double)likeness_of(bus, probe), -distance};
        filler = outranks(merits, best, 2) ? probe_bit(probe) : filler;
    }
    return filler;
}

/* Where the picture is plain, such as a box or bars, some lines or all of them are slow. Beside one
 * busy line, slow ones are a plasma panel's enable and row clock. */
static uint64_t moving_lines(const struct bus *bus)
{
    const uint64_t busy = probes_like(bus, BUSY), strobes = probes_like(bus, STROBE);
    const uint64_t all = busy | strobes | probes_like(bus, RESTFUL);
    const bool plain = !bus->found.tft && __builtin_popcountll(busy) != 1 &&
                       is_bus_width(bus, __builtin_popcountll(all));
    return plain ? all : busy != 0 ? busy : strobes != 0 ? strobes : all;
}

static uint64_t choose_lines(struct bus *bus)
{
    const uint64_t data = moving_lines(bus);
    const uint64_t named = named_bus(bus, data);
    if (named != 0 && is_bus_width(bus, __builtin_popcountll(named))) {
        return named;
    }
    const int moving = __builtin_popcountll(data);
    uint64_t filled = data;
    if (bus->found.tft) {
        const bool whole_bus = is_whole_rgb(__builtin_popcountll(bus_free_probes(bus)));
        filled = whole_bus && moving % 3 != 0 && moving != 16 && moving > 8 ? bus_free_probes(bus)
                                                                            : data;
    }
    while (!is_bus_width(bus, __builtin_popcountll(filled)) && data != 0) {
        const uint64_t filler = best_filler(bus, filled);
        if (filler == 0) {
            return data;
        }
        filled |= filler;
    }
    bus->found.data_guessed = (uint32_t)(__builtin_popcountll(filled) - moving);
    return filled;
}

static void split_colours(struct bus *bus, const uint32_t *in_group)
{
    struct findings *found = &bus->found;
    const uint32_t count = found->data_count;
    uint32_t *bits = found->colour_bits;
    const uint32_t red = in_group[GROUP_RED], green = in_group[GROUP_GREEN];
    const uint32_t blue = in_group[GROUP_BLUE];
    if (red + green + blue == count && red <= 8 && green <= 8 && blue <= 8) {
        memcpy(bits, (const uint32_t[]){red, green, blue}, sizeof found->colour_bits);
    } else if (count > 8 || (count % 3 == 0 && count != 6)) {
        bits[0] = bits[2] = (count + 1) / 3;
        bits[1] = count - 2 * bits[0];
    } else {
        bits[1] = count;
    }
}

void data_order(struct bus *bus)
{
    struct findings *found = &bus->found;
    uint64_t keys[MOST_DATA_LINES];
    uint32_t in_group[GROUP_RED + 1] = {0};
    bool usable = bus->choices.data_count == 0;
    const struct data_name first = name_of(bus, found->data_count != 0 ? found->data[0] : -1);
    for (uint32_t i = 0; i < found->data_count; i++) {
        const struct data_name name = name_of(bus, found->data[i]);
        usable = usable && name.number >= 0 &&
                 (strcmp(name.stem, first.stem) == 0 || (name.group && first.group));
        keys[i] =
            ((uint64_t)name.group << 16 | (uint16_t)name.number) << 8 | (uint8_t)found->data[i];
        in_group[name.group]++;
    }
    sort_values(keys, found->data_count);
    for (uint32_t i = 1; i < found->data_count; i++) {
        usable = usable && keys[i] >> 8 != keys[i - 1] >> 8;
    }
    for (uint32_t i = 0; usable && i < found->data_count; i++) {
        found->ordered_by_name |= found->data[i] != (uint8_t)keys[i] || first.of_bus;
        found->data[i] = (uint8_t)keys[i];
    }
    found->named_dual =
        in_group[GROUP_UPPER] != 0 && in_group[GROUP_UPPER] == in_group[GROUP_LOWER];
    if (found->tft) {
        split_colours(bus, usable ? in_group : (const uint32_t[GROUP_RED + 1]){0});
    }
}

bool data_find(struct bus *bus)
{
    struct findings *found = &bus->found;
    int count = (int)bus->choices.data_count;
    if (count != 0) {
        found->data_count = bus->choices.data_count;
        memcpy(found->data, bus->choices.data, sizeof found->data);
    } else {
        uint64_t lines = choose_lines(bus);
        count = __builtin_popcountll(lines);
        while (lines != 0 && found->data_count < MOST_DATA_LINES) {
            found->data[found->data_count++] = pop_probe(&lines);
        }
    }
    data_order(bus);
    if (is_bus_width(bus, count)) {
        return true;
    }
    if (count == 0) {
        return BUS_FAIL(bus, "the data is missing: no data line changes; have the device show a "
                             "picture, and probe its data lines or name them with --probes");
    }
    return BUS_FAIL(bus,
                    "it has %d data lines, and a %s: probe any that is missing, or name them, as "
                    "in --probes data=3:2:none:0",
                    count, found->tft ? "TFT has at most 24" : "bus has 1, 2, 4, 8 or 16");
}
