#include "../shell/cli.h"

static int run(struct cli *cli)
{
    uint32_t frames = 1;
    const char *operand = cli_operand(cli, 0);
    if (operand != NULL && !cli_number(cli, "FRAMES", operand, 1, 1000000, &frames)) {
        return CLI_USAGE;
    }
    struct icelcd_device *device = cli_device(cli);
    if (device == NULL) {
        return CLI_FAILED;
    }
    struct icelcd_error error;
    return icelcd_device_wait_frames(device, frames, &error) == ICELCD_OK ? CLI_OK
                                                                          : cli_error(cli, &error);
}

const struct command cmd_wait = {
    .name = "wait",
    .summary = "Wait for the end of a frame",
    .operands = "[FRAMES]",
    .description = "Returns once one frame, or FRAMES of them, have ended. It fails if the panel "
                   "is off.",
    .max_operands = 1,
    .examples =
        (const struct cli_example[]){
            {"icelcd wait 70", "A second of a 70 Hz panel"},
            {0},
        },
    .run = run,
};
