/* The virtual panel. It knows the panel file and the pins, and nothing of the controller.
 *
 *     glass_open()
 *     glass_pins() at every change, glass_advance() now and then
 *     glass_record(), and go on until glass_recorded()
 *     glass_finish(), glass_report(), glass_close()
 *
 * Times are picoseconds of simulated time, and never go back. Calls must not overlap. */
#ifndef SIM_GLASS_GLASS_H
#define SIM_GLASS_GLASS_H

#include <icelcd.h>
#include <jansson.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The board's panel pins as one word, at their electrical levels. A pin that nothing drives is 0.
 * A TFT wiring passes DISP as 1 for on, and has no BIAS. */
enum glass_pin {
    GLASS_DATA = 0x3FFFF, /* passive: the board's D15 to D0 in 15:0. TFT: R, G, B from the top */
    GLASS_CP = 1 << 18,   /* or PCLK */
    GLASS_LP = 1 << 19,   /* or HS */
    GLASS_FLM = 1 << 20,  /* or VS */
    GLASS_M = 1 << 21,    /* or DE */
    GLASS_DISP = 1 << 22,
    GLASS_BIAS = 1 << 23
};

enum glass_i2c_line {
    GLASS_SCL = 1,
    GLASS_SDA = 2
};

/* All zeros is the default. The strings must outlive the glass. */
struct glass_options {
    uint32_t frames; /* 0: as many as the outputs need */
    const char *png;
    const char *preview;
    const char *vcd;
    const char *animation;
    const char *expect;
    bool window;
    bool meters; /* the caller will ask for the report */
    const char *inversion;
    const char *straps;
    const char *eeprom;
};

/* The glass's own long options, --frames, --png, --vcd and --window among them. */
struct glass_option {
    const char *name;     /* without dashes; NULL ends the table */
    const char *argument; /* its name in the help, or NULL if there is none */
    const char *help;     /* one line of at most 72 columns */
};
extern const struct glass_option glass_option_table[];

/* Applies one entry of the table. False means wrong usage. */
bool glass_option_set(struct glass_options *options, const char *name, const char *value,
                      struct icelcd_error *error);

struct glass;

/* Copies `panel`. NULL if an output cannot be written or the window cannot be opened. */
struct glass *glass_open(const struct icelcd_panel *panel, const struct glass_options *options,
                         struct icelcd_error *error);
void glass_close(struct glass *glass);

/* `glass`, which is new, is plugged in in place of `before`, and carries on its violations. */
void glass_take_over(struct glass *glass, const struct glass *before);

const struct icelcd_panel *glass_panel(const struct glass *glass);

/* Pins that come from a capture. */
struct glass_probes {
    uint64_t time;
    uint32_t pins;          /* at that time */
    uint32_t missing;       /* not probed. The checks that need them are left out */
    uint64_t sample_period; /* any time may be wrong by this much */
};

/* Starts a new glass in mid-run, and records every whole frame, or the first --frames. */
void glass_join(struct glass *glass, const struct glass_probes *probes);

/* The pins changed. Give changes that happen together in one call. They start at 0. */
void glass_pins(struct glass *glass, uint64_t time, uint32_t pins);

/* Time has passed with no change. This is how clocks that never start again are noticed. */
void glass_advance(struct glass *glass, uint64_t time);

/* The board is about to lose its reset, configuration or PLL lock, so the panel may go off at once
 * from any step of the power sequence. Call it before the pins change. */
void glass_emergency_stop(struct glass *glass, uint64_t time);

/* Whether DISP is on and the glass is in step with the frames. */
bool glass_is_on(const struct glass *glass);

/* Whole frames seen since the glass was opened. */
uint64_t glass_frames(const struct glass *glass);

/* Records from the next frame that begins with the panel on. */
void glass_record(struct glass *glass);

/* Whether the recording is complete. A PNG can need more than --frames, to find the repeat. It
 * stays false while the panel is off, so the caller needs a deadline. */
bool glass_recorded(const struct glass *glass);

/* In place of glass_record(), for a look in mid-run. Once glass_recorded(), or the deadline, write
 * it to either file or both; the glass is then ready for the next. */
void glass_snapshot(struct glass *glass);
bool glass_snapshot_write(struct glass *glass, const char *png, const char *preview,
                          struct icelcd_error *error);

/* Makes the last checks and writes the files. If nothing was recorded the PNG is black. */
bool glass_finish(struct glass *glass, struct icelcd_error *error);

/* After glass_finish(): adds frame_hz, the meters and the rest to the object `report`, and appends
 * to its list "violations", which it makes if need be. Each is {"check", "time_s", "message"}. */
void glass_report(const struct glass *glass, json_t *report);

struct glass_violation {
    const char *check;
    uint64_t time;
    char message[160];
};

/* The violations so far. Only the first few of each check are kept. */
size_t glass_violations(const struct glass *glass, const struct glass_violation **list);

/* Appends violations, the glass's or the board's, to a JSON array as the report has them. */
void glass_append_violations(json_t *array, const struct glass_violation *list, size_t length);

/* TFT: the levels of the strap pins, h1 h0 v1 v0. Open pins read 1. */
unsigned glass_straps(const struct glass *glass);

/* TFT: `released` has the I2C lines that the board does not pull low. Returns the lines that are
 * high, given the panel's EEPROM too. Call it at the start and whenever `released` changes. */
unsigned glass_i2c(struct glass *glass, unsigned released);

/* With --window: draws the glass and handles events; false once the user has closed it. Call it
 * often, from the thread that opened the glass; it limits its own rate. True without a window. */
bool glass_window_update(struct glass *glass);

#endif
