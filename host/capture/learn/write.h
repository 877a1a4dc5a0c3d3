/* The parts of a panel file, from what was found. */
#ifndef CAPTURE_LEARN_WRITE_H
#define CAPTURE_LEARN_WRITE_H

#include "../mode/mode.h"
#include "layout.h"
#include "sheet.h"

/* The screen that a capture shows, and the ways to read it. The first is the guess. */
struct view {
    struct film film;
    size_t shape_count;
    struct layout shapes[MOST_SHAPES];
};

/* keys.c */
void write_mode(struct sheet *sheet, const struct mode *mode);
void write_bus(struct sheet *sheet, const struct findings *found, const struct view *view);

/* limits.c. The first adds the device's times to a passive panel's keys, as far as a board can keep
 * to them. The second remarks if the default board cannot run the panel. */
void write_limits(struct sheet *sheet, const struct bus *bus, const struct film *film);
void write_board(struct sheet *sheet, const struct icelcd_panel *panel);

/* probes.c */
void write_probes(struct sheet *sheet, const struct bus *bus, const struct layout *layout);

/* doubts.c */
void write_doubts(struct sheet *sheet, const struct bus *bus, const struct view *view,
                  const struct icelcd_learn_options *options);

/* The options of `icelcd learn` that choose this type and scan, and then its size. */
void describe_shape(char *text, size_t size, const struct layout *layout);

#endif
