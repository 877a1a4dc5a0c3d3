#include "../shell/shell.h"

#define FORMATS "man|markdown|bash"

static int run(struct cli *cli)
{
    static void (*const printers[])(command_list) = {cli_print_man, cli_print_markdown,
                                                     cli_print_completion};
    int format = -1;
    if (!cli_choice(cli, "--format", cli_value(cli, "format"), FORMATS, &format)) {
        return CLI_USAGE;
    }
    const char *name = cli_operand(cli, 0);
    if (format >= 0) {
        if (name != NULL) {
            return cli_usage(cli, "--format covers every command, so it takes no '%s'", name);
        }
        printers[format](cli->session->commands);
        return CLI_OK;
    }
    const struct command *command = NULL;
    if (name != NULL && (command = cli_command_find(cli, name)) == NULL) {
        return CLI_USAGE;
    }
    cli_print_help(cli->session->commands, command);
    return CLI_OK;
}

const struct command cmd_help = {
    .name = "help",
    .summary = "Explain a command, or write the manual",
    .operands = "[COMMAND]",
    .max_operands = 1,
    .options = {(const struct cli_option[]){
        {"format", 0, FORMATS, "Write the whole manual in this form, or the completion for bash"},
        {0},
    }},
    .examples =
        (const struct cli_example[]){
            {"icelcd help show", "The same as icelcd show --help"},
            {"source <(icelcd help --format bash)", "Complete commands without installing"},
            {0},
        },
    .run = run,
};
