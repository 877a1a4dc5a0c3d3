/* Which pin of a board each signal of a panel goes to. */
#include "wiring.h"

#include "geometry.h"

#include <stdio.h>
#include <string.h>

struct signal {
    const char *name, *net;
    enum wire_role role;
    const char *note;
};

/* A signal for which the wiring has no pin is left out. */
static void add(struct wires *wires, struct signal signal)
{
    for (const struct board_pin *pin = wires->wiring->pins; pin->net != NULL; pin++) {
        if (strcmp(pin->net, signal.net) == 0) {
            struct wire *wire = &wires->wire[wires->count++];
            *wire = (struct wire){.role = signal.role, .note = signal.note, .pin = pin};
            (void)snprintf(wire->signal, sizeof wire->signal, "%s", signal.name);
        }
    }
}

struct bus {
    const char *name;
    char port;
    uint32_t first_pin, width;
    uint32_t noted; /* the line that gets the note */
    const char *note;
};

static void add_bus(struct wires *wires, struct bus bus)
{
    for (uint32_t line = 0; line < bus.width; line++) {
        char name[16];
        char net[16];
        (void)snprintf(name, sizeof name, "%s%u", bus.name, line);
        (void)snprintf(net, sizeof net, "%c[%u]", bus.port, bus.first_pin + line);
        add(wires, (struct signal){name, net, WIRE_SIGNAL, line == bus.noted ? bus.note : ""});
    }
}

static void add_passive(struct wires *wires, const struct icelcd_panel *panel)
{
    const uint32_t leftmost = panel->reverse_data ? 0 : panel->bus - 1;
    const char *note = "the leftmost dot";
    add_bus(wires, (struct bus){panel->dual ? "UD" : "D", 'd', 0, panel->bus, leftmost, note});
    if (panel->dual) {
        add_bus(wires,
                (struct bus){"LD", 'd', board_lower_half(panel), panel->bus, leftmost, note});
    }
    const struct signal controls[] = {
        {"CP", "cp", WIRE_SIGNAL, "also called CL2, XCK or VCLK"},
        {"LP", "lp", WIRE_SIGNAL, "also called CL1, LOAD or HS"},
        {"FLM", "flm", WIRE_SIGNAL, "also called FRAME, S or VS"},
        {"M", "m", panel->needs_m ? WIRE_SIGNAL : WIRE_UNUSED,
         panel->needs_m ? "also called DF or FR" : "this panel needs none: leave open"},
        {"DISP", "disp", WIRE_DISP, "high is on; add a pull-down"},
        {"BIAS", "bias", WIRE_BIAS, "to the bias supply's enable, high is on; add a pull-down"},
    };
    for (size_t i = 0; i < sizeof controls / sizeof controls[0]; i++) {
        add(wires, controls[i]);
    }
}

static void add_tft(struct wires *wires, const struct icelcd_panel *panel)
{
    const char *note = "the highest bit: bit 7 of a 24-bit panel";
    if (panel->serial_rgb) {
        add_bus(wires, (struct bus){"G", 'g', 0, 6, 5, "the highest bit: D7 of an 8-line panel"});
    } else {
        add_bus(wires, (struct bus){"R", 'r', 0, 6, 5, note});
        add_bus(wires, (struct bus){"G", 'g', 0, 6, 5, note});
        add_bus(wires, (struct bus){"B", 'b', 0, 6, 5, note});
    }
    static const struct signal controls[] = {
        {"PCLK", "pclk", WIRE_SIGNAL, ""},
        {"DE", "de", WIRE_SIGNAL, ""},
        {"HS", "hs", WIRE_SIGNAL, ""},
        {"VS", "vs", WIRE_SIGNAL, ""},
        {"DISP_N", "disp_n", WIRE_DISP_N, "open drain, low is on; add a pull-up and an inverter"},
        {"SCL", "scl", WIRE_I2C, "optional: EDID"},
        {"SDA", "sda", WIRE_I2C, "optional"},
        {"V0", "straps[0]", WIRE_STRAP, "optional: inversion straps"},
        {"V1", "straps[1]", WIRE_STRAP, "optional"},
        {"H0", "straps[2]", WIRE_STRAP, "optional"},
        {"H1", "straps[3]", WIRE_STRAP, "optional"},
    };
    for (size_t i = 0; i < sizeof controls / sizeof controls[0]; i++) {
        add(wires, controls[i]);
    }
}

void icelcd_wires_list(const struct icelcd_board *board, const struct icelcd_panel *panel,
                       struct wires *wires)
{
    *wires = (struct wires){.wiring = icelcd_board_wiring(board)};
    if (wires->wiring == NULL || icelcd_board_check(board, panel, NULL) != ICELCD_OK) {
        return;
    }
    if (panel_is_tft(panel)) {
        add_tft(wires, panel);
    } else {
        add_passive(wires, panel);
    }
}

bool icelcd_board_wire(const struct icelcd_board *board, const struct icelcd_panel *panel,
                       size_t index, struct icelcd_wire *wire)
{
    struct wires wires;
    icelcd_wires_list(board, panel, &wires);
    if (index >= wires.count) {
        return false;
    }
    const struct wire *found = &wires.wire[index];
    const struct board_pin *pin = found->pin;
    (void)snprintf(wire->signal, sizeof wire->signal, "%s", found->signal);
    (void)snprintf(wire->pin, sizeof wire->pin, "%s %s", pin->connector, pin->position);
    (void)snprintf(wire->note, sizeof wire->note, "%s%s%s", pin->note,
                   *pin->note && *found->note ? "; " : "", found->note);
    return true;
}

const char *icelcd_board_caution(const struct icelcd_board *board, const struct icelcd_panel *panel,
                                 size_t index)
{
    struct wires wires;
    icelcd_wires_list(board, panel, &wires);
    if (wires.count == 0) {
        return NULL;
    }
    uint32_t wanted = wires.wiring->always;
    for (size_t i = 0; i < wires.count; i++) {
        wanted |= wires.wire[i].pin->cautions;
    }
    size_t seen = 0;
    for (size_t i = 0; wires.wiring->cautions[i] != NULL; i++) {
        if ((wanted >> i & 1) != 0 && seen++ == index) {
            return wires.wiring->cautions[i];
        }
    }
    return NULL;
}
