/* A TFT's timing, and the files that state one: an EDID, a device tree and an X modeline. */
#ifndef CAPTURE_MODE_MODE_H
#define CAPTURE_MODE_MODE_H

#include "../read/stream.h"

/* In clocks or lines. */
struct mode_axis {
    uint32_t active, front, sync, back;
    bool sync_high;
};

struct mode {
    const char *kind;         /* of the file */
    double hz;                /* of the clock */
    double least_hz, most_hz; /* equal if there is no range */
    struct mode_axis across, down;
    uint32_t most_h_total;
    bool has_edge, taken_falling;
    bool de_low;
    bool serial_rgb;
    bool interlaced; /* or each line is sent twice */
    char inversion[8];
    char remark[256];
};

static inline uint32_t mode_total(const struct mode_axis *axis)
{
    return axis->active + axis->front + axis->sync + axis->back;
}

/* False if the input is none of these files, or else has failed. */
bool mode_read(struct input *input, struct mode *mode);

/* Each is given the start of the file, with a 0 after it, and sets `kind` if it is of that kind. */
void edid_read(struct input *input, const char *text, size_t size, struct mode *mode);
void tree_read(struct input *input, const char *text, size_t size, struct mode *mode);
void modeline_read(struct input *input, const char *text, size_t size, struct mode *mode);

#endif
