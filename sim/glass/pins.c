/* Hands each change of the pins to the parts of the glass. */
#include "probed.h"
#include "vcd.h"
#include "window.h"

enum {
    POWER_PINS = GLASS_DISP | GLASS_BIAS
};

static void end_frame(struct glass *glass, uint64_t time)
{
    glass->frames++;
    glass->frame_period = time - glass->frame_began;
    timing_frame(&glass->timing, time, glass->frame_period);
    if (glass->window != NULL) {
        window_frame(glass->window, glass->scan.dots);
    }
    recorder_end_frame(glass);
}

/* A frame with the wrong number of lines is still what the glass shows, so it counts. */
static void frame_marked(struct glass *glass, uint64_t time)
{
    if (glass->scan.in_step) {
        end_frame(glass, time);
    }
    glass->frame_began = time;
    glass->frame_is_lit = glass->pins & GLASS_DISP;
    recorder_begin_frame(glass);
    power_beat(&glass->power, BEAT_FLM, time);
    scan_begin_frame(&glass->scan);
}

/* The rare edges: those of LP, M and the power pins. */
static void slow_edge(struct glass *glass, const struct edge *edge)
{
    const uint32_t changed = edge->rose | edge->fell;
    if (changed & POWER_PINS) {
        power_edge(&glass->power, edge);
        glass->log.driven = glass->log.driven && edge->after & POWER_PINS;
        glass->frame_is_lit = glass->frame_is_lit && edge->after & GLASS_DISP;
    }
    /* Either edge will do: an active-low LP that has been resting low has no first rise. */
    if (changed & GLASS_LP) {
        power_beat(&glass->power, BEAT_LP, edge->time);
    }
    if (changed & GLASS_M) {
        power_beat(&glass->power, BEAT_M, edge->time);
    }
    if (edge->rose & GLASS_LP && glass->probed) {
        probed_line(glass, edge->time);
    }
    if (edge->rose & GLASS_LP && glass->vcd != NULL) {
        vcd_mark_line(glass->vcd);
    }
}

/* It stands for both edges of the HS that this panel does without. */
static void own_line(struct glass *glass, uint64_t time)
{
    power_beat(&glass->power, BEAT_LP, time);
    power_beat(&glass->power, BEAT_LP, time);
    if (glass->vcd != NULL) {
        vcd_mark_line(glass->vcd);
    }
}

void glass_advance(struct glass *glass, uint64_t time)
{
    glass->time = time;
    if (time > glass->power.deadline) {
        power_overdue(&glass->power, time);
        if (!glass->power.beating[BEAT_LP]) {
            scan_lose_step(&glass->scan);
        }
    }
}

void glass_pins(struct glass *glass, uint64_t time, uint32_t pins)
{
    pins &= glass->wired;
    const uint32_t changed = pins ^ glass->pins;
    if (changed == 0) {
        return;
    }
    glass_advance(glass, time);
    const uint32_t after = pins ^ glass->inverted;
    const struct edge edge = {time, after ^ changed, after, changed & after, changed & ~after};
    glass->pins = pins;

    if (changed & (GLASS_LP | GLASS_M | POWER_PINS)) {
        slow_edge(glass, &edge);
    }
    if (glass->vcd != NULL) {
        vcd_change(glass->vcd, time, pins);
    }
    timing_edge(&glass->timing, &edge);
    const unsigned events = glass->panel.type == ICELCD_PANEL_TFT
                                ? tft_edge(&glass->scan, &edge)
                                : passive_edge(&glass->scan, &edge);
    if (events & SCAN_OWN_LINE) {
        own_line(glass, time);
    }
    if (events & SCAN_FRAME) {
        frame_marked(glass, time);
    }
    if (events & (SCAN_ROW | SCAN_FRAME)) {
        glass->rows_since_armed++;
        glass->settling -= glass->settling != 0;
    }
    glass->log.driven = pins & POWER_PINS && glass->settling == 0;
}

void glass_emergency_stop(struct glass *glass, uint64_t time)
{
    glass_advance(glass, time);
    power_emergency(&glass->power, time);
}

bool glass_is_on(const struct glass *glass)
{
    return glass->pins & GLASS_DISP && glass->scan.in_step;
}

uint64_t glass_frames(const struct glass *glass)
{
    return glass->frames;
}
