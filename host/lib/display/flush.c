/* From the sheet to the board. */
#include "display.h"

#include <math.h>

static void cut_row(struct icelcd_display *display, uint32_t y)
{
    const struct sheet *sheet = &display->sheet;
    const uint32_t *row = sheet_row(sheet, y);
    const uint32_t end = sheet->stale[y].end;
    for (uint32_t x = sheet->stale[y].first; x < end; x++) {
        struct run run = {x, y, 0};
        for (; x < end && row[x] != 0; x++) {
            icelcd_cutter_cut(&display->cutter, row[x], x, y + sheet->scrolled,
                              display->samples + (size_t)run.count++ * display->cutter.size);
        }
        if (run.count != 0) {
            icelcd_pack_run(&display->mode, run, display->samples, display->replica.image,
                            display->replica.valid);
        }
    }
    sheet->stale[y] = (struct columns){0, 0};
}

/* Brings the replica's image up to date. */
static enum icelcd_status cut(struct icelcd_display *display, struct icelcd_error *error)
{
    if (!icelcd_sheet_is_stale(&display->sheet)) {
        return ICELCD_OK;
    }
    const enum icelcd_status status = icelcd_display_make_room(display, error);
    if (status != ICELCD_OK) {
        return status;
    }
    for (uint32_t y = 0; y < display->sheet.height; y++) {
        cut_row(display, y);
    }
    icelcd_replica_want_edges(&display->replica);
    return icelcd_replica_fetch(&display->replica, display->device, error);
}

static void add_palette(struct icelcd_display *display, struct icelcd_batch *batch)
{
    icelcd_screen_add_palette(display->screen, display->well.table,
                              mode_palette_bytes(&display->mode), batch);
}

/* Returns how many bytes of the picture there are. */
static size_t add_changes(struct icelcd_display *display, struct icelcd_batch *batch)
{
    add_palette(display, batch);
    return icelcd_replica_add_changes(&display->replica, 0, display->mode.visible.page_bytes,
                                      batch);
}

static struct place wanted_place(const struct icelcd_display *display)
{
    return (struct place){display->replica.start, display->screen->place.pages, false};
}

static enum icelcd_status send_and_wait(struct icelcd_display *display, struct icelcd_error *error)
{
    struct icelcd_batch *batch = icelcd_batch_new();
    (void)add_changes(display, batch);
    const enum icelcd_status status = icelcd_batch_finish(display->device, batch, error);
    display->commit_pending = false;
    return status == ICELCD_OK ? icelcd_screen_commit(display->screen, wanted_place(display), error)
                               : status;
}

static enum icelcd_status change_mode(struct icelcd_display *display, struct icelcd_error *error)
{
    enum icelcd_switch before = ICELCD_SWITCH_OFF;
    enum icelcd_status status = icelcd_device_switch(display->device, &before, error);
    if (status == ICELCD_OK) {
        display->relight |= before == ICELCD_SWITCH_ON && !display->screen->guarded;
        status = icelcd_screen_change_mode(display->screen, &display->mode, error);
    }
    display->replica.start = 0;
    icelcd_replica_forget_board(&display->replica);
    return status == ICELCD_OK ? send_and_wait(display, error) : status;
}

static enum icelcd_status send(struct icelcd_display *display, struct icelcd_error *error)
{
    struct icelcd_screen *screen = display->screen;
    struct icelcd_batch *batch = icelcd_batch_new();
    const size_t bytes = add_changes(display, batch);
    if (display->replica.start != screen->place.start) {
        icelcd_screen_stage(screen, wanted_place(display), batch);
        icelcd_batch_write(batch, ICELCD_REG_CONTROL, ICELCD_CONTROL_COMMIT_MASK);
        screen->place = wanted_place(display);
        display->commit_pending = true;
    }
    /* Any packet shows whether the board has restarted. */
    uint8_t unused = 0;
    if (bytes == 0) {
        icelcd_batch_read(batch, ICELCD_REG_STATUS, &unused);
    }
    return icelcd_batch_finish(display->device, batch, error);
}

