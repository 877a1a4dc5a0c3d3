/* Running one command line. */
#include "shell.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static int check_usage(const struct cli *cli)
{
    const struct command *command = cli->command;
    char usage[160];
    cli_usage_line(command, usage, sizeof usage);
    if (cli->operand_count < command->min_operands) {
        return cli_usage(cli, "too few arguments; usage: %s", usage);
    }
    if (cli->operand_count > command->max_operands) {
        return cli_usage(cli, "unexpected argument '%s'; usage: %s",
                         cli->operands[command->max_operands], usage);
    }
    if (cli_value(cli, "json") != NULL && !command->reports) {
        return cli_usage(cli, "%s has no report, so it takes no --json", command->name);
    }
    if (cli->parent == NULL) {
        return CLI_OK;
    }
    if (cli_value(cli, "device") != NULL) {
        return cli_usage(cli, "a script has one board: give --device to `icelcd run`");
    }
    for (int i = 0; i < cli->operand_count; i++) {
        if (strcmp(cli->operands[i], "-") == 0 && strcmp(cli_operand(cli->parent, 0), "-") == 0) {
            return cli_usage(cli, "'-' cannot be used here: standard input holds the script");
        }
    }
    return CLI_OK;
}

static int dispatch(struct cli *cli)
{
    if (cli_flag(cli, "help")) {
        cli_print_help(cli->session->commands, cli->command);
        return CLI_OK;
    }
    if (cli_flag(cli, "version")) {
        printf("icelcd %s\n", icelcd_version());
        return CLI_OK;
    }
    if (cli->command == NULL) {
        return cli_usage(cli, "no command given; `icelcd --help` lists them");
    }
    if (cli->parent == NULL) {
        cli->session->selector = cli_value(cli, "device");
    }
    const int status = check_usage(cli);
    return status == CLI_OK ? cli->command->run(cli) : status;
}

/* A reader that has left, as `head` does, has what it wanted and needs no message. */
static int flush_output(const struct cli *cli, int status)
{
    if (fflush(stdout) == 0 && !ferror(stdout)) {
        return status;
    }
    if (status == CLI_OK && errno != EPIPE) {
        (void)cli_fail(cli, "standard output: %s", strerror(errno));
    }
    return status == CLI_OK ? CLI_FAILED : status;
}

int cli_execute(struct cli *cli, int count, char *const *words)
{
    cli->given = calloc((size_t)count + 1, sizeof *cli->given);
    cli->operands = calloc((size_t)count + 1, sizeof *cli->operands);
    int status = CLI_USAGE;
    if (cli->given == NULL || cli->operands == NULL) {
        status = cli_fail(cli, "out of memory");
    } else if (cli_parse(cli, count, words)) {
        status = flush_output(cli, dispatch(cli));
    }
    if (cli->session->device != NULL) {
        icelcd_device_set_progress(cli->session->device, NULL, NULL); /* It had `cli`. */
    }
    if (cli->parent != NULL) {
        cli_take_back_signals();
    }
    free(cli->given);
    free(cli->operands);
    return status;
}
