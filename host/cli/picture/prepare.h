/* From a picture file and the options to a frame. Each call prints its complaint and returns NULL
 * or false; the command then returns CLI_FAILED. */
#ifndef CLI_PICTURE_PREPARE_H
#define CLI_PICTURE_PREPARE_H

#include "canvas.h"
#include "options.h"

/* The screen of the attached board, for `panel` or, if that is NULL, the running one. */
struct icelcd_screen *prepare_screen(struct cli *cli, const char *panel);

/* Decodes a picture from picture_open() for this panel. `error` is the one given there. */
struct canvas *prepare_canvas(const struct cli *cli, struct input *picture,
                              const struct icelcd_error *error, const struct icelcd_panel *panel,
                              const struct look *look);

/* A black frame in the mode that `request` gives on this board. */
struct icelcd_frame *prepare_blank(const struct cli *cli, const struct icelcd_panel *panel,
                                   const struct icelcd_board *board,
                                   const struct icelcd_mode_request *request);

/* The canvas, as a frame in the mode that `request` gives on this board. */
struct icelcd_frame *prepare_frame(const struct cli *cli, const struct canvas *canvas,
                                   const struct icelcd_panel *panel,
                                   const struct icelcd_board *board,
                                   const struct icelcd_mode_request *request);

/* The canvas, as a frame in a mode that is already chosen. */
struct icelcd_frame *prepare_frame_in(const struct cli *cli, const struct canvas *canvas,
                                      const struct icelcd_mode *mode);

/* All of the above: the frame that `icelcd show` would present, and the screen for it. The caller
 * frees both, which are NULL after a failure. */
bool prepare_show(struct cli *cli, const char *path, const struct show_options *options,
                  struct icelcd_screen **screen, struct icelcd_frame **frame);

#endif
