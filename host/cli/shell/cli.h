/* What every command shares. A command is one file, commands/NAME.c, that defines
 * `const struct command cmd_NAME`; --help, the man page and completion are made from it.
 *
 * `icelcd run` calls many commands in one process, so a command never exits, keeps no state of
 * its own, and does not close the device. */
#ifndef ICELCD_CLI_H
#define ICELCD_CLI_H

#include <icelcd.h>

#include <jansson.h>
#include <stdio.h>

enum {
    CLI_OK = 0,
    CLI_FAILED = 1,
    CLI_USAGE = 2
};

/* ---- Describing a command ---- */

struct cli_option {
    const char *name;  /* "panel" for --panel; NULL ends a list */
    char letter;       /* 'o' for -o, or 0 */
    const char *value; /* NULL for a flag. "N", "FILE", "PANEL", or choices: "planes|packed" */
    const char *help;  /* one sentence with no full stop; it is wrapped for you */
};

/* In a list of options: --help starts another group here. Everyday options come before it. */
#define CLI_HEADING(text)                                                                          \
    {                                                                                              \
        "", 0, NULL, text                                                                          \
    }

struct cli_example {
    const char *line; /* "icelcd power off"; NULL ends a list */
    const char *help;
};

enum {
    CLI_OPTION_LISTS = 5,
    CLI_ANY_NUMBER = 1 << 20
};

struct cli;

struct command {
    const char *name;        /* as typed: "boot-image" */
    const char *summary;     /* one short line with no full stop */
    const char *operands;    /* "ADDRESS FILE", "on|off", "[PANEL]", or NULL */
    const char *description; /* wrapped for you; "\n" starts a paragraph */
    int min_operands;
    int max_operands;
    bool reports;                                       /* it takes --json */
    const struct cli_option *options[CLI_OPTION_LISTS]; /* its own list, and any shared ones */
    const struct cli_example *examples;
    int (*run)(struct cli *cli); /* returns the exit status */
};

/* ---- Its arguments. Unknown options, and too few or many operands, never reach it. ---- */

int cli_operand_count(const struct cli *cli);
/* NULL past the last. */
const char *cli_operand(const struct cli *cli, int index);
/* The last value given for --name, or NULL. */
const char *cli_value(const struct cli *cli, const char *name);
/* Whether --name was given; cli_flag(cli, "json") too. */
bool cli_flag(const struct cli *cli, const char *name);

/* The rest print the complaint and return false; the command then returns CLI_USAGE. */

/* Decimal or 0x hex. `what` names it in the complaint: "ADDRESS". */
bool cli_number(const struct cli *cli, const char *what, const char *text, uint32_t min,
                uint32_t max, uint32_t *number);
/* It may have a fraction. A NULL text leaves `*number` alone. */
bool cli_real(const struct cli *cli, const char *what, const char *text, double min, double max,
              double *number);
/* The place of `text` among `choices`, such as "on|off". A NULL text leaves `*index` alone. */
bool cli_choice(const struct cli *cli, const char *what, const char *text, const char *choices,
                int *index);

/* The same for --name. If that was not given, the result is left alone. */
bool cli_option_number(const struct cli *cli, const char *name, uint32_t min, uint32_t max,
                       uint32_t *number);
bool cli_option_real(const struct cli *cli, const char *name, double min, double max,
                     double *number);
bool cli_option_choice(const struct cli *cli, const char *name, const char *choices, int *index);
/* Two whole numbers with `separator` between them, such as 320x240. */
bool cli_option_pair(const struct cli *cli, const char *name, char separator, int32_t min,
                     int32_t max, int32_t pair[2]);

/* ---- Messages: one printable line on standard error, after "icelcd: " ---- */

#define CLI_PRINTF __attribute__((format(printf, 2, 3)))

/* Returns CLI_FAILED. */
int cli_fail(const struct cli *cli, const char *format, ...) CLI_PRINTF;
/* Prints a library error, and returns CLI_FAILED. */
int cli_error(const struct cli *cli, const struct icelcd_error *error);
/* CLI_OK if a library call returned ICELCD_OK, and otherwise cli_error(). */
int cli_check(const struct cli *cli, enum icelcd_status status, const struct icelcd_error *error);
/* Returns CLI_USAGE. */
int cli_usage(const struct cli *cli, const char *format, ...) CLI_PRINTF;
/* A remark, which --quiet drops. */
void cli_note(const struct cli *cli, const char *format, ...) CLI_PRINTF;

/* Prints and releases `report`, and returns the exit status. NULL counts as out of memory. */
int cli_print_json(const struct cli *cli, json_t *report);

/* ---- The board ---- */

/* The one connection, opened at first use; long transfers show progress on a terminal. If it
 * cannot be opened this says why and returns NULL; the command then returns CLI_FAILED. */
struct icelcd_device *cli_device(struct cli *cli);
/* The same, but it prints nothing. */
enum icelcd_status cli_try_device(struct cli *cli, struct icelcd_device **device,
                                  struct icelcd_error *error);
/* The same again, with the step at which opening failed. */
enum icelcd_status cli_probe_device(struct cli *cli, struct icelcd_device **device,
                                    enum icelcd_open_step *step, struct icelcd_error *error);

/* For a library call that opens the board itself: closes any connection that a script has, and
 * returns the --device selector, or NULL. */
const char *cli_release_device(struct cli *cli);

/* Draws a bar on a terminal, unless --quiet. 100 percent, or any message, erases it. */
void cli_progress(const struct cli *cli, const char *label, unsigned percent);

/* ---- Panels and screens. These print remarks, and return NULL after a complaint. ---- */

/* A built-in panel or a panel file. The caller frees it. */
struct icelcd_panel *cli_panel(const struct cli *cli, const char *name);
void cli_timing_remarks(const struct cli *cli, const struct icelcd_panel *panel,
                        const struct icelcd_board *board);
/* The screen for that panel, or for the running one if the name is NULL. The caller closes it. */
struct icelcd_screen *cli_screen(struct cli *cli, const char *panel_name);
/* For a command that has drawn: says that it switched the panel on, or that it is held off. */
void cli_switch_remark(const struct cli *cli, enum icelcd_switch before);
/* Shows a frame whole, whatever signal comes, and returns the exit status. */
int cli_present(struct cli *cli, struct icelcd_screen *screen, const struct icelcd_frame *frame);

/* ---- Ctrl-C, SIGTERM and SIGHUP end the program between two round trips of the link. ---- */

/* While they are held they wait, so that a change to the board is made whole. */
void cli_hold_signals(const struct cli *cli, bool hold);
/* For a command that runs until it is told to stop: they make this descriptor readable, and the
 * command ends by itself, with its own status. Do not read or close it. */
int cli_stop_fd(const struct cli *cli);

/* ---- Output files ---- */

/* A file that appears whole or not at all. "-" is standard output. */
struct cli_output {
    FILE *stream;
    const char *path;
    char *target;    /* `path` with links followed */
    char *temporary; /* NULL when writing straight to a pipe or a device */
};

/* These two print the complaint and return false. Finishing notices any earlier write error. */
bool cli_output_open(const struct cli *cli, const char *path, struct cli_output *output);
bool cli_output_finish(const struct cli *cli, struct cli_output *output);
/* Instead of finishing: leaves no file, and any older one as it was. */
void cli_output_discard(struct cli_output *output);
/* Opens, writes and finishes. */
bool cli_output_write(const struct cli *cli, const char *path, const void *bytes, size_t size);

#endif
