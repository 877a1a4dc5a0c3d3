#include "scan.h"

#include <stdlib.h>

void scan_init(struct scan *scan, const struct icelcd_panel *panel, struct violations *log)
{
    const struct shape shape = shape_of(panel);
    const size_t line_clocks = panel->bus != 0 ? (shape.row_dots + panel->bus - 1) / panel->bus : 0;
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
    scan->line = 0;
    scan->row = 0;
    /* The LP that FLM marks is the one that latches the first row. */
    if (scan->panel->type != ICELCD_PANEL_TFT) {
        passive_latch(scan);
    }
}
