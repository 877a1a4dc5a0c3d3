/* How hard the link is driven, and how that follows what gets through. All zeros is full speed. */
#ifndef ICELCD_LINK_PACE_H
#define ICELCD_LINK_PACE_H

#include <stddef.h>
#include <stdint.h>

enum {
    FLIGHT_MAX_PACKETS = 128
};

struct gear {
    uint32_t packet_limit; /* Bytes. */
    uint32_t packets;      /* In one flight. */
    uint32_t write_divider;
    uint32_t read_divider;
};

struct pace {
    uint32_t gear;
    uint32_t slack;   /* Per cent that the core is given on top of the typical running times. */
    uint32_t in_time; /* Packets in a row that were not early. */
    uint32_t tries;   /* Since the last judgement of the gear, */
    uint32_t damaged; /* and how many of them were damaged. */
};

const struct gear *icelcd_pace_gear(const struct pace *pace);

/* The time to allow for a packet that typically takes `clocks`. */
uint64_t icelcd_pace_running_ns(const struct pace *pace, uint32_t clocks);

/* Of `tries` transactions in a flight, some were `damaged` and some came too `early`. */
void icelcd_pace_learn(struct pace *pace, size_t tries, size_t damaged, size_t early);

#endif
