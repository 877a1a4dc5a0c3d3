/* Putting a frame on the panel. All that can be refused is checked before the board is touched. */
#include "screen.h"

#include "../error.h"
#include "frame.h"
#include "notes.h"

#include <stdlib.h>
#include <string.h>

/* Changes are sent in pieces of this many bytes. Skipping fewer would cost more in addresses than
 * it saves, and 16 pixels of the RGB565 window fill whole words of memory. */
#define PIECE 32U

/* A frame as it goes over the link. */
struct upload {
    uint8_t *bytes;
    size_t size;
    bool through_window;
    uint8_t palette[ICELCD_TABLE_PALETTE_SIZE];
    size_t palette_size;
};

static enum icelcd_status prepare(const struct mode *mode, const struct icelcd_frame *frame,
                                  struct upload *upload, struct icelcd_error *error)
{
    upload->through_window =
        mode->visible.hw_dither == ICELCD_HW_DITHER_WRITE && frame->format == ICELCD_FORMAT_RGB565;
    upload->size =
        upload->through_window ? icelcd_frame_rgb565_bytes(frame) : mode->visible.page_bytes;
    upload->bytes = malloc(upload->size);
    if (upload->bytes == NULL) {
        return FAIL(error, ICELCD_ERROR_MEMORY, "out of memory for the picture");
    }
    if (upload->through_window) {
        icelcd_frame_pad_rgb565(frame, upload->bytes);
    } else {
        icelcd_frame_pack(frame, upload->bytes);
    }
    upload->palette_size = icelcd_setup_palette(mode, frame, upload->palette);
    return ICELCD_OK;
}

static void add_table(void *batch, uint32_t address, const uint8_t *bytes, size_t size)
{
    icelcd_batch_write_table(batch, address, bytes, size);
}

static bool piece_differs(const struct upload *upload, const uint8_t *old, size_t at)
{
    const size_t size = upload->size - at < PIECE ? upload->size - at : PIECE;
    return old == NULL || memcmp(upload->bytes + at, old + at, size) != 0;
}

static void add_changes(struct icelcd_batch *batch, uint32_t address, const struct upload *upload,
                        const uint8_t *old)
{
    for (size_t at = 0; at < upload->size; at += PIECE) {
        const size_t first = at;
        while (at < upload->size && piece_differs(upload, old, at)) {
            at += PIECE;
        }
        if (at > first) {
            icelcd_batch_write_memory(batch, address + (uint32_t)first, upload->bytes + first,
                                      (at < upload->size ? at : upload->size) - first);
        }
    }
}

/* The tables cannot be read back, so a screen writes them with its first picture. */
static enum icelcd_status send_picture(struct icelcd_screen *screen, struct upload *upload,
                                       uint32_t start, struct icelcd_error *error)
{
    struct icelcd_batch *batch = icelcd_batch_new();
    if (!screen->primed) {
        icelcd_setup_tables(&screen->mode, screen->inversion,
                            (struct table_sink){add_table, batch});
    }
    const uint32_t page = start / screen->mode.visible.page_bytes;
    const uint32_t address =
        upload->through_window ? ICELCD_WINDOW_ADDRESS + page * (uint32_t)upload->size : start;
    add_changes(batch, address, upload, icelcd_shadow_find(screen, start, upload->through_window));
    icelcd_shadow_keep(screen, (struct shadow){upload->bytes, start, upload->through_window});
    upload->bytes = NULL;
    return icelcd_batch_finish(screen->device, batch, error);
}

static bool palette_differs(const struct icelcd_screen *screen, const struct upload *upload)
{
    return memcmp(screen->palette, upload->palette, upload->palette_size) != 0;
}

static enum icelcd_status send_palette(struct icelcd_screen *screen, const struct upload *upload,
                                       struct icelcd_error *error)
{
    if (!palette_differs(screen, upload)) {
        return ICELCD_OK;
    }
    const enum icelcd_status status = icelcd_table_write(
        screen->device, ICELCD_TABLE_PALETTE, upload->palette, upload->palette_size, error);
    if (status == ICELCD_OK) {
        memcpy(screen->palette, upload->palette, upload->palette_size);
    }
    return status;
}

/* Leaves the panel blank in the new mode, or off if it is a new panel. The notes go first: if the
 * host dies here, the next one finds registers that do not match them, and starts again. */
static enum icelcd_status change_mode(struct icelcd_screen *screen, const struct mode *mode,
                                      struct icelcd_error *error)
{
    const struct place blank = {.start = 0, .pages = 1, .blank = true};
    if (!screen->guarded) {
        const enum icelcd_status status = icelcd_device_power(screen->device, false, error);
        if (status != ICELCD_OK) {
            return status;
        }
    }
    struct notes notes;
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_notes_encode(mode, &notes);
    icelcd_batch_write_table(batch, ICELCD_TABLE_NOTES, notes.bytes, notes.size);
    if (!screen->guarded) {
        struct registers registers;
        icelcd_setup_registers(mode, screen->inversion, blank, &registers);
        icelcd_batch_write_table(batch, ICELCD_TABLE_GUARD_MIN, registers.guard_min, GUARD_BYTES);
        icelcd_batch_write_table(batch, ICELCD_TABLE_GUARD_MAX, registers.guard_max, GUARD_BYTES);
    }
    icelcd_shadow_forget_all(screen);
    screen->settled = screen->primed = false;
    const enum icelcd_status status = icelcd_batch_finish(screen->device, batch, error);
    if (status != ICELCD_OK) {
        return status;
    }
    mode_copy(&screen->mode, mode);
    screen->noted = screen->running = screen->guarded = true;
    return icelcd_screen_commit(screen, blank, error);
}

