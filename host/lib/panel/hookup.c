/* Draws a panel's hook-up, a row for each wire: the board on the left, the panel on the right, and
 * between them whatever must be fitted. docs/adapter.md has the parts. */
#include "../error.h"
#include "geometry.h"
#include "hookup_svg.h"
#include "wiring.h"

#include <errno.h>
#include <icelcd_registers.h>
#include <string.h>

enum {
    MARGIN = 20,
    BOARD_RIGHT = 220,
    BRANCH = 250, /* where a pull-up or a pull-down leaves its wire */
    PART_LEFT = 420,
    PART_RIGHT = 610,
    PANEL_LEFT = 700,
    PANEL_RIGHT = 1100,
    ROW = 22,
    INSET = 8,
    TEXT_COLUMNS = 150,
    BUFFER_LINES = 8
};

#define BOARD_COLOUR "#1565c0"
#define PART_COLOUR "#b26a00"
#define PANEL_COLOUR "#2e7d32"

struct sheet {
    struct svg svg;
    int y; /* the middle of the row being drawn */
};

static struct point at(const struct sheet *sheet, int x)
{
    return (struct point){x, sheet->y};
}

static void across(const struct sheet *sheet, int from, int to)
{
    icelcd_svg_line(sheet->svg, at(sheet, from), at(sheet, to));
}

/* Around the rows from `top` to the one before this. */
static void enclose(const struct sheet *sheet, int top, int left, int right, const char *colour)
{
    icelcd_svg_box(sheet->svg, (struct point){left, top - ROW / 2 - 2},
                   (struct point){right, sheet->y - ROW / 2 + 2}, colour);
}

static void paragraph(struct sheet *sheet, unsigned style, const char *text)
{
    for (const char *bullet = "•"; *text != '\0'; bullet = "", sheet->y += ROW - 4) {
        size_t length = strlen(text);
        if (length > TEXT_COLUMNS) {
            const char *space = memrchr(text, ' ', TEXT_COLUMNS);
            length = space == NULL ? TEXT_COLUMNS : (size_t)(space - text) + 1;
        }
        icelcd_svg_text(sheet->svg, at(sheet, MARGIN), style, "%s", bullet);
        icelcd_svg_text(sheet->svg, at(sheet, MARGIN + 14), style, "%.*s", (int)length, text);
        text += length;
    }
}

static void board_pin(const struct sheet *sheet, const struct board_pin *pin)
{
    icelcd_svg_text(sheet->svg, at(sheet, MARGIN + INSET), SVG_FAINT, "FPGA %s", pin->fpga);
    icelcd_svg_text(sheet->svg, at(sheet, BOARD_RIGHT - INSET),
                    SVG_END | SVG_BOLD | (*pin->note ? SVG_ALERT : SVG_PLAIN), "%s %s",
                    pin->connector, pin->position);
}

static void panel_pin(const struct sheet *sheet, const char *signal, const char *note)
{
    icelcd_svg_text(sheet->svg, at(sheet, PANEL_LEFT + INSET), SVG_BOLD, "%s", signal);
    icelcd_svg_text(sheet->svg, at(sheet, PANEL_LEFT + 80), SVG_FAINT, "%s", note);
}

static void part_pins(const struct sheet *sheet, const char *left, const char *right)
{
    icelcd_svg_text(sheet->svg, at(sheet, PART_LEFT + INSET), SVG_PLAIN, "%s", left);
    icelcd_svg_text(sheet->svg, at(sheet, PART_RIGHT - INSET), SVG_END, "%s", right);
}

/* Returns the top, for part_end(). */
static int part_begin(struct sheet *sheet, const char *name)
{
    icelcd_svg_text(sheet->svg, at(sheet, PART_LEFT + INSET), SVG_BOLD, "%s", name);
    sheet->y += ROW;
    return sheet->y - ROW;
}

static void part_end(struct sheet *sheet, int top)
{
    enclose(sheet, top, PART_LEFT, PART_RIGHT, PART_COLOUR);
    sheet->y += ROW / 2;
}

