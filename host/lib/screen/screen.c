/* Opening a screen: what the board is running, and what it shows. */
#include "screen.h"

#include "../error.h"
#include "../panel/board.h"
#include "../panel/keys.h"
#include "frame.h"
#include "notes.h"
#include "switch.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct board_state {
    uint8_t notes[ICELCD_TABLE_NOTES_SIZE];
    struct registers registers;
};

bool icelcd_panel_same(const struct icelcd_panel *a, const struct icelcd_panel *b)
{
    for (enum key_id id = 0; id < KEY_COUNT; id++) {
        if (icelcd_key_get(a, id) != icelcd_key_get(b, id)) {
            return false;
        }
    }
    return true;
}

/* CLOCK is rounded, and only the very clock that the boot list was solved for gives its timing. */
static double exact_clock(const struct icelcd_board *board, uint32_t rounded_hz)
{
    const struct icelcd_clock *clock = NULL;
    for (size_t i = 0; (clock = icelcd_board_clock(board, i)) != NULL; i++) {
        if (lround(clock->hz) == rounded_hz) {
            return clock->hz;
        }
    }
    return rounded_hz;
}

static void add_guard_reads(struct icelcd_batch *batch, uint32_t table, uint8_t *guards, bool tft)
{
    const uint32_t high = ICELCD_REG_H_HIGH - FIRST_STAGED;
    icelcd_batch_read_table(batch, table, guards, ICELCD_TABLE_GUARD_MIN_SIZE);
    icelcd_batch_read_table(batch, table + high, guards + high,
                            tft ? ICELCD_TABLE_GUARD_MIN_HIGH_SIZE : 0);
}

static enum icelcd_status read_state(struct icelcd_screen *screen, struct board_state *state,
                                     struct icelcd_error *error)
{
    const struct icelcd_identity *identity = icelcd_device_identity(screen->device);
    const bool tft = ICELCD_FIELD(identity->features, FEATURES_TFT);
    struct registers *registers = &state->registers;
    struct icelcd_batch *batch = icelcd_batch_new();
    struct switch_bytes switched = {0};
    memset(state, 0, sizeof *state);
    icelcd_switch_add_reads(batch, &switched);
    icelcd_batch_read(batch, ICELCD_REG_MODE_PINS, &screen->mode_pins);
    icelcd_batch_read(batch, ICELCD_REG_INVERSION, &screen->inversion);
    for (uint32_t i = 0; i < STAGED_BYTES; i++) {
        if (icelcd_setup_is_staged(FIRST_STAGED + i, tft)) {
            icelcd_batch_read(batch, (uint8_t)(FIRST_STAGED + i), &registers->staged[i]);
        }
    }
    add_guard_reads(batch, ICELCD_TABLE_GUARD_MIN, registers->guard_min, tft);
    add_guard_reads(batch, ICELCD_TABLE_GUARD_MAX, registers->guard_max, tft);
    icelcd_batch_read_table(batch, ICELCD_TABLE_NOTES, state->notes, sizeof state->notes);
    icelcd_batch_read_table(batch, ICELCD_TABLE_PALETTE, screen->palette,
                            tft ? sizeof screen->palette : 0);
    const enum icelcd_status status = icelcd_batch_finish(screen->device, batch, error);
    screen->switched = icelcd_switch_of(&switched);
    screen->board = icelcd_board_describe(identity->board,
                                          identity->features | (uint32_t)identity->abilities << 8,
                                          identity->memory_bytes);
    if (identity->clock_hz != 0 && identity->clock_hz != lround(screen->board.clock_hz)) {
        screen->board.clock_hz = exact_clock(&screen->board, identity->clock_hz);
    }
    return status;
}

/* Finds where the picture is, and whether the registers are those that the notes promise. */
static void compare_registers(struct icelcd_screen *screen, const struct registers *found)
{
    const struct mode *mode = &screen->mode;
    const bool second_page =
        ICELCD_FIELD(icelcd_setup_get(found, ICELCD_REG_BLOCKS, 1), BLOCKS_COUNT) >
            mode->visible.planes ||
        icelcd_setup_get(found, ICELCD_REG_WINDOW_ROWS, 2) > mode->panel.height;
    screen->place = (struct place){.start = icelcd_setup_get(found, ICELCD_REG_START, 3),
                                   .pages = second_page ? 2 : 1};
    /* In single scan a picture may run on from the end of the memory to its start. */
    if (screen->place.start + (mode->panel.dual ? mode->visible.page_bytes : 1) >
        screen->board.memory_bytes) {
        screen->place.start = 0;
    }
    struct registers expected;
    icelcd_setup_registers(mode, screen->inversion, screen->place, &expected);
    /* A blank picture is still a picture in this mode. */
    const size_t format = ICELCD_REG_FORMAT - FIRST_STAGED;
    screen->running =
        expected.staged[format] == (found->staged[format] & ~ICELCD_FORMAT_BLANK_MASK) &&
        memcmp(&expected.staged[format + 1], &found->staged[format + 1], LAYOUT_BYTES - 1) == 0;
    screen->guarded = memcmp(expected.guard_min, found->guard_min, STAGED_BYTES) == 0 &&
                      memcmp(expected.guard_max, found->guard_max, STAGED_BYTES) == 0;
    screen->settled = screen->guarded && memcmp(expected.staged, found->staged, STAGED_BYTES) == 0;
}

