/* What a command was given, as numbers and choices. */
#include "shell.h"

#include <string.h>
#include <strings.h>

bool cli_number(const struct cli *cli, const char *what, const char *text, uint32_t min,
                uint32_t max, uint32_t *number)
{
    if (icelcd_number_whole(text, min, max, number)) {
        return true;
    }
    double value;
    const char *rest = icelcd_number_scan(text, 0, &value);
    if (rest == NULL || *rest != '\0') {
        (void)cli_usage(cli, "%s must be a whole number, decimal or 0x hex, not '%s'", what, text);
    } else {
        (void)cli_usage(cli, "%s must be %u to %u, not %s", what, min, max, text);
    }
    return false;
}

bool cli_real(const struct cli *cli, const char *what, const char *text, double min, double max,
              double *number)
{
    if (text == NULL) {
        return true;
    }
    const char *rest = icelcd_number_scan(
        text, ICELCD_NUMBER_SIGN | ICELCD_NUMBER_POINT | ICELCD_NUMBER_EXPONENT, number);
    if (rest == NULL || *rest != '\0' || *number < min || *number > max) {
        (void)cli_usage(cli, "%s: '%s' is not a number from %.10g to %.10g", what, text, min, max);
        return false;
    }
    return true;
}

bool cli_option_pair(const struct cli *cli, const char *name, char separator, int32_t min,
                     int32_t max, int32_t pair[2])
{
    const char *text = cli_value(cli, name);
    const char *rest = text;
    for (size_t i = 0; text != NULL && i < 2; i++) {
        double number;
        rest = icelcd_number_scan(rest + strspn(rest, " "), ICELCD_NUMBER_SIGN, &number);
        if (rest == NULL || *rest++ != (i == 0 ? separator : '\0') || number < min ||
            number > max) {
            (void)cli_usage(cli, "--%s: '%s' is not two numbers from %d to %d, such as 160%c120",
                            name, text, min, max, separator);
            return false;
        }
        pair[i] = (int32_t)number;
    }
    return true;
}

struct label {
    char text[64];
};

static struct label label_of(const char *name)
{
    struct label label;
    (void)snprintf(label.text, sizeof label.text, "--%s", name);
    return label;
}

bool cli_option_number(const struct cli *cli, const char *name, uint32_t min, uint32_t max,
                       uint32_t *number)
{
    const char *text = cli_value(cli, name);
    return text == NULL || cli_number(cli, label_of(name).text, text, min, max, number);
}

bool cli_option_real(const struct cli *cli, const char *name, double min, double max,
                     double *number)
{
    return cli_real(cli, label_of(name).text, cli_value(cli, name), min, max, number);
}

bool cli_option_choice(const struct cli *cli, const char *name, const char *choices, int *index)
{
    return cli_choice(cli, label_of(name).text, cli_value(cli, name), choices, index);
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