struct tie {
    const char *pin, *rail;
};

/* A row of pins that go to the supplies. */
static void part_ties(struct sheet *sheet, struct tie left, struct tie right)
{
    part_pins(sheet, left.pin, right.pin);
    icelcd_svg_rail(sheet->svg, at(sheet, PART_LEFT), SVG_LEFT, left.rail);
    icelcd_svg_rail(sheet->svg, at(sheet, PART_RIGHT), SVG_RIGHT, right.rail);
    sheet->y += ROW;
}

/* From this row's wire, through a resistor in the next row, to a supply. */
static void pull(struct sheet *sheet, const char *ohms, const char *rail)
{
    const int end = BRANCH + INSET + SVG_RESISTOR_LENGTH;
    const struct point junction = at(sheet, BRANCH);
    sheet->y += ROW;
    icelcd_svg_junction(sheet->svg, junction);
    icelcd_svg_line(sheet->svg, junction, at(sheet, BRANCH));
    across(sheet, BRANCH, end);
    icelcd_svg_resistor(sheet->svg, at(sheet, BRANCH + INSET), ohms);
    icelcd_svg_rail(sheet->svg, at(sheet, end), SVG_RIGHT, rail);
}

static void through_part(const struct sheet *sheet, const struct wire *wire)
{
    board_pin(sheet, wire->pin);
    across(sheet, BOARD_RIGHT, PART_LEFT);
    across(sheet, PART_RIGHT, PANEL_LEFT);
}

static void buffer(struct sheet *sheet, const struct wire *const *wires, size_t count)
{
    const int top = part_begin(sheet, "74HCT245");
    char in[48];
    char out[48];
    for (size_t i = 0; i < count; i++, sheet->y += ROW) {
        (void)snprintf(in, sizeof in, "%zu A%zu", 2 + i, 1 + i);
        (void)snprintf(out, sizeof out, "B%zu %zu", 1 + i, 18 - i);
        part_pins(sheet, in, out);
        through_part(sheet, wires[i]);
        const bool disp = wires[i]->role == WIRE_DISP;
        panel_pin(sheet, wires[i]->signal,
                  disp ? "also called /DISPOFF; high is on" : wires[i]->note);
        if (disp) {
            pull(sheet, "4.7k", "GND");
        }
    }
    if (count < BUFFER_LINES) {
        (void)snprintf(in, sizeof in, count + 1 < BUFFER_LINES ? "%zu to 9, unused" : "%zu, unused",
                       2 + count);
        part_pins(sheet, in, "");
        icelcd_svg_rail(sheet->svg, at(sheet, PART_LEFT), SVG_LEFT, "GND");
        sheet->y += ROW;
    }
    part_ties(sheet, (struct tie){"1 DIR", "5 V"}, (struct tie){"VCC 20", "5 V"});
    part_ties(sheet, (struct tie){"19 /OE", "GND"}, (struct tie){"GND 10", "GND"});
    icelcd_svg_text(sheet->svg, at(sheet, PART_LEFT + INSET), SVG_FAINT, "100 nF from 20 to 10");
    sheet->y += ROW;
    part_end(sheet, top);
}

static void bias_supply(struct sheet *sheet, const struct wire *wire)
{
    const int top = part_begin(sheet, "Bias supply");
    part_pins(sheet, "Enable (BIAS)", "Out");
    through_part(sheet, wire);
    panel_pin(sheet, "VEE", "or VLCD: check its sign and voltage");
    pull(sheet, "4.7k", "GND");
    part_pins(sheet, "", "Contrast pot");
    across(sheet, PART_RIGHT, PANEL_LEFT);
    panel_pin(sheet, "V0", "or VCON, if the panel has one");
    sheet->y += ROW;
    part_ties(sheet, (struct tie){"In", "5 V"}, (struct tie){"GND", "GND"});
    part_end(sheet, top);
}