static bool is_running(const struct icelcd_screen *screen, const struct mode *mode)
{
    struct notes running;
    struct notes wanted;
    if (!screen->settled) {
        return false;
    }
    icelcd_notes_encode(&screen->mode, &running);
    icelcd_notes_encode(mode, &wanted);
    return running.size == wanted.size && memcmp(running.bytes, wanted.bytes, wanted.size) == 0;
}

/* A page that is out of sight if there is one. */
static uint32_t choose_start(const struct icelcd_screen *screen, const struct upload *upload,
                             uint32_t flags)
{
    const struct mode *mode = &screen->mode;
    const uint32_t showing = screen->place.start;
    const uint32_t second = mode->visible.page_bytes;
    if (screen->place.blank || ((flags & ICELCD_PRESENT_IN_PLACE) != 0 &&
                                (!upload->through_window || showing == 0 ||
                                 (showing == second && mode->visible.pages == 2)))) {
        return showing;
    }
    return mode->visible.pages == 2 && showing == 0 ? second : 0;
}

/* The interleave and the window reach the second page only once it is used. Until then that memory
 * stays as its owner wrote it. */
static enum icelcd_status reach(struct icelcd_screen *screen, uint32_t start,
                                struct icelcd_error *error)
{
    const struct mode *mode = &screen->mode;
    const bool limited = mode->panel.dual || mode->visible.hw_dither == ICELCD_HW_DITHER_WRITE;
    if (!limited || start != mode->visible.page_bytes ||
        screen->place.pages == mode->visible.pages) {
        return ICELCD_OK;
    }
    return icelcd_screen_commit(screen, (struct place){screen->place.start, 2, false}, error);
}

/* The palette is not staged. A still picture hides the change behind one blank frame. In motion
 * that would flash, so there the palette follows the flip as closely as it can. */
static enum icelcd_status reveal(struct icelcd_screen *screen, const struct upload *upload,
                                 uint32_t start, struct icelcd_error *error)
{
    struct place place = {start, screen->place.pages, true};
    enum icelcd_status status = ICELCD_OK;
    if (!screen->primed && palette_differs(screen, upload)) {
        if (!screen->place.blank) {
            status = icelcd_screen_commit(screen, place, error);
        }
        status = status == ICELCD_OK ? send_palette(screen, upload, error) : status;
    }
    place.blank = false;
    status = status == ICELCD_OK ? icelcd_screen_commit(screen, place, error) : status;
    return status == ICELCD_OK ? send_palette(screen, upload, error) : status;
}

static enum icelcd_status show(struct icelcd_screen *screen, const struct mode *mode,
                               struct upload *upload, uint32_t flags, struct icelcd_error *error)
{
    enum icelcd_status status = ICELCD_OK;
    if (!is_running(screen, mode)) {
        status = change_mode(screen, mode, error);
    }
    const uint32_t start = choose_start(screen, upload, flags);
    status = status == ICELCD_OK ? reach(screen, start, error) : status;
    status = status == ICELCD_OK ? send_picture(screen, upload, start, error) : status;
    status = status == ICELCD_OK ? reveal(screen, upload, start, error) : status;
    if (status == ICELCD_OK && !screen->primed) {
        status = icelcd_device_power(screen->device, true, error);
    }
    screen->primed = status == ICELCD_OK;
    if (status != ICELCD_OK) {
        /* The board may have restarted, so the next frame takes nothing for granted. */
        screen->settled = false;
        memset(screen->palette, 0xFF, sizeof screen->palette);
        icelcd_shadow_forget_all(screen);
    }
    return status;
}

enum icelcd_status icelcd_screen_present(struct icelcd_screen *screen,
                                         const struct icelcd_frame *frame, uint32_t flags,
                                         struct icelcd_error *error)
{
    const struct mode *made_for = mode_of(frame->mode);
    if ((flags & ~ICELCD_PRESENT_IN_PLACE) != 0) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT, "unknown flags 0x%x for presenting a frame",
                    flags);
    }
    if (!icelcd_panel_same(&made_for->panel, &screen->panel)) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT, "the frame is for %s, but the screen is %s",
                    made_for->panel.name, screen->panel.name);
    }
    struct mode mode;
    enum icelcd_status status =
        icelcd_mode_build(&mode, &screen->panel, &screen->board, &made_for->recipe, error);
    if (status != ICELCD_OK) {
        return status;
    }
    if (!icelcd_mode_same_memory(&mode, made_for)) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT, "the frame is for %s, but the board is %s",
                    made_for->board.name, screen->board.name);
    }
    struct upload upload;
    status = prepare(&mode, frame, &upload, error);
    if (status == ICELCD_OK) {
        status = show(screen, &mode, &upload, flags, error);
    }
    free(upload.bytes);
    return status;
}
