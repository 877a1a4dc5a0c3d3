/* The keys that describe a panel and its signals. */
#include "write.h"

#include <math.h>

enum {
    MOST_M_LINES = 255
};

static const char *level(bool high)
{
    return high ? "high" : "low";
}

static const char *edge(bool rising)
{
    return rising ? "rising" : "falling";
}

static void write_axis(struct sheet *sheet, const char *const keys[3], const struct mode_axis *axis)
{
    sheet_number(sheet, keys[0], axis->front, NULL);
    sheet_number(sheet, keys[1], axis->sync, NULL);
    sheet_number(sheet, keys[2], axis->back, NULL);
}

void write_mode(struct sheet *sheet, const struct mode *mode)
{
    const uint32_t width = mode->across.active / (mode->serial_rgb ? 3 : 1);
    const double hz = mode->hz / mode_total(&mode->across) / mode_total(&mode->down);
    append(sheet->summary, sizeof sheet->summary, "%ux%u %sTFT, %s MHz, %s Hz", width,
           mode->down.active, mode->serial_rgb ? "serial RGB " : "", decimal(mode->hz / 1e6).text,
           decimal(round(hz * 100) / 100).text);
    sheet_key(sheet, "type", "tft", NULL);
    sheet_number(sheet, "width", width, NULL);
    sheet_number(sheet, "height", mode->down.active, NULL);
    if (mode->serial_rgb) {
        sheet_key(sheet, "interface", "serial-rgb", NULL);
    }
    sheet_number(sheet, "pclk_mhz", mode->hz / 1e6, NULL);
    if (mode->least_hz != mode->most_hz) {
        sheet_number(sheet, "min_pclk_mhz", mode->least_hz / 1e6, NULL);
        sheet_number(sheet, "max_pclk_mhz", mode->most_hz / 1e6, NULL);
    }
    sheet_number(sheet, "frame_hz", hz, "follows from the clock and the porches");
    if (mode->inversion[0] != '\0') {
        sheet_key(sheet, "inversion", mode->inversion, NULL);
    }
    sheet_heading(sheet, "Porches and syncs, in clocks and then in lines");
    write_axis(sheet, (const char *const[]){"h_front", "h_sync", "h_back"}, &mode->across);
    if (mode->most_h_total > mode_total(&mode->across)) {
        sheet_number(sheet, "max_h_total", mode->most_h_total, NULL);
    }
    write_axis(sheet, (const char *const[]){"v_front", "v_sync", "v_back"}, &mode->down);
    sheet_heading(sheet, "Signals");
    sheet_key(sheet, "cp_edge", edge(!mode->taken_falling), "of PCLK, which takes the data");
    sheet_key(sheet, "lp_active", level(mode->across.sync_high), "HS");
    sheet_key(sheet, "flm_active", level(mode->down.sync_high), "VS");
    sheet_key(sheet, "m_active", level(!mode->de_low), "DE");
}

/* Where a sync runs into the picture, it is cut short. */
static struct mode_axis axis_of(uint32_t total, uint32_t sync, uint32_t start, uint32_t active,
                                bool high)
{
    start = start + active <= total ? start : total - active;
    sync = sync < start ? sync : start;
    return (struct mode_axis){active, total - start - active, sync, start - sync, high};
}

static void write_tft(struct sheet *sheet, const struct findings *found,
                      const struct layout *layout)
{
    const bool enabled = found->signal[DE] >= 0;
    const struct mode mode = {
        .hz = PS_PER_S / found->period,
        .across = axis_of(found->clocks, found->across.sync,
                          enabled ? found->across.start : layout->first_dot, layout_places(layout),
                          found->active[HS]),
        .down = axis_of(found->lines, found->down.sync,
                        enabled ? found->down.start : layout->first_line, layout->height,
                        found->active[VS]),
        .taken_falling = !found->active[CP],
        .de_low = enabled && !found->active[DE],
        .serial_rgb = layout->type == ICELCD_LEARN_SERIAL_RGB,
    };
    write_mode(sheet, &mode);
}

static void write_passive(struct sheet *sheet, const struct findings *found,
                          const struct view *view)
{
    const struct layout *layout = &view->shapes[0];
    const char *type = layout->type == ICELCD_LEARN_MONO ? "mono" : "colour";
    /* The solver rounds the line up, so a rate that errs high gives the device's own line. */
    const double hz = PS_PER_S / found->frame_period;
    const double written_hz = ceil(hz * (1 + found->frame_doubt) * 1000) / 1000;
    append(sheet->summary, sizeof sheet->summary, "%ux%u %s, ", layout->width, layout->height,
           type);
    if (layout->dual) {
        append(sheet->summary, sizeof sheet->summary, "dual scan, %u+", layout->bus);
    }
    append(sheet->summary, sizeof sheet->summary, "%u data line%s, %s Hz", layout->bus,
           found->data_count > 1 ? "s" : "", decimal(round(hz * 100) / 100).text);

    sheet_key(sheet, "type", type, NULL);
    sheet_number(sheet, "width", layout->width, NULL);
    sheet_number(sheet, "height", layout->height, NULL);
    sheet_number(sheet, "frame_hz", written_hz, NULL);
    sheet_number(sheet, "bus", layout->bus, layout->dual ? "data lines for each half" : NULL);
    sheet_key(sheet, "scan", layout->dual ? "dual" : "single", NULL);
    sheet_key(sheet, "one_is", layout->dark ? "dark" : "bright", NULL);
    sheet_key(sheet, "bit_order", layout->reversed ? "reversed" : "normal", NULL);
    if (layout->first_dot % layout->bus != 0) {
        sheet_key(sheet, "padding", "start", "the spare dots come first");
    }
    sheet_number(sheet, "extra_lines", view->film.lines - layout_lines(layout),
                 "in a frame, after the last row");
    sheet_heading(sheet, "Signals");
    sheet_key(sheet, "cp_edge", edge(found->active[CP]), "which takes the data");
    sheet_key(sheet, "lp_active", level(found->active[LP]), NULL);
    sheet_key(sheet, "flm_active", level(found->active[FLM]), NULL);
    sheet_number(sheet, "m_lines", found->m_lines <= MOST_M_LINES ? found->m_lines : 0,
                 found->signal[M] < 0 ? "M was not seen"
                 : found->m_lines == 0 || found->m_lines > MOST_M_LINES
                     ? "M reverses once a frame"
                     : "M reverses every so many lines");
}

void write_bus(struct sheet *sheet, const struct findings *found, const struct view *view)
{
    if (found->tft) {
        write_tft(sheet, found, &view->shapes[0]);
    } else {
        write_passive(sheet, found, view);
    }
}
