/* The inside of the CLI's frame. Commands need only cli.h. */
#ifndef ICELCD_CLI_SHELL_H
#define ICELCD_CLI_SHELL_H

#include "cli.h"

/* What lasts for the whole process. */
struct session {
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

/* commands.c */
extern const struct cli_option cli_global_options[];
/* In order of name; NULL past the last. */
const struct command *cli_command_at(size_t index);
/* Complains if there is none. */
const struct command *cli_command_find(const struct cli *cli, const char *name);
/* A command's own options, through all its lists; NULL past the last. */
const struct cli_option *cli_option_at(const struct command *command, size_t index);
/* Parses and runs one command line, less the program's name, and returns the exit status. */
int cli_execute(struct cli *cli, int count, char *const *words);

/* parse.c: fills in the command, options and operands, for which `cli` has room. */
bool cli_parse(struct cli *cli, int count, char *const *words);

/* words.c: splits a line in place as a shell would, with no expansions. `words` has room for
 * strlen(line) / 2 + 1. Returns their number, or -1 if a quote is not closed. */
int cli_split_words(char *line, char **words);

/* session.c */
void cli_progress_erase(struct session *session);
/* Closes the board. If a signal asked the program to stop, this then stops it. */
void cli_session_end(struct session *session);
bool cli_interrupted(void);

/* help.c: the terminal's help. Without a command it is the overview. */
void cli_print_help(const struct command *command);
/* Such as "-o, --output FILE". */
void cli_option_label(const struct cli_option *option, char *label, size_t size);
/* Such as "icelcd read [OPTIONS] ADDRESS LENGTH". */
void cli_usage_line(const struct command *command, char *line, size_t size);
extern const char cli_about[];
extern const struct cli_example cli_environment[];

/* manual.c and completion.c: the same help in other forms. */
void cli_print_man(void);
void cli_print_markdown(void);
void cli_print_completion(void);

#endif
