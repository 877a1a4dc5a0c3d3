#include "../shell/picture.h"
#include "../text/paint.h"

#include <stdlib.h>
#include <string.h>

#define MAX_TEXT_BYTES 65536
#define MAX_FONT_SIZE 2048
#define MAX_OFFSET 65535

/* What --level or --background asks for, which becomes an ink once the mode is known. */
struct shade {
    const char *option;
    bool is_level;
    uint32_t level;
    struct ink ink;
};

struct label {
    int32_t at[2];
    uint32_t size;
    struct shade glyphs, background;
    char text[MAX_TEXT_BYTES + 2];
};

static bool parse_shade(const struct cli *cli, struct shade *shade)
{
    const char *text = cli_value(cli, shade->option + 2);
    if (text == NULL) {
        return true;
    }
    if (text[0] != '#') {
        shade->is_level = true;
        return cli_number(cli, shade->option, text, 0, 255, &shade->level);
    }
    if (strlen(text) != 7 || strspn(text + 1, "0123456789abcdefABCDEF") != 6) {
        cli_usage(cli, "%s: '%s' is not a colour such as '#ff8000'", shade->option, text);
        return false;
    }
    unsigned long rgb = strtoul(text + 1, NULL, 16);
    for (unsigned c = 0; c < 3; c++) {
        shade->ink.shares[c] = (double)(rgb >> (16 - 8 * c) & 255) / 255;
    }
    return true;
}

static bool resolve_shade(const struct cli *cli, struct shade *shade, uint32_t levels)
{
    if (shade->is_level && shade->level >= levels) {
        cli_fail(cli, "%s %u: the picture on the panel has levels 0 to %u", shade->option,
                 shade->level, levels - 1);
        return false;
    }
    for (unsigned c = 0; c < 3 && shade->is_level; c++) {
        shade->ink.shares[c] = shade->level / (levels - 1.0);
    }
    return true;
}

/* The operands with spaces between them, or standard input. */
static bool gather_text(const struct cli *cli, char *text)
{
    size_t size = 0;
    if (cli_operand_count(cli) == 1 && strcmp(cli_operand(cli, 0), "-") == 0) {
        size = fread(text, 1, MAX_TEXT_BYTES + 1, stdin);
        if (ferror(stdin) || memchr(text, '\0', size) != NULL) {
            cli_fail(cli, "standard input: cannot be read as UTF-8 text");
            return false;
        }
    } else {
        for (int i = 0; i < cli_operand_count(cli) && size <= MAX_TEXT_BYTES; i++) {
            size += (size_t)snprintf(text + size, MAX_TEXT_BYTES + 1 - size, "%s%s",
                                     i > 0 ? " " : "", cli_operand(cli, i));
        }
    }
    if (size > MAX_TEXT_BYTES) {
        cli_fail(cli, "the text is longer than %d bytes", MAX_TEXT_BYTES);
    }
    return size <= MAX_TEXT_BYTES;
}

/* The picture that is showing, or black for --clear and for a panel that is not running. */
static struct icelcd_frame *backdrop(const struct cli *cli, struct icelcd_screen *screen)
{
    const struct icelcd_mode *mode = icelcd_screen_mode(screen);
    bool clear = cli_flag(cli, "clear");
    if (mode == NULL || (clear && mode->format == ICELCD_FORMAT_INDEXED)) {
        struct icelcd_frame *blank;
        struct icelcd_error refusal;
        cli_check(cli,
                  icelcd_frame_request(icelcd_screen_panel(screen), icelcd_screen_board(screen),
                                       &(struct icelcd_mode_request){.grey = true}, &blank,
                                       &refusal),
                  &refusal);
        return blank;
    }
    struct icelcd_error error;
    struct icelcd_frame *frame;
    if (clear ? icelcd_frame_new(mode, &frame, &error)
              : icelcd_screen_read(screen, &frame, &error)) {
        cli_error(cli, &error);
        return NULL;
    }
    return frame;
}

