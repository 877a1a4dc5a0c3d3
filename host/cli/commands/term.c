#include "../shell/live.h"

#include <stdlib.h>
#include <unistd.h>

static bool parse(const struct cli *cli, struct show_options *show,
                  struct icelcd_term_options *term)
{
    if (!cli_show_options(cli, show) ||
        !cli_option_number(cli, "size", 1, ICELCD_FONT_MAX_SIZE, &term->font_size) ||
        !cli_colour(cli, "--colour", cli_value(cli, "colour"), &term->ink) ||
        !cli_colour(cli, "--background", cli_value(cli, "background"), &term->paper)) {
        return false;
    }
    if (term->ink == term->paper && cli_flag(cli, "colour") && cli_flag(cli, "background")) {
        (void)cli_usage(cli, "--colour and --background are the same, so no text would show");
        return false;
    }
    if (term->ink == term->paper) {
        *(cli_flag(cli, "colour") ? &term->paper : &term->ink) ^= 0xffffff;
    }
    term->font = cli_value(cli, "font");
    term->quarter_turns = show->look.quarter_turns;
    return true;
}

static int show_terminal(struct cli *cli, const struct show_options *show,
                         const struct icelcd_term_options *term)
{
    struct icelcd_live live;
    struct icelcd_display *display = cli_live_display(cli, show, &live);
    if (display == NULL) {
        return CLI_FAILED;
    }
    if (term->command == NULL && isatty(STDIN_FILENO)) {
        cli_note(cli, "showing what you type, until Ctrl-D; for a shell, use `icelcd term -- sh`");
    }
    int exit_status = 0;
    struct icelcd_error error;
    const enum icelcd_status status = icelcd_term_run(display, term, &live, &exit_status, &error);
    icelcd_display_close(display);
    return status == ICELCD_OK ? exit_status : cli_error(cli, &error);
}

static int run(struct cli *cli)
{
    struct show_options show = {0};
    struct icelcd_term_options term = {.input_fd = STDIN_FILENO, .ink = 0xffffff};
    if (!parse(cli, &show, &term)) {
        return CLI_USAGE;
    }
    const int count = cli_operand_count(cli);
    const char **words = calloc((size_t)count + 1, sizeof *words);
    if (words == NULL) {
        return cli_fail(cli, "out of memory");
    }
    for (int i = 0; i < count; i++) {
        words[i] = cli_operand(cli, i);
    }
    term.command = count > 0 ? words : NULL;
    const int status = show_terminal(cli, &show, &term);
    free(words);
    return status;
}

static const struct cli_option term_options[] = {
    {"font", 0, "FONT", "A font file, or a name such as monospace; the built-in one is 8x8"},
    {"size", 0, "PIXELS", "The font's size; bitmap fonts grow by whole factors"},
    {"rotate", 0, CLI_ROTATIONS, "Turn the text clockwise"},
    {"colour", 0, "COLOUR", "Of plain text, such as orange or '#ffb000'; the default is white"},
    {"background", 0, "COLOUR", "The default is black"},
    {0},
};

const struct command cmd_term = {
    .name = "term",
    .summary = "Use the panel as a terminal, or as a window on a log",
    .operands = "[-- COMMAND...]",
    .description =
        "Runs COMMAND in a terminal on the panel, gives it your keys, and ends with its exit "
        "status. Without one it shows standard input, each line as it arrives, until that ends.\n"
        "A flood of output skips pictures. A board that is unplugged gets its picture again when "
        "it is back.",
    .max_operands = CLI_ANY_NUMBER,
    .options = {term_options, cli_mode_options},
    .examples =
        (const struct cli_example[]){
            {"icelcd term -- top", "Any terminal program"},
            {"journalctl -f | icelcd term --font monospace --size 12", "A log"},
            {0},
        },
    .run = run,
};
