/* Simulated time. A tick is a third of a picosecond, so that the half periods of the FPGA's 48 MHz
 * and of the FTDI's 60 MHz are both whole. */
#ifndef SIM_TICKS_H
#define SIM_TICKS_H

#include <stdint.h>

#define TICKS_PER_PS UINT64_C(3)
#define TICKS_PER_NS (1000 * TICKS_PER_PS)
#define TICKS_PER_US (1000 * TICKS_PER_NS)
#define TICKS_PER_MS (1000 * TICKS_PER_US)
#define TICKS_PER_S (1000 * TICKS_PER_MS)

static inline double ticks_to_seconds(uint64_t ticks)
{
    return (double)ticks / (double)TICKS_PER_S;
}

static inline uint64_t ticks_from_ns(double ns)
{
    return (uint64_t)(ns * (double)TICKS_PER_NS);
}

static inline uint64_t ticks_from_ms(double ms)
{
    return (uint64_t)(ms * (double)TICKS_PER_MS);
}

#endif
