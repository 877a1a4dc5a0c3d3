/* A Wishbone bus with the rig and a RAM as its slaves, and a CPU and a DMA as its masters. */
#ifndef TESTS_PORTS_SHARED_BUS_H
#define TESTS_PORTS_SHARED_BUS_H

#include "rig.h"

#define BUS_CONTROL_SPACE 0xC00000U

/* One access by a lone master that has no RTY input. */
void bus_write(struct rig *rig, uint32_t address, uint8_t sel, uint32_t data);
uint32_t bus_read(struct rig *rig, uint32_t address, uint8_t sel);

/* A register or table entry of `size` bytes, at any alignment. */
void bus_poke(struct rig *rig, uint32_t number, unsigned size, uint32_t value);

/* The share of clocks in which the display has the memory, over a whole ring in this layout. */
double bus_occupancy(struct rig *rig, bool planes, unsigned levels);

enum bus_dma_target {
    BUS_DMA_TO_RAM,
    BUS_DMA_TO_CONTROLLER
};

struct bus_figures {
    unsigned longest_hold; /* clocks of STB in one attempt on the controller */
    unsigned most_tries;
    unsigned long retries, wrong_reads;
    unsigned long accesses[2]; /* that succeeded, by the CPU and by the DMA */
    unsigned longest_dma_wait; /* clocks from asking for the bus to having it */
    double mean_dma_wait;
};

/* For one frame, the CPU reads and writes memory outside the picture as fast as it can, with random
 * byte selects, and checks what it reads. The DMA does the same, to its own target. */
struct bus_figures bus_run_traffic(struct rig *rig, enum bus_dma_target target);

#endif
