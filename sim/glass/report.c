/* The glass's part of the report. docs/glass.md lists the keys. */
#include "state.h"

static const char *const METER_KEYS[] = {"shimmer", "drift", "centre_spread", "column_imbalance"};

enum {
    PASSIVE_METERS = 2,
    TFT_METERS = 4
};

static json_t *count(uint64_t value)
{
    return json_integer((json_int_t)value);
}

void glass_append_violations(json_t *array, const struct glass_violation *list, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        json_array_append_new(array, json_pack("{ss sf ss}", "check", list[i].check, "time_s",
                                               (double)list[i].time / PS_PER_S, "message",
                                               list[i].message));
    }
}

static void add_violations(const struct violations *log, json_t *report)
{
    if (json_object_get(report, "violations") == NULL) {
        json_object_set_new(report, "violations", json_array());
    }
    glass_append_violations(json_object_get(report, "violations"), log->kept, log->kept_count);
    json_t *counts = json_object(), *unchecked = json_array();
    for (enum check check = 0; check < CHECKS; check++) {
        if (log->waived[check]) {
            json_array_append_new(unchecked, json_string(check_name(check)));
        }
        if (log->count[check] != 0) {
            json_object_set_new(counts, check_name(check), count(log->count[check]));
        }
    }
    json_object_set_new(report, "violation_counts", counts);
    json_object_set_new(report, "unchecked", unchecked);
}

static void add_timing(const struct timing *timing, json_t *report)
{
    json_t *least = json_object();
    for (enum check check = 0; check < TIME_LIMITS; check++) {
        if (timing->least[check] != UINT64_MAX) {
            json_object_set_new(least, check_name(check),
                                json_real((double)timing->least[check] / PS_PER_NS));
        }
    }
    json_object_set_new(report, "least_ns", least);
    json_object_set_new(report, "line_spread", json_real(timing->worst_spread));
}

static json_t *describe_level(const struct glass *glass, const struct level_meters *level)
{
    json_t *object = json_pack("{sf so sf sf}", "duty", level->duty, "dots", count(level->dots),
                               "shimmer", level->shimmer, "drift", level->drift);
    if (glass->panel.type == ICELCD_PANEL_TFT) {
        json_object_update_new(
            object,
            json_pack("{sf sf sf sf so so}", "value", level->duty * glass->shape.full_scale,
                      "centre_min", level->centre_min, "centre_max", level->centre_max,
                      "centre_spread", level->centre_max - level->centre_min, "column_imbalance",
                      glass->inversion.lines != 0 ? json_real(level->column_imbalance)
                                                  : json_null(),
                      "column_beat_frames", count(level->column_beat)));
    }
    return object;
}

static void keep_worst(json_t *report, json_t *level, const char *key)
{
    json_t *value = json_object_get(level, key);
    const json_t *worst = json_object_get(report, key);
    if (json_is_null(worst) || json_real_value(value) > json_real_value(worst)) {
        json_object_set(report, key, value);
    }
}

static void add_levels(const struct glass *glass, struct repeat repeat, json_t *report)
{
    const bool tft = glass->panel.type == ICELCD_PANEL_TFT;
    struct meters meters;
    meters_init(&meters, &glass->shape, repeat, glass_frame_hz(glass));
    if (tft) {
        meters_add_inversion(&meters, glass->inversion);
    }
    for (size_t sum = 0; sum < meters.level_count; sum++) {
        if (meters.levels[sum].dots == 0) {
            continue;
        }
        json_t *level = describe_level(glass, &meters.levels[sum]);
        /* Matched halves put every column out of balance alike, on purpose. That is the last
         * meter, so they are left out of it. */
        const bool is_half = 2 * (sum % repeat.length) == repeat.length;
        const size_t keys = !tft ? PASSIVE_METERS : is_half ? TFT_METERS - 1 : TFT_METERS;
        for (size_t i = 0; i < keys; i++) {
            keep_worst(report, level, METER_KEYS[i]);
        }
        json_array_append_new(json_object_get(report, "flat_levels"), level);
    }
    meters_release(&meters);
}

/* A meter that the recording cannot support is null. */
static void add_meters(const struct glass *glass, json_t *report)
{
    const struct repeat repeat = recording_repeat(&glass->recording);
    const bool repeats = repeat.run != 0;
    const bool tft = glass->panel.type == ICELCD_PANEL_TFT;
    struct dc dc;
    json_object_set_new(report, "repeat_frames", repeats ? count(repeat.length) : json_null());
    json_object_set_new(report, "repeat_confirmed", json_boolean(repeat.confirmed));
    json_object_set_new(report, "duty_error",
                        repeat.length != 0 && glass->expected != NULL
                            ? json_real(measure_duty_error(&glass->shape, repeat, glass->expected))
                            : json_null());
    json_object_set_new(report, "dc",
                        !glass->log.waived[CHECK_DC] && glass_dc(glass, &dc) ? json_real(dc.share)
                                                                             : json_null());
    for (size_t i = 0; i < (tft ? TFT_METERS : PASSIVE_METERS); i++) {
        json_object_set_new(report, METER_KEYS[i], json_null());
    }
    json_object_set_new(report, "flat_levels", json_array());
    if (repeats) {
        add_levels(glass, repeat, report);
    }
}

void glass_report(const struct glass *glass, json_t *report)
{
    json_object_set_new(report, "frame_hz", json_real(glass_frame_hz(glass)));
    json_object_set_new(report, "recorded_frames", count(glass->recording.count));
    json_object_set_new(report, "panel_on", json_boolean(glass_is_on(glass)));
    json_object_set_new(report, "emergency_stops", count(glass->power.emergency_stops));
    add_violations(&glass->log, report);
    add_timing(&glass->timing, report);
    add_meters(glass, report);
}
