/* Moving the picture's start address: commits, page flips and scrolling. */
#include "screen.h"

#include "../error.h"

#include <stdlib.h>

void icelcd_screen_stage(const struct icelcd_screen *screen, struct place place,
                         struct icelcd_batch *batch)
{
    struct registers old;
    struct registers new;
    icelcd_setup_registers(&screen->mode, screen->inversion, screen->place, &old);
    icelcd_setup_registers(&screen->mode, screen->inversion, place, &new);
    for (uint32_t i = 0; i < STAGED_BYTES; i++) {
        if (icelcd_setup_is_staged(FIRST_STAGED + i, screen->panel.type == ICELCD_PANEL_TFT) &&
            (!screen->settled || new.staged[i] != old.staged[i])) {
            icelcd_batch_write(batch, (uint8_t)(FIRST_STAGED + i), new.staged[i]);
        }
    }
}

/* The commit shares a packet with what it commits, so that a killed host cannot leave the staged
 * registers telling of a picture while the panel is still blank. */
enum icelcd_status icelcd_screen_commit(struct icelcd_screen *screen, struct place place,
                                        struct icelcd_error *error)
{
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_screen_stage(screen, place, batch);
    const enum icelcd_status status = icelcd_batch_commit(screen->device, batch, error);
    screen->settled = status == ICELCD_OK;
    if (status == ICELCD_OK) {
        screen->place = place;
    }
    return status;
}

enum icelcd_status icelcd_screen_reach(struct icelcd_screen *screen, uint32_t start,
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

/* Nobody knows which of the palette's entries the memory at another start uses. */
static enum icelcd_status move(struct icelcd_screen *screen, uint32_t start,
                               struct icelcd_error *error)
{
    const size_t size = mode_palette_bytes(&screen->mode);
    uint8_t table[ICELCD_TABLE_PALETTE_SIZE];
    for (size_t i = 0; i < size; i++) {
        table[i] = i % 4 == 3 ? 0 : screen->palette[i];
    }
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_screen_add_palette(screen, table, size, batch);
    const enum icelcd_status status = icelcd_batch_finish(screen->device, batch, error);
    const struct place place = {start, screen->place.pages, false};
    return status == ICELCD_OK ? icelcd_screen_commit(screen, place, error) : status;
}

uint32_t icelcd_screen_page(const struct icelcd_screen *screen)
{
    return screen->running ? screen->place.start / screen->mode.visible.page_bytes : 0;
}

/* Interleaving the second page moves its words, so what the caller wrote there is written again. */
static enum icelcd_status interleave_second_page(struct icelcd_screen *screen,
                                                 struct icelcd_error *error)
{
    const uint32_t size = screen->mode.visible.page_bytes;
    uint8_t *page = malloc(size);
    if (page == NULL) {
        return FAIL(error, ICELCD_ERROR_MEMORY, "out of memory for a page");
    }
    enum icelcd_status status = icelcd_memory_read(screen->device, size, page, size, error);
    if (status == ICELCD_OK) {
        status = icelcd_screen_commit(screen, (struct place){screen->place.start, 2, false}, error);
    }
    if (status == ICELCD_OK) {
        status = icelcd_memory_write(screen->device, size, page, size, error);
    }
    free(page);
    return status;
}

enum icelcd_status icelcd_screen_flip(struct icelcd_screen *screen, uint32_t page,
                                      struct icelcd_error *error)
{
    enum icelcd_status status = icelcd_screen_check_running(screen, error);
    if (status != ICELCD_OK) {
        return status;
    }
    const struct icelcd_mode *mode = &screen->mode.visible;
    const uint32_t pages =
        screen->panel.dual ? mode->pages : screen->board.memory_bytes / mode->page_bytes;
    if (page >= pages) {
        return FAIL(
            error, ICELCD_ERROR_NO_FIT,
            "there is no page %u: in %s a page takes %u of the %u bytes, and the last is %u%s",
            page, mode->summary, mode->page_bytes, screen->board.memory_bytes, pages - 1,
            pages == 1 ? "; a mode with fewer levels leaves room for two" : "");
    }
    if (screen->panel.dual && page >= screen->place.pages) {
        status = interleave_second_page(screen, error);
    }
    return status == ICELCD_OK ? move(screen, page * mode->page_bytes, error) : status;
}

enum icelcd_status icelcd_screen_scroll(struct icelcd_screen *screen, uint32_t row,
                                        struct icelcd_error *error)
{
    const enum icelcd_status status = icelcd_screen_check_running(screen, error);
    if (status != ICELCD_OK) {
        return status;
    }
    if (screen->panel.dual) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT,
                    "%s is dual scan: its halves are interleaved in memory, so it cannot scroll",
                    screen->panel.name);
    }
    const struct icelcd_mode *mode = &screen->mode.visible;
    const uint32_t last = (screen->board.memory_bytes - mode->page_bytes) / mode->pitch;
    if (row > last) {
        return FAIL(error, ICELCD_ERROR_NO_FIT,
                    "from row %u the picture would run past the memory; in %s the last is row %u",
                    row, mode->summary, last);
    }
    return move(screen, row * mode->pitch, error);
}
