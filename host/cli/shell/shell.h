/* The inside of the shell. Commands need only cli.h. */
#ifndef ICELCD_CLI_SHELL_H
#define ICELCD_CLI_SHELL_H

#include "cli.h"

/* In order of name; NULL ends it. */
typedef const struct command *const *command_list;

/* What lasts for the whole process. */
struct session {
    command_list commands;
    struct icelcd_device *device;
    const char *selector;
    bool progress_shown;
};

struct given {
    const struct cli_option *option;
    const char *value; /* "" for a flag */
};

/* One command line. */
struct cli {
    struct session *session;
    const struct cli *parent; /* The `run` whose script this line is in, or NULL. */
    const char *script;       /* With `line`, where that is. */
    size_t line;
    const struct command *command;
    struct given *given;
    int given_count;
    const char **operands;
    int operand_count;
};

/* given.c */
extern const struct cli_option cli_global_options[];
/* A command's own options, through all its lists; NULL past the last. */
const struct cli_option *cli_option_at(const struct command *command, size_t index);

/* execute.c: parses and runs one command line, less the program's name, and returns the exit
 * status. */
int cli_execute(struct cli *cli, int count, char *const *words);

/* parse.c: fills in the command, options and operands, for which `cli` has room. */
bool cli_parse(struct cli *cli, int count, char *const *words);
/* Complains if there is none. */
const struct command *cli_command_find(const struct cli *cli, const char *name);

/* words.c: splits a line in place as a shell would, with no expansions. `words` has room for
 * strlen(line) / 2 + 1. Returns their number, or -1 if a quote is not closed. */
int cli_split_words(char *line, char **words);

/* messages.c */
void cli_progress_erase(struct session *session);

/* signals.c: from here on a signal is only noted. Returns a descriptor that it makes readable. */
int cli_defer_signals(void);
/* Ends what cli_stop_fd() began. */
void cli_take_back_signals(void);
/* Whether a signal has come, and the program should end by it now. */
bool cli_interrupted(void);
void cli_die_if_interrupted(void);

/* session.c: closes the board. If a signal asked the program to stop, this then stops it. */
void cli_session_end(struct session *session);

/* help.c: the terminal's help. Without a command it is the overview. */
void cli_print_help(command_list commands, const struct command *command);
/* Such as "-o, --output FILE". */
void cli_option_label(const struct cli_option *option, char *label, size_t size);
/* Such as "icelcd read [OPTIONS] ADDRESS LENGTH". */
void cli_usage_line(const struct command *command, char *line, size_t size);
extern const char cli_about[];
extern const struct cli_example cli_environment[];

/* manual.c and completion.c: the same help in other forms. */
void cli_print_man(command_list commands);
void cli_print_markdown(command_list commands);
void cli_print_completion(command_list commands);

#endif
