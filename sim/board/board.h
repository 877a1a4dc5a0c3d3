/* One whole board: the FTDI chip, the flash, the FPGA and the glass, with the faults to come. */
#ifndef SIM_BOARD_BOARD_H
#define SIM_BOARD_BOARD_H

#include "sim/board/schedule.h"

struct board_plan {
    const struct loader *loader;
    struct engine_choice engine;
    struct usb_identity identity;
    unsigned mode;
    uint64_t patience; /* the most of board_patience() for the panels that it may come to drive */
    struct glass *glass, *spare_glass;
    const struct glass_options *outputs_to_follow; /* see struct connector */
};

struct board {
    struct usb_device usb;
    struct bus bus;
    struct fpga fpga;
    struct connector connector;
    struct violations violations;
    struct schedule schedule;

    uint64_t patience;
    uint64_t settled_configurations;
};

/* Ticks: more than the panel takes to go off and come on again. */
uint64_t board_patience(const struct icelcd_panel *panel);

/* The board takes over the plan's glasses. It has no power until board_start(). */
struct board *board_new(const struct board_plan *plan);
void board_free(struct board *board);

/* Powers up, runs until the panel is on, and sets the faults going. */
void board_start(struct board *board, const struct fault *faults, size_t count);

/* Adds a fault, whose time or byte count starts from now. */
void board_inject(struct board *board, const struct fault *fault);

void board_run(struct board *board, uint64_t ticks);

/* Waits for the panel and records it, or gives up if the panel stays off. */
void board_record(struct board *board);

/* The same in mid-run, for these files alone. Either may be NULL. */
bool board_snapshot(struct board *board, const char *png, const char *preview,
                    struct icelcd_error *error);

#endif
