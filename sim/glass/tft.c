/* A TFT: every pin is taken at the clock's edge. HS starts a line, VS a frame, and DE marks the
 * pixels. A panel whose sync is 0 long counts clocks or lines from DE, and so makes its own. */
#include "scan.h"

enum {
    HS = GLASS_LP,
    VS = GLASS_FLM,
    DE = GLASS_M
};

/* Edges are rounded to whole picoseconds, so a clock that is exactly at its limit can look past. */
static const double CLOCK_ROUNDING = 1e-5;

/* What began and ended at one clock, with the syncs that the panel makes for itself. */
struct syncs {
    uint64_t time;
    uint32_t rose, fell;
};

static size_t shortest_line(const struct scan *scan)
{
    const struct icelcd_panel *panel = scan->panel;
    return panel->h_sync + panel->h_back + scan->line_clocks + panel->h_front;
}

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

/* The mean over a line. The shortest single period is a matter for timing.c. */
static void check_clock(struct scan *scan, uint64_t time)
{
    const struct icelcd_panel *panel = scan->panel;
    const double mhz = (double)(scan->all_clocks - scan->line_began_clock) * PS_PER_US /
                       (double)(time - scan->line_began);
    const double doubt =
        CLOCK_ROUNDING + (double)scan->sample_period / (double)(time - scan->line_began);
    const bool slow = mhz < panel->min_pclk_mhz * (1 - doubt);
    if (slow || (panel->max_pclk_mhz > 0 && mhz > panel->max_pclk_mhz * (1 + doubt))) {
        SIGNAL_FAULT(scan->log, CHECK_PCLK_RANGE, time,
                     "PCLK is %.3f MHz; the panel takes at %s %g MHz", mhz, slow ? "least" : "most",
                     slow ? panel->min_pclk_mhz : panel->max_pclk_mhz);
    }
    scan->line_began = time;
    scan->line_began_clock = scan->all_clocks;
}

static void begin_line(struct scan *scan, uint64_t time)
{
    const size_t longest = scan->panel->max_h_total;
    expect_at_least(scan, CHECK_H_PORCH, time, "clocks in a line", scan->clocks,
                    shortest_line(scan));
    if (longest != 0 && scan->clocks > longest) {
        SIGNAL_FAULT(scan->log, CHECK_LINE_LENGTH, time,
                     "clocks in a line: %zu; the panel takes at most %zu", scan->clocks, longest);
    }
    check_clock(scan, time);
    scan->clocks = 0;
    scan->line++;
    scan->blank_lines = scan->line_has_row ? 0 : scan->blank_lines + 1;
    scan->line_has_row = false;
}

/* With no HS, DE sets the count right, and two rows in a row give the length of a line. */
static void lock_to_row(struct scan *scan)
{
    const uint64_t spacing = scan->all_clocks - scan->row_began_clock;
    if (spacing != 0 && spacing <= scan->row_spacing && scan->shape.height > 1) {
        scan->own_line = spacing;
    }
    scan->row_spacing = spacing;
    scan->row_began_clock = scan->all_clocks;
    scan->clocks = scan->panel->h_back;
}

static void begin_row(struct scan *scan, uint64_t time)
{
    const struct icelcd_panel *panel = scan->panel;
    expect(scan, CHECK_H_PORCH, time,
           panel->h_sync != 0 ? "clocks from HS to DE" : "clocks from the line's start to DE",
           scan->clocks, panel->h_sync + panel->h_back);
    if (panel->h_sync == 0) {
        lock_to_row(scan);
    }
    scan->column = 0;
    scan->line_has_row = true;
}

static void line_syncs(struct scan *scan, const struct syncs *syncs)
{
    if (syncs->fell & DE) {
        expect(scan, CHECK_CLOCKS_PER_LINE, syncs->time,
               scan->panel->serial_rgb ? "clocks of DE" : "pixels in a line", scan->column,
               scan->line_clocks);
        scan->row++;
    }
    if (syncs->rose & HS) {
        begin_line(scan, syncs->time);
    }
    if (syncs->fell & HS) {
        expect(scan, CHECK_H_SYNC, syncs->time, "clocks of HS", scan->clocks, scan->panel->h_sync);
    }
    if (syncs->rose & DE) {
        begin_row(scan, syncs->time);
    }
}

