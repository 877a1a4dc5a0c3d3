/* The boards and their wirings. Nothing here needs a board to be attached. */
#ifndef ICELCD_PUBLIC_BOARD_H
#define ICELCD_PUBLIC_BOARD_H

#include <icelcd/panel.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

/**
 * One wiring of one board, at one clock. The library's own are at the wiring's default clock. For
 * any other, copy one and set `clock_hz`: to what a running board reports, to a SoC's clock, or to
 * one from icelcd_board_clock() if the board is still to be programmed.
 */
struct icelcd_board {
    const char *name; /**< Such as "icebreaker-mono". */
    double clock_hz;  /**< Nominal: see icelcd_board_facts.clock_tolerance. */
    uint32_t id;      /**< The BOARD register. */
    uint32_t memory_bytes;
    uint32_t features;    /**< The FEATURES register. */
    uint32_t max_bus;     /**< Most data lines for each half; 0 on a TFT wiring. */
    uint32_t boot_lists;  /**< Panels that one bitstream can hold: 4 with mode pins, else 1. */
    uint16_t usb_product; /**< 0x6010 or 0x6014. */
    uint8_t abilities;    /**< The ABILITIES register. */
};

/** A wiring, counted from 0; NULL past the last. */
ICELCD_API const struct icelcd_board *icelcd_board_get(size_t index);

/**
 * Finds the wiring that `name` means for these panels, and checks that it can drive each.
 * `name` is a wiring, a family such as "icebreaker", or NULL for "icebreaker".
 */
ICELCD_API enum icelcd_status icelcd_board_resolve(const char *name,
                                                   const struct icelcd_panel *const *panels,
                                                   size_t count, const struct icelcd_board **board,
                                                   struct icelcd_error *error);

/**
 * The wirings that `name` may mean for this type of panel, the preferred one first; NULL past the
 * last, and for an unknown name. icelcd_board_resolve() takes the first that has the signals.
 */
ICELCD_API const struct icelcd_board *
icelcd_board_candidate(const char *name, enum icelcd_panel_type type, size_t index);

/** What is fixed about a wiring. The library owns these, and may add fields at the end. */
struct icelcd_board_facts {
    const char *family; /**< Such as "icebreaker". */
    const char *title;  /**< Such as "iCEBreaker". */

    /* The FPGA. */
    bool is_virtual;         /**< Only icelcd-sim has it: there are no pins and no bitstream. */
    const char *device;      /**< As nextpnr names it: "up5k" or "hx8k". */
    const char *package;     /**< Such as "sg48". */
    uint32_t boot_rom_bytes; /**< All the boot lists together. */
    uint32_t data_lines;     /**< Pins for a panel's data, both halves or all colours together. */

    /* The clock. */
    bool has_pll;           /**< Else the FPGA's own oscillator clocks the core. */
    uint32_t pll_x, pll_y;  /**< The PLL's tile: LOC in icestorm's pllinfo_db. */
    double reference_hz;    /**< What the PLL multiplies, or the oscillator's nominal rate. */
    double highest_hz;      /**< The fastest nominal clock that the routing allows. */
    double clock_tolerance; /**< The real clock is within this share of the nominal; 0 is exact. */

    /* The way to the host. */
    const char *usb_chip;  /**< "FT2232H" or "FT232H". */
    const char *usb_maker; /**< The USB strings of a board as it is sold. */
    const char *usb_name;
    bool usb_module;       /**< The chip is on a module of its own, wired to the board. */
    const char *cable;     /**< As openFPGALoader's --cable names it. */
    uint32_t select_pin;   /**< The ADBUS pin that selects the core. */
    bool select_shared;    /**< That pin selects the flash too. */
    bool cdone_trusted;    /**< Else CDONE may read low though the FPGA is configured. */
    bool own_supply;       /**< Unplugging USB does not switch the board off. */
    const char *no_answer; /**< A sentence on what to check if the core does not answer. */
};

/** By `board->id`, so it serves copies too. NULL if this library does not know the wiring. */
ICELCD_API const struct icelcd_board_facts *icelcd_board_facts(const struct icelcd_board *board);

/** A clock that a wiring can be programmed for. The library owns these. */
struct icelcd_clock {
    double hz;        /**< Nominal. */
    double tolerance; /**< As icelcd_board_facts.clock_tolerance. */
    /** The PLL gives reference_hz * (divf + 1) / (divr + 1) / 2^divq. All 0 with no PLL. */
    uint8_t divr, divf, divq, filter_range;
};

/**
 * A wiring's clocks, counted from 0: first its default, then the others from the fastest down.
 * NULL past the last, and if this library does not know the wiring.
 */
ICELCD_API const struct icelcd_clock *icelcd_board_clock(const struct icelcd_board *board,
                                                         size_t index);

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

/**
 * Something to cut, bridge, fit or avoid before this panel is wired to this board, as a sentence.
 * Counted from 0; NULL past the last.
 */
ICELCD_API const char *icelcd_board_caution(const struct icelcd_board *board,
                                            const struct icelcd_panel *panel, size_t index);

/**
 * Writes an SVG drawing of those wires and cautions, with the parts that go between the board and
 * the panel. Fails, having written nothing, for a board with no pins or a panel that it cannot
 * drive.
 */
ICELCD_API enum icelcd_status icelcd_board_draw(const struct icelcd_board *board,
                                                const struct icelcd_panel *panel, FILE *stream,
                                                struct icelcd_error *error);

#ifdef __cplusplus
}
#endif

#endif
