/* The wires between the FTDI chip, the flash and the FPGA. */
#ifndef SIM_BOARD_BUS_H
#define SIM_BOARD_BUS_H

#include "sim/board/fpga.h"
#include "sim/usb/flash.h"
#include "sim/usb/mpsse.h"

struct bus {
    struct fpga *fpga;
    struct flash flash;
    struct violations *violations;

    uint8_t direction, wires; /* the FTDI's outputs, and each wire's level with the pull-ups */
    uint64_t steady_ticks;    /* since SCK or the select last moved */
    bool miso_before;         /* from the FPGA, before that move */

    /* Faults. */
    double flip_chance;
    uint64_t shortest_half_period; /* faster bits are often wrong */
    bool j29_open, unconfigured, foreign;
    uint64_t noise;
};

void bus_init(struct bus *bus, struct fpga *fpga, struct violations *violations);
void bus_close(struct bus *bus);

/* At most FPGA_STEPS phases. A move of CRESET acts after the last. */
void bus_play(struct bus *bus, struct phase *phases, size_t count);

/* Ends configuration: the FPGA gets what the flash and the faults give it. */
void bus_configure(struct bus *bus);

#endif
