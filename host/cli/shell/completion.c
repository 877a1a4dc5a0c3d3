/* Bash completion: a table of what may follow what, and a function that looks in it.
 *
 * The keys are "COMMAND" for its operands, "COMMAND -" for its options and "COMMAND --option" for
 * that option's value. A value that starts with ':' also allows files. */
#include "shell.h"

#include <ctype.h>
#include <string.h>

static const char function[] =
    "_icelcd() {\n"
    "    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]}\n"
    "    local command=icelcd each words\n"
    "    for each in \"${COMP_WORDS[@]:1:COMP_CWORD-1}\"; do\n"
    "        if [[ $each =~ ^[a-z-]+$ && ${_icelcd_words[$each]+set} ]]; then\n"
    "            command=$each\n"
    "            break\n"
    "        fi\n"
    "    done\n"
    "    if [[ $before =~ ^-[a-z-]+$ && ${_icelcd_words[$command $before]+set} ]]; then\n"
    "        words=${_icelcd_words[$command $before]}\n"
    "    elif [[ $word == -* ]]; then\n"
    "        words=${_icelcd_words[$command -]}\n"
    "    else\n"
    "        words=${_icelcd_words[$command]}\n"
    "    fi\n"
    "    [[ ($command == peek || $command == poke) && $word != -* ]] && word=${word^^}\n"
    "    mapfile -t COMPREPLY < <(compgen -W \"${words#:}\" -- \"$word\")\n"
    "    if [[ $words == :* ]]; then\n"
    "        compopt -o filenames 2>/dev/null\n"
    "        mapfile -t -O \"${#COMPREPLY[@]}\" COMPREPLY < <(compgen -f -- \"$word\")\n"
    "    fi\n"
    "}\n"
    "complete -F _icelcd icelcd\n";

/* What can stand for a placeholder such as "PANEL", "on|off" or "ADDRESS FILE". */
static void print_words(command_list commands, const char *placeholder)
{
    const bool panel = strstr(placeholder, "PANEL") != NULL;
    const bool file = panel || strstr(placeholder, "FILE") || strstr(placeholder, "PICTURE") ||
                      strstr(placeholder, "FONT");
    printf("='%s", file ? ":" : "");
    for (size_t i = 0; panel && icelcd_panel_builtin_name(i) != NULL; i++) {
        printf(" %s", icelcd_panel_builtin_name(i));
    }
    for (size_t i = 0; strstr(placeholder, "COMMAND") && commands[i] != NULL; i++) {
        printf(" %s", commands[i]->name);
    }
#define X(name, number) " " name
    printf("%s", strstr(placeholder, "REGISTER") ? ICELCD_REGISTER_BYTES(X) : "");
#undef X
    for (const char *next = placeholder; strchr(placeholder, '|') && *next != '\0'; next++) {
        const unsigned char letter = (unsigned char)*next;
        (void)putchar(islower(letter) || isdigit(letter) || letter == '-' ? letter : ' ');
    }
    printf("'\n");
}

static void print_value(command_list commands, const char *name, const struct cli_option *option)
{
    if (option->value == NULL) {
        return;
    }
    printf("    ['%s --%s']", name, option->name);
    print_words(commands, option->value);
    if (option->letter != 0) {
        printf("    ['%s -%c']", name, option->letter);
        print_words(commands, option->value);
    }
}

/* `command` is NULL before one has been typed. */
static void print_command(command_list commands, const char *name, const char *operands,
                          const struct command *command)
{
    printf("    ['%s']", name);
    print_words(commands, operands != NULL ? operands : "");
    printf("    ['%s -']='", name);
    for (size_t i = 0; cli_option_at(command, i) != NULL; i++) {
        printf(" --%s", cli_option_at(command, i)->name);
    }
    for (const struct cli_option *option = cli_global_options; option->name != NULL; option++) {
        if (command == NULL || command->reports || strcmp(option->name, "json") != 0) {
            printf(" --%s", option->name);
        }
    }
    printf("'\n");
    for (size_t i = 0; cli_option_at(command, i) != NULL; i++) {
        print_value(commands, name, cli_option_at(command, i));
    }
}

void cli_print_completion(command_list commands)
{
    printf("# Bash completion for icelcd, from `icelcd help --format bash`.\n"
           "declare -gA _icelcd_words=(\n");
    print_command(commands, "icelcd", "COMMAND", NULL);
    for (size_t i = 0; commands[i] != NULL; i++) {
        const struct command *command = commands[i];
        print_command(commands, command->name, command->operands, command);
    }
    printf(")\n%s", function);
}
