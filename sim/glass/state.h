/* The parts of the glass, put together. */
#ifndef SIM_GLASS_STATE_H
#define SIM_GLASS_STATE_H

#include "eeprom.h"
#include "meters.h"
#include "power.h"
#include "scan.h"
#include "timing.h"

enum recorder {
    RECORDER_IDLE,
    RECORDER_ARMED,
    RECORDER_RUNNING,
    RECORDER_DONE
};

struct row_time {
    double sum, count;
};

struct glass {
    struct icelcd_panel panel;
    struct glass_options options;
    struct shape shape;
    uint32_t wired;    /* the pins that reach this panel */
    uint32_t inverted; /* those that the file gives the other polarity */
    uint32_t pins;
    uint64_t time;

    struct violations log;
    struct timing timing;
    struct power power;
    struct scan scan;

    uint64_t frames;
    uint64_t frame_began;
    uint64_t frame_period; /* of the last whole frame */
    bool frame_is_lit;     /* DISP has been on since it began */

    enum recorder recorder;
    bool snapshot; /* it is not the last recording */
    unsigned rows_since_armed;
    struct recording recording;
    struct vcd *vcd;
    struct window *window;
    uint8_t *expected;

    /* With the pins from a capture. */
    bool probed;
    unsigned settling; /* lines until faults count */
    struct row_time *row_times;

    struct inversion inversion;
    unsigned straps;
    struct eeprom eeprom;
};

/* These read the values of --inversion and --straps. */
bool parse_inversion(const char *text, struct inversion *inversion);
bool parse_straps(const char *text, unsigned *straps);

/* A frame has been marked: the first call is about the one that ends, the second about the next. */
void recorder_end_frame(struct glass *glass);
void recorder_begin_frame(struct glass *glass);

/* Forgets a snapshot's frames. */
void recorder_reset(struct glass *glass);

/* The rate over the recording, or else of the last frame; 0 if there was none. */
double glass_frame_hz(const struct glass *glass);

/* False if the recording is too short to tell, or the picture kept changing. */
bool glass_dc(const struct glass *glass, struct dc *dc);

#endif
