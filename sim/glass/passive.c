/* A passive or EL panel: CP falling shifts dots in, LP falling latches them and steps to the next
 * row, and FLM at that moment makes it the first. */
#include "scan.h"

#include <stdlib.h>
#include <string.h>

/* Over this many frames, no row may see one polarity in more than five frames of eight. */
enum {
    BALANCE_FRAMES = 64,
    BALANCE_LIMIT = BALANCE_FRAMES / 4
};

static void latch_half(struct scan *scan, size_t row, unsigned shift)
{
    const struct icelcd_panel *panel = scan->panel;
    const size_t count = scan->shape.row_dots;
    const size_t spare = panel->pad_start ? scan->line_clocks * panel->bus - count : 0;
    const unsigned bus_bits = (unsigned)__builtin_ctz(panel->bus);
    const unsigned last_line = panel->bus - 1;
    const unsigned flip = panel->reverse_data ? 0 : last_line;
    uint8_t *dots = scan->dots + row * count;
    for (size_t x = 0; x < count; x++) {
        const size_t place = x + spare;
        const unsigned line = ((unsigned)place & last_line) ^ flip;
        dots[x] = (scan->shifted[place >> bus_bits] >> (shift + line) & 1) != panel->one_is_dark;
    }
}

void passive_latch(struct scan *scan)
{
    const size_t rows = scan->shape.scan_rows;
    if (!scan->keep_dots || scan->line >= rows) {
        return;
    }
    latch_half(scan, scan->line, scan->panel->dual ? scan->panel->bus : 0);
    if (rows + scan->line < scan->shape.height) {
        latch_half(scan, rows + scan->line, 0);
    }
}

/* This runs all the time, and needs no repeat. The DC meter is finer, but sees only a recording. */
static void check_row_balance(struct scan *scan, uint64_t time)
{
    const bool watching = scan->log->driven && scan->panel->needs_m;
    if (watching && ++scan->m_frames < BALANCE_FRAMES) {
        return;
    }
    for (size_t row = 0; watching && row < scan->shape.scan_rows; row++) {
        if (abs(scan->m_sum[row]) > BALANCE_LIMIT) {
            violation(scan->log, CHECK_DC, time, "row %zu had the same polarity in %d of %d frames",
                      row, (BALANCE_FRAMES + abs(scan->m_sum[row])) / 2, BALANCE_FRAMES);
            break;
        }
    }
    memset(scan->m_sum, 0, scan->shape.scan_rows * sizeof *scan->m_sum);
    scan->m_frames = 0;
}

/* LP is rising, so the row that it latched last time has had its turn. */
static void end_row(struct scan *scan, const struct edge *edge)
{
    if (scan->line < scan->shape.scan_rows) {
        scan->polarity[scan->line] = edge->before & GLASS_M ? 1 : -1;
        scan->m_sum[scan->line] += scan->polarity[scan->line];
    }
    /* Two runs can join where the count starts again with the frame. */
    const size_t m_lines = scan->panel->m_lines;
    if (++scan->m_run == 2 * m_lines + 1 && m_lines != 0 && scan->panel->needs_m) {
        SIGNAL_FAULT(scan->log, CHECK_M_LINES, edge->time,
                     "M has not changed for %zu lines; the panel wants it to every %zu",
                     scan->m_run, m_lines);
    }
}

static void check_frame(struct scan *scan, uint64_t time)
{
    if (scan->line == 0) {
        SIGNAL_FAULT(scan->log, CHECK_FLM_WIDTH, time, "FLM was active across two LPs");
    } else if (scan->line + 1 != scan->shape.lines) {
        SIGNAL_FAULT(scan->log, CHECK_LINES_PER_FRAME, time,
                     "a frame had %zu lines; the panel has %zu", scan->line + 1, scan->shape.lines);
    }
    check_row_balance(scan, time);
}

static unsigned end_line(struct scan *scan, const struct edge *edge)
{
    const size_t clocks = scan->clocks;
    const bool cut = scan->joined && clocks != scan->line_clocks;
    scan->joined = false;
    scan->clocks = 0;
    if (clocks != scan->line_clocks) {
        SIGNAL_FAULT(scan->log, CHECK_CLOCKS_PER_LINE, edge->time,
                     "a line had %zu clocks; the panel takes %zu", clocks, scan->line_clocks);
    }
    /* Active-low pins look like a marked line while they are all low, but it has no data. */
    if (edge->before & GLASS_FLM && !cut && (clocks > 1 || clocks == scan->line_clocks)) {
        if (scan->in_step) {
            check_frame(scan, edge->time);
        }
        return SCAN_FRAME;
    }
    scan->line++;
    passive_latch(scan);
    return scan->line < scan->shape.scan_rows ? SCAN_ROW : 0;
}

static void m_changed(struct scan *scan, const struct edge *edge)
{
    scan->m_run = 0;
    const bool at_lp = (edge->before | edge->after) & GLASS_LP || scan->clocks == 0;
    if (!at_lp && scan->panel->needs_m) {
        SIGNAL_FAULT(scan->log, CHECK_M_EDGE, edge->time, "M changed %zu clocks into a line",
                     scan->clocks);
    }
}

/* Where data is taken as CP rises, controllers rest it at either level, so only that edge counts.
 */
static bool clocks_under_lp(const struct icelcd_panel *panel, const struct edge *edge)
{
    const uint32_t both = GLASS_CP | GLASS_LP;
    if (panel->cp_rising) {
        return edge->fell & GLASS_CP && edge->before & GLASS_LP;
    }
    return (edge->after & both) == both && edge->rose & both;
}

unsigned passive_edge(struct scan *scan, const struct edge *edge)
{
    if (edge->fell & GLASS_CP) {
        if (scan->clocks < scan->line_clocks) {
            scan->shifted[scan->clocks] = (uint16_t)passive_bus(scan->panel, edge->before);
        }
        scan->clocks++;
    }
    if (((edge->before | edge->after) & GLASS_LP || (edge->rose | edge->fell) & GLASS_M) == 0) {
        return 0;
    }
    if (clocks_under_lp(scan->panel, edge)) {
        SIGNAL_FAULT(scan->log, CHECK_CP_UNDER_LP, edge->time, "CP was active during LP");
    }
    if (edge->rose & GLASS_LP) {
        end_row(scan, edge);
    }
    if ((edge->rose | edge->fell) & GLASS_M) {
        m_changed(scan, edge);
    }
    return edge->fell & GLASS_LP ? end_line(scan, edge) : 0;
}
