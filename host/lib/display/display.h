/* The inside of a display. From the caller down:
 *
 *   display.c   opening and closing        sheet.c    the pixels that have been drawn
 *   draw.c      pixels onto the sheet      cutter.c   a pixel to samples, and back
 *   flush.c     the sheet to the board     inkwell.c  a TFT's palette
 *   colours.c   a TFT's room for colours   replica.c  memory images, wanted and sent
 *   follow.c    a board that went away
 */
#ifndef ICELCD_DISPLAY_DISPLAY_H
#define ICELCD_DISPLAY_DISPLAY_H

#include "../screen/screen.h"
#include "cutter.h"
#include "replica.h"
#include "sheet.h"

struct icelcd_display {
    struct icelcd_device *device;
    bool owns_device;
    struct icelcd_screen *screen;
    uint8_t mode_pins;
    uint32_t connection; /* Through which the screen was surveyed; 0 after a failure. */
    bool relight;        /* The panel was on until this display changed its timing. */
    bool commit_pending; /* The panel may still show the picture from an earlier start. */

    struct mode mode; /* Of the replica. The board follows at the next flush. */
    bool fixed_mode;
    uint32_t pixel_flags; /* For what is drawn next. */

    struct sheet sheet;
    struct replica replica;
    struct inkwell well;
    bool own_palette; /* Nothing of the picture that was found depends on it. */
    struct cutter cutter;
    uint8_t *samples; /* Room for a row. */
};

static inline bool display_is_indexed(const struct icelcd_display *display)
{
    return display->mode.visible.format == ICELCD_FORMAT_INDEXED;
}

static inline void display_prepare_cutter(struct icelcd_display *display)
{
    icelcd_cutter_prepare(&display->cutter, &display->mode.visible,
                          mode_has_palette(&display->mode) ? &display->well : NULL);
}

typedef enum icelcd_status display_task(struct icelcd_display *display, const void *context,
                                        struct icelcd_error *error);

/* follow.c: runs a task that uses the board, and once more if the board restarted meanwhile. The
 * display first catches up with whatever has happened to the board. */
enum icelcd_status icelcd_display_run(struct icelcd_display *display, display_task *task,
                                      const void *context, struct icelcd_error *error);

/* follow.c: reads all of the picture that has been neither drawn nor read. */
enum icelcd_status icelcd_display_read_rest(struct icelcd_display *display, const void *unused,
                                            struct icelcd_error *error);

/* colours.c: goes over to a mode of the same size, once every pixel has been drawn. */
void icelcd_display_take_mode(struct icelcd_display *display, const struct mode *mode);

/* colours.c: gives a TFT the mode and the palette that the stale pixels and the inks need. */
enum icelcd_status icelcd_display_make_room(struct icelcd_display *display,
                                            struct icelcd_error *error);

#endif