static void passive_rows(struct sheet *sheet, const struct wires *wires)
{
    const struct wire *group[BUFFER_LINES];
    size_t count = 0;
    for (const struct wire *wire = wires->wire; wire < wires->wire + wires->count; wire++) {
        if (count == BUFFER_LINES || (count > 0 && wire->role == WIRE_BIAS)) {
            buffer(sheet, group, count);
            count = 0;
        }
        if (wire->role == WIRE_BIAS) {
            bias_supply(sheet, wire);
        } else if (wire->role != WIRE_UNUSED) {
            group[count++] = wire;
        }
    }
}

static void inverter(struct sheet *sheet, const struct wire *wire)
{
    sheet->y += ROW / 2;
    const int top = part_begin(sheet, "74LVC1G04");
    part_pins(sheet, "2 A (DISP_N)", "Y 4");
    through_part(sheet, wire);
    panel_pin(sheet, "DISP", "and the backlight's enable; high is on");
    pull(sheet, "10k", "3.3 V");
    sheet->y += ROW;
    part_ties(sheet, (struct tie){"3 GND", "GND"}, (struct tie){"VCC 5", "3.3 V"});
    part_end(sheet, top);
}

static void tft_rows(struct sheet *sheet, const struct wires *wires)
{
    for (const struct wire *wire = wires->wire; wire < wires->wire + wires->count; wire++) {
        if (wire->role == WIRE_DISP_N) {
            inverter(sheet, wire);
            continue;
        }
        const bool strap = wire->role == WIRE_STRAP;
        board_pin(sheet, wire->pin);
        across(sheet, BOARD_RIGHT, PANEL_LEFT);
        panel_pin(sheet, wire->signal, strap ? "optional strap: GND is 0, open is 1" : wire->note);
        if (strap || wire->role == WIRE_I2C) {
            pull(sheet, strap ? "10k" : "4.7k", "3.3 V");
        } else if (strcmp(wire->signal, "PCLK") == 0) {
            icelcd_svg_resistor(sheet->svg, at(sheet, BRANCH), "33");
        }
        sheet->y += ROW;
    }
}

static void ground_row(struct sheet *sheet)
{
    icelcd_svg_text(sheet->svg, at(sheet, BOARD_RIGHT - INSET), SVG_END | SVG_BOLD, "GND");
    across(sheet, BOARD_RIGHT, PANEL_LEFT);
    panel_pin(sheet, "GND", "");
    sheet->y += ROW;
}

/* Returns the top, for ends_end(). */
static int ends_begin(struct sheet *sheet, const char *left, const char *right)
{
    sheet->y += ROW;
    icelcd_svg_text(sheet->svg, at(sheet, MARGIN + INSET), SVG_BOLD, "%s", left);
    icelcd_svg_text(sheet->svg, at(sheet, PANEL_LEFT + INSET), SVG_BOLD, "%s", right);
    sheet->y += ROW;
    return sheet->y - ROW;
}

static void ends_end(struct sheet *sheet, int top)
{
    enclose(sheet, top, MARGIN, BOARD_RIGHT, BOARD_COLOUR);
    enclose(sheet, top, PANEL_LEFT, PANEL_RIGHT, PANEL_COLOUR);
}

static void module_rows(struct sheet *sheet, const struct wiring *wiring)
{
    const int top = ends_begin(sheet, wiring->facts.title, wiring->facts.usb_chip);
    for (const struct module_wire *wire = wiring->module; wire->pin != NULL; wire++) {
        icelcd_svg_text(sheet->svg, at(sheet, BOARD_RIGHT - INSET), SVG_END | SVG_BOLD, "%s",
                        wire->place);
        across(sheet, BOARD_RIGHT, PANEL_LEFT);
        if (*wire->ohms != '\0') {
            icelcd_svg_resistor(sheet->svg, at(sheet, PART_RIGHT), wire->ohms);
        }
        panel_pin(sheet, wire->pin, wire->signal);
        sheet->y += ROW;
    }
    ends_end(sheet, top);
}

static bool is_bus_pin(const struct board_pin *pin)
{
    return strncmp(pin->net, "mcu_", strlen("mcu_")) == 0;
}

