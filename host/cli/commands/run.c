#include "../shell/shell.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static int run_line(struct cli *line, char *text, size_t length, size_t *commands)
{
    if (strlen(text) != length) {
        return cli_fail(line, "this is not plain text; save the script as UTF-8");
    }
    if (line->line == 1 && strncmp(text, "\xEF\xBB\xBF", 3) == 0) {
        text += 3;
    }
    char **words = calloc(length / 2 + 1, sizeof *words);
    if (words == NULL) {
        return cli_fail(line, "out of memory");
    }
    const int count = cli_split_words(text, words);
    int status = CLI_OK;
    if (count < 0) {
        status = cli_usage(line, "a quote is not closed");
    } else if (count > 0) {
        ++*commands;
        const int skip = strcmp(words[0], "icelcd") == 0;
        status = cli_execute(line, count - skip, words + skip);
    }
    free(words);
    return status;
}

/* getline(), for lines that end in LF, CR LF or CR. It never waits to see what follows a CR:
 * `*after_cr` remembers to drop an LF. */
static ssize_t read_line(FILE *script, char **text, bool *after_cr)
{
    size_t length = 0;
    FILE *line = open_memstream(text, &length);
    if (line == NULL) {
        return -1;
    }
    int c = getc(script);
    c = c == '\n' && *after_cr ? getc(script) : c;
    for (; c != EOF && c != '\n' && c != '\r' && fputc(c, line) != EOF; c = getc(script)) {
    }
    *after_cr = c == '\r';
    const bool whole = !ferror(line) && !ferror(script);
    return fclose(line) == 0 && whole && (c != EOF || length > 0) ? (ssize_t)length : -1;
}

static int run_script(const struct cli *cli, FILE *script, const char *name)
{
    char *text = NULL;
    bool after_cr = false;
    int status = CLI_OK;
    size_t commands = 0;
    for (size_t number = 1; !cli_interrupted() && !ferror(stdout); number++) {
        free(text);
        text = NULL;
        const ssize_t length = read_line(script, &text, &after_cr);
        if (length < 0) {
            if (!feof(script)) {
                status = cli_fail(cli, "cannot read %s: %s", name, strerror(errno));
            }
            break;
        }
        struct cli line = {.session = cli->session, .parent = cli, .script = name, .line = number};
        const int result = run_line(&line, text, (size_t)length, &commands);
        status = status == CLI_OK ? result : status;
        if (status != CLI_OK && !cli_flag(cli, "keep-going")) {
            break;
        }
    }
    free(text);
    if (status == CLI_OK && commands == 0) {
        cli_note(cli, "%s has no commands", name);
    }
    return status;
}

static int run(struct cli *cli)
{
    const char *path = cli_operand(cli, 0);
    if (cli->parent != NULL) {
        return cli_usage(cli, "a script cannot run another");
    }
    if (strcmp(path, "-") == 0) {
        return run_script(cli, stdin, "standard input");
    }
    FILE *script = fopen(path, "r");
    if (script == NULL) {
        return cli_fail(cli, "cannot read %s: %s", path, strerror(errno));
    }
    const int status = run_script(cli, script, path);
    (void)fclose(script);
    return status;
}

const struct command cmd_run = {
    .name = "run",
    .summary = "Run many commands over one connection",
    .operands = "FILE",
    .description =
        "Each line of FILE, or of standard input for -, is a command, with or without the word "
        "icelcd. Quotes and backslashes work as in a shell, # starts a comment, and nothing is "
        "expanded. The script stops at the first failure, with that command's exit status.\n"
        "Each line runs as soon as it arrives, and its output is flushed, so another program can "
        "talk to the board through a pipe. With --json each report is one line.",
    .min_operands = 1,
    .max_operands = 1,
    .reports = true,
    .options = {(const struct cli_option[]){
        {"keep-going", 'k', NULL, "Go on after a failure; the exit status is that of the first"},
        {0},
    }},
    .examples =
        (const struct cli_example[]){
            {"icelcd run slides.txt", "Run a script"},
            {"printf 'poke ADDR 0\\npeek DATA\\n' | icelcd run -", "Take commands from a pipe"},
            {0},
        },
    .run = run,
};
