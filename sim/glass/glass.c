/* Setting the glass up, and what it writes at the end. pins.c has what happens in between. */
#include "pictures.h"
#include "probed.h"
#include "vcd.h"
#include "window.h"

#include <stdlib.h>

enum {
    STRAPS_OPEN = 0xF
};

static void connect_pins(struct glass *glass)
{
    const struct icelcd_panel *panel = &glass->panel;
    glass->wired = GLASS_CP | GLASS_LP | GLASS_FLM | GLASS_M | GLASS_DISP;
    if (panel->type == ICELCD_PANEL_TFT) {
        glass->wired |= GLASS_DATA;
    } else {
        glass->wired |= GLASS_BIAS;
        for (uint32_t pin = 1; pin & GLASS_DATA; pin <<= 1) {
            glass->wired |= passive_bus(panel, pin) != 0 ? pin : 0;
        }
    }
    glass->inverted = (panel->cp_rising ? GLASS_CP : 0u) | (panel->lp_low ? GLASS_LP : 0u) |
                      (panel->flm_low ? GLASS_FLM : 0u) | (panel->m_low ? GLASS_M : 0u);
}

static bool set_up_inversion(struct glass *glass, struct icelcd_error *error)
{
    const struct icelcd_panel *panel = &glass->panel;
    const struct glass_options *options = &glass->options;
    if (panel->type != ICELCD_PANEL_TFT) {
        glass->straps = STRAPS_OPEN;
        glass->eeprom.absent = true;
        return (options->inversion == NULL && options->straps == NULL && options->eeprom == NULL) ||
               FAILED(error, "--inversion, --straps and --eeprom need a TFT, and %s is not one",
                      panel->name);
    }
    struct inversion inversion = {.lines = 1, .columns = 1};
    if (options->inversion != NULL) {
        parse_inversion(options->inversion, &inversion);
    } else if (panel->has_inversion) {
        inversion = (struct inversion){panel->inversion_lines, panel->inversion_columns,
                                       panel->inversion_offset};
    }
    glass->inversion = inversion;
    glass->straps =
        inversion_has_code(inversion) ? inversion.lines << 2 | inversion.columns : STRAPS_OPEN;
    if (options->straps != NULL) {
        parse_straps(options->straps, &glass->straps);
    }
    return eeprom_init(&glass->eeprom, panel, inversion, options->eeprom, error);
}

static bool set_up_outputs(struct glass *glass, struct icelcd_error *error)
{
    const struct glass_options *options = &glass->options;
    const char *const paths[] = {options->png, options->preview, options->vcd, options->animation};
    for (size_t i = 0; i < sizeof paths / sizeof *paths; i++) {
        if (paths[i] != NULL && !probe_output(paths[i], error)) {
            return false;
        }
    }
    if (options->expect != NULL) {
        glass->expected = read_expected(options->expect, &glass->shape, error);
        if (glass->expected == NULL) {
            return false;
        }
    }
    if (options->window) {
        glass->window = window_open(&glass->panel, error);
        glass->scan.keep_dots = true;
    }
    return !options->window || glass->window != NULL;
}

struct glass *glass_open(const struct icelcd_panel *panel, const struct glass_options *options,
                         struct icelcd_error *error)
{
    struct glass *glass = allocate(1, sizeof *glass);
    glass->panel = *panel;
    glass->options = *options;
    glass->shape = shape_of(panel);
    glass->recording.shape = glass->shape;
    connect_pins(glass);
    timing_init(&glass->timing, &glass->panel, &glass->log);
    power_init(&glass->power, &glass->panel, &glass->log);
    scan_init(&glass->scan, &glass->panel, &glass->log);
    if (!set_up_inversion(glass, error) || !set_up_outputs(glass, error)) {
        glass_close(glass);
        return NULL;
    }
    return glass;
}

void glass_close(struct glass *glass)
{
    if (glass != NULL) {
        window_close(glass->window);
        vcd_free(glass->vcd);
        recording_release(&glass->recording);
        scan_release(&glass->scan);
        free(glass->expected);
        free(glass->row_times);
        free(glass);
    }
}

void glass_take_over(struct glass *glass, const struct glass *before)
{
    glass->log = before->log;
    glass->log.driven = false;
    glass->power.emergency_stops = before->power.emergency_stops;
    glass->time = before->time;
}

const struct icelcd_panel *glass_panel(const struct glass *glass)
{
    return &glass->panel;
}

/* One file that fails does not cost the other. */
static bool write_stills(const struct glass *glass, const char *png, const char *preview,
                         struct icelcd_error *error)
{
    uint8_t *mean = recording_mean(&glass->recording);
    bool written = png == NULL || write_still(png, &glass->shape, mean, error);
    if (preview != NULL) {
        icelcd_panel_preview(&glass->panel, mean, glass->shape.dots);
        written &= write_still(preview, &glass->shape, mean, error);
    }
    free(mean);
    return written;
}

bool glass_snapshot_write(struct glass *glass, const char *png, const char *preview,
                          struct icelcd_error *error)
{
    const bool written = write_stills(glass, png, preview, error);
    recorder_reset(glass);
    return written;
}

bool glass_finish(struct glass *glass, struct icelcd_error *error)
{
    const struct glass_options *options = &glass->options;
    struct dc dc;
    if (glass->panel.needs_m && glass_dc(glass, &dc) && dc.share > 0) {
        violation(&glass->log, CHECK_DC, glass->time,
                  "the pixel at %zu, %zu is out of balance in %.1f %% of the frames", dc.x, dc.y,
                  100 * dc.share);
    }
    if (glass->probed) {
        probed_finish(glass);
    }
    if (glass->recorder == RECORDER_IDLE) {
        glass_record(glass);
    }
    glass->recorder = RECORDER_DONE;

    /* One file that fails does not cost the others. */
    const struct repeat repeat = recording_repeat(&glass->recording);
    bool written = glass->vcd == NULL || vcd_finish(glass->vcd, error);
    written &= write_stills(glass, options->png, options->preview, error);
    if (options->animation != NULL) {
        written &= write_animation(options->animation, &glass->shape, repeat, glass_frame_hz(glass),
                                   glass->panel.response_ms, error);
    }
    return written;
}

size_t glass_violations(const struct glass *glass, const struct glass_violation **list)
{
    *list = glass->log.kept;
    return glass->log.kept_count;
}

unsigned glass_straps(const struct glass *glass)
{
    return glass->straps;
}

unsigned glass_i2c(struct glass *glass, unsigned released)
{
    return eeprom_lines(&glass->eeprom, released);
}

bool glass_window_update(struct glass *glass)
{
    return glass->window == NULL || window_update(glass->window, glass_is_on(glass));
}
