/* A TFT: every pin is taken at the clock's edge. HS starts a line, VS a frame, and DE marks the
 * pixels. */
#include "scan.h"

enum {
    HS = GLASS_LP,
    VS = GLASS_FLM,
    DE = GLASS_M
};

static void expect(struct scan *scan, enum check check, uint64_t time, const char *what,
                   size_t found, size_t wanted)
{
    if (found != wanted) {
        SIGNAL_FAULT(scan->log, check, time, "%s: %zu; the panel takes %zu", what, found, wanted);
    }
}

static void expect_at_least(struct scan *scan, enum check check, uint64_t time, const char *what,
                            size_t found, size_t least)
{
    if (found < least) {
        SIGNAL_FAULT(scan->log, check, time, "%s: %zu; the panel needs at least %zu", what, found,
                     least);
    }
}

static void line_syncs(struct scan *scan, uint64_t time, uint32_t rose, uint32_t fell)
{
    const struct icelcd_panel *panel = scan->panel;
    const size_t before_data = panel->h_sync + panel->h_back;
    if (fell & DE) {
        expect(scan, CHECK_CLOCKS_PER_LINE, time, "pixels in a line", scan->column, panel->width);
        scan->row++;
    }
    if (rose & HS) {
        expect_at_least(scan, CHECK_H_PORCH, time, "clocks in a line", scan->clocks,
                        before_data + panel->width + panel->h_front);
        scan->clocks = 0;
        scan->line++;
    }
    if (fell & HS) {
        expect(scan, CHECK_H_SYNC, time, "clocks of HS", scan->clocks, panel->h_sync);
    }
    if (rose & DE) {
        expect(scan, CHECK_H_PORCH, time, "clocks from HS to DE", scan->clocks, before_data);
        scan->column = 0;
    }
}

static void frame_syncs(struct scan *scan, uint64_t time, uint32_t rose, uint32_t fell)
{
    const struct icelcd_panel *panel = scan->panel;
    if (fell & VS) {
        expect(scan, CHECK_V_SYNC, time, "lines of VS", scan->line, panel->v_sync);
    }
    if (rose & DE && scan->row == 0) {
        expect(scan, CHECK_V_PORCH, time, "lines from VS to DE", scan->line,
               panel->v_sync + panel->v_back);
    }
    if (rose & VS) {
        expect(scan, CHECK_LINES_PER_FRAME, time, "rows in a frame", scan->row, panel->height);
        expect_at_least(scan, CHECK_V_PORCH, time, "lines in a frame", scan->line,
                        scan->shape.lines);
    }
}

static void take_pixel(struct scan *scan, uint32_t pins)
{
    if (scan->keep_dots && scan->row < scan->shape.height && scan->column < scan->shape.width) {
        uint8_t *dot = scan->dots + scan->row * scan->shape.row_dots + scan->column * 3;
        dot[0] = pins >> 12 & 63;
        dot[1] = pins >> 6 & 63;
        dot[2] = pins & 63;
    }
    scan->column++;
}

enum scan_event tft_edge(struct scan *scan, const struct edge *edge)
{
    if ((edge->fell & GLASS_CP) == 0) {
        return SCAN_NOTHING;
    }
    const uint32_t pins = edge->before;
    const uint32_t rose = pins & ~scan->sampled & (HS | VS | DE);
    const uint32_t fell = ~pins & scan->sampled & (HS | VS | DE);
    scan->sampled = pins;
    if ((rose | fell) != 0) {
        line_syncs(scan, edge->time, rose, fell);
        if (scan->in_step) {
            frame_syncs(scan, edge->time, rose, fell);
        }
    }
    if (pins & DE) {
        take_pixel(scan, pins);
    }
    scan->clocks++;
    if (rose & VS) {
        return SCAN_FRAME;
    }
    return fell & DE ? SCAN_ROW : SCAN_NOTHING;
}