static enum icelcd_status flip(struct icelcd_display *display, struct icelcd_error *error)
{
    const struct mode *mode = &display->mode;
    const uint32_t showing = display->screen->place.start;
    enum icelcd_status status = icelcd_display_read_rest(display, NULL, error);
    if (status == ICELCD_OK && display->commit_pending) {
        status = icelcd_device_commit(display->device, error);
    }
    const uint32_t hidden = pictures_overlap(mode, showing, 0)
                                ? (showing + mode->visible.page_bytes) % mode->board.memory_bytes
                                : 0;
    status = status == ICELCD_OK ? icelcd_screen_reach(display->screen, hidden, error) : status;
    if (status != ICELCD_OK) {
        return status;
    }
    display->replica.start = hidden;
    return send_and_wait(display, error);
}

/* Adds the changes in the order of the scan. Returns how long after a frame's end the fastest link
 * must start on them, in seconds, so that it reaches each line after the scan has. */
static double add_by_line(struct icelcd_display *display, struct icelcd_batch *batch)
{
    const struct icelcd_mode *mode = &display->mode.visible;
    const struct icelcd_timing *timing = &display->mode.timing;
    const uint32_t halves = mode->panel->dual ? 2 : 1;
    const uint32_t lines = mode->height / halves;
    const double line_s = 1 / timing->frame_hz / timing->v_total;
    const double byte_s = 8.0 / icelcd_device_stats(display->device)->write_hz;
    double delay = 0;
    size_t sent = 0;
    for (uint32_t line = 0; line < lines; line++) {
        const size_t before = sent;
        for (uint32_t part = 0; part < mode->planes * halves; part++) {
            sent += icelcd_replica_add_changes(
                &display->replica, (part * lines + line) * mode->pitch, mode->pitch, batch);
        }
        if (sent != before) {
            const uint32_t passed =
                timing->v_total - timing->v_end + timing->v_start + (line + 1) * mode->scale;
            delay = fmax(delay, passed * line_s - (double)before * byte_s);
        }
    }
    return delay;
}

/* After a scroll the new rows are the last to be scanned, or were not showing before. */
static enum icelcd_status send_behind_scan(struct icelcd_display *display,
                                           struct icelcd_error *error)
{
    const bool scrolled = display->replica.start != display->screen->place.start;
    struct icelcd_batch *batch = icelcd_batch_new();
    add_palette(display, batch);
    const double delay = add_by_line(display, batch);
    enum icelcd_status status = icelcd_screen_commit(display->screen, wanted_place(display), error);
    display->commit_pending = false;
    if (status == ICELCD_OK && !scrolled) {
        status = icelcd_device_idle(display->device, (uint32_t)(delay * 1e6), error);
    }
    status = status == ICELCD_OK ? icelcd_batch_run(display->device, batch, error) : status;
    icelcd_batch_free(batch);
    return status;
}

static enum icelcd_status flush(struct icelcd_display *display, const void *tear_free,
                                struct icelcd_error *error)
{
    enum icelcd_status status = cut(display, error);
    if (status != ICELCD_OK) {
        return status;
    }
    if (!icelcd_screen_is_running(display->screen, &display->mode)) {
        status = change_mode(display, error);
    } else if (!*(const bool *)tear_free) {
        status = send(display, error);
    } else {
        status = display->mode.visible.pages == 2 ? flip(display, error)
                                                  : send_behind_scan(display, error);
    }
    if (status == ICELCD_OK && display->relight) {
        status = icelcd_screen_light(display->screen, error);
        display->relight = status != ICELCD_OK;
    }
    return status;
}

enum icelcd_status icelcd_display_flush(struct icelcd_display *display, struct icelcd_error *error)
{
    return icelcd_display_run(display, flush, &(const bool){false}, error);
}

enum icelcd_status icelcd_display_flush_tear_free(struct icelcd_display *display,
                                                  struct icelcd_error *error)
{
    return icelcd_display_run(display, flush, &(const bool){true}, error);
}
