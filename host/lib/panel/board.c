/* The wirings that bitstreams are built for, and which of them suits a panel. */
#include "board.h"

#include "../error.h"
#include "geometry.h"

#include <icelcd_registers.h>
#include <strings.h>

#define HAS(feature) ICELCD_FEATURES_##feature##_MASK
#define KIB 1024U
#define CLOCK_HZ 48e6
#define OLIMEX_CLOCK_HZ (100e6 * 23 / 48) /* The nearest that its PLL makes from 100 MHz. */
#define SRAM_PASSIVE (HAS(DUAL) | HAS(DITHER) | HAS(SLOW_MEMORY))
#define SRAM_TFT (HAS(TFT) | HAS(STRAPS) | HAS(EDID) | HAS(SLOW_MEMORY))

/* clang-format off */
static const struct icelcd_board boards[] = {
    {"icebreaker-mono",       CLOCK_HZ, BOARD_ICEBREAKER_MONO,       128 * KIB, HAS(DUAL),               8, 4, 0x6010},
    {"icebreaker-colour",     CLOCK_HZ, BOARD_ICEBREAKER_COLOUR,     128 * KIB, HAS(DUAL) | HAS(DITHER), 8, 4, 0x6010},
    {"icebreaker-tft",        CLOCK_HZ, BOARD_ICEBREAKER_TFT,        128 * KIB, HAS(TFT) | HAS(EDID),    0, 1, 0x6010},
    {"icebreaker-tft-straps", CLOCK_HZ, BOARD_ICEBREAKER_TFT_STRAPS, 128 * KIB, HAS(TFT) | HAS(STRAPS),  0, 1, 0x6010},
    {"icebreaker-8080",       CLOCK_HZ, BOARD_ICEBREAKER_8080,       128 * KIB, HAS(EXT_PORT),           4, 1, 0x6010},
    {"olimex-hx8k",    OLIMEX_CLOCK_HZ, BOARD_OLIMEX_HX8K,           512 * KIB, SRAM_PASSIVE,            8, 4, 0x6014},
    {"sram-1m-passive",       CLOCK_HZ, BOARD_SRAM_1M_PASSIVE,      1024 * KIB, SRAM_PASSIVE,            8, 4, 0x6010},
    {"sram-1m-tft",           CLOCK_HZ, BOARD_SRAM_1M_TFT,          1024 * KIB, SRAM_TFT,                0, 1, 0x6010},
};
/* clang-format on */

#define BOARD_COUNT (sizeof boards / sizeof boards[0])

/* A family's wiring for each enum icelcd_panel_type. */
static const struct {
    const char *name;
    enum board_id wiring[3];
} families[] = {
    {"icebreaker", {BOARD_ICEBREAKER_MONO, BOARD_ICEBREAKER_COLOUR, BOARD_ICEBREAKER_TFT}},
    {"sram-1m", {BOARD_SRAM_1M_PASSIVE, BOARD_SRAM_1M_PASSIVE, BOARD_SRAM_1M_TFT}},
};

#define FAMILY_COUNT (sizeof families / sizeof families[0])

const struct icelcd_board *icelcd_board_get(size_t index)
{
    return index < BOARD_COUNT ? &boards[index] : NULL;
}

struct icelcd_board icelcd_board_describe(uint32_t id, uint32_t features, uint32_t memory_bytes)
{
    const bool tft = (features & HAS(TFT)) != 0;
    struct icelcd_board board = {.name = "this board",
                                 .clock_hz = CLOCK_HZ,
                                 .id = id,
                                 .max_bus = tft ? 0 : 8,
                                 .boot_lists = tft ? 1 : 4};
    if (id != BOARD_NONE && id <= BOARD_COUNT) {
        board = boards[id - 1];
    }
    board.features = features;
    board.memory_bytes = memory_bytes;
    return board;
}

enum icelcd_status icelcd_board_check(const struct icelcd_board *board,
                                      const struct icelcd_panel *panel, struct icelcd_error *error)
{
    const bool tft = (board->features & HAS(TFT)) != 0;
    if (panel_is_tft(panel) != tft) {
        return FAIL(error, ICELCD_ERROR_NO_FIT,
                    "%s is a %s panel, but the bitstream for %s drives only %s panels", panel->name,
                    tft ? "passive" : "TFT", board->name, tft ? "TFT" : "passive");
    }
    if (panel->dual && (board->features & HAS(DUAL)) == 0) {
        return FAIL(error, ICELCD_ERROR_NO_FIT, "%s needs dual scan, which %s lacks", panel->name,
                    board->name);
    }
    if (panel->bus > board->max_bus) {
        return FAIL(error, ICELCD_ERROR_NO_FIT, "%s needs %u data lines, but %s has only %u",
                    panel->name, panel->bus, board->name, board->max_bus);
    }
    return ICELCD_OK;
}

static enum icelcd_status find(const char *name, enum icelcd_panel_type type,
                               const struct icelcd_board **board, struct icelcd_error *error)
{
    const char *nearest = NULL;
    for (size_t i = 0; i < FAMILY_COUNT; i++) {
        if (strcasecmp(name, families[i].name) == 0) {
            *board = &boards[families[i].wiring[type] - 1];
            return ICELCD_OK;
        }
        icelcd_name_suggest(name, families[i].name, &nearest);
    }
    for (size_t i = 0; i < BOARD_COUNT; i++) {
        if (strcasecmp(name, boards[i].name) == 0) {
            *board = &boards[i];
            return ICELCD_OK;
        }
        icelcd_name_suggest(name, boards[i].name, &nearest);
    }
    if (nearest == NULL) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT,
                    "unknown board '%s'; the boards are icebreaker, olimex-hx8k and sram-1m", name);
    }
    return FAIL(error, ICELCD_ERROR_ARGUMENT, "unknown board '%s'; did you mean '%s'?", name,
                nearest);
}

enum icelcd_status icelcd_board_resolve(const char *name, const struct icelcd_panel *const *panels,
                                        size_t count, const struct icelcd_board **board,
                                        struct icelcd_error *error)
{
    /* The colour wiring drives mono panels too, so the later type decides. */
    enum icelcd_panel_type type = ICELCD_PANEL_MONO;
    for (size_t i = 0; i < count; i++) {
        type = panels[i]->type > type ? panels[i]->type : type;
    }
    const struct icelcd_board *found = NULL;
    enum icelcd_status status = find(name == NULL ? families[0].name : name, type, &found, error);
    for (size_t i = 0; i < count && status == ICELCD_OK; i++) {
        status = icelcd_board_check(found, panels[i], error);
    }
    *board = status == ICELCD_OK ? found : NULL;
    return status;
}
