/* The wires between the FTDI chip, the flash and the FPGA. */
#ifndef SIM_BOARD_BUS_H
#define SIM_BOARD_BUS_H

#include "sim/bitstream/loader.h"
#include "sim/board/fpga.h"
#include "sim/usb/flash.h"
#include "sim/usb/mpsse.h"

enum {
    MISO_CHANGES = 8 /* that can be on their way at once */
};

struct bus {
    struct fpga *fpga;
    struct flash flash;
    const struct loader *loader;
    struct violations *violations;
    uint8_t select; /* the ADBUS pin that selects the FPGA */
    bool powered;

    uint8_t direction, wires; /* the FTDI's outputs, and each wire's level with the pull-ups */
    bool as_uart;             /* the chip is closed */
    uint64_t time;            /* ticks: when the next phase begins */
    uint64_t phase_began, sck_moved;

    /* The FPGA's MISO, and when its last changes reach the FTDI, newest first. */
    bool miso;
    uint64_t miso_delay; /* from SCK leaving the FTDI, with that chip's set-up time */
    uint64_t miso_arrives[MISO_CHANGES];

    /* Faults. */
    double flip_chance;
    uint64_t shortest_half_period; /* faster bits are often wrong */
    uint64_t extra_miso_delay;
    bool j29_open, unconfigured, foreign, cdone_clamped, no_resistors, flash_stays_awake;
    uint64_t noise;
};

/* The flash starts with the loader's first file. There is no power yet. */
void bus_init(struct bus *bus, struct fpga *fpga, const struct loader *loader,
              struct violations *violations);
void bus_close(struct bus *bus);

/* At most FPGA_STEPS phases. A move of CRESET acts after the last. */
void bus_play(struct bus *bus, struct phase *phases, size_t count);

/* Ends configuration: the FPGA gets what the flash and the faults give it. */
void bus_configure(struct bus *bus);

/* The supply of the FPGA and the flash. */
void bus_set_power(struct bus *bus, bool on);

#endif
