#include "sim/replay/replay.h"

#include "sim/failure.h"
#include "sim/replay/leads.h"
#include "sim/report.h"

struct replay {
    struct icelcd_panel *panel;
    struct icelcd_capture *capture;
    struct icelcd_probes probes;
    struct leads leads;
    struct glass *glass;
    bool joined;
};

/* If not, a silence at either end of the capture is taken to be with the power off. */
static bool sees_power(const struct leads *leads)
{
    return ~leads->missing & (GLASS_DISP | GLASS_BIAS);
}

static void take_change(struct replay *replay, const struct icelcd_change *change)
{
    struct leads *leads = &replay->leads;
    const uint32_t pins = leads_pins(leads, change->levels);
    if (replay->joined) {
        if (leads_enable(leads)) {
            glass_pins(replay->glass, change->time_ps - 1, leads->before);
        }
        glass_pins(replay->glass, change->time_ps, leads->pins);
    } else if (change->time_ps >= replay->probes.start_ps || sees_power(leads)) {
        glass_join(replay->glass, &(struct glass_probes){change->time_ps, pins, leads->missing,
                                                         replay->probes.resolution_ps});
        replay->joined = true;
    }
}

static bool play(struct replay *replay, struct icelcd_error *error)
{
    const struct icelcd_change *changes;
    size_t count = 0;
    while (icelcd_capture_read(replay->capture, &changes, &count, error) == ICELCD_OK) {
        if (count == 0) {
            return true;
        }
        for (size_t i = 0; i < count; i++) {
            take_change(replay, &changes[i]);
        }
        if (sees_power(&replay->leads)) {
            glass_advance(replay->glass, changes[count - 1].time_ps);
        }
        (void)glass_window_update(replay->glass);
    }
    return false;
}

static json_t *describe_probe(int probe)
{
    return probe != ICELCD_NO_PROBE ? json_integer(probe) : json_null();
}

/* As --probes takes them: the data lines from the highest. */
static json_t *describe_probes(const struct replay *replay)
{
    static const char *const names[2][ICELCD_SIGNALS] = {{"cp", "lp", "flm", "m", "disp", "bias"},
                                                         {"pclk", "hs", "vs", "de", "disp"}};
    const bool tft = replay->panel->type == ICELCD_PANEL_TFT;
    json_t *probes = json_object(), *data = json_array();
    for (size_t signal = 0; signal < ICELCD_SIGNALS && names[tft][signal] != NULL; signal++) {
        json_object_set_new(probes, names[tft][signal],
                            describe_probe(replay->probes.signal[signal]));
    }
    for (unsigned line = ICELCD_CAPTURE_MAX_DATA_LINES; line-- > 0;) {
        if (leads_data_pin(replay->panel, line) != 0) {
            json_array_append_new(data, describe_probe(replay->probes.data[line]));
        }
    }
    json_object_set_new(probes, "data", data);
    return probes;
}

static void print_probe(FILE *stream, const char *before, const json_t *probe)
{
    if (json_is_null(probe)) {
        fprintf(stream, "%snone", before);
    } else {
        fprintf(stream, "%s%d", before, (int)json_integer_value(probe));
    }
}

static void print_summary(FILE *stream, json_t *report)
{
    const char *name, *joint = "Probes:      ";
    json_t *value;
    size_t i;
    json_object_foreach(json_object_get(report, "probes"), name, value)
    {
        fprintf(stream, "%s%s", joint, name);
        joint = ",";
        for (i = 0; i < json_array_size(value); i++) {
            print_probe(stream, i == 0 ? "=" : ":", json_array_get(value, i));
        }
        if (!json_is_array(value)) {
            print_probe(stream, "=", value);
        }
    }
    json_array_foreach(json_object_get(report, "unchecked"), i, value)
    {
        fprintf(stream, "%s%s", i == 0 ? "\nNot checked: " : ", ", json_string_value(value));
    }
    fprintf(stream, "\nFrames:      %d at %.2f Hz, with %s\n",
            (int)json_integer_value(json_object_get(report, "recorded_frames")),
            json_number_value(json_object_get(report, "frame_hz")),
            json_array_size(json_object_get(report, "violations")) ? "violations" : "no violation");
    fflush(stream);
}

static json_t *make_report(const struct replay *replay)
{
    json_t *report =
        json_pack("{si so sf}", "report_version", REPORT_VERSION, "probes", describe_probes(replay),
                  "sample_period_ns", (double)replay->probes.resolution_ps / 1000);
    glass_report(replay->glass, report);
    return report;
}

static bool set_up(struct replay *replay, const struct options *options, struct icelcd_error *error)
{
    if (icelcd_panel_load(options->panels[0], &replay->panel, error) != ICELCD_OK ||
        icelcd_capture_open(options->replay, &replay->capture, error) != ICELCD_OK ||
        icelcd_capture_identify(replay->capture, replay->panel, options->probes, &replay->probes,
                                error) != ICELCD_OK) {
        return false;
    }
    leads_connect(&replay->leads, replay->panel, &replay->probes);
    replay->glass = glass_open(replay->panel, &options->outputs, error);
    return replay->glass != NULL;
}

static bool has_verdict(const struct replay *replay, const char *path, struct icelcd_error *error)
{
    const struct glass_violation *list;
    return glass_frames(replay->glass) != 0 || glass_violations(replay->glass, &list) != 0 ||
           FAILED(error, "%s: it holds less than a whole frame of %s; capture for longer", path,
                  replay->panel->name);
}

json_t *replay_run(const struct options *options, FILE *stream, struct icelcd_error *error)
{
    struct replay replay = {0};
    json_t *report = NULL;
    if (set_up(&replay, options, error) && play(&replay, error) &&
        glass_finish(replay.glass, error) && has_verdict(&replay, options->replay, error)) {
        report = make_report(&replay);
        print_summary(stream, report);
    }
    glass_close(replay.glass);
    icelcd_capture_close(replay.capture);
    icelcd_panel_free(replay.panel);
    return report;
}
