/* The options of the commands that put a picture on a panel. */
#ifndef CLI_PICTURE_OPTIONS_H
#define CLI_PICTURE_OPTIONS_H

#include "../shell/cli.h"
#include "look.h"

/* --panel, --levels, --layout, --schedule, --hw-dither, --halves, --slide and --mix. */
extern const struct cli_option mode_options[];
/* --exact, --fit, --rotate, --invert, --dither and --gamma. */
extern const struct cli_option look_options[];

struct show_options {
    const char *panel; /* or NULL */
    struct icelcd_mode_request request;
    struct look look;
};

/* Changes the fields whose options were given; start with zeros for the defaults. The command may
 * have either list or both. Prints the complaint and returns false on wrong usage. */
bool show_options_parse(const struct cli *cli, struct show_options *options);

/* Like cli_option_number(), for a number that may have a fraction. */
bool option_real(const struct cli *cli, const char *name, double min, double max, double *number);

/* The same for two whole numbers with `separator` between them, such as 320x240. */
bool option_pair(const struct cli *cli, const char *name, char separator, int32_t min, int32_t max,
                 int32_t pair[2]);

#endif
