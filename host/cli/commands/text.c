#include "../shell/picture.h"

#include <ctype.h>
#include <string.h>

#define MAX_TEXT_BYTES 65536

/* What --level or --background asks for. */
struct shade {
    const char *option;
    bool is_level;
    uint32_t value; /* a level of the mode, or a colour */
};

struct label {
    struct show_options options;
    struct icelcd_text_style style;
    uint32_t size;
    struct shade ink, background;
    char text[MAX_TEXT_BYTES + 2];
};

static bool parse_shade(const struct cli *cli, struct shade *shade)
{
    const char *text = cli_value(cli, shade->option + strlen("--"));
    shade->is_level = text != NULL && isdigit((unsigned char)text[0]);
    return shade->is_level ? cli_number(cli, shade->option, text, 0, 255, &shade->value)
                           : cli_colour(cli, shade->option, text, &shade->value);
}

static bool parse(const struct cli *cli, struct label *label)
{
    label->ink = (struct shade){cli_flag(cli, "colour") ? "--colour" : "--level", false, 0xffffff};
    label->background = (struct shade){"--background", false, ICELCD_NO_COLOUR};
    if (cli_flag(cli, "colour") && cli_flag(cli, "level")) {
        (void)cli_usage(cli, "give --colour or --level, not both");
        return false;
    }
    if (!cli_show_options(cli, &label->options) ||
        !cli_option_number(cli, "size", 1, ICELCD_FONT_MAX_SIZE, &label->size) ||
        !cli_option_number(cli, "width", 1, ICELCD_PICTURE_MAX_SIDE, &label->style.width) ||
        !parse_shade(cli, &label->ink) || !parse_shade(cli, &label->background)) {
        return false;
    }
    label->style.x = label->options.at[0];
    label->style.y = label->options.at[1];
    label->style.quarter_turns = label->options.look.quarter_turns;
    label->style.wrap = cli_flag(cli, "wrap") || cli_flag(cli, "width");
    return true;
}

/* The operands with spaces between them, or standard input. */
static int gather_text(const struct cli *cli, char *text)
{
    size_t size = 0;
    if (cli_operand_count(cli) == 1 && strcmp(cli_operand(cli, 0), "-") == 0) {
        size = fread(text, 1, MAX_TEXT_BYTES + 1, stdin);
        if (ferror(stdin) || memchr(text, '\0', size) != NULL) {
            return cli_fail(cli, "standard input: cannot be read as UTF-8 text");
        }
    } else {
        for (int i = 0; i < cli_operand_count(cli) && size <= MAX_TEXT_BYTES; i++) {
            size += (size_t)snprintf(text + size, MAX_TEXT_BYTES + 1 - size, "%s%s",
                                     i > 0 ? " " : "", cli_operand(cli, i));
        }
    }
    return size <= MAX_TEXT_BYTES
               ? CLI_OK
               : cli_fail(cli, "the text is longer than %d bytes", MAX_TEXT_BYTES);
}

/* Readies the display for a shade, and gives its colour: a level is a grey, drawn exactly. */
static int take_up(const struct cli *cli, struct icelcd_display *display, const struct label *label,
                   const struct shade *shade, uint32_t *colour)
{
    const struct icelcd_mode *mode = icelcd_display_mode(display);
    const uint32_t top = mode->format == ICELCD_FORMAT_INDEXED ? 255 : mode->levels - 1;
    if (shade->is_level && shade->value > top) {
        return cli_fail(cli, "%s %u: the picture on the panel has levels 0 to %u", shade->option,
                        shade->value, top);
    }
    const struct icelcd_look exact = {.exact = true, .gamma = label->options.look.gamma};
    icelcd_display_set_look(display, shade->is_level ? &exact : &label->options.look);
    *colour = shade->is_level ? (shade->value * 255 + top / 2) / top * 0x010101 : shade->value;
    return CLI_OK;
}

