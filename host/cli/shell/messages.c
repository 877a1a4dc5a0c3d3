#include "shell.h"

#include <stdarg.h>
#include <string.h>
#include <unistd.h>

#define BAR_WIDTH 30

void cli_progress_erase(struct session *session)
{
    if (session->progress_shown) {
        (void)fputs("\r\033[K", stderr);
        session->progress_shown = false;
    }
}

void cli_progress(const struct cli *cli, const char *label, unsigned percent)
{
    if (isatty(STDERR_FILENO) && !cli_flag(cli, "quiet")) {
        (void)fprintf(stderr, "\r[%-*.*s] %3u%% %s", BAR_WIDTH, (int)(BAR_WIDTH * percent / 100),
                      "##############################", percent, label);
        cli->session->progress_shown = true;
    }
    if (percent >= 100) {
        cli_progress_erase(cli->session);
    }
}

__attribute__((format(printf, 2, 0))) static void say(const struct cli *cli, const char *format,
                                                      va_list arguments)
{
    if (cli_interrupted()) {
        return; /* It would only be the complaint of an interrupted read. */
    }
    cli_progress_erase(cli->session);
    (void)fflush(stdout);
    char raw[4096] = "", safe[sizeof raw];
    if (cli->script != NULL) {
        (void)snprintf(raw, sizeof raw, "%s:%zu: ", cli->script, cli->line);
    }
    const size_t used = strlen(raw);
    (void)vsnprintf(raw + used, sizeof raw - used, format, arguments);
    (void)fprintf(stderr, "icelcd: %s\n", icelcd_text_printable(raw, safe, sizeof safe));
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

int cli_check(const struct cli *cli, enum icelcd_status status, const struct icelcd_error *error)
{
    return status == ICELCD_OK ? CLI_OK : cli_error(cli, error);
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
