/* The boards and their wirings. Nothing here needs a board to be attached. */
#ifndef ICELCD_PUBLIC_BOARD_H
#define ICELCD_PUBLIC_BOARD_H

#include <icelcd/panel.h>

#ifdef __cplusplus
extern "C" {
#endif

/** One wiring of one board: what a bitstream is built for. The library owns these. */
struct icelcd_board {
    const char *name; /**< Such as "icebreaker-mono". */
    double clock_hz;
    uint32_t id; /**< The BOARD register. */
    uint32_t memory_bytes;
    uint32_t features;    /**< The FEATURES register. */
    uint32_t max_bus;     /**< Most data lines for each half; 0 on a TFT wiring. */
    uint32_t boot_lists;  /**< Panels that one bitstream can hold: 4 with mode pins, else 1. */
    uint16_t usb_product; /**< 0x6010 or 0x6014. */
};

/** A wiring, counted from 0; NULL past the last. */
ICELCD_API const struct icelcd_board *icelcd_board_get(size_t index);

/**
 * Finds the wiring that `name` means for these panels, and checks that it can drive each.
 * `name` is a wiring, a family ("icebreaker", "sram-1m"), or NULL for "icebreaker".
 */
ICELCD_API enum icelcd_status icelcd_board_resolve(const char *name,
                                                   const struct icelcd_panel *const *panels,
                                                   size_t count, const struct icelcd_board **board,
                                                   struct icelcd_error *error);

/** One wire from the panel to the board. */
struct icelcd_wire {
    char signal[24]; /**< As the panel's data sheet would name it, such as "UD3". */
    char pin[24];    /**< Such as "PMOD1A 4". */
    char note[80];   /**< May be empty. */
};

/** Fills in wire `index`, counted from 0. False past the last, and on a board with no pins. */
ICELCD_API bool icelcd_board_wire(const struct icelcd_board *board,
                                  const struct icelcd_panel *panel, size_t index,
                                  struct icelcd_wire *wire);

#ifdef __cplusplus
}
#endif

#endif
