#include "scan.h"

#include <stdlib.h>

void scan_init(struct scan *scan, const struct icelcd_panel *panel, struct violations *log)
{
    const struct shape shape = shape_of(panel);
    const size_t dots_a_clock = panel->type != ICELCD_PANEL_TFT ? panel->bus
                                : panel->serial_rgb             ? 1
                                                                : 3;
    const size_t line_clocks = (shape.row_dots + dots_a_clock - 1) / dots_a_clock;
    *scan = (struct scan){
        .panel = panel,
        .shape = shape,
        .log = log,
        .dots = allocate(shape.dots, sizeof *scan->dots),
        .polarity = allocate(shape.scan_rows, sizeof *scan->polarity),
        .line_clocks = line_clocks,
        .shifted = allocate(line_clocks, sizeof *scan->shifted),
        .m_sum = allocate(shape.scan_rows, sizeof *scan->m_sum),
    };
    scan_lose_step(scan);
}

void scan_release(struct scan *scan)
{
    free(scan->dots);
    free(scan->polarity);
    free(scan->shifted);
    free(scan->m_sum);
}

void scan_begin_frame(struct scan *scan)
{
    scan->in_step = true;
    scan->joined = false;
    scan->line = 0;
    scan->row = 0;
    /* The edge that marks a frame brings its first row, or on a TFT may bring its first pixel. */
    (scan->panel->type == ICELCD_PANEL_TFT ? tft_take_pixel : passive_latch)(scan);
}

void scan_join(struct scan *scan, uint32_t pins, uint64_t sample_period)
{
    scan->joined = true;
    scan->sampled = pins;
    scan->line_has_row = pins & GLASS_M;
    scan->sample_period = sample_period;
}

void scan_lose_step(struct scan *scan)
{
    scan->in_step = false;
    if (scan->panel->type == ICELCD_PANEL_TFT) {
        tft_restart(scan);
    }
}
