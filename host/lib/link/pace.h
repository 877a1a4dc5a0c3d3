/* How hard the link is driven, and how that follows what gets through. All zeros is full speed,
 * to a core whose clock is not known yet. */
#ifndef ICELCD_LINK_PACE_H
#define ICELCD_LINK_PACE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    FLIGHT_MAX_PACKETS = 128,
    SLOWEST_CORE_HZ = 12000000
};

/* A speed for one direction. */
struct gear {
    uint32_t bytes;   /* In a packet, or in a reply. */
    uint32_t packets; /* In one flight. */
    uint32_t divider; /* Of SCK. */
};

/* Each direction has its own, since MISO's path can be too slow while MOSI's is sound. */
struct gearbox {
    uint32_t gear;
    uint32_t tries;    /* Since the last judgement of the gear, */
    uint32_t damaged;  /* and how many of them were damaged. */
    uint32_t setbacks; /* Times in a row that a faster gear was tried in vain. */
    bool on_trial;
};

struct pace {
    struct gearbox writes, reads;
    uint32_t core_hz;
    uint32_t slack;   /* Per cent that the core is given on top of the typical running times. */
    uint32_t in_time; /* Packets in a row that were not early. */
};

/* What became of the packets of one flight, and of the reading that followed each. */
struct outcome {
    size_t packets, damaged_packets, early;
    size_t readings, damaged_readings;
};

const struct gear *icelcd_pace_write_gear(const struct pace *pace);
const struct gear *icelcd_pace_read_gear(const struct pace *pace);

/* The time of this many of the core's clocks. */
uint64_t icelcd_pace_clocks_ns(const struct pace *pace, uint64_t clocks);

/* The time to allow for a packet that typically takes `clocks`. */
uint64_t icelcd_pace_running_ns(const struct pace *pace, uint32_t clocks);

void icelcd_pace_learn(struct pace *pace, const struct outcome *outcome);

#endif
