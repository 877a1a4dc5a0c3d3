/* Opening a display: which mode it draws in, and what it keeps of the picture. */
#include "display.h"

#include <stdlib.h>
#include <string.h>

static enum icelcd_status allocate(struct icelcd_display *display, const struct mode *mode,
                                   struct icelcd_error *error)
{
    const struct icelcd_mode *visible = &mode->visible;
    mode_copy(&display->mode, mode);
    display->samples = calloc(visible->width, 3);
    if (display->samples == NULL ||
        !icelcd_sheet_init(&display->sheet, visible->width, visible->height) ||
        !icelcd_replica_init(&display->replica, &display->mode, display->screen->place.start)) {
        return FAIL(error, ICELCD_ERROR_MEMORY, "out of memory for a display of %u x %u",
                    visible->width, visible->height);
    }
    display->pixel_flags = PIXEL_DRAWN;
    icelcd_cutter_set_gamma(&display->cutter, mode->panel.gamma);
    return ICELCD_OK;
}

static enum icelcd_status start_from_black(struct icelcd_display *display,
                                           const struct icelcd_mode_request *request,
                                           struct icelcd_error *error)
{
    struct icelcd_mode *mode = NULL;
    enum icelcd_status status =
        icelcd_mode_new(&display->screen->panel, &display->screen->board, request, &mode, error);
    if (status == ICELCD_OK && display->samples == NULL) {
        status = allocate(display, mode_of(mode), error);
    }
    if (status == ICELCD_OK) {
        icelcd_sheet_blacken(&display->sheet);
        icelcd_display_take_mode(display, mode_of(mode));
    }
    icelcd_mode_free(mode);
    return status;
}

static bool is_black(const struct icelcd_display *display)
{
    const uint8_t *image = display->replica.image;
    return image[0] == 0 && memcmp(image, image + 1, display->mode.visible.page_bytes - 1) == 0;
}

static enum icelcd_status keep_picture(struct icelcd_display *display, bool keep_power_on_mode,
                                       struct icelcd_error *error)
{
    const struct icelcd_screen *screen = display->screen;
    enum icelcd_status status = allocate(display, &screen->mode, error);
    if (status != ICELCD_OK) {
        return status;
    }
    if (display_is_indexed(display)) {
        icelcd_inkwell_keep(&display->well, screen->palette, screen->mode.visible.levels);
    } else {
        memcpy(display->well.table, screen->palette, sizeof screen->palette);
    }
    display_prepare_cutter(display);
    /* A mode that was left half set is set again, and then the whole picture is sent. */
    const bool may_be_unused = screen->mode.recipe.power_on && !keep_power_on_mode;
    if (may_be_unused || !screen->settled) {
        status = icelcd_display_read_rest(display, NULL, error);
    }
    if (status != ICELCD_OK || !may_be_unused || !is_black(display)) {
        return status;
    }
    /* Black stays black, so this is done now, and the first flush is as quick as any. */
    status = start_from_black(display, NULL, error);
    return status == ICELCD_OK ? icelcd_display_flush(display, error) : status;
}

static enum icelcd_status start(struct icelcd_display *display,
                                const struct icelcd_display_options *options,
                                struct icelcd_error *error)
{
    static const uint32_t zeros[sizeof options->reserved / sizeof options->reserved[0]] = {0};
    if (memcmp(options->reserved, zeros, sizeof zeros) != 0) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT,
                    "the display's options have a value that libicelcd %s does not know",
                    icelcd_version());
    }
    const enum icelcd_status status =
        icelcd_screen_open(display->device, options->panel, &display->screen, error);
    if (status != ICELCD_OK) {
        return status;
    }
    display->connection = icelcd_device_stats(display->device)->connections;
    display->mode_pins = display->screen->mode_pins;
    display->fixed_mode = options->request != NULL;
    return display->fixed_mode || !display->screen->running
               ? start_from_black(display, options->request, error)
               : keep_picture(display, options->keep_power_on_mode, error);
}

enum icelcd_status icelcd_display_attach(struct icelcd_device *device,
                                         const struct icelcd_display_options *options,
                                         struct icelcd_display **display,
                                         struct icelcd_error *error)
{
    static const struct icelcd_display_options usual = {0};
    struct icelcd_display *opened = calloc(1, sizeof *opened);
    *display = NULL;
    if (opened == NULL) {
        return FAIL(error, ICELCD_ERROR_MEMORY, "out of memory for a display");
    }
    opened->device = device;
    const enum icelcd_status status = start(opened, options != NULL ? options : &usual, error);
    if (status != ICELCD_OK) {
        icelcd_display_close(opened);
        return status;
    }
    *display = opened;
    return ICELCD_OK;
}

enum icelcd_status icelcd_display_open(const char *selector, struct icelcd_display **display,
                                       struct icelcd_error *error)
{
    struct icelcd_device *device = NULL;
    *display = NULL;
    enum icelcd_status status = icelcd_device_open(selector, &device, error);
    status = status == ICELCD_OK ? icelcd_display_attach(device, NULL, display, error) : status;
    if (status != ICELCD_OK) {
        icelcd_device_close(device);
        return status;
    }
    (*display)->owns_device = true;
    return ICELCD_OK;
}

void icelcd_display_close(struct icelcd_display *display)
{
    if (display == NULL) {
        return;
    }
    icelcd_screen_close(display->screen);
    icelcd_device_close(display->owns_device ? display->device : NULL);
    icelcd_sheet_release(&display->sheet);
    icelcd_replica_release(&display->replica);
    free(display->samples);
    free(display);
}

uint32_t icelcd_display_width(const struct icelcd_display *display)
{
    return display->sheet.width;
}

uint32_t icelcd_display_height(const struct icelcd_display *display)
{
    return display->sheet.height;
}

const struct icelcd_mode *icelcd_display_mode(const struct icelcd_display *display)
{
    return &display->mode.visible;
}

const struct icelcd_screen *icelcd_display_screen(const struct icelcd_display *display)
{
    return display->screen;
}

struct icelcd_device *icelcd_display_device(const struct icelcd_display *display)
{
    return display->device;
}
