/* What the commands that run for days share. */
#ifndef ICELCD_CLI_LIVE_H
#define ICELCD_CLI_LIVE_H

#include "picture.h"

/* A black display whose panel is on, or NULL after a complaint. `live` stops at a signal, and tells
 * the user when the board goes and comes. */
struct icelcd_display *cli_live_display(struct cli *cli, const struct show_options *options,
                                        struct icelcd_live *live);

#endif
