/* The wirings that bitstreams are built for, and which of them suits a panel. */
#include "board.h"

#include "../error.h"
#include "geometry.h"

#include <icelcd_registers.h>
#include <icelcd_wirings.def>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#define HAS(feature) ICELCD_FEATURES_##feature##_MASK
#define WIRING_COUNT (sizeof wirings / sizeof wirings[0])
#define UNKNOWN_CLOCK_HZ 48e6

const struct icelcd_board *icelcd_board_get(size_t index)
{
    return index < WIRING_COUNT ? &wirings[index].board : NULL;
}

const struct wiring *icelcd_board_wiring(const struct icelcd_board *board)
{
    return board->id >= 1 && board->id <= WIRING_COUNT ? &wirings[board->id - 1] : NULL;
}

const struct icelcd_board_facts *icelcd_board_facts(const struct icelcd_board *board)
{
    const struct wiring *wiring = icelcd_board_wiring(board);
    return wiring == NULL ? NULL : &wiring->facts;
}

const struct icelcd_clock *icelcd_board_clock(const struct icelcd_board *board, size_t index)
{
    const struct wiring *wiring = icelcd_board_wiring(board);
    return wiring != NULL && index < wiring->clock_count ? &wiring->clocks[index] : NULL;
}

struct icelcd_board icelcd_board_describe(uint32_t id, uint32_t features, uint32_t memory_bytes)
{
    const bool tft = (features & HAS(TFT)) != 0;
    struct icelcd_board board = {
        .name = "this board", .clock_hz = UNKNOWN_CLOCK_HZ, .id = id, .boot_lists = tft ? 1 : 4};
    const struct wiring *wiring = icelcd_board_wiring(&board);
    if (wiring != NULL) {
        board = wiring->board;
    }
    board.features = features & UINT8_MAX;
    board.abilities = (uint8_t)(features >> 8);
    const uint32_t lanes =
        1U << ((board.abilities & ICELCD_ABILITIES_LANES_MASK) >> ICELCD_ABILITIES_LANES_SHIFT);
    const uint32_t widest = tft ? 0 : lanes >= 4 ? 16 : 8;
    board.max_bus = wiring == NULL || widest < board.max_bus ? widest : board.max_bus;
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
    if (panel->serial_rgb && (board->abilities & ICELCD_ABILITIES_EXTENDED_MASK) == 0) {
        return FAIL(error, ICELCD_ERROR_NO_FIT,
                    "%s takes serial RGB, which this bitstream of %s lacks", panel->name,
                    board->name);
    }
    const struct icelcd_board_facts *facts = icelcd_board_facts(board);
    const bool too_wide = panel->bus > board->max_bus;
    const uint32_t lines = panel->bus + (panel->dual && !too_wide ? board_lower_half(panel) : 0);
    if (too_wide || (facts != NULL && lines > facts->data_lines)) {
        return FAIL(error, ICELCD_ERROR_NO_FIT, "%s needs %u data lines, but %s has only %u",
                    panel->name, lines, board->name, too_wide ? board->max_bus : facts->data_lines);
    }
    return ICELCD_OK;
}

static bool in_family(const struct wiring *wiring, const char *name)
{
    return name == NULL ? wiring->is_default : strcasecmp(name, wiring->facts.family) == 0;
}

/* A name that is both a family's and a wiring's means the family. */
const struct icelcd_board *icelcd_board_candidate(const char *name, enum icelcd_panel_type type,
                                                  size_t index)
{
    const struct icelcd_board *only = NULL;
    size_t seen = 0;
    for (const struct wiring *wiring = wirings; wiring < wirings + WIRING_COUNT; wiring++) {
        const bool related = in_family(wiring, name);
        if (related && (wiring->suits >> type & 1) != 0 && seen++ == index) {
            return &wiring->board;
        }
        /* A family with nothing for this type still gives a wiring, whose check says why. */
        if (only == NULL && (related || (name && strcasecmp(name, wiring->board.name) == 0))) {
            only = &wiring->board;
        }
    }
    return seen == 0 && index == 0 ? only : NULL;
}

static enum icelcd_status fail_unknown(const char *name, struct icelcd_error *error)
{
    const char *nearest = NULL;
    char families[sizeof error->message] = "";
    for (size_t i = 0; i < WIRING_COUNT; i++) {
        const char *family = wirings[i].facts.family;
        if (icelcd_board_candidate(family, ICELCD_PANEL_MONO, 0) == &wirings[i].board) {
            const size_t used = strlen(families);
            (void)snprintf(families + used, sizeof families - used, "%s%s", used ? ", " : "",
                           family);
            icelcd_name_suggest(name, family, &nearest);
        }
        icelcd_name_suggest(name, wirings[i].board.name, &nearest);
    }
    if (nearest == NULL) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT, "unknown board '%s'; the boards are %s", name,
                    families);
    }
    return FAIL(error, ICELCD_ERROR_ARGUMENT, "unknown board '%s'; did you mean '%s'?", name,
                nearest);
}

static enum icelcd_status check_all(const struct icelcd_board *board,
                                    const struct icelcd_panel *const *panels, size_t count,
                                    struct icelcd_error *error)
{
    enum icelcd_status status = ICELCD_OK;
    for (size_t i = 0; i < count && status == ICELCD_OK; i++) {
        status = icelcd_board_check(board, panels[i], error);
    }
    return status;
}

enum icelcd_status icelcd_board_resolve(const char *name, const struct icelcd_panel *const *panels,
                                        size_t count, const struct icelcd_board **board,
                                        struct icelcd_error *error)
{
    /* A colour wiring drives mono panels too, so the later type decides. */
    enum icelcd_panel_type type = ICELCD_PANEL_MONO;
    for (size_t i = 0; i < count; i++) {
        type = panels[i]->type > type ? panels[i]->type : type;
    }
    for (size_t i = 0; (*board = icelcd_board_candidate(name, type, i)) != NULL; i++) {
        if (check_all(*board, panels, count, NULL) == ICELCD_OK) {
            return ICELCD_OK;
        }
    }
    const struct icelcd_board *first = icelcd_board_candidate(name, type, 0);
    return first == NULL ? fail_unknown(name, error) : check_all(first, panels, count, error);
}