/* The cells and then the glyphs, since only one of them may be a level. */
static int draw(const struct cli *cli, struct icelcd_display *display, struct icelcd_font *font,
                const struct label *label)
{
    struct icelcd_text_style cells = label->style, glyphs = label->style;
    cells.has_background = cells.has_ink = glyphs.has_ink = true;
    cells.ink = ICELCD_NO_COLOUR;
    struct icelcd_error error;
    bool clipped = false;
    if (take_up(cli, display, label, &label->background, &cells.background) != CLI_OK ||
        cli_check(cli, icelcd_text_draw(display, font, label->text, &cells, NULL, &error),
                  &error) != CLI_OK ||
        take_up(cli, display, label, &label->ink, &glyphs.ink) != CLI_OK ||
        cli_check(cli, icelcd_text_draw(display, font, label->text, &glyphs, &clipped, &error),
                  &error) != CLI_OK) {
        return CLI_FAILED;
    }
    if (clipped) {
        cli_note(cli, "some of the text lies outside the panel's %u x %u%s",
                 icelcd_display_width(display), icelcd_display_height(display),
                 glyphs.wrap ? "" : "; --wrap breaks long lines");
    }
    return CLI_OK;
}

static int write_on(struct cli *cli, struct icelcd_display *display, const struct label *label)
{
    const struct icelcd_mode *mode = icelcd_display_mode(display);
    const bool two_levels = mode->levels == 2 && mode->format != ICELCD_FORMAT_INDEXED;
    const uint32_t flags =
        (two_levels ? ICELCD_FONT_SHARP : 0U) | (cli_flag(cli, "bold") ? ICELCD_FONT_BOLD : 0U);
    struct icelcd_font *font = NULL;
    struct icelcd_error error;
    const int status =
        icelcd_font_open(cli_value(cli, "font"), label->size, flags, &font, &error) == ICELCD_OK
            ? draw(cli, display, font, label)
            : cli_error(cli, &error);
    icelcd_font_close(font);
    return status == CLI_OK ? cli_flush(cli, display, cli_flag(cli, "clear")) : status;
}

static int run(struct cli *cli)
{
    struct label label = {0};
    if (!parse(cli, &label)) {
        return CLI_USAGE;
    }
    const unsigned flags = CLI_KEEP_MODE | (cli_flag(cli, "clear") ? CLI_START_BLACK : 0U);
    struct icelcd_display *display =
        gather_text(cli, label.text) == CLI_OK ? cli_display(cli, &label.options, flags) : NULL;
    const int status = display != NULL ? write_on(cli, display, &label) : CLI_FAILED;
    icelcd_display_close(display);
    return status;
}

static const struct cli_option text_options[] = {
    {"at", 0, "X,Y", "The top left of the first line, as its reader sees the panel; default 0,0"},
    {"size", 0, "PIXELS", "The font's size; bitmap fonts grow by whole factors"},
    {"colour", 0, "COLOUR", "A CSS name such as orange, or '#ff8000'; the default is white"},
    {"background", 0, "COLOUR",
     "Fill the characters' cells first, which replaces earlier text; it may be a level"},
    {"clear", 0, NULL, "Start from black"},
    {"wrap", 0, NULL, "Break lines between words, at the panel's edge"},
    {"width", 0, "PIXELS", "Break lines at this length"},
    {"rotate", 0, CLI_ROTATIONS, "Turn the text clockwise"},
    {"font", 0, "FONT",
     "An installed font such as 'DejaVu Sans', or a BDF, PCF, TrueType or OpenType file; the "
     "built-in one is 8x8"},
    {"bold", 0, NULL, "Use the bold face, or thicken the strokes"},
    {"level", 0, "LEVEL", "In place of --colour: a level of the picture, from 0, or a colour"},
    {0},
};

const struct command cmd_text = {
    .name = "text",
    .summary = "Write text over the picture",
    .operands = "TEXT...",
    .description = "Draws UTF-8 text over the picture that is on the panel. TEXT may be - for "
                   "standard input. A newline starts another line. A character that the font "
                   "lacks comes from an installed one, unless --font names a file; if there is "
                   "none, nothing is drawn.\n"
                   "Another mode than the running one needs --clear.",
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .options = {text_options, cli_shade_options, cli_mode_options},
    .examples =
        (const struct cli_example[]){
            {"icelcd text --at 8,8 --colour orange Hello", "In the built-in font"},
            {"date +%T | icelcd text --size 32 --background black -",
             "A clock, over its last reading"},
            {"fortune | icelcd text --clear --font serif --wrap --rotate 90 -",
             "A page, on a panel that stands on end"},
            {0},
        },
    .run = run,
};
