/* What a command was given, as text, numbers and choices. */
#include "shell.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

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

bool cli_number(const struct cli *cli, const char *what, const char *text, uint32_t min,
                uint32_t max, uint32_t *number)
{
    /* strtoull alone would take signs and spaces, and a leading 0 for octal. */
    const bool hex = strncasecmp(text, "0x", 2) == 0;
    const char *digits = hex ? text + 2 : text;
    if (*digits == '\0' || digits[strspn(digits, hex ? "0123456789abcdefABCDEF" : "0123456789")]) {
        (void)cli_usage(cli, "%s must be a whole number, decimal or 0x hex, not '%s'", what, text);
        return false;
    }
    const unsigned long long value = strtoull(digits, NULL, hex ? 16 : 10);
    if (value < min || value > max) {
        (void)cli_usage(cli, "%s must be %u to %u, not %s", what, min, max, text);
        return false;
    }
    *number = (uint32_t)value;
    return true;
}

bool cli_option_number(const struct cli *cli, const char *name, uint32_t min, uint32_t max,
                       uint32_t *number)
{
    const char *text = cli_value(cli, name);
    char what[64];
    (void)snprintf(what, sizeof what, "--%s", name);
    return text == NULL || cli_number(cli, what, text, min, max, number);
}

bool cli_choice(const struct cli *cli, const char *what, const char *text, const char *choices,
                int *index)
{
    if (text == NULL) {
        return true;
    }
    const char *choice = choices;
    for (int place = 0; *choice != '\0'; place++) {
        const size_t length = strcspn(choice, "|");
        if (strlen(text) == length && strncasecmp(text, choice, length) == 0) {
            *index = place;
            return true;
        }
        choice += length + (choice[length] == '|');
    }
    (void)cli_usage(cli, "%s must be one of %s, not '%s'", what, choices, text);
    return false;
}