static enum icelcd_status survey(struct icelcd_screen *screen, const struct icelcd_panel *wanted,
                                 struct icelcd_error *error)
{
    struct board_state state;
    screen->noted = screen->running = screen->guarded = screen->settled = screen->primed = false;
    icelcd_shadow_forget_all(screen);
    const enum icelcd_status status = read_state(screen, &state, error);
    if (status != ICELCD_OK) {
        return status;
    }
    struct icelcd_panel noted;
    struct recipe recipe;
    const bool known = icelcd_notes_decode(state.notes, &noted, &recipe);
    screen->panel = wanted != NULL ? *wanted : noted;
    screen->noted = known && icelcd_panel_same(&noted, &screen->panel) &&
                    icelcd_mode_build(&screen->mode, &screen->panel, &screen->board, &recipe,
                                      NULL) == ICELCD_OK;
    if (screen->noted) {
        compare_registers(screen, &state.registers);
    } else if (wanted == NULL) {
        return FAIL(error, ICELCD_ERROR_BITSTREAM,
                    "the board's notes do not say which panel it runs; name one with --panel");
    }
    return icelcd_board_check(&screen->board, &screen->panel, error);
}

enum icelcd_status icelcd_screen_survey(struct icelcd_screen *screen, struct icelcd_error *error)
{
    const struct icelcd_panel panel = screen->panel;
    return survey(screen, &panel, error);
}

enum icelcd_status icelcd_screen_open(struct icelcd_device *device,
                                      const struct icelcd_panel *panel,
                                      struct icelcd_screen **screen, struct icelcd_error *error)
{
    struct icelcd_screen *opened = calloc(1, sizeof *opened);
    *screen = NULL;
    if (opened == NULL) {
        return FAIL(error, ICELCD_ERROR_MEMORY, "out of memory for a screen");
    }
    opened->device = device;
    const enum icelcd_status status = survey(opened, panel, error);
    if (status != ICELCD_OK) {
        free(opened);
        return status;
    }
    *screen = opened;
    return ICELCD_OK;
}

void icelcd_screen_close(struct icelcd_screen *screen)
{
    if (screen != NULL) {
        icelcd_shadow_forget_all(screen);
        free(screen);
    }
}

const struct icelcd_panel *icelcd_screen_panel(const struct icelcd_screen *screen)
{
    return &screen->panel;
}

const struct icelcd_board *icelcd_screen_board(const struct icelcd_screen *screen)
{
    return &screen->board;
}

enum icelcd_switch icelcd_screen_switch(const struct icelcd_screen *screen)
{
    return screen->switched;
}

const struct icelcd_mode *icelcd_screen_mode(const struct icelcd_screen *screen)
{
    return screen->running ? &screen->mode.visible : NULL;
}

enum icelcd_status icelcd_screen_check_running(const struct icelcd_screen *screen,
                                               struct icelcd_error *error)
{
    if (!screen->noted) {
        return FAIL(error, ICELCD_ERROR_MISMATCH,
                    "the board is not running %s; show a picture on that panel first",
                    screen->panel.name);
    }
    if (!screen->running) {
        return FAIL(error, ICELCD_ERROR_MISMATCH,
                    "the layout registers no longer hold %s, the last mode that icelcd set; show a "
                    "picture first",
                    screen->mode.visible.summary);
    }
    return ICELCD_OK;
}

enum icelcd_status icelcd_screen_read_page(const struct icelcd_screen *screen, uint8_t *image,
                                           struct icelcd_error *error)
{
    const uint32_t size = screen->mode.visible.page_bytes;
    const uint32_t room = screen->board.memory_bytes - screen->place.start;
    const uint32_t first = size < room ? size : room;
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_batch_read_memory(batch, screen->place.start, image, first);
    icelcd_batch_read_memory(batch, 0, image + first, size - first);
    return icelcd_batch_finish(screen->device, batch, error);
}

enum icelcd_status icelcd_screen_read(struct icelcd_screen *screen, struct icelcd_frame **frame,
                                      struct icelcd_error *error)
{
    *frame = NULL;
    enum icelcd_status status = icelcd_screen_check_running(screen, error);
    if (status != ICELCD_OK) {
        return status;
    }
    const struct icelcd_mode *mode = &screen->mode.visible;
    uint8_t *image = malloc(mode->page_bytes);
    if (image == NULL) {
        return FAIL(error, ICELCD_ERROR_MEMORY, "out of memory for the picture");
    }
    status = icelcd_screen_read_page(screen, image, error);
    if (status == ICELCD_OK) {
        status = icelcd_frame_unpack(mode, image, frame, error);
    }
    if (status != ICELCD_OK) {
        free(image);
        return status;
    }
    for (size_t i = 0; i < 256 && mode->format == ICELCD_FORMAT_INDEXED; i++) {
        memcpy((*frame)->palette[i], &screen->palette[4 * i], 3);
    }
    icelcd_shadow_keep(screen, (struct shadow){image, screen->place.start, false});
    return ICELCD_OK;
}

enum icelcd_status icelcd_screen_wait(struct icelcd_screen *screen, uint32_t frames,
                                      struct icelcd_error *error)
{
    return icelcd_device_wait_frames(screen->device, frames, error);
}