static int draw(const struct cli *cli, struct label *label, struct icelcd_frame *frame)
{
    uint32_t levels = paint_levels(frame);
    if (!resolve_shade(cli, &label->glyphs, levels) ||
        !resolve_shade(cli, &label->background, levels)) {
        return CLI_FAILED;
    }
    struct icelcd_error error;
    struct font *font;
    if (font_open(cli_value(cli, "font"), label->size, levels > 2, &font, &error) != ICELCD_OK) {
        return cli_error(cli, &error);
    }
    struct stencil stencil = {.width = frame->width, .height = frame->height};
    stencil.dots = calloc((size_t)frame->width * frame->height, sizeof *stencil.dots);
    int status = CLI_OK;
    if (stencil.dots == NULL) {
        status = cli_fail(cli, "out of memory");
    } else if (typeset(&stencil, font, label->text, label->at[0], label->at[1], &error)) {
        status = cli_error(cli, &error);
    } else {
        paint(frame, &stencil, &label->glyphs.ink,
              cli_flag(cli, "background") ? &label->background.ink : NULL);
        if (stencil.clipped) {
            cli_note(cli, "some of the text lies outside the panel's %u x %u", frame->width,
                     frame->height);
        }
    }
    free(stencil.dots);
    font_close(font);
    return status;
}

static int run(struct cli *cli)
{
    struct label label = {.glyphs = {"--level", .ink = {{1, 1, 1}}},
                          .background = {.option = "--background"}};
    if (!cli_option_pair(cli, "at", ',', -MAX_OFFSET, MAX_OFFSET, label.at) ||
        !cli_option_number(cli, "size", 1, MAX_FONT_SIZE, &label.size) ||
        !parse_shade(cli, &label.glyphs) || !parse_shade(cli, &label.background)) {
        return CLI_USAGE;
    }
    struct icelcd_screen *screen =
        gather_text(cli, label.text) ? cli_screen(cli, cli_value(cli, "panel")) : NULL;
    struct icelcd_frame *frame = screen != NULL ? backdrop(cli, screen) : NULL;
    int status = frame != NULL ? draw(cli, &label, frame) : CLI_FAILED;
    struct icelcd_error error;
    uint32_t flags = cli_flag(cli, "clear") ? 0 : ICELCD_PRESENT_IN_PLACE;
    if (status == CLI_OK && icelcd_screen_present(screen, frame, flags, &error) != ICELCD_OK) {
        status = cli_error(cli, &error);
    }
    icelcd_frame_free(frame);
    icelcd_screen_close(screen);
    return status;
}

static const struct cli_option text_options[] = {
    {"at", 0, "X,Y", "The top left of the first line; the default is 0,0"},
    {"level", 0, "LEVEL",
     "A level of the picture, from 0, or a colour such as '#ff8000'; the default is white"},
    {"background", 0, "LEVEL", "Fill the characters' cells first, which replaces earlier text"},
    {"font", 0, "FILE", "A BDF, PCF, TrueType or OpenType font; the built-in one is 8x8 ASCII"},
    {"size", 0, "PIXELS", "The font's size; bitmap fonts grow by whole factors"},
    {"clear", 0, NULL, "Start from black"},
    {"panel", 0, "PANEL", "A built-in panel or a panel file"},
    {0},
};

const struct command cmd_text = {
    .name = "text",
    .summary = "Write text over the picture",
    .operands = "TEXT...",
    .description = "Draws UTF-8 text over the picture that is on the panel, in the mode that it "
                   "has. TEXT may be - for standard input. A newline starts another line. Nothing "
                   "is drawn if the font lacks one of the characters.",
    .min_operands = 1,
    .max_operands = CLI_ANY_NUMBER,
    .options = {text_options},
    .examples =
        (const struct cli_example[]){
            {"icelcd text --at 8,8 --level 2 Hello", "In the built-in font"},
            {"date +%T | icelcd text --size 32 --background 0 -", "A clock, over its last reading"},
            {"icelcd text --font /usr/share/fonts/truetype/misaki/misaki_gothic.ttf --size 8 あ",
             "Japanese, from Debian's fonts-misaki"},
            {0},
        },
    .run = run,
};
