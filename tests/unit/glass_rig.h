/* A model controller for the glass's tests. It follows the panels' protocol as written down, shares
 * nothing with the RTL, and can be made to break each rule. */
#ifndef TESTS_GLASS_RIG_H
#define TESTS_GLASS_RIG_H

#include "sim/glass/glass.h"

struct rig;

/* The value of dot x of row y in the frame that is going out. */
typedef unsigned rig_picture(const struct rig *rig, unsigned x, unsigned y);

/* What the controller does. Times are in nanoseconds. rig_open() fills in a good behaviour. */
struct rig_behaviour {
    int cp_high, cp_low;
    int data_delay; /* after CP rises; it may fall in either half of the period */
    int lp_high, lp_to_cp;
    int flm_setup, flm_hold;
    int line;
    int frame_gap;
    int clocks, lines;
    int flm_lines;
    int m_every; /* frames; 0 is never */
    int m_lines; /* 0 is never */
    int m_delay; /* after LP falls */
    int m_rests; /* M does not change after every so many frames; 0 is never */
    int h_front, h_sync, h_back, v_front, v_sync, v_back;
};

struct rig {
    struct icelcd_panel panel;
    struct rig_behaviour does;
    rig_picture *picture;
    const void *context;
    unsigned frame;

    struct glass *glass;
    uint64_t time; /* nanoseconds */
    uint32_t pins; /* with pulses high */
    bool m_phase;
};

/* Panels at 70 Hz with no data sheet limits, and power steps of one frame. */
struct icelcd_panel rig_passive(unsigned width, unsigned height, unsigned bus);
struct icelcd_panel rig_tft(unsigned width, unsigned height);

/* `options` may be NULL, and so may `picture`, for stripes. */
void rig_open(struct rig *rig, struct icelcd_panel panel, const struct glass_options *options,
              rig_picture *picture);

void rig_set(struct rig *rig, uint32_t pins, bool on);
void rig_frames(struct rig *rig, unsigned count);
void rig_wait(struct rig *rig, double frames);
void rig_all_low(struct rig *rig);
void rig_power_up(struct rig *rig);
void rig_power_down(struct rig *rig);

/* Runs until the glass has recorded what it wants. */
void rig_record(struct rig *rig);

/* Finishes and closes the glass. The caller releases the report. */
json_t *rig_report(struct rig *rig);

/* rig_power_up(), rig_record() and rig_report(). */
json_t *rig_run(struct rig *rig);

/* The number under `key`, which must be one. */
double rig_number(const json_t *object, const char *key);

/* The names of the checks that failed, in the glass's order, with spaces between. */
const char *rig_failed_checks(json_t *report);

#endif
