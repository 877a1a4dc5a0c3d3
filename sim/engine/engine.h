/* One configured FPGA, simulated by Verilator or by Icarus. An engine has no notion of time: it
 * counts edges of the PLL's clock. */
#ifndef SIM_ENGINE_ENGINE_H
#define SIM_ENGINE_ENGINE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The `inputs` of harness.v. Bits 51:32 are the byte address for INPUT_STUCK. */
enum engine_input {
    INPUT_SCK = 1 << 0,
    INPUT_MOSI = 1 << 1,
    INPUT_CS_N = 1 << 2,
    INPUT_BUTTON = 1 << 3,
    INPUT_UNLOCKED = 1 << 4,
    INPUT_STARVED = 1 << 5,
    INPUT_WRONG_VERSION = 1 << 6,
    INPUT_STUCK = 1 << 7,
    INPUT_MODE_SHIFT = 8,
    INPUT_I2C_SHIFT = 10, /* SCL and SDA, held low by the panel */
    INPUT_STRAPS_SHIFT = 12,
    INPUT_STUCK_SHIFT = 32
};

/* Its `outputs`. */
enum engine_output {
    OUTPUT_PANEL = 0xFFFFFF, /* as the glass takes them */
    OUTPUT_I2C_SHIFT = 24,   /* SCL and SDA, pulled low by the FPGA */
    OUTPUT_I2C = 3 << OUTPUT_I2C_SHIFT,
    OUTPUT_PSRAM_SELECTED = 1 << 26,
    OUTPUT_SRAM_CONTENTION = 1 << 27,
    OUTPUT_SRAM_READ_TIMING = 1 << 28,
    OUTPUT_SRAM_WRITE_TIMING = 1 << 29,
    OUTPUT_UNKNOWN = 1 << 30 /* Icarus: a panel pin is X or Z, and is given as 0 */
};

enum engine_miso {
    MISO_HIGH = 1,
    MISO_DRIVEN = 2
};

/* The engine notes MISO, then applies the inputs, then moves the clock. */
struct engine_step {
    uint64_t inputs;
    uint32_t edges;
    uint32_t miso;
};

struct engine_state {
    uint64_t edges; /* since the run began */
    uint64_t scan_bits;
    uint32_t underruns;
    uint32_t outputs;
};

/* Hears of each change of the outputs. It returns more input bits, which may differ from the last
 * only when OUTPUT_I2C has changed. */
struct engine_listener {
    uint32_t (*changed)(void *context, const struct engine_state *state);
    void *context;
};

struct engine {
    /* False if the simulator has died. */
    bool (*run)(struct engine *engine, struct engine_step *steps, size_t count);
    void (*close)(struct engine *engine);
    struct engine_listener listener;
    struct engine_state state;
};

#endif
