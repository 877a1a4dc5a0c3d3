/* Units, the panel's shape in dots, and small helpers that every part of the glass uses. */
#ifndef SIM_GLASS_SUPPORT_H
#define SIM_GLASS_SUPPORT_H

#include "glass.h"
#include "sim/failure.h"

#include <stdio.h>

#define PS_PER_NS 1e3
#define PS_PER_US 1e6
#define PS_PER_MS 1e9
#define PS_PER_S 1e12

/* One change of the pins, with the file's polarities taken out: pulses are high, and data is
 * taken as CP falls. */
struct edge {
    uint64_t time;
    uint32_t before, after;
    uint32_t rose, fell;
};

/* A frame is one byte a dot, row after row, with a pixel's channels side by side. */
struct shape {
    size_t width, height; /* pixels */
    size_t channels;
    size_t row_dots;
    size_t dots;
    unsigned full_scale; /* the brightest value of a dot */
    size_t scan_rows;    /* of one half */
    size_t lines;        /* in a frame; on a TFT, the fewest */
};

/* A TFT's own pattern of polarities: aHbV has `lines` a and `columns` b. 0 is never. */
struct inversion {
    unsigned lines, columns, offset;
};

struct shape shape_of(const struct icelcd_panel *panel);

/* The data pins as the panel's own bus, with the upper half in the high bits. */
uint32_t passive_bus(const struct icelcd_panel *panel, uint32_t pins);

/* The inverse: the pins that carry these lines of the panel's bus. */
uint32_t passive_pins(const struct icelcd_panel *panel, uint32_t bus);

/* Zeroed memory. The simulator cannot go on without it, so failure ends the program. */
void *allocate(size_t count, size_t size) __attribute__((returns_nonnull));

/* Whether `path` could be written. It leaves the file, or its absence, as it was. */
bool probe_output(const char *path, struct icelcd_error *error);

/* Closes a file that was being written, and notices any error on the way. */
bool close_output(FILE *file, const char *path, struct icelcd_error *error);

#endif
