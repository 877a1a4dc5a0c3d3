#include "shell.h"

#include <stdarg.h>

__attribute__((format(printf, 2, 0))) static void say(const struct cli *cli, const char *format,
                                                      va_list arguments)
{
    if (cli_interrupted()) {
        return; /* It would only be the complaint of an interrupted read. */
    }
    cli_progress_erase(cli->session);
    (void)fflush(stdout);
    (void)fputs("icelcd: ", stderr);
    if (cli->script != NULL) {
        (void)fprintf(stderr, "%s:%zu: ", cli->script, cli->line);
    }
    (void)vfprintf(stderr, format, arguments);
    (void)fputc('\n', stderr);
}

int cli_fail(const struct cli *cli, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say(cli, format, arguments);
    va_end(arguments);
    return CLI_FAILED;
}

int cli_error(const struct cli *cli, const struct icelcd_error *error)
{
    return cli_fail(cli, "%s", error->message);
}

int cli_usage(const struct cli *cli, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say(cli, format, arguments);
    va_end(arguments);
    return CLI_USAGE;
}

void cli_note(const struct cli *cli, const char *format, ...)
{
    if (!cli_flag(cli, "quiet")) {
        va_list arguments;
        va_start(arguments, format);
        say(cli, format, arguments);
        va_end(arguments);
    }
}

int cli_print_json(const struct cli *cli, json_t *report)
{
    if (report == NULL) {
        return cli_fail(cli, "out of memory");
    }
    /* In a script each report is one line, so that a program can read them as they come. */
    const size_t layout = cli->parent != NULL ? 0 : JSON_INDENT(2);
    (void)json_dumpf(report, stdout, layout | JSON_ENCODE_ANY | JSON_REAL_PRECISION(10));
    (void)putchar('\n');
    json_decref(report);
    return CLI_OK;
}
