/* The man page and docs/commands.md: one walk through the commands, in two kinds of markup. */
#include "shell.h"

#include <string.h>

/* In a template, %1 and %2 stand for the arguments. */
struct markup {
    const char *head;
    const char *section;
    const char *command;
    const char *paragraph;
    const char *options_head;
    const char *option;
    const char *examples_head;
    const char *example;
    const char *examples_foot;
    const char *foot;
    void (*put)(char letter, bool in_table);
};

static void put_roff(char letter, bool in_table)
{
    (void)in_table;
    static const char special[] = "\\-'`\n";
    static const char *const escaped[] = {"\\e", "\\-", "\\(aq", "\\(ga", "\n.PP\n\\&"};
    const char *found = strchr(special, letter);
    printf("%s", found != NULL ? escaped[found - special] : (const char[]){letter, '\0'});
}

static void put_markdown(char letter, bool in_table)
{
    printf("%s%c", letter == '\n' ? "\n" : (letter == '|' && in_table ? "\\" : ""), letter);
}

static const struct markup roff = {
    .head = ".\\\" -*- coding: UTF-8 -*-\n"
            ".TH ICELCD 1 \"\" \"icelcd " ICELCD_VERSION "\" \"User Commands\"\n"
            ".SH NAME\nicelcd \\- drive an LCD panel through an iCE40 board\n"
            ".SH SYNOPSIS\n.B icelcd\nCOMMAND [OPTIONS] [ARGUMENTS]\n.SH DESCRIPTION\n",
    .section = ".SH \"%2\"\n",
    .command = ".SS \"%2\"\n",
    .paragraph = ".PP\n\\&%1%2\n",
    .options_head = "",
    .option = ".TP\n\\fB%1\\fR\n\\&%2.\n",
    .examples_head = ".PP\nExamples:\n.RS\n",
    .example = ".TP\n\\&%1\n\\&%2.\n",
    .examples_foot = ".RE\n",
    .foot = ".SH SEE ALSO\n.BR icelcd\\-sim (1),\n.BR iceprog (1)\n",
    .put = put_roff,
};

static const struct markup markdown = {
    .head = "# Commands\n\n<!-- Written by `make command-docs` from host/cli. -->\n\n"
            "`icelcd COMMAND --help` and `man icelcd` give the same text.\n",
    .section = "\n## %1\n",
    .command = "\n### %1\n\n`%2`\n",
    .paragraph = "\n%1%2\n",
    .options_head = "\n| Name | Meaning |\n|---|---|\n",
    .option = "| `%1` | %2 |\n",
    .examples_head = "\n```sh\n",
    .example = "# %2\n%1\n",
    .examples_foot = "```\n",
    .foot = "",
    .put = put_markdown,
};

static void fill(const struct markup *markup, const char *template, const char *first,
                 const char *second)
{
    for (const char *next = template; *next != '\0'; next++) {
        if (*next != '%') {
            (void)putchar(*next);
            continue;
        }
        for (const char *text = *++next == '1' ? first : second; *text != '\0'; text++) {
            markup->put(*text, template == markup->option);
        }
    }
}

static void print_option(const struct markup *markup, const struct cli_option *option)
{
    char label[128];
    cli_option_label(option, label, sizeof label);
    fill(markup, markup->option, label, option->help);
}

static void print_command(const struct markup *markup, const struct command *command)
{
    char usage[160];
    cli_usage_line(command, usage, sizeof usage);
    fill(markup, markup->command, command->name, usage);
    fill(markup, markup->paragraph, command->summary, ".");
    if (command->description != NULL) {
        fill(markup, markup->paragraph, command->description, "");
    }
    for (size_t i = 0; cli_option_at(command, i) != NULL; i++) {
        printf("%s", i == 0 ? markup->options_head : "");
        print_option(markup, cli_option_at(command, i));
    }
    if (command->examples != NULL) {
        printf("%s", markup->examples_head);
        for (const struct cli_example *each = command->examples; each->line != NULL; each++) {
            fill(markup, markup->example, each->line, each->help);
        }
        printf("%s", markup->examples_foot);
    }
}

static void print_manual(command_list commands, const struct markup *markup)
{
    printf("%s", markup->head);
    fill(markup, markup->paragraph, cli_about, "");
    fill(markup, markup->section, "Options of every command", "OPTIONS");
    printf("%s", markup->options_head);
    for (const struct cli_option *option = cli_global_options; option->name != NULL; option++) {
        print_option(markup, option);
    }
    fill(markup, markup->section, "Environment", "ENVIRONMENT");
    printf("%s", markup->options_head);
    for (const struct cli_example *entry = cli_environment; entry->line != NULL; entry++) {
        fill(markup, markup->option, entry->line, entry->help);
    }
    fill(markup, markup->section, "Each command", "COMMANDS");
    for (size_t i = 0; commands[i] != NULL; i++) {
        print_command(markup, commands[i]);
    }
    printf("%s", markup->foot);
}

void cli_print_man(command_list commands)
{
    print_manual(commands, &roff);
}

void cli_print_markdown(command_list commands)
{
    print_manual(commands, &markdown);
}
