#ifndef ICELCD_PANEL_BOARD_H
#define ICELCD_PANEL_BOARD_H

#include <icelcd.h>

/* Values of the BOARD register. */
enum board_id {
    BOARD_NONE,
    BOARD_ICEBREAKER_MONO,
    BOARD_ICEBREAKER_COLOUR,
    BOARD_ICEBREAKER_TFT,
    BOARD_ICEBREAKER_TFT_STRAPS,
    BOARD_ICEBREAKER_8080,
    BOARD_OLIMEX_HX8K,
    BOARD_SRAM_1M_PASSIVE,
    BOARD_SRAM_1M_TFT
};

/* The board that reports these registers. It need not be a wiring that this library knows. */
struct icelcd_board icelcd_board_describe(uint32_t id, uint32_t features, uint32_t memory_bytes);

/* Fails unless the wiring has the panel's signals. */
enum icelcd_status icelcd_board_check(const struct icelcd_board *board,
                                      const struct icelcd_panel *panel, struct icelcd_error *error);

#endif
