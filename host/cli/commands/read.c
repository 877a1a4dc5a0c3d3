#include "../shell/cli.h"

#include <stdlib.h>
#include <unistd.h>

enum {
    ADDRESS_SPACE = 1 << 24,
    DUMP_WIDTH = 16
};

static void dump(FILE *stream, uint32_t address, const uint8_t *bytes, uint32_t size)
{
    for (uint32_t i = 0; i < size; i++) {
        if (i % DUMP_WIDTH == 0) {
            (void)fprintf(stream, "%06x:", address + i);
        }
        const bool last = i % DUMP_WIDTH == DUMP_WIDTH - 1 || i + 1 == size;
        (void)fprintf(stream, " %02x%s", bytes[i], last ? "\n" : "");
    }
}

static bool save(const struct cli *cli, uint32_t address, const uint8_t *bytes, uint32_t size)
{
    const char *path = cli_value(cli, "output");
    struct cli_output output;
    if (!cli_output_open(cli, path != NULL ? path : "-", &output)) {
        return false;
    }
    if (cli_flag(cli, "hex") || (path == NULL && isatty(STDOUT_FILENO))) {
        dump(output.stream, address, bytes, size);
    } else {
        (void)fwrite(bytes, 1, size, output.stream);
    }
    return cli_output_finish(cli, &output);
}

static int run(struct cli *cli)
{
    uint32_t address = 0;
    uint32_t length = 0;
    if (!cli_number(cli, "ADDRESS", cli_operand(cli, 0), 0, UINT32_MAX, &address) ||
        !cli_number(cli, "LENGTH", cli_operand(cli, 1), 0, ADDRESS_SPACE, &length)) {
        return CLI_USAGE;
    }
    struct icelcd_device *device = cli_device(cli);
    if (device == NULL) {
        return CLI_FAILED;
    }
    uint8_t *bytes = malloc(length + 1U);
    if (bytes == NULL) {
        return cli_fail(cli, "out of memory");
    }
    struct icelcd_error error;
    int status = CLI_OK;
    if (icelcd_memory_read(device, address, bytes, length, &error) != ICELCD_OK) {
        status = cli_error(cli, &error);
    } else if (!save(cli, address, bytes, length)) {
        status = CLI_FAILED;
    }
    free(bytes);
    return status;
}

const struct command cmd_read = {
    .name = "read",
    .summary = "Copy the board's memory to standard output",
    .operands = "ADDRESS LENGTH",
    .description = "The bytes go out as they are, but a terminal gets them in hex. Nothing is "
                   "written until all of them have been read and checked.",
    .min_operands = 2,
    .max_operands = 2,
    .options = {(const struct cli_option[]){
        {"output", 'o', "FILE", "Write to this file"},
        {"hex", 0, NULL, "Print addresses and hex, on a terminal or not"},
        {0},
    }},
    .examples =
        (const struct cli_example[]){
            {"icelcd read 0 19200 > page.bin", "Save a 320x240 picture of four levels"},
            {"icelcd read --hex 0x100 32", "Look at a few bytes"},
            {0},
        },
    .run = run,
};
