/* Which pin of a board each signal of a panel goes to. constraints/ has the FPGA's side. */
#include "board.h"
#include "geometry.h"

#include <stdio.h>

/* The pins of a passive wiring, in connector order. The first 16 are D0 to D15. */
enum {
    PIN_CP = 16,
    PIN_LP,
    PIN_FLM,
    PIN_M,
    PIN_DISP,
    PIN_BIAS
};

struct signal {
    const char *name;
    uint32_t pin;
    const char *note;
};

/* Pins 0 to 7 are PMOD1A, 8 to 15 are PMOD2, and 16 to 23 are PMOD1B. */
static void name_pin(const struct icelcd_board *board, uint32_t pin, struct icelcd_wire *wire)
{
    static const char *const pmods[] = {"PMOD1A", "PMOD2", "PMOD1B"};
    if (board->id == BOARD_OLIMEX_HX8K) {
        (void)snprintf(wire->pin, sizeof wire->pin, "GPIO1 %u",
                       pin < 15 ? 5 + 2 * pin : 10 + 2 * (pin - 15));
    } else if (pin < 24) {
        (void)snprintf(wire->pin, sizeof wire->pin, "%s %u", pmods[pin / 8],
                       pin % 8 < 4 ? pin % 8 + 1 : pin % 8 + 3);
    } else {
        (void)snprintf(wire->pin, sizeof wire->pin, "FPGA pin %u", pin);
    }
}

static void describe(const struct icelcd_board *board, struct signal signal,
                     struct icelcd_wire *wire)
{
    (void)snprintf(wire->signal, sizeof wire->signal, "%s", signal.name);
    (void)snprintf(wire->note, sizeof wire->note, "%s", signal.note);
    name_pin(board, signal.pin, wire);
}

static bool passive_wire(const struct icelcd_board *board, const struct icelcd_panel *panel,
                         size_t index, struct icelcd_wire *wire)
{
    const size_t data_lines = panel->bus * panel_halves(panel);
    if (index < data_lines) {
        const uint32_t line = (uint32_t)index % panel->bus;
        const bool lower = index >= panel->bus;
        const bool leftmost = line == (panel->reverse_data ? 0 : panel->bus - 1);
        char name[16];
        (void)snprintf(name, sizeof name, "%sD%u", lower ? "L" : panel->dual ? "U" : "", line);
        const uint32_t pin = line + (!lower ? 0 : panel->bus == 8 ? 8 : 4);
        describe(board, (struct signal){name, pin, leftmost ? "the leftmost dot" : ""}, wire);
        return true;
    }
    const struct signal controls[] = {
        {"CP", PIN_CP, "also called CL2, XCK or VCLK"},
        {"LP", PIN_LP, "also called CL1, LOAD or HS"},
        {"FLM", PIN_FLM, "also called FRAME, S or VS"},
        {"M", PIN_M, panel->needs_m ? "also called DF or FR" : "this panel needs none: leave open"},
        {"DISP", PIN_DISP, "high is on; add a pull-down"},
        {"BIAS", PIN_BIAS, "to the bias supply's enable, high is on; add a pull-down"},
    };
    if (index - data_lines >= sizeof controls / sizeof controls[0]) {
        return false;
    }
    describe(board, controls[index - data_lines], wire);
    return true;
}

static bool tft_wire(const struct icelcd_board *board, size_t index, struct icelcd_wire *wire)
{
    if (index < 18) {
        static const uint32_t first_pin[] = {0, 16, 8};
        const uint32_t bit = (uint32_t)index % 6;
        const char name[] = {"RGB"[index / 6], (char)('0' + bit), '\0'};
        const char *note = bit == 5 ? "the highest bit: bit 7 of a 24-bit panel" : "";
        describe(board, (struct signal){name, first_pin[index / 6] + bit, note}, wire);
        return true;
    }
    static const struct signal controls[] = {
        {"PCLK", 6, ""},
        {"DE", 7, ""},
        {"HS", 22, ""},
        {"VS", 23, ""},
        {"DISP_N", 41, "open drain, low is on; add a pull-up and an inverter"},
    };
    static const struct signal edid[] = {{"SCL", 14, "optional: EDID"}, {"SDA", 15, "optional"}};
    static const struct signal straps[] = {{"V0", 14, "optional: inversion straps"},
                                           {"V1", 15, "optional"},
                                           {"H0", 39, "optional"},
                                           {"H1", 40, "optional"}};
    const size_t control_count = sizeof controls / sizeof controls[0];
    const bool has_edid = board->id == BOARD_ICEBREAKER_TFT;
    index -= 18;
    if (index < control_count) {
        describe(board, controls[index], wire);
        return true;
    }
    index -= control_count;
    if (index >= (has_edid ? 2 : 4)) {
        return false;
    }
    describe(board, has_edid ? edid[index] : straps[index], wire);
    return true;
}

bool icelcd_board_wire(const struct icelcd_board *board, const struct icelcd_panel *panel,
                       size_t index, struct icelcd_wire *wire)
{
    if (board->id == BOARD_NONE || board->id > BOARD_OLIMEX_HX8K ||
        icelcd_board_check(board, panel, NULL) != ICELCD_OK) {
        return false;
    }
    return panel_is_tft(panel) ? tft_wire(board, index, wire)
                               : passive_wire(board, panel, index, wire);
}