static void frame_syncs(struct scan *scan, const struct syncs *syncs)
{
    const struct icelcd_panel *panel = scan->panel;
    const uint64_t time = syncs->time;
    if (syncs->fell & VS) {
        expect(scan, CHECK_V_SYNC, time, "lines of VS", scan->line, panel->v_sync);
    }
    if (syncs->rose & DE && scan->row == 0 && panel->v_sync != 0) {
        expect(scan, CHECK_V_PORCH, time, "lines from VS to DE", scan->line,
               panel->v_sync + panel->v_back);
    }
    if (syncs->rose & VS) {
        expect(scan, CHECK_LINES_PER_FRAME, time, "rows in a frame", scan->row, panel->height);
        (panel->pclk_mhz > 0 ? expect : expect_at_least)(
            scan, CHECK_V_PORCH, time, "lines in a frame", scan->line,
            scan->shape.height + panel->v_front + panel->v_sync + panel->v_back);
    }
}

static void make_own_hs(const struct scan *scan, struct syncs *syncs)
{
    if (scan->clocks < scan->own_line && (syncs->rose & VS) == 0) {
        return;
    }
    syncs->rose |= HS;
    /* With no blanking at all, DE stays active from one row to the next. */
    if (scan->sampled & ~syncs->rose & DE && shortest_line(scan) == scan->line_clocks) {
        syncs->fell |= DE;
        syncs->rose |= DE;
    }
}

/* With no VS, a frame begins with the signals, and then at the end of each front porch. */
static bool own_vs_is_due(const struct scan *scan)
{
    return (!scan->in_step && !scan->joined) ||
           (scan->row > 0 && scan->blank_lines >= scan->panel->v_front &&
            (scan->blank_lines > 0 || scan->row >= scan->shape.height));
}

static unsigned take_syncs(struct scan *scan, struct syncs syncs)
{
    const struct icelcd_panel *panel = scan->panel;
    if (panel->h_sync == 0) {
        make_own_hs(scan, &syncs);
    }
    line_syncs(scan, &syncs);
    if (panel->v_sync == 0 && syncs.rose & HS && own_vs_is_due(scan)) {
        syncs.rose |= VS;
    }
    if (scan->in_step) {
        frame_syncs(scan, &syncs);
    }
    return (panel->h_sync == 0 && syncs.rose & HS ? SCAN_OWN_LINE : 0u) |
           (syncs.fell & DE ? SCAN_ROW : 0u) | (syncs.rose & VS ? SCAN_FRAME : 0u);
}

void tft_take_pixel(struct scan *scan)
{
    const uint32_t pins = scan->sampled;
    if ((pins & DE) == 0) {
        return;
    }
    const size_t column = scan->column++;
    if (!scan->keep_dots || scan->row >= scan->shape.height || column >= scan->line_clocks) {
        return;
    }
    uint8_t *row = scan->dots + scan->row * scan->shape.row_dots;
    if (scan->panel->serial_rgb) {
        row[column] = pins >> 6 & 63;
    } else {
        row[3 * column] = pins >> 12 & 63;
        row[3 * column + 1] = pins >> 6 & 63;
        row[3 * column + 2] = pins & 63;
    }
}

unsigned tft_edge(struct scan *scan, const struct edge *edge)
{
    if ((edge->fell & GLASS_CP) == 0) {
        return 0;
    }
    const uint32_t pins = edge->before;
    const uint32_t changed = (pins ^ scan->sampled) & (HS | VS | DE);
    scan->sampled = pins;
    unsigned events = 0;
    if (changed != 0 || scan->clocks >= scan->own_line) {
        events = take_syncs(scan, (struct syncs){edge->time, changed & pins, changed & ~pins});
    }
    if ((events & SCAN_FRAME) == 0) {
        tft_take_pixel(scan);
    }
    scan->clocks++;
    scan->all_clocks++;
    return events;
}

void tft_restart(struct scan *scan)
{
    const bool has_hs = scan->panel->h_sync != 0;
    scan->own_line = has_hs ? SIZE_MAX : shortest_line(scan);
    scan->clocks = has_hs ? 0 : scan->own_line; /* so that the first clock begins a line */
    scan->row_spacing = 0;
    scan->sampled = 0;
}
