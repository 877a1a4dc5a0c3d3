#include "sim/board/connector.h"

#include <string.h>

void connector_init(struct connector *connector, struct glass *glass, struct glass *spare,
                    struct violations *violations)
{
    *connector = (struct connector){.glass = glass, .spare = spare, .violations = violations};
}

void connector_close(struct connector *connector)
{
    glass_close(connector->glass);
    if (connector->spare) {
        glass_close(connector->spare);
    }
}

static uint32_t ask_eeprom(struct connector *connector, uint32_t outputs)
{
    const unsigned released = (~outputs & OUTPUT_I2C) >> OUTPUT_I2C_SHIFT;
    connector->held_low = (~glass_i2c(connector->glass, released) & released) << INPUT_I2C_SHIFT;
    return connector->held_low;
}

static void swap_glass(struct connector *connector)
{
    glass_take_over(connector->spare, connector->glass);
    glass_close(connector->glass);
    connector->glass = connector->spare;
    connector->spare = NULL;
    connector->latest.frames = 0;
}

/* NULL if the ROM does not say. */
static struct icelcd_panel *panel_of(const struct design *design, unsigned mode)
{
    struct icelcd_panel *panel = NULL;
    const unsigned list = mode < design->wiring->boot_lists ? mode : 0;
    const enum icelcd_status status = icelcd_boot_image_panel(design->wiring, design->rom.bytes,
                                                              design->rom.size, list, &panel, NULL);
    return status == ICELCD_OK ? panel : NULL;
}

static bool open_spare(struct connector *connector, const struct icelcd_panel *panel,
                       struct icelcd_error *error)
{
    struct glass_options outputs = *connector->outputs_to_follow;
    if (panel->type != ICELCD_PANEL_TFT) {
        outputs.inversion = outputs.straps = outputs.eeprom = NULL;
    }
    connector->spare = glass_open(panel, &outputs, error);
    if (connector->spare && connector->recording) {
        glass_record(connector->spare);
    }
    return connector->spare;
}

bool connector_follow(struct connector *connector, const struct design *before,
                      const struct design *design, unsigned mode, struct icelcd_error *error)
{
    struct icelcd_panel *old = panel_of(before, mode), *panel = panel_of(design, mode);
    /* The library clears the whole of each, padding and all. */
    const bool changed = panel && (!old || memcmp((void *)old, (void *)panel, sizeof *panel) != 0);
    const bool opened = !changed || connector->spare || !connector->outputs_to_follow ||
                        open_spare(connector, panel, error);
    if (changed && connector->spare) {
        swap_glass(connector);
    }
    icelcd_panel_free(old);
    icelcd_panel_free(panel);
    return opened;
}

/* The panel was off if every pin stayed low for longer than the pins ever rested with DISP on. */
static void watch_for_power_off(struct connector *connector, uint64_t time_ps)
{
    const uint64_t gap = time_ps - connector->changed_ps;
    if (gap <= connector->longest_gap_ps + connector->longest_gap_ps / 64) {
        return;
    }
    if (connector->outputs & GLASS_DISP) {
        connector->longest_gap_ps = gap;
    } else if (!(connector->outputs & OUTPUT_PANEL) && connector->longest_gap_ps > 0) {
        swap_glass(connector);
    }
}

static void check_board(struct connector *connector, uint64_t time_ps, uint32_t outputs)
{
    static const struct {
        uint32_t bits;
        const char *check, *message;
    } checks[] = {
        {OUTPUT_PSRAM_SELECTED, "contention", "pin 37 is low, which puts the PSRAM on the SPI bus"},
        {OUTPUT_SRAM_CONTENTION, "contention", "the FPGA and the SRAM both drive the SRAM's data"},
        {OUTPUT_SRAM_READ_TIMING, "sram", "a read broke the SRAM's timing"},
        {OUTPUT_SRAM_WRITE_TIMING, "sram", "a write broke the SRAM's timing"},
        {OUTPUT_UNKNOWN | GLASS_DISP, "unknown", "a panel pin is X or Z while DISP is on"},
    };
    for (size_t i = 0; i < sizeof checks / sizeof *checks; i++) {
        if ((outputs & checks[i].bits) == checks[i].bits) {
            violations_add(connector->violations, checks[i].check, time_ps, checks[i].message);
        }
    }
}

/* The count starts at the first end of a frame in the recording. Until there is a second, it starts
 * at the one before. */
static void mark_frame(struct connector *connector, uint64_t scan_bits)
{
    const uint64_t frames = glass_frames(connector->glass);
    if (frames == connector->latest.frames) {
        return;
    }
    if (connector->recording) {
        if (!glass_is_on(connector->glass)) {
            return;
        }
        if (connector->recorded_marks++ < 2) {
            connector->first_recorded = connector->latest;
        }
    }
    connector->latest = (struct frame_mark){frames, scan_bits};
}

uint32_t connector_change(struct connector *connector, uint64_t time_ps, uint32_t outputs,
                          uint64_t scan_bits)
{
    const uint32_t changed = outputs ^ connector->outputs;
    if (changed & OUTPUT_PANEL) {
        if (connector->spare) {
            watch_for_power_off(connector, time_ps);
        }
        glass_pins(connector->glass, time_ps, outputs & OUTPUT_PANEL);
    }
    if (changed & (GLASS_LP | GLASS_FLM | GLASS_M)) {
        mark_frame(connector, scan_bits);
    }
    if (outputs & ~(uint32_t)(OUTPUT_PANEL | OUTPUT_I2C)) {
        check_board(connector, time_ps, outputs);
    }
    connector->outputs = outputs;
    connector->changed_ps = time_ps;
    return changed & OUTPUT_I2C ? ask_eeprom(connector, outputs) : connector->held_low;
}

void connector_emergency_stop(struct connector *connector, uint64_t time_ps)
{
    glass_emergency_stop(connector->glass, time_ps);
    connector->changed_ps = time_ps;
}

/* A TFT's DISP comes from an active-low pin, so a pull-up switches it off. */
void connector_let_go(struct connector *connector, uint64_t time_ps)
{
    const bool floats_on =
        connector->no_pull_downs && glass_panel(connector->glass)->type != ICELCD_PANEL_TFT;
    connector_emergency_stop(connector, time_ps);
    connector_change(connector, time_ps, floats_on ? GLASS_DISP | GLASS_BIAS : 0,
                     connector->latest.scan_bits);
}

uint32_t connector_start(struct connector *connector, uint64_t time_ps)
{
    connector_change(connector, time_ps, 0, connector->latest.scan_bits);
    return glass_straps(connector->glass) << INPUT_STRAPS_SHIFT | ask_eeprom(connector, 0);
}

struct glass *connector_last_glass(const struct connector *connector)
{
    return connector->spare ? connector->spare : connector->glass;
}

void connector_record(struct connector *connector)
{
    glass_record(connector_last_glass(connector));
    connector->recording = true;
}

double connector_scan_bytes_per_frame(const struct connector *connector)
{
    const struct frame_mark first = connector->first_recorded, last = connector->latest;
    if (connector->recorded_marks == 0 || last.frames <= first.frames) {
        return 0;
    }
    return (double)(last.scan_bits - first.scan_bits) / 8 / (double)(last.frames - first.frames);
}
