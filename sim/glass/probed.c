#include "probed.h"

#include <math.h>
#include <stdlib.h>

enum {
    /* The capture cuts the first line, and so the first spacing of lines. */
    SETTLING_LINES = 3,
    FEWEST_REPEATS = 3,
    FEWEST_ROW_TIMES = 2
};

/* A controller that shares its memory stretches a line now and then. A row looks different only if
 * it is long on average. */
static const double LINE_JITTER = 0.03;
static const double ROW_TOLERANCE = 0.01;
static const double MOST_M_BIAS = 0.25;

static void waive_checks(struct glass *glass, const struct glass_probes *probes)
{
    bool *waived = glass->log.waived;
    const uint32_t power = glass->wired & (GLASS_DISP | GLASS_BIAS);
    if (probes->missing & GLASS_M && glass->panel.type != ICELCD_PANEL_TFT) {
        waived[CHECK_M_EDGE] = waived[CHECK_M_LINES] = true;
        waived[CHECK_M_STOPPED] = waived[CHECK_DC] = true;
    }
    waived[CHECK_POWER_DOWN] = probes->missing & power;
    waived[CHECK_POWER_UP] = (probes->missing | probes->pins) & power;
}

void glass_join(struct glass *glass, const struct glass_probes *probes)
{
    glass->probed = true;
    glass->time = probes->time;
    glass->pins = probes->pins & glass->wired;
    glass->settling = SETTLING_LINES;
    glass->row_times = allocate(glass->shape.lines, sizeof *glass->row_times);
    glass->recording.totals = allocate(glass->shape.dots, sizeof *glass->recording.totals);
    glass->scan.keep_dots = true;
    waive_checks(glass, probes);
    timing_allow(&glass->timing, probes->sample_period, LINE_JITTER);
    scan_join(&glass->scan, glass->pins ^ glass->inverted, probes->sample_period);
    power_join(&glass->power, glass->pins, probes->time);
    glass_record(glass);
}

void probed_line(struct glass *glass, uint64_t time)
{
    const struct scan *scan = &glass->scan;
    const uint64_t period = time - glass->timing.lp_rose;
    /* A line that is far out is a fault of its own. */
    if (glass->log.driven && scan->in_step && scan->line < glass->shape.lines &&
        fabs((double)period / (double)glass->timing.line_period - 1) < 2 * LINE_JITTER) {
        glass->row_times[scan->line].sum += (double)period;
        glass->row_times[scan->line].count++;
    }
}

static void check_row_times(struct glass *glass)
{
    struct row_time all = {0};
    for (size_t row = 0; row < glass->shape.lines; row++) {
        all.sum += glass->row_times[row].sum;
        all.count += glass->row_times[row].count;
    }
    for (size_t row = 0; row < glass->shape.lines; row++) {
        const struct row_time *time = &glass->row_times[row];
        if (time->count < FEWEST_ROW_TIMES) {
            continue;
        }
        const double usual = all.sum / all.count, mean = time->sum / time->count;
        const double allowed = usual * (ROW_TOLERANCE + LINE_JITTER / time->count);
        if (fabs(mean - usual) > allowed + (double)glass->timing.sample_period) {
            violation(&glass->log, CHECK_LINE_SPACING, glass->time,
                      "row %zu is held for %.3f us on average, and the others for %.3f us", row,
                      mean / PS_PER_US, usual / PS_PER_US);
            return;
        }
    }
}

/* The frames after which M comes round, if it has done so often enough to be believed; else 0. */
static size_t m_cycle(const struct recording *recording)
{
    for (size_t cycle = 1; FEWEST_REPEATS * cycle <= recording->kept; cycle++) {
        size_t i = cycle;
        while (i < recording->kept &&
               recording->frames[i].polarity == recording->frames[i - cycle].polarity) {
            i++;
        }
        if (i == recording->kept) {
            return cycle;
        }
    }
    return 0;
}

/* The glass's other checks of DC need more frames than most captures have. */
static void check_m_balance(struct glass *glass)
{
    const struct recording *recording = &glass->recording;
    const size_t cycle = m_cycle(recording), rows = glass->shape.scan_rows;
    const size_t frames = cycle != 0 ? cycle : recording->kept;
    double all = 0;
    for (size_t row = 0; row < rows; row++) {
        int sum = 0;
        for (size_t frame = 0; frame < frames; frame++) {
            sum += recording->frames[frame].polarity[row];
        }
        if (cycle != 0 && sum != 0) {
            violation(&glass->log, CHECK_DC, glass->time,
                      "M gives row %zu the same polarity in %zu of every %zu frames", row,
                      (cycle + (size_t)abs(sum)) / 2, cycle);
            return;
        }
        all += (double)sum / (double)rows;
    }
    /* M may rest for two frames. */
    if (fabs(all) > MOST_M_BIAS * (double)frames + 2) {
        violation(&glass->log, CHECK_DC, glass->time, "M is at one level for %.0f %% of the time",
                  50 + 50 * fabs(all) / (double)frames);
    }
}

void probed_finish(struct glass *glass)
{
    const uint64_t *counts = glass->log.count;
    if (glass->panel.type == ICELCD_PANEL_TFT) {
        return;
    }
    if (glass->log.driven && glass->scan.line > glass->shape.lines &&
        counts[CHECK_FLM_STOPPED] == 0 && counts[CHECK_LINES_PER_FRAME] == 0) {
        violation(&glass->log, CHECK_FLM_STOPPED, glass->time,
                  "FLM has not come for %zu lines; the panel has %zu", glass->scan.line,
                  glass->shape.lines);
    }
    check_row_times(glass);
    if (glass->panel.needs_m && counts[CHECK_DC] == 0) {
        check_m_balance(glass);
    }
}
