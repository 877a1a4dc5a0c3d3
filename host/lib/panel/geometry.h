/* Counts that follow from a panel's size and bus. */
#ifndef ICELCD_PANEL_GEOMETRY_H
#define ICELCD_PANEL_GEOMETRY_H

#include <icelcd.h>

/* A TFT takes any clock that is this near to its own. */
#define CLOCK_LEEWAY 0.02

static inline uint32_t divide_up(uint32_t value, uint32_t divisor)
{
    return (value + divisor - 1) / divisor;
}

static inline bool panel_is_tft(const struct icelcd_panel *panel)
{
    return panel->type == ICELCD_PANEL_TFT;
}

/* Dots in a row; pixels on a TFT. */
static inline uint32_t panel_dots(const struct icelcd_panel *panel)
{
    return panel->type == ICELCD_PANEL_COLOUR ? 3 * panel->width : panel->width;
}

/* Periods of CP that carry a line's data. */
static inline uint32_t panel_slots(const struct icelcd_panel *panel)
{
    if (panel_is_tft(panel)) {
        return panel->serial_rgb ? 3 * panel->width : panel->width;
    }
    return divide_up(panel_dots(panel), panel->bus);
}

/* A TFT's clocks in a line and lines in a frame, with the porches that its file gives. */
static inline uint32_t panel_h_total(const struct icelcd_panel *panel)
{
    return panel->h_sync + panel->h_back + panel_slots(panel) + panel->h_front;
}

static inline uint32_t panel_v_total(const struct icelcd_panel *panel)
{
    return panel->v_sync + panel->v_back + panel->height + panel->v_front;
}

/* Dots that are clocked out for a row, with the spare ones of its last slot. */
static inline uint32_t panel_clocked_dots(const struct icelcd_panel *panel)
{
    return panel_is_tft(panel) ? panel->width : panel_slots(panel) * panel->bus;
}

/* Spare dots before a row's first. */
static inline uint32_t panel_leading_dots(const struct icelcd_panel *panel)
{
    return panel->pad_start ? panel_clocked_dots(panel) - panel_dots(panel) : 0;
}

static inline uint32_t panel_halves(const struct icelcd_panel *panel)
{
    return panel->dual ? 2 : 1;
}

/* Lines that carry the picture. */
static inline uint32_t panel_lines(const struct icelcd_panel *panel)
{
    return panel->height / panel_halves(panel);
}

#endif
