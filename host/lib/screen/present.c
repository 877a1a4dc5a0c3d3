/* Putting a frame on the panel. All that can be refused is checked before the board is touched. */
#include "screen.h"

#include "../error.h"
#include "pack.h"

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

/* The tables cannot be read back, so a screen that kept the mode writes them with its first
 * picture. */
static enum icelcd_status send_picture(struct icelcd_screen *screen, struct upload *upload,
                                       uint32_t start, struct icelcd_error *error)
{
    struct icelcd_batch *batch = icelcd_batch_new();
    if (!screen->primed && !screen->place.blank) {
        icelcd_screen_add_tables(screen, batch);
    }
    const uint32_t page = start / screen->mode.visible.page_bytes;
    const uint32_t address =
        upload->through_window ? ICELCD_WINDOW_ADDRESS + page * (uint32_t)upload->size : start;
    add_changes(batch, address, upload, icelcd_shadow_find(screen, start, upload->through_window));
    icelcd_shadow_keep(screen, (struct shadow){upload->bytes, start, upload->through_window});
    upload->bytes = NULL;
    return icelcd_batch_finish(screen->device, batch, error);
}

static bool colours_differ(const struct icelcd_screen *screen, const struct upload *upload)
{
    for (size_t at = 0; at < upload->palette_size; at += 4) {
        if (memcmp(&screen->palette[at], &upload->palette[at], 3) != 0) {
            return true;
        }
    }
    return false;
}

static enum icelcd_status send_palette(struct icelcd_screen *screen, const struct upload *upload,
                                       struct icelcd_error *error)
{
    if (memcmp(screen->palette, upload->palette, upload->palette_size) == 0) {
        return ICELCD_OK;
    }
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_screen_add_palette(screen, upload->palette, upload->palette_size, batch);
    return icelcd_batch_finish(screen->device, batch, error);
}

/* A page that is out of sight if there is one. */
static uint32_t choose_start(const struct icelcd_screen *screen, const struct upload *upload,
                             uint32_t flags)
{
    const struct mode *mode = &screen->mode;
    const uint32_t showing = screen->place.start;
    const uint32_t second = mode->visible.page_bytes;
    const bool wraps = showing + second > screen->board.memory_bytes;
    if (screen->place.blank || ((flags & ICELCD_PRESENT_IN_PLACE) != 0 && !wraps &&
                                (!upload->through_window || showing == 0 ||
                                 (showing == second && mode->visible.pages == 2)))) {
        return showing;
    }
    return mode->visible.pages == 2 && showing == 0 ? second : 0;
}

/* The palette is not staged. A still picture hides the change behind one blank frame. In motion
 * that would flash, so there the palette follows the flip as closely as it can. */
static enum icelcd_status reveal(struct icelcd_screen *screen, const struct upload *upload,
                                 uint32_t start, struct icelcd_error *error)
{
    struct place place = {start, screen->place.pages, true};
    enum icelcd_status status = ICELCD_OK;
    if (!screen->primed && colours_differ(screen, upload)) {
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
    if (!icelcd_screen_is_running(screen, mode)) {
        status = icelcd_screen_change_mode(screen, mode, error);
    }
    const uint32_t start = choose_start(screen, upload, flags);
    status = status == ICELCD_OK ? icelcd_screen_reach(screen, start, error) : status;
    status = status == ICELCD_OK ? send_picture(screen, upload, start, error) : status;
    status = status == ICELCD_OK ? reveal(screen, upload, start, error) : status;
    if (status == ICELCD_OK && !screen->primed) {
        status = icelcd_screen_light(screen, error);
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
