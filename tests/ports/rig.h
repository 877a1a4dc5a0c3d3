/* The RTL with a clock, and a panel of 4 lines that is decoded from the pins. Times are in
 * picoseconds. Whatever stops the rig itself ends the program with a message. */
#ifndef TESTS_PORTS_RIG_H
#define TESTS_PORTS_RIG_H

#include "model.h"

#include <stddef.h>

#define RIG_NS UINT64_C(1000)
#define RIG_WIDTH 320
#define RIG_HEIGHT 240

enum rig_port {
    RIG_8080,
    RIG_WISHBONE_RETRY,
    RIG_WISHBONE_WAIT
};

struct rig {
    struct model *model;
    struct model_pins pins;
    uint64_t now, next_edge;
    uint32_t random;

    uint64_t clocks, memory_cycles, underruns, frames;

    unsigned width, height, x, y;
    uint8_t line[RIG_WIDTH];
    unsigned frames_to_watch;
    bool watching;
    uint8_t lit[RIG_HEIGHT][RIG_WIDTH]; /* in how many of the watched frames */
};

/* Powers up with this panel, by name or file. The core has only begun to boot. */
struct rig *rig_open(const char *panel, enum rig_port port);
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

/* Runs until just after the clock's next rising edge. */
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