static void bus_rows(struct sheet *sheet, const struct wiring *wiring)
{
    const int top = ends_begin(sheet, wiring->facts.title, "Microcontroller, at 3.3 V");
    for (const struct board_pin *pin = wiring->pins; pin->net != NULL; pin++) {
        if (is_bus_pin(pin)) {
            board_pin(sheet, pin);
            across(sheet, BOARD_RIGHT, PANEL_LEFT);
            panel_pin(sheet, pin->label, "");
            sheet->y += ROW;
        }
    }
    ground_row(sheet);
    ends_end(sheet, top);
}

static void footnotes(struct sheet *sheet, const struct wiring *wiring, bool tft)
{
    char ground[160];
    (void)snprintf(ground, sizeof ground, "Join every GND. The board's is at %s.", wiring->ground);
    sheet->y += ROW / 2;
    paragraph(sheet, SVG_PLAIN, ground);
    paragraph(sheet, SVG_PLAIN,
              tft ? "On a 24-bit panel, tie each colour's bits 1 and 0 to its bits 7 and 6."
                  : "This is for a panel with 5 V logic. One with 3.3 V logic takes 3.3 V on VDD, "
                    "and no buffers. An EL panel needs no bias supply.");
    paragraph(sheet, SVG_PLAIN,
              "VDD must come up no later than the board. A backlight needs a supply of its own.");
    paragraph(sheet, SVG_PLAIN,
              "The FPGA's pins take 3.3 V at most. Resistors are in ohms. The panel's pin numbers "
              "and supply are in its data sheet, which overrules this.");
}

static int draw(struct svg svg, const struct wires *wires, const struct icelcd_panel *panel)
{
    const struct wiring *wiring = wires->wiring;
    const bool tft = panel_is_tft(panel);
    struct sheet sheet = {svg, MARGIN + INSET};
    icelcd_svg_text(svg, at(&sheet, MARGIN), SVG_LARGE | SVG_BOLD, "%s on %s", panel->name,
                    wiring->board.name);
    sheet.y += ROW + INSET;
    const char *caution;
    for (size_t i = 0; (caution = icelcd_board_caution(&wiring->board, panel, i)) != NULL; i++) {
        paragraph(&sheet, SVG_ALERT, caution);
    }

    const int top = ends_begin(&sheet, wiring->facts.title, "Panel");
    (tft ? tft_rows : passive_rows)(&sheet, wires);
    icelcd_svg_rail(svg, at(&sheet, PANEL_LEFT), SVG_LEFT, tft ? "3.3 V" : "5 V");
    panel_pin(&sheet, "VDD", "the logic supply");
    sheet.y += ROW;
    ground_row(&sheet);
    ends_end(&sheet, top);

    if (ICELCD_FIELD(wiring->board.features, FEATURES_EXT_PORT)) {
        bus_rows(&sheet, wiring);
    }
    if (wiring->module->pin != NULL) {
        module_rows(&sheet, wiring);
    }
    footnotes(&sheet, wiring, tft);
    return sheet.y;
}

enum icelcd_status icelcd_board_draw(const struct icelcd_board *board,
                                     const struct icelcd_panel *panel, FILE *stream,
                                     struct icelcd_error *error)
{
    const enum icelcd_status status = icelcd_board_check(board, panel, error);
    if (status != ICELCD_OK) {
        return status;
    }
    struct wires wires;
    icelcd_wires_list(board, panel, &wires);
    if (wires.count == 0) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT, "%s has no connectors to draw: name a real board",
                    board->name);
    }
    const struct svg svg = {stream};
    const int height = draw((struct svg){NULL}, &wires, panel);
    icelcd_svg_begin(svg, (struct point){PANEL_RIGHT + MARGIN, height + INSET});
    draw(svg, &wires, panel);
    icelcd_svg_end(svg);
    if (fflush(stream) != 0 || ferror(stream)) {
        return FAIL(error, ICELCD_ERROR_FILE, "cannot write the drawing: %s", strerror(errno));
    }
    return ICELCD_OK;
}
