#include "shell/shell.h"

#include <signal.h>

#define COMMAND(name) extern const struct command cmd_##name;
#include <commands.def>
#undef COMMAND

static const struct command *const commands[] = {
#define COMMAND(name) &cmd_##name,
#include <commands.def>
#undef COMMAND
    NULL};

int main(int argc, char **argv)
{
    /* A closed pipe or a full disk becomes a write error, so that the board is still closed. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
    struct session session = {.commands = commands};
    struct cli cli = {.session = &session};
    const int status = cli_execute(&cli, argc - 1, argv + 1);
    cli_session_end(&session);
    return status;
}
