/* --help. */
#include "shell.h"

#include <string.h>

enum {
    WIDTH = 80,
    OPTION_COLUMN = 26,
    COMMAND_COLUMN = 14
};

static const char *const everyday[] = {"show",  "text",   "clear", "play",    "term",   "mirror",
                                       "flash", "panels", "learn", "pattern", "doctor", "power"};
#define EVERYDAY_COUNT (sizeof everyday / sizeof *everyday)

const char cli_about[] =
    "Drive an LCD panel through an iCE40 board that runs the icelcd controller.\n"
    "Options may stand before or after the command. Numbers are decimal or 0x hex. The exit status "
    "is 0 when done, 1 on failure and 2 for wrong usage.";

const struct cli_example cli_environment[] = {
    {"ICELCD_DEVICE", "The board to use where --device is not given"},
    {"ICELCD_TIMEOUT_MS", "How long USB may stay silent; 5000 by default"},
    {"ICELCD_DEBUG", "1 traces the link on standard error, and 2 adds every byte"},
    {0},
};

/* Goes on from `column`, which is also the margin of the lines that follow. */
static void print_wrapped(const char *text, int column)
{
    int used = column;
    while (*text != '\0') {
        const int length = (int)strcspn(text, " \n");
        if (used > column && used + 1 + length >= WIDTH) {
            printf("\n%*s", column, "");
            used = column;
        }
        used += printf("%s%.*s", used > column ? " " : "", length, text);
        text += length;
        if (*text == '\n') {
            printf("\n\n%*s", column, "");
            used = column;
        }
        text += strspn(text, " \n");
    }
    printf("\n");
}

static void print_row(const char *label, const char *text, int column)
{
    const int used = printf("  %s", label);
    if (used + 2 > column) {
        printf("\n%*s", column, "");
    } else {
        printf("%*s", column - used, "");
    }
    print_wrapped(text, column);
}

void cli_option_label(const struct cli_option *option, char *label, size_t size)
{
    const char letter[] = {'-', option->letter, ',', ' ', '\0'};
    (void)snprintf(label, size, "%s--%s%s%s", option->letter != 0 ? letter : "", option->name,
                   option->value != NULL ? " " : "", option->value != NULL ? option->value : "");
}

void cli_usage_line(const struct command *command, char *line, size_t size)
{
    (void)snprintf(
        line, size, "icelcd %s%s%s%s%s", command->name, command->reports ? " [--json]" : "",
        cli_option_at(command, 0) != NULL ? " [OPTIONS]" : "", command->operands != NULL ? " " : "",
        command->operands != NULL ? command->operands : "");
}

static void print_options(const struct cli_option *option)
{
    for (; option->name != NULL; option++) {
        char label[128];
        cli_option_label(option, label, sizeof label);
        if (option->name[0] == '\0') {
            printf("\n%s:\n", option->help);
        } else {
            print_row(label, option->help, OPTION_COLUMN);
        }
    }
}

/* EVERYDAY_COUNT for a command that is not one of them. */
static size_t everyday_place(const struct command *command)
{
    size_t place = 0;
    while (place < EVERYDAY_COUNT && strcmp(everyday[place], command->name) != 0) {
        place++;
    }
    return place;
}

static void print_commands(command_list commands)
{
    printf("\nCommands:\n");
    for (size_t place = 0; place <= EVERYDAY_COUNT; place++) {
        printf("%s", place == EVERYDAY_COUNT ? "\nMore commands:\n" : "");
        for (size_t i = 0; commands[i] != NULL; i++) {
            if (everyday_place(commands[i]) == place) {
                print_row(commands[i]->name, commands[i]->summary, COMMAND_COLUMN);
            }
        }
    }
}

static void print_overview(command_list commands)
{
    printf("Usage: icelcd COMMAND [OPTIONS] [ARGUMENTS]\n\n");
    print_wrapped(cli_about, 0);
    print_commands(commands);
    printf("\nOptions of every command:\n");
    print_options(cli_global_options);
    printf("\nEnvironment:\n");
    for (const struct cli_example *entry = cli_environment; entry->line != NULL; entry++) {
        print_row(entry->line, entry->help, OPTION_COLUMN);
    }
    printf("\nExamples:\n");
    print_row("icelcd show photo.jpg", "Put a picture on the panel", OPTION_COLUMN);
    print_row("icelcd doctor", "Find out why nothing shows", OPTION_COLUMN);
    print_row("icelcd show --help", "Explain one command", OPTION_COLUMN);
}

void cli_print_help(command_list commands, const struct command *command)
{
    if (command == NULL) {
        print_overview(commands);
        return;
    }
    char usage[160];
    cli_usage_line(command, usage, sizeof usage);
    printf("Usage: %s\n\n%s.\n", usage, command->summary);
    if (command->description != NULL) {
        printf("\n");
        print_wrapped(command->description, 0);
    }
    printf("%s", command->options[0] != NULL ? "\nOptions:\n" : "");
    for (size_t i = 0; i < CLI_OPTION_LISTS && command->options[i] != NULL; i++) {
        print_options(command->options[i]);
    }
    for (size_t i = 0; command->examples != NULL && command->examples[i].line != NULL; i++) {
        printf("%s", i == 0 ? "\nExamples:\n" : "");
        print_row(command->examples[i].line, command->examples[i].help, 6);
    }
}
