/* Repeatable random numbers for the faults: SplitMix64. Any state is a good seed. */
#ifndef SIM_NOISE_H
#define SIM_NOISE_H

#include <stdbool.h>
#include <stdint.h>

static inline uint64_t noise_next(uint64_t *state)
{
    uint64_t z = *state += UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ z >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ z >> 27) * UINT64_C(0x94D049BB133111EB);
    return z ^ z >> 31;
}

static inline bool noise_chance(uint64_t *state, double probability)
{
    return probability > 0 && (double)(noise_next(state) >> 11) * 0x1p-53 < probability;
}

#endif
