/* Decides which frames to record, and when there are enough. */
#include "state.h"
#include "vcd.h"

enum {
    /* A controller may fetch a frame's first dots as soon as it has sent the last ones. A frame is
     * sure to show the memory as it stands only if some rows went by before it. */
    SETTLING_ROWS = 2,
    DEFAULT_FRAMES = 2
};

double glass_frame_hz(const struct glass *glass)
{
    if (glass->recording.count != 0) {
        return PS_PER_S * (double)glass->recording.count / (double)glass->recording.duration;
    }
    return glass->frame_period != 0 ? PS_PER_S / (double)glass->frame_period : 0;
}

/* Frames that balance prove that they do. Frames that do not may be part of a longer cycle. */
bool glass_dc(const struct glass *glass, struct dc *dc)
{
    const struct repeat cycle =
        recording_cycle(&glass->recording, recording_repeat(&glass->recording));
    if (glass->panel.type == ICELCD_PANEL_TFT || cycle.length == 0) {
        return false;
    }
    *dc = measure_dc(&glass->shape, cycle);
    return dc->share == 0 || cycle.confirmed;
}

static bool repeat_is_known(const struct glass *glass)
{
    return recording_repeat(&glass->recording).confirmed || glass->recording.count >= LONGEST_CYCLE;
}

static bool recording_is_complete(const struct glass *glass)
{
    const struct glass_options *options = &glass->options;
    const bool open_ended = options->frames == 0;
    const uint64_t count = glass->recording.count;
    if (glass->snapshot) {
        return repeat_is_known(glass);
    }
    if (glass->probed) {
        return count == options->frames;
    }
    if (count < (open_ended ? DEFAULT_FRAMES : options->frames)) {
        return false;
    }
    const bool needs_repeat = options->png != NULL || options->preview != NULL ||
                              options->animation != NULL || options->expect != NULL ||
                              (open_ended && (options->meters || options->vcd != NULL));
    if (needs_repeat && !recording_repeat(&glass->recording).confirmed) {
        return count >= LONGEST_CYCLE;
    }
    struct dc dc;
    const bool needs_dc = open_ended && options->meters && glass->panel.type != ICELCD_PANEL_TFT;
    return !needs_dc || count >= KEPT_FRAMES || glass_dc(glass, &dc);
}

void recorder_begin_frame(struct glass *glass)
{
    if (glass->recorder == RECORDER_ARMED && glass->frame_is_lit &&
        (glass->rows_since_armed >= SETTLING_ROWS || glass->probed)) {
        glass->recorder = RECORDER_RUNNING;
        glass->scan.keep_dots = true;
        if (glass->vcd != NULL) {
            vcd_start(glass->vcd);
        }
    }
}

void recorder_end_frame(struct glass *glass)
{
    if (glass->recorder != RECORDER_RUNNING || !glass->frame_is_lit) {
        return;
    }
    recording_add(&glass->recording, glass->scan.dots, glass->scan.polarity, glass->frame_period);
    const bool complete = recording_is_complete(glass);
    if (complete) {
        glass->recorder = RECORDER_DONE;
    }
    if (glass->vcd != NULL && (complete || glass->recording.count == glass->options.frames)) {
        vcd_stop(glass->vcd);
    }
}

void recorder_reset(struct glass *glass)
{
    recording_release(&glass->recording);
    glass->recording = (struct recording){.shape = glass->shape};
    glass->recorder = RECORDER_IDLE;
    glass->snapshot = false;
    glass->scan.keep_dots = glass->window != NULL;
}

static void arm(struct glass *glass)
{
    glass->recorder = RECORDER_ARMED;
    glass->rows_since_armed = 0;
}

void glass_record(struct glass *glass)
{
    if (glass->recorder != RECORDER_IDLE) {
        return;
    }
    arm(glass);
    if (glass->options.vcd != NULL) {
        glass->vcd = vcd_new(&glass->panel, glass->options.vcd, glass->time, glass->pins);
    }
}

void glass_snapshot(struct glass *glass)
{
    arm(glass);
    glass->snapshot = true;
}

bool glass_recorded(const struct glass *glass)
{
    return glass->recorder == RECORDER_DONE;
}
