/* What a command may be given, and what it was. */
#include "shell.h"

#include <string.h>

const struct cli_option cli_global_options[] = {
    {"device", 'd', "BOARD", "Use the board with this serial, or at this BUS:DEVICE"},
    {"json", 0, NULL, "Report in JSON, on the commands that report"},
    {"quiet", 'q', NULL, "Print no remarks and no progress"},
    {"help", 'h', NULL, "Explain a command, with examples"},
    {"version", 'V', NULL, "Print the version"},
    {0},
};

const struct cli_option *cli_option_at(const struct command *command, size_t index)
{
    for (size_t list = 0; command != NULL && list < CLI_OPTION_LISTS; list++) {
        for (const struct cli_option *option = command->options[list];
             option != NULL && option->name != NULL; option++) {
            if (option->name[0] != '\0' && index-- == 0) {
                return option;
            }
        }
    }
    return NULL;
}

int cli_operand_count(const struct cli *cli)
{
    return cli->operand_count;
}

const char *cli_operand(const struct cli *cli, int index)
{
    return index < cli->operand_count ? cli->operands[index] : NULL;
}

const char *cli_value(const struct cli *cli, const char *name)
{
    for (int i = cli->given_count; i-- > 0;) {
        if (strcmp(cli->given[i].option->name, name) == 0) {
            return cli->given[i].value;
        }
    }
    return NULL;
}

bool cli_flag(const struct cli *cli, const char *name)
{
    const bool inherited = strcmp(name, "json") == 0 || strcmp(name, "quiet") == 0;
    return cli_value(cli, name) != NULL ||
           (inherited && cli->parent != NULL && cli_value(cli->parent, name) != NULL);
}
