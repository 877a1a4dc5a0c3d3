/* Options and operands, in any order and on either side of the command's name. getopt_long cannot
 * do that, because the options are not known until the command is. */
#include "shell.h"

#include <ctype.h>
#include <string.h>

/* "-" is standard input and "-5" is a number. */
static bool is_option(const char *word)
{
    return word[0] == '-' && word[1] != '\0' && !isdigit((unsigned char)word[1]);
}

/* The value inside "--name=value" or "-ovalue", or NULL. */
static const char *attached_value(const char *word)
{
    if (word[1] != '-') {
        return word[2] != '\0' ? word + 2 : NULL;
    }
    const char *equals = strchr(word, '=');
    return equals != NULL ? equals + 1 : NULL;
}

static bool is_called(const struct cli_option *option, const char *word)
{
    if (word[1] != '-') {
        return word[1] == option->letter && (word[2] == '\0' || option->value != NULL);
    }
    const size_t length = strcspn(word + 2, "=");
    return strlen(option->name) == length && strncmp(option->name, word + 2, length) == 0;
}

/* The command's own options and then the global ones; NULL past the last. */
static const struct cli_option *any_option_at(const struct command *command, size_t index)
{
    size_t own = 0;
    while (cli_option_at(command, own) != NULL) {
        own++;
    }
    if (index < own) {
        return cli_option_at(command, index);
    }
    return cli_global_options[index - own].name != NULL ? &cli_global_options[index - own] : NULL;
}

static const struct cli_option *find_option(const struct command *command, const char *word)
{
    const struct cli_option *option = NULL;
    for (size_t i = 0; (option = any_option_at(command, i)) != NULL; i++) {
        if (is_called(option, word)) {
            break;
        }
    }
    return option;
}

const struct command *cli_command_find(const struct cli *cli, const char *name)
{
    const char *nearest = NULL;
    for (const struct command *const *command = cli->session->commands; *command != NULL;
         command++) {
        if (strcmp((*command)->name, name) == 0) {
            return *command;
        }
        icelcd_name_suggest(name, (*command)->name, &nearest);
    }
    if (nearest != NULL) {
        (void)cli_usage(cli, "unknown command '%s'; did you mean %s?", name, nearest);
    } else {
        (void)cli_usage(cli, "unknown command '%s'; `icelcd --help` lists them", name);
    }
    return NULL;
}

static bool takes_next_word(command_list commands, const char *word)
{
    for (size_t i = 0; attached_value(word) == NULL && commands[i] != NULL; i++) {
        const struct cli_option *option = find_option(commands[i], word);
        if (option != NULL) {
            return option->value != NULL;
        }
    }
    return false;
}

/* `count` if there is no command. */
static int command_place(command_list commands, int count, char *const *words)
{
    int place = 0;
    while (place < count && is_option(words[place])) {
        place += takes_next_word(commands, words[place]) ? 2 : 1;
    }
    return place < count ? place : count;
}

static void complain_unknown(const struct cli *cli, const char *word)
{
    char name[64];
    const char *bare = word + strspn(word, "-");
    (void)snprintf(name, sizeof name, "%.*s", (int)strcspn(bare, "="), bare);
    const char *nearest = NULL;
    for (size_t i = 0; any_option_at(cli->command, i) != NULL; i++) {
        icelcd_name_suggest(name, any_option_at(cli->command, i)->name, &nearest);
    }
    if (nearest != NULL) {
        (void)cli_usage(cli, "unknown option '%s'; did you mean --%s?", word, nearest);
    } else {
        (void)cli_usage(cli, "unknown option '%s'; see `icelcd %s%s--help`", word,
                        cli->command != NULL ? cli->command->name : "",
                        cli->command != NULL ? " " : "");
    }
}

/* Returns how many words it took, or 0 after a complaint. `next` may be NULL. */
static int take_option(struct cli *cli, const char *word, const char *next)
{
    const struct cli_option *option = find_option(cli->command, word);
    const char *value = attached_value(word);
    if (option == NULL) {
        complain_unknown(cli, word);
        return 0;
    }
    if (option->value == NULL && value != NULL) {
        (void)cli_usage(cli, "--%s takes no value", option->name);
        return 0;
    }
    const bool separate = option->value != NULL && value == NULL;
    if (separate && next == NULL) {
        (void)cli_usage(cli, "%s needs a value: %s", word, option->value);
        return 0;
    }
    value = separate ? next : value;
    cli->given[cli->given_count++] = (struct given){option, value != NULL ? value : ""};
    return separate ? 2 : 1;
}

bool cli_parse(struct cli *cli, int count, char *const *words)
{
    const int place = command_place(cli->session->commands, count, words);
    if (place < count && (cli->command = cli_command_find(cli, words[place])) == NULL) {
        return false;
    }
    bool options_ended = false;
    for (int i = 0, taken = 0; i < count; i += taken) {
        taken = 1;
        if (i == place) {
            continue;
        }
        if (options_ended || !is_option(words[i])) {
            cli->operands[cli->operand_count++] = words[i];
        } else if (strcmp(words[i], "--") == 0) {
            options_ended = true;
        } else {
            taken = take_option(cli, words[i], i + 1 < count ? words[i + 1] : NULL);
        }
        if (taken == 0) {
            return false;
        }
    }
    return true;
}
