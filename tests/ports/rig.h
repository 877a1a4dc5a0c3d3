/* The RTL with a clock, and a passive panel that is decoded from the pins. Times are in
 * picoseconds. Whatever stops the rig itself ends the program with a message. */
#ifndef TESTS_PORTS_RIG_H
#define TESTS_PORTS_RIG_H

#include "model.h"

#include <stddef.h>

#define RIG_NS UINT64_C(1000)
#define RIG_MS (1000000 * RIG_NS)
#define RIG_WIDTH 960
#define RIG_HEIGHT 480

enum rig_port {
    RIG_8080,
    RIG_WISHBONE_RETRY,
    RIG_WISHBONE_WAIT,
    RIG_WISHBONE_OWN_CLOCK,
    RIG_OLIMEX_8080
};

struct rig_clock {
    bool *pin;
    uint64_t half_period, next_edge;
};

struct rig {
    struct model *model;
    struct model_pins pins;
    struct glass *glass; /* checks the panel's limits and its power sequence */
    struct rig_clock core, bus;
    uint64_t now;
    uint32_t random;

    uint64_t clocks, memory_cycles, underruns, frames;

    unsigned width, height; /* in dots that are clocked out */
    unsigned lines, halves; /* data lines for each half */
    unsigned x, y;
    uint8_t line[2][RIG_WIDTH];
    unsigned frames_to_watch;
    bool watching;
    uint8_t lit[RIG_HEIGHT][RIG_WIDTH]; /* in how many of the watched frames */
};

/* Powers up with this panel, by name or file. The core has only begun to boot. */
struct rig *rig_open(const char *panel, enum rig_port port);

/* The same with other clocks than 48 MHz. Only RIG_WISHBONE_OWN_CLOCK uses the bus's. */
struct rig *rig_open_at(const char *panel, enum rig_port port, double core_mhz, double bus_mhz);

/* Fails if the FIFO ran dry, or the glass or the SRAM saw a limit broken. */
void rig_close(struct rig *rig);

_Noreturn void rig_fail(const char *what);

static inline void rig_require(bool condition, const char *what)
{
    if (!condition) {
        rig_fail(what);
    }
}

/* Applies what was changed in `pins`, and lets time pass. */
void rig_wait(struct rig *rig, uint64_t time);

/* Runs until just after the next rising edge of the port's clock. */
void rig_clock(struct rig *rig);

void rig_wait_for_disp(struct rig *rig);
void rig_wait_for_frame(struct rig *rig);

/* Counts into `lit` over the next whole frames, while the caller does as it likes. */
void rig_watch(struct rig *rig, unsigned frames);
void rig_finish_watching(struct rig *rig);

/* Sends one SPI packet at 30 MHz that writes the memory. It starts to run as this returns. */
void rig_spi_write(struct rig *rig, uint32_t address, const uint8_t *bytes, size_t count);

/* The same sequence in every run. */
uint32_t rig_random(struct rig *rig);

#endif
