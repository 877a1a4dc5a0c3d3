/* The table of which probe is which signal. */
#include "write.h"

#include <stdio.h>

static void name_control(struct icelcd_lesson_probe *row, const struct findings *found, int signal)
{
    static const char *const names[2][M + 1] = {{"CP", "LP", "FLM", "M"},
                                                {"PCLK", "HS", "VS", "DE"}};
    append(row->signal, sizeof row->signal, "%s", names[found->tft][signal]);
    if (signal == CP) {
        append(row->note, sizeof row->note, "%.3g MHz; data is taken as it %s", 1e6 / found->period,
               found->active[CP] ? "rises" : "falls");
    } else if (signal == M && !found->tft && found->m_lines != 0) {
        append(row->note, sizeof row->note, "reverses every %u lines", found->m_lines);
    } else if (signal == M && !found->tft) {
        append(row->note, sizeof row->note, "reverses once a frame");
    } else {
        append(row->note, sizeof row->note, "active %s", found->active[signal] ? "high" : "low");
    }
    if (signal == LP || signal == FLM) {
        append(row->note, sizeof row->note, "; every %u %s",
               signal == LP ? found->clocks : found->lines, signal == LP ? "clocks" : "lines");
    }
}

static void name_data(struct icelcd_lesson_probe *row, const struct layout *layout, uint32_t wire,
                      uint32_t wires)
{
    if (layout_is_tft(layout)) {
        uint32_t bit = layout->reversed ? wires - 1 - wire : wire, colour = 2;
        for (; colour > 0 && bit >= layout->colour_bits[colour]; colour--) {
            bit -= layout->colour_bits[colour];
        }
        append(row->signal, sizeof row->signal, "%c%u", "RGB"[colour], bit);
        append(row->note, sizeof row->note, "%s",
               bit + 1 == layout->colour_bits[colour] ? "most significant" : "");
        return;
    }
    const char *half = !layout->dual ? "" : wire < layout->bus ? "L" : "U";
    const uint32_t bit = wire % layout->bus;
    append(row->signal, sizeof row->signal, "%sD%u", half, bit);
    if (layout->bus > 1 && bit == (layout->reversed ? 0 : layout->bus - 1)) {
        append(row->note, sizeof row->note, "leftmost dot");
    }
}

static void describe_other(struct icelcd_lesson_probe *row, const struct bus *bus)
{
    const struct findings *found = &bus->found;
    const struct beat beat = found->beats[row->number];
    if (bus->survey.edges[row->number] == 0) {
        append(row->note, sizeof row->note, "%salways %s", row->note[0] != '\0' ? "; " : "",
               bus->survey.first.levels & probe_bit(row->number) ? "high" : "low");
    } else if (row->signal[0] != '\0') {
        return;
    } else if (found->foreign & probe_bit(row->number)) {
        append(row->note, sizeof row->note, "not in step with the clock");
    } else if (beat.coverage > 0.9 && beat.clocks == found->clocks) {
        append(row->note, sizeof row->note, "pulses in each line");
    } else if (beat.coverage > 0.9 && beat.clocks % found->clocks == 0) {
        append(row->note, sizeof row->note, "pulses every %u lines",
               (unsigned)(beat.clocks / found->clocks));
    } else {
        append(row->note, sizeof row->note, "changes, but not as data does");
    }
}

void write_probes(struct sheet *sheet, const struct bus *bus, const struct layout *layout)
{
    const struct findings *found = &bus->found;
    for (uint64_t rest = bus->survey.probes; rest != 0;) {
        struct icelcd_lesson_probe *row = &sheet->probes[sheet->probe_count++];
        row->number = pop_probe(&rest);
        append(row->name, sizeof row->name, "%s", icelcd_capture_probe(bus->capture, row->number));
        for (int signal = CP; signal <= M; signal++) {
            if (found->signal[signal] == row->number) {
                name_control(row, found, signal);
            }
        }
        for (uint32_t wire = 0; wire < found->data_count; wire++) {
            if (found->data[wire] == row->number) {
                name_data(row, layout, wire, found->data_count);
            }
        }
        describe_other(row, bus);
    }
}
