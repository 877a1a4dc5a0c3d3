#include "emulator.h"

/* What libvterm puts in the second cell of a wide character. */
#define SECOND_HALF UINT32_MAX

/* xterm's, which TERM promises, but for the lighter blue that small letters need on black. */
static const uint32_t palette[] = {0x000000, 0xcd0000, 0x00cd00, 0xcdcd00, 0x2040ee, 0xcd00cd,
                                   0x00cdcd, 0xe5e5e5, 0x7f7f7f, 0xff0000, 0x00ff00, 0xffff00,
                                   0x5c5cff, 0xff00ff, 0x00ffff, 0xffffff};

static VTermColor to_vterm(uint32_t colour)
{
    VTermColor made;
    vterm_color_rgb(&made, (uint8_t)(colour >> 16), (uint8_t)(colour >> 8), (uint8_t)colour);
    return made;
}

static uint32_t from_vterm(const VTermScreen *screen, VTermColor colour)
{
    vterm_screen_convert_color_to_rgb(screen, &colour);
    return (uint32_t)colour.rgb.red << 16 | (uint32_t)colour.rgb.green << 8 | colour.rgb.blue;
}

static int note_property(VTermProp property, VTermValue *value, void *context)
{
    struct emulator *emulator = context;
    if (property == VTERM_PROP_CURSORVISIBLE) {
        emulator->cursor_visible = value->boolean != 0;
    } else if (property == VTERM_PROP_REVERSE) {
        emulator->reversed = value->boolean != 0;
    } else if (property == VTERM_PROP_CURSORSHAPE) {
        emulator->cursor_shape = value->number;
    }
    return 1;
}

static void drop_answer(const char *bytes, size_t size, void *context)
{
    (void)bytes;
    (void)size;
    (void)context;
}

bool emulator_open(struct emulator *emulator, uint32_t rows, uint32_t columns, uint32_t ink,
                   uint32_t paper, bool log)
{
    static const VTermScreenCallbacks callbacks = {.settermprop = note_property};
    VTerm *vterm = vterm_new((int)rows, (int)columns);
    *emulator = (struct emulator){
        .sieve = {.vterm = vterm, .unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL), .log = log},
        .vterm = vterm,
        .rows = (int)rows,
        .columns = (int)columns,
    };
    if (vterm == NULL) {
        return false;
    }
    vterm_set_utf8(vterm, 1);
    vterm_output_set_callback(vterm, drop_answer, NULL);
    VTermState *state = vterm_obtain_state(vterm);
    const VTermColor defaults[] = {to_vterm(ink), to_vterm(paper)};
    vterm_state_set_default_colors(state, &defaults[0], &defaults[1]);
    for (size_t i = 0; i < sizeof palette / sizeof *palette; i++) {
        const VTermColor colour = to_vterm(palette[i]);
        vterm_state_set_palette_color(state, (int)i, &colour);
    }
    VTermScreen *screen = vterm_obtain_screen(vterm);
    vterm_screen_set_callbacks(screen, &callbacks, emulator);
    vterm_screen_enable_altscreen(screen, 1);
    vterm_screen_reset(screen, 1);
    if (log) {
        static const char hide[] = "\033[?25l";
        emulator_write(emulator, hide, sizeof hide - 1);
    }
    return true;
}

void emulator_close(struct emulator *emulator)
{
    if (emulator->vterm != NULL) {
        vterm_free(emulator->vterm);
    }
    if (emulator->sieve.unicode != NULL) {
        freelocale(emulator->sieve.unicode);
    }
}

void emulator_write(struct emulator *emulator, const char *bytes, size_t size)
{
    sieve_write(&emulator->sieve, bytes, size);
}

static void reverse(struct cell *cell)
{
    *cell = (struct cell){cell->character, cell->marks, cell->paper, cell->ink};
}

static struct cell cell_at(const struct emulator *emulator, VTermPos at, bool covered)
{
    const VTermScreen *screen = vterm_obtain_screen(emulator->vterm);
    VTermScreenCell from;
    (void)vterm_screen_get_cell(screen, at, &from);
    /* An erased cell has only colours. libvterm gives it all that the pen had. */
    if (from.chars[0] == 0 || from.chars[0] == SECOND_HALF) {
        from = (VTermScreenCell){
            .chars = {' '}, .attrs.reverse = emulator->reversed, .fg = from.fg, .bg = from.bg};
    }
    /* A narrow character that replaces a wide one leaves the second half behind. */
    const bool wide = from.width == 2 && sieve_width(&emulator->sieve, from.chars[0]) != 1;
    struct cell cell = {
        .character = from.chars[0],
        .marks = (from.attrs.bold ? CELL_BOLD : 0) | (from.attrs.underline ? CELL_UNDERLINE : 0) |
                 (from.attrs.strike ? CELL_STRIKE : 0) | (wide ? CELL_WIDE : 0) |
                 (covered ? CELL_COVERED : 0),
        .ink = from_vterm(screen, from.fg),
        .paper = from_vterm(screen, from.bg),
    };
    if (from.attrs.reverse) {
        reverse(&cell);
    }
    return cell;
}

static void add_cursor(const struct emulator *emulator, struct cell *cells)
{
    VTermPos at;
    vterm_state_get_cursorpos(vterm_obtain_state(emulator->vterm), &at);
    if (!emulator->cursor_visible || at.row < 0 || at.row >= emulator->rows || at.col < 0 ||
        at.col >= emulator->columns) {
        return;
    }
    struct cell *cell = &cells[at.row * emulator->columns + at.col];
    cell -= cell->marks & CELL_COVERED ? 1 : 0;
    if (emulator->cursor_shape == VTERM_PROP_CURSORSHAPE_UNDERLINE) {
        cell->marks ^= CELL_UNDERLINE;
    } else if (emulator->cursor_shape == VTERM_PROP_CURSORSHAPE_BAR_LEFT) {
        cell->marks |= CELL_BAR;
    } else {
        reverse(cell);
    }
}

void emulator_cells(const struct emulator *emulator, struct cell *cells)
{
    struct cell *cell = cells;
    for (int row = 0; row < emulator->rows; row++) {
        for (int column = 0; column < emulator->columns; column++, cell++) {
            const bool covered = column > 0 && (cell[-1].marks & CELL_WIDE);
            *cell = cell_at(emulator, (VTermPos){row, column}, covered);
        }
    }
    add_cursor(emulator, cells);
}
