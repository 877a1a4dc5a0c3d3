/* Keeping up with a board that restarts, or is plugged in again. */
#include "display.h"

static uint32_t connections(const struct icelcd_display *display)
{
    return icelcd_device_stats(display->device)->connections;
}

static enum icelcd_status check_same_board(const struct icelcd_display *display,
                                           struct icelcd_error *error)
{
    const struct icelcd_board *was = &display->mode.board;
    const struct icelcd_board *is = &display->screen->board;
    if (is->features != was->features || is->abilities != was->abilities ||
        is->memory_bytes != was->memory_bytes || is->clock_hz != was->clock_hz) {
        return FAIL(error, ICELCD_ERROR_MISMATCH,
                    "the board now has another bitstream, for %s; open the display again",
                    is->name);
    }
    if (display->screen->mode_pins != display->mode_pins) {
        return FAIL(error, ICELCD_ERROR_MISMATCH,
                    "the mode pins now tell of another panel than %s; open the display again",
                    display->mode.panel.name);
    }
    return ICELCD_OK;
}

/* Dots that were neither drawn nor read are the board's to keep. If it has lost them with its mode,
 * they are black. */
static enum icelcd_status catch_up(struct icelcd_display *display, struct icelcd_error *error)
{
    enum icelcd_status status = icelcd_screen_survey(display->screen, error);
    status = status == ICELCD_OK ? check_same_board(display, error) : status;
    if (status != ICELCD_OK) {
        return status;
    }
    display->connection = connections(display);
    icelcd_replica_forget_board(&display->replica);
    if (!icelcd_replica_is_whole(&display->replica)) {
        icelcd_replica_forget_image(&display->replica);
        icelcd_sheet_make_stale(&display->sheet);
        if (!icelcd_screen_is_running(display->screen, &display->mode)) {
            icelcd_sheet_blacken(&display->sheet);
        }
    }
    return ICELCD_OK;
}

static enum icelcd_status attempt(struct icelcd_display *display, display_task *task,
                                  const void *context, struct icelcd_error *error)
{
    enum icelcd_status status =
        display->connection == connections(display) ? ICELCD_OK : catch_up(display, error);
    status = status == ICELCD_OK ? task(display, context, error) : status;
    /* A failure of the caller's own use of the device makes it connect afresh, unannounced. */
    if (status == ICELCD_OK && display->connection != connections(display)) {
        status = FAIL(error, ICELCD_ERROR_LINK, "the board restarted; try again");
    }
    if (status != ICELCD_OK) {
        display->connection = 0;
    }
    return status;
}

enum icelcd_status icelcd_display_run(struct icelcd_display *display, display_task *task,
                                      const void *context, struct icelcd_error *error)
{
    return attempt(display, task, context, error) == ICELCD_OK
               ? ICELCD_OK
               : attempt(display, task, context, error);
}

enum icelcd_status icelcd_display_read_rest(struct icelcd_display *display, const void *unused,
                                            struct icelcd_error *error)
{
    (void)unused;
    if (display->sheet.undrawn == 0) {
        return ICELCD_OK;
    }
    icelcd_replica_want_all(&display->replica);
    return icelcd_replica_fetch(&display->replica, display->device, error);
}
