#include "describe.h"

json_t *describe_panel(const struct icelcd_panel *panel)
{
    static const char *const types[] = {"mono", "colour", "tft"};
    return json_pack("{ss ss ss si si sf si ss ss}", "name", panel->name, "description",
                     panel->description, "type", types[panel->type], "width", (int)panel->width,
                     "height", (int)panel->height, "frame_hz", panel->frame_hz, "bus",
                     (int)panel->bus, "scan", panel->dual ? "dual" : "single", "interface",
                     panel->serial_rgb ? "serial-rgb" : "parallel");
}

static void set_real(json_t *object, const char *key, double value)
{
    json_object_set_new(object, key, json_real(value));
}

static void set_count(json_t *object, const char *key, uint32_t value)
{
    json_object_set_new(object, key, json_integer(value));
}

static void add_porches(json_t *object, const struct icelcd_timing *timing)
{
    set_count(object, "h_front", timing->line / timing->cp_period - timing->h_end);
    set_count(object, "h_sync", timing->h_sync);
    set_count(object, "h_back", timing->h_start - timing->h_sync);
    set_count(object, "v_front", timing->v_total - timing->v_end);
    set_count(object, "v_sync", timing->v_sync);
    set_count(object, "v_back", timing->v_start - timing->v_sync);
}

static json_t *describe_timing(const struct icelcd_panel *panel, const struct icelcd_board *board,
                               const struct icelcd_timing *timing)
{
    const double clock_ns = 1e9 / board->clock_hz;
    const double slot_ns = timing->cp_period * clock_ns;
    const double setup_ns = icelcd_timing_setup_ns(timing, board);
    json_t *object = json_object();
    set_real(object, "frame_hz", timing->frame_hz);
    set_count(object, "lines", timing->v_total);
    set_real(object, "line_us", timing->line * clock_ns / 1000);
    set_count(object, "data_clocks", timing->h_end - timing->h_start);
    set_real(object, "cp_period_ns", slot_ns);
    set_real(object, "setup_ns", setup_ns);
    set_real(object, "hold_ns", slot_ns - setup_ns);
    if (panel->type == ICELCD_PANEL_TFT) {
        set_real(object, "pclk_mhz", 1000 / slot_ns);
        add_porches(object, timing);
    } else {
        set_real(object, "lp_high_ns", timing->h_sync * slot_ns);
        set_real(object, "lp_to_cp_ns", (timing->h_start - timing->h_sync) * slot_ns);
        set_count(object, "m_lines", panel->m_lines);
    }
    set_real(object, "power_step_ms", timing->power_step * 1000 / timing->frame_hz);
    set_real(object, "power_decay_ms", timing->power_decay * 1000 / timing->frame_hz);
    return object;
}

static json_t *describe_mode(const struct icelcd_mode *mode)
{
    return json_pack("{ss si si si si}", "summary", mode->summary, "levels", (int)mode->levels,
                     "page_bytes", (int)mode->page_bytes, "pages", (int)mode->pages,
                     "scan_bytes_per_frame", (int)mode->scan_bytes);
}

static json_t *describe_wiring(const struct icelcd_panel *panel, const struct icelcd_board *board)
{
    json_t *wiring = json_array();
    struct icelcd_wire wire;
    for (size_t i = 0; icelcd_board_wire(board, panel, i, &wire); i++) {
        json_array_append_new(wiring, json_pack("{ss ss ss}", "signal", wire.signal, "pin",
                                                wire.pin, "note", wire.note));
    }
    return wiring;
}

static json_t *describe_cautions(const struct icelcd_panel *panel, const struct icelcd_board *board)
{
    json_t *cautions = json_array();
    const char *caution;
    for (size_t i = 0; (caution = icelcd_board_caution(board, panel, i)) != NULL; i++) {
        json_array_append_new(cautions, json_string(caution));
    }
    return cautions;
}

json_t *describe_panel_on_board(const struct icelcd_mode *best, const struct icelcd_board *board,
                                const struct icelcd_timing *timing)
{
    const struct icelcd_panel *panel = best->panel;
    return json_pack("{so ss sf si so so so so}", "panel", describe_panel(panel), "board",
                     board->name, "clock_mhz", board->clock_hz / 1e6, "memory_bytes",
                     (int)board->memory_bytes, "timing", describe_timing(panel, board, timing),
                     "best_mode", describe_mode(best), "wiring", describe_wiring(panel, board),
                     "cautions", describe_cautions(panel, board));
}
