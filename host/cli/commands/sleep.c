#include "../shell/shell.h"

#include <errno.h>
#include <math.h>
#include <poll.h>

#define LONGEST_S 1e6

static int run(struct cli *cli)
{
    double seconds;
    if (!cli_real(cli, "SECONDS", cli_operand(cli, 0), 0, LONGEST_S, &seconds)) {
        return CLI_USAGE;
    }
    struct pollfd stop = {cli_defer_signals(), POLLIN, 0};
    if (poll(&stop, 1, (int)ceil(seconds * 1000)) < 0 && errno != EINTR) {
        return cli_fail(cli, "out of memory");
    }
    return CLI_OK;
}

const struct command cmd_sleep = {
    .name = "sleep",
    .summary = "Pause a script",
    .operands = "SECONDS",
    .description = "Waits by the host's clock, and leaves the board alone. SECONDS may have a "
                   "fraction. To count the panel's frames, use wait.",
    .min_operands = 1,
    .max_operands = 1,
    .examples =
        (const struct cli_example[]){
            {"printf 'show photo.jpg\\nsleep 0.5\\npattern ramp\\n' | icelcd run -",
             "A slide show"},
            {"icelcd sleep 2", "Outside a script it is the shell's sleep"},
            {0},
        },
    .run = run,
};
