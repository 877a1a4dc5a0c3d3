/* The options and files of the commands that put a picture on a panel. */
#ifndef ICELCD_CLI_PICTURE_H
#define ICELCD_CLI_PICTURE_H

#include "cli.h"

#include <icelcd_media.h>

#define CLI_ROTATIONS "0|90|180|270"

/* --fit, --rotate, --invert and --backdrop. */
extern const struct cli_option cli_look_options[];
/* --dither, --gamma and --exact. */
extern const struct cli_option cli_shade_options[];
/* --panel, --levels, --scale, --layout, --schedule, --hw-dither, --halves, --slide and --mix. */
extern const struct cli_option cli_mode_options[];

struct show_options {
    const char *panel; /* or NULL */
    struct icelcd_mode_request request;
    bool names_mode; /* an option has set some of `request` */
    struct icelcd_look look;
    int32_t at[2];
    uint32_t backdrop; /* or ICELCD_NO_COLOUR */
};

/* Changes the fields whose options were given; start with zeros for the defaults. The command may
 * have any of the lists, and an --at or a --rotate of its own. Prints the complaint and returns
 * false on wrong usage. */
bool cli_show_options(const struct cli *cli, struct show_options *options);

/* Like cli_number(). A NULL text leaves `*colour` alone. */
bool cli_colour(const struct cli *cli, const char *what, const char *text, uint32_t *colour);

/* Whether `running`, which may be NULL, has all that the request names. */
bool cli_mode_meets(const struct icelcd_mode *running, const struct icelcd_mode_request *request);

enum {
    CLI_KEEP_PICTURE = 0, /* Options that name another mode are refused. */
    CLI_START_BLACK = 1,
    CLI_KEEP_MODE = 2 /* Even the power-on mode of a board that shows nothing yet. */
};

/* A display on the one connection, with the options' panel, mode and look. The caller closes it.
 * NULL after a complaint. */
struct icelcd_display *cli_display(struct cli *cli, const struct show_options *options,
                                   unsigned flags);

/* As cli_present(), so it switches on a panel that was off when the display was opened. A command
 * that goes on drawing uses this once, and the library's own flush from then on. */
int cli_flush(struct cli *cli, struct icelcd_display *display, bool tear_free);

/* Opens the first operand, with the options' backdrop. NULL after a complaint. */
struct icelcd_picture *cli_picture(const struct cli *cli, const struct show_options *options);

/* Prints what icelcd_picture_frame() chose, if it had to. */
void cli_picture_remark(const struct cli *cli, const struct icelcd_picture *picture);

/* Whether a PNG may be written to `path`. If its name promises another format, this complains, and
 * the command returns CLI_USAGE. */
bool cli_png_name(const struct cli *cli, const char *path);

/* Writes `path` whole or not at all, and returns the exit status. */
int cli_frame_write(const struct cli *cli, const struct icelcd_frame *frame,
                    enum icelcd_frame_file kind, const char *path);

#endif
