#include "../shell/cli.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* More than any board's memory or window, so that an endless input has an end. */
enum {
    MAX_BYTES = 1 << 23
};

/* `bytes` has room for MAX_BYTES + 1. */
static int load(const struct cli *cli, const char *path, uint8_t *bytes, size_t *size)
{
    FILE *stream = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    if (stream == NULL) {
        return cli_fail(cli, "cannot read %s: %s", path, strerror(errno));
    }
    int status = CLI_OK;
    *size = fread(bytes, 1, MAX_BYTES + 1, stream);
    if (ferror(stream)) {
        status = cli_fail(cli, "cannot read %s: %s", path, strerror(errno));
    } else if (*size > MAX_BYTES) {
        status = cli_fail(cli, "%s is larger than any board's memory", path);
    }
    if (stream != stdin) {
        (void)fclose(stream);
    }
    return status;
}

static int send(struct cli *cli, uint32_t address, const char *path, const uint8_t *bytes,
                size_t size)
{
    struct icelcd_device *device = cli_device(cli);
    if (device == NULL) {
        return CLI_FAILED;
    }
    if (size == 0) {
        cli_note(cli, "%s is empty, so nothing was written", path);
    }
    struct icelcd_error error;
    enum icelcd_status status = icelcd_window_check(device, address, size, &error);
    status =
        status == ICELCD_OK ? icelcd_memory_write(device, address, bytes, size, &error) : status;
    if (status == ICELCD_ERROR_ARGUMENT) {
        return cli_fail(cli, "%s: %s", path, error.message);
    }
    return status == ICELCD_OK ? CLI_OK : cli_error(cli, &error);
}

static int run(struct cli *cli)
{
    uint32_t address = 0;
    if (!cli_number(cli, "ADDRESS", cli_operand(cli, 0), 0, UINT32_MAX, &address)) {
        return CLI_USAGE;
    }
    uint8_t *bytes = malloc(MAX_BYTES + 1);
    if (bytes == NULL) {
        return cli_fail(cli, "out of memory");
    }
    const char *path = cli_operand(cli, 1);
    size_t size = 0;
    int status = load(cli, path, bytes, &size);
    if (status == CLI_OK) {
        status = send(cli, address, path, bytes, size);
    }
    free(bytes);
    return status;
}

const struct command cmd_write = {
    .name = "write",
    .summary = "Copy a file into the board's memory",
    .operands = "ADDRESS FILE",
    .description =
        "FILE may be - for standard input. If it would reach past the memory, nothing is "
        "written. On a board that dithers on write, RGB565 pixels go to 0x800000.",
    .min_operands = 2,
    .max_operands = 2,
    .examples =
        (const struct cli_example[]){
            {"icelcd write 0 page.bin", "Put back what read saved"},
            {"head -c 19200 /dev/urandom | icelcd write 0 -", "Fill a 320x240 panel with noise"},
            {0},
        },
    .run = run,
};
