/* Changing what the board runs: its panel and its mode. */
#include "screen.h"

#include "notes.h"

#include <string.h>

static void add_table(void *batch, uint32_t address, const uint8_t *bytes, size_t size)
{
    icelcd_batch_write_table(batch, address, bytes, size);
}

void icelcd_screen_add_tables(const struct icelcd_screen *screen, struct icelcd_batch *batch)
{
    icelcd_setup_tables(&screen->mode, screen->inversion, (struct table_sink){add_table, batch});
}

bool icelcd_screen_is_running(const struct icelcd_screen *screen, const struct mode *mode)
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

enum icelcd_status icelcd_screen_rename_mode(struct icelcd_screen *screen, const struct mode *mode,
                                             struct icelcd_error *error)
{
    struct notes notes;
    icelcd_notes_encode(mode, &notes);
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_batch_write_table(batch, ICELCD_TABLE_NOTES, notes.bytes, notes.size);
    if (!screen->guarded) {
        icelcd_setup_guards(mode, (struct table_sink){add_table, batch});
    }
    const enum icelcd_status status = icelcd_batch_finish(screen->device, batch, error);
    if (status == ICELCD_OK) {
        mode_copy(&screen->mode, mode);
    }
    return status;
}

/* The notes go first: if the host dies after them, the next one finds registers that do not match,
 * and starts again. */
enum icelcd_status icelcd_screen_change_mode(struct icelcd_screen *screen, const struct mode *mode,
                                             struct icelcd_error *error)
{
    icelcd_shadow_forget_all(screen);
    screen->settled = screen->primed = false;
    enum icelcd_status status =
        screen->guarded ? ICELCD_OK : icelcd_device_power(screen->device, false, error);
    status = status == ICELCD_OK ? icelcd_screen_rename_mode(screen, mode, error) : status;
    if (status != ICELCD_OK) {
        return status;
    }
    screen->noted = screen->running = screen->guarded = true;
    status =
        icelcd_screen_commit(screen, (struct place){.start = 0, .pages = 1, .blank = true}, error);
    if (status != ICELCD_OK) {
        return status;
    }
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_screen_add_tables(screen, batch);
    return icelcd_batch_finish(screen->device, batch, error);
}

enum icelcd_status icelcd_screen_light(struct icelcd_screen *screen, struct icelcd_error *error)
{
    enum icelcd_switch now = ICELCD_SWITCH_ON;
    const enum icelcd_status status = icelcd_device_switch(screen->device, &now, error);
    return status == ICELCD_OK && now != ICELCD_SWITCH_HELD
               ? icelcd_device_power(screen->device, true, error)
               : status;
}
