/* The FPGA: whether it is configured, the engine that runs it when it is, and the board's time. */
#ifndef SIM_BOARD_FPGA_H
#define SIM_BOARD_FPGA_H

#include "sim/board/connector.h"
#include "sim/engine/engines.h"

enum fpga_state {
    FPGA_UNCONFIGURED,
    FPGA_LOADING, /* it drives SCK, MOSI and the flash's select */
    FPGA_RUNNING,
    FPGA_FOREIGN /* configured with some other design */
};

enum {
    FPGA_STEPS = 4096
};

struct fpga {
    struct engine_choice choice;
    struct design design; /* the last that ran */
    struct connector *connector;
    enum fpga_state state;
    struct engine *engine;
    struct icelcd_error error; /* set if an engine or a glass could not start, or an engine died */

    double oscillator_error; /* as a share of the nominal rate; a PLL has none */
    double clock_hz;
    uint64_t half_period, since_edge; /* in fractions of a tick, so that any clock keeps time */
    uint64_t now;                     /* ticks */
    uint64_t run_start;               /* the time of the last edge before the queued steps */
    uint64_t inputs;                  /* of the engine, less the next two */
    uint32_t spi, panel_inputs;

    struct engine_step steps[FPGA_STEPS];
    size_t step_count;

    /* Totals over every configuration. */
    uint64_t edges, configurations;
    uint64_t earlier_scan_bits, earlier_underruns;
};

/* It is unconfigured. Until it runs another, `design` is the one that it reports. */
void fpga_init(struct fpga *fpga, struct engine_choice choice, const struct design *design,
               struct connector *connector);
void fpga_close(struct fpga *fpga);

/* Enters any state but FPGA_RUNNING. */
void fpga_stop(struct fpga *fpga, enum fpga_state state);

/* Starts the design afresh, with unknown memory. */
void fpga_start(struct fpga *fpga, const struct design *design);

bool fpga_is_configured(const struct fpga *fpga);

void fpga_set_oscillator_error(struct fpga *fpga, double share);

/* Queues a step: the SPI pins take these levels, and then time passes. */
void fpga_queue(struct fpga *fpga, uint32_t spi, uint64_t ticks);

/* Runs the queued steps. `steps` then has MISO as it was before each. */
void fpga_flush(struct fpga *fpga);

/* Lets time pass with the pins as they are. */
void fpga_run(struct fpga *fpga, uint64_t ticks);

void fpga_set_inputs(struct fpga *fpga, uint64_t mask, uint64_t values);

/* The time of the last clock edge, which is the time that the glass goes by. */
uint64_t fpga_time_ps(const struct fpga *fpga);

uint64_t fpga_underruns(const struct fpga *fpga);

#endif
