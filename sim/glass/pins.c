/* Hands each change of the pins to the parts of the glass, and decides which frames to record. */
#include "state.h"
#include "vcd.h"
#include "window.h"

enum {
    POWER_PINS = GLASS_DISP | GLASS_BIAS,
    /* A controller may fetch a frame's first dots as soon as it has sent the last ones. A frame is
     * sure to show the memory as it stands only if some rows went by before it. */
    SETTLING_ROWS = 2,
    DEFAULT_FRAMES = 2
};

static bool recording_is_complete(const struct glass *glass)
{
    const struct glass_options *options = &glass->options;
    const bool open_ended = options->frames == 0;
    const uint64_t count = glass->recording.count;
    if (count < (open_ended ? DEFAULT_FRAMES : options->frames)) {
        return false;
    }
    const bool needs_repeat = options->png != NULL || options->animation != NULL ||
                              options->expect != NULL ||
                              (open_ended && (options->meters || options->vcd != NULL));
    if (needs_repeat && !recording_repeat(&glass->recording).confirmed) {
        return count >= LONGEST_CYCLE;
    }
    struct dc dc;
    const bool needs_dc = open_ended && options->meters && glass->panel.type != ICELCD_PANEL_TFT;
    return !needs_dc || count >= KEPT_FRAMES || glass_dc(glass, &dc);
}

static void record_frame(struct glass *glass)
{
    recording_add(&glass->recording, glass->scan.dots, glass->scan.polarity, glass->frame_period);
    if (glass->vcd != NULL && glass->recording.count == glass->options.frames) {
        vcd_stop(glass->vcd);
    }
    if (recording_is_complete(glass)) {
        glass->recorder = RECORDER_DONE;
        if (glass->vcd != NULL) {
            vcd_stop(glass->vcd);
        }
    }
}

static void end_frame(struct glass *glass, uint64_t time)
{
    glass->frames++;
    glass->frame_period = time - glass->frame_began;
    timing_frame(&glass->timing, time, glass->frame_period);
    if (glass->window != NULL) {
        window_frame(glass->window, glass->scan.dots);
    }
    if (glass->recorder == RECORDER_RUNNING && glass->frame_is_lit) {
        record_frame(glass);
    }
}

/* A frame with the wrong number of lines is still what the glass shows, so it counts. */
static void frame_marked(struct glass *glass, uint64_t time)
{
    if (glass->scan.in_step) {
        end_frame(glass, time);
    }
    glass->frame_began = time;
    glass->frame_is_lit = glass->pins & GLASS_DISP;
    if (glass->recorder == RECORDER_ARMED && glass->frame_is_lit &&
        glass->rows_since_armed >= SETTLING_ROWS) {
        glass->recorder = RECORDER_RUNNING;
        glass->scan.keep_dots = true;
        if (glass->vcd != NULL) {
            vcd_start(glass->vcd);
        }
    }
    power_beat(&glass->power, BEAT_FLM, time);
    scan_begin_frame(&glass->scan);
}

/* The rare edges: those of LP, M and the power pins. */
static void slow_edge(struct glass *glass, const struct edge *edge)
{
    const uint32_t changed = edge->rose | edge->fell;
    if (changed & POWER_PINS) {
        power_edge(&glass->power, edge);
        glass->log.driven = edge->before & POWER_PINS && edge->after & POWER_PINS;
        glass->frame_is_lit = glass->frame_is_lit && edge->after & GLASS_DISP;
    }
    /* Either edge will do: an active-low LP that has been resting low has no first rise. */
    if (changed & GLASS_LP) {
        power_beat(&glass->power, BEAT_LP, edge->time);
    }
    if (changed & GLASS_M) {
        power_beat(&glass->power, BEAT_M, edge->time);
    }
    if (edge->rose & GLASS_LP && glass->vcd != NULL) {
        vcd_mark_line(glass->vcd);
    }
}

void glass_advance(struct glass *glass, uint64_t time)
{
    glass->time = time;
    if (time > glass->power.deadline) {
        power_overdue(&glass->power, time);
        if (!glass->power.beating[BEAT_LP]) {
            glass->scan.in_step = false;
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
    const enum scan_event event = glass->panel.type == ICELCD_PANEL_TFT
                                      ? tft_edge(&glass->scan, &edge)
                                      : passive_edge(&glass->scan, &edge);
    if (event == SCAN_FRAME) {
        frame_marked(glass, time);
    }
    glass->rows_since_armed += event != SCAN_NOTHING;
    glass->log.driven = pins & POWER_PINS;
}

void glass_emergency_stop(struct glass *glass, uint64_t time)
{
    glass_advance(glass, time);
    power_emergency(&glass->power);
}

bool glass_is_on(const struct glass *glass)
{
    return glass->pins & GLASS_DISP && glass->scan.in_step;
}

uint64_t glass_frames(const struct glass *glass)
{
    return glass->frames;
}

void glass_record(struct glass *glass)
{
    if (glass->recorder != RECORDER_IDLE) {
        return;
    }
    glass->recorder = RECORDER_ARMED;
    glass->rows_since_armed = 0;
    if (glass->options.vcd != NULL) {
        glass->vcd = vcd_new(&glass->panel, glass->options.vcd, glass->time, glass->pins);
    }
}

bool glass_recorded(const struct glass *glass)
{
    return glass->recorder == RECORDER_DONE;
}
