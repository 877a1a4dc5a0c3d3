/* The panel connector: it passes the FPGA's outputs to the glass, and watches them go by. */
#ifndef SIM_BOARD_CONNECTOR_H
#define SIM_BOARD_CONNECTOR_H

#include "sim/bitstream/design.h"
#include "sim/board/violations.h"
#include "sim/engine/engine.h"

/* The traffic on the local bus up to the end of a frame. */
struct frame_mark {
    uint64_t frames, scan_bits;
};

struct connector {
    struct glass *glass;
    struct glass *spare; /* takes the other's place once the panel has been switched off */
    struct violations *violations;
    /* With these, each panel that the board is programmed for gets a glass of its own. */
    const struct glass_options *outputs_to_follow;
    bool no_pull_downs;

    uint32_t outputs, held_low;
    uint64_t changed_ps, longest_gap_ps;

    struct frame_mark latest, first_recorded;
    unsigned recorded_marks;
    bool recording;
};

/* Takes over both glasses. `spare` may be NULL. */
void connector_init(struct connector *connector, struct glass *glass, struct glass *spare,
                    struct violations *violations);
void connector_close(struct connector *connector);

/* Returns the engine's inputs for the I2C lines. */
uint32_t connector_change(struct connector *connector, uint64_t time_ps, uint32_t outputs,
                          uint64_t scan_bits);

/* The board is to run `design` in place of `before`. If that is for another panel, the user will
 * have plugged that one in. False if its glass cannot be opened. */
bool connector_follow(struct connector *connector, const struct design *before,
                      const struct design *design, unsigned mode, struct icelcd_error *error);

/* The FPGA has lost its design, and its pads are only weakly pulled up. */
void connector_let_go(struct connector *connector, uint64_t time_ps);

/* For a design that has just been loaded: returns the inputs that the panel holds for good, which
 * are the straps and any stuck I2C line. */
uint32_t connector_start(struct connector *connector, uint64_t time_ps);

/* The pins are about to drop, and the core will then boot in silence. */
void connector_emergency_stop(struct connector *connector, uint64_t time_ps);

void connector_record(struct connector *connector);

/* The glass that has the outputs: the spare, even if it never went in. */
struct glass *connector_last_glass(const struct connector *connector);

/* Over the recorded frames; 0 if there were none. */
double connector_scan_bytes_per_frame(const struct connector *connector);

#endif
