#include "../state.h"

#include <string.h>

/* The text is printed from the JSON report, so that the two cannot differ. */

static json_t *describe_fields(uint8_t number, uint8_t value)
{
    json_t *names = json_array();
    const struct icelcd_field *field = NULL;
    for (size_t i = 0; (field = icelcd_register_field(number, i)) != NULL; i++) {
        if (((uint32_t)value >> field->shift & ((1U << field->bits) - 1)) != 0) {
            (void)json_array_append_new(names, json_string(field->name));
        }
    }
    return names;
}

static const char *wiring_name(uint8_t id)
{
    for (size_t i = 0; icelcd_board_get(i) != NULL; i++) {
        if (icelcd_board_get(i)->id == id) {
            return icelcd_board_get(i)->name;
        }
    }
    return "unknown";
}

static json_t *describe_panel(const struct icelcd_panel *panel)
{
    static const char *const types[] = {"mono", "colour", "tft"};
    /* A name comes from a file's name, which need not be UTF-8. */
    return json_pack("{so? ss si si sf}", "name", json_string(panel->name), "type",
                     types[panel->type], "width", (int)panel->width, "height", (int)panel->height,
                     "frame_hz", panel->frame_hz);
}

static json_t *describe_mode(const struct icelcd_screen *screen)
{
    const struct icelcd_mode *mode = icelcd_screen_mode(screen);
    if (mode == NULL) {
        return NULL;
    }
    return json_pack("{ss si ss si si si si}", "summary", mode->summary, "levels",
                     (int)mode->levels, "layout",
                     mode->layout == ICELCD_LAYOUT_PLANES ? "planes" : "packed", "page_bytes",
                     (int)mode->page_bytes, "pages", (int)mode->pages, "page",
                     (int)icelcd_screen_page(screen), "scale", (int)mode->scale);
}

/* The panel file overrides what the controller found. */
static json_t *describe_inversion(const struct state *state, const struct icelcd_panel *panel)
{
    if (!ICELCD_FIELD(state->bytes[ICELCD_REG_FEATURES], FEATURES_TFT)) {
        return NULL;
    }
    if (panel == NULL || !panel->has_inversion) {
        return json_pack("{ss si ss}", "scheme", state_inversion(state), "offset", 0, "source",
                         state_inversion_source(state));
    }
    return json_pack("{so si ss}", "scheme",
                     json_sprintf("%uH%uV", panel->inversion_lines, panel->inversion_columns),
                     "offset", (int)panel->inversion_offset, "source", "panel file");
}

static json_t *describe_darkness(enum icelcd_dark dark)
{
    return dark == ICELCD_DARK_NONE ? NULL
                                    : json_pack("{ss ss}", "cause", icelcd_dark_name(dark),
                                                "advice", icelcd_dark_advice(dark));
}

/* `screen` is NULL if the board's notes do not say what it is running. */
static json_t *describe(const struct icelcd_device *device, const struct state *state,
                        const struct icelcd_screen *screen, enum icelcd_dark dark)
{
    const struct icelcd_usb *usb = icelcd_device_usb(device);
    const struct icelcd_identity *identity = icelcd_device_identity(device);
    const struct icelcd_panel *panel = screen != NULL ? icelcd_screen_panel(screen) : NULL;
    const uint8_t status = state->bytes[ICELCD_REG_STATUS];
    return json_pack(
        "{ss ss? ss si si so si so? so? so? ss sb sb si so? so? so}", "address", usb->address,
        "serial", usb->serial[0] != '\0' ? usb->serial : NULL, "board",
        wiring_name(identity->board), "protocol", identity->version, "memory_bytes",
        (int)identity->memory_bytes, "features",
        describe_fields(ICELCD_REG_FEATURES, identity->features), "mode_pins",
        state->bytes[ICELCD_REG_MODE_PINS], "panel", panel != NULL ? describe_panel(panel) : NULL,
        "mode", screen != NULL ? describe_mode(screen) : NULL, "inversion",
        describe_inversion(state, panel), "power", state_power(state), "fault",
        (int)ICELCD_FIELD(status, STATUS_FAULT), "held", dark == ICELCD_DARK_HELD, "underruns",
        state->bytes[ICELCD_REG_UNDERRUNS], "dark", describe_darkness(dark), "clock_hz",
        screen != NULL ? json_real(icelcd_screen_board(screen)->clock_hz) : NULL, "abilities",
        describe_fields(ICELCD_REG_ABILITIES, identity->abilities));
}

static const char *text(const json_t *object, const char *key, const char *otherwise)
{
    const char *value = json_string_value(json_object_get(object, key));
    return value != NULL ? value : otherwise;
}

static int number(const json_t *object, const char *key)
{
    return (int)json_integer_value(json_object_get(object, key));
}

static void print_inversion(const json_t *inversion)
{
    const char *scheme = text(inversion, "scheme", "");
    const char *source = text(inversion, "source", "");
    if (strcmp(scheme, "four-frame") == 0) {
        printf("Inversion  not known (%s), so the four-frame mode is used\n", source);
    } else {
        printf("Inversion  %s, offset %d, from the %s\n", scheme, number(inversion, "offset"),
               source);
    }
}

static void print_report(const json_t *report)
{
    printf("Board      %s at %s, serial %s\n", text(report, "board", ""),
           text(report, "address", ""), text(report, "serial", "none"));
    printf("Bitstream  protocol %d, with", number(report, "protocol"));
    const json_t *features = json_object_get(report, "features");
    for (size_t i = 0; i < json_array_size(features); i++) {
        printf(" %s", json_string_value(json_array_get(features, i)));
    }
    printf("%s\nMemory     %d bytes\n", json_array_size(features) == 0 ? " no options" : "",
           number(report, "memory_bytes"));
    if (json_is_real(json_object_get(report, "clock_hz"))) {
        printf("Clock      %g MHz\n", json_real_value(json_object_get(report, "clock_hz")) / 1e6);
    }
    const json_t *panel = json_object_get(report, "panel");
    if (json_is_object(panel)) {
        char name[200];
        printf("Panel      %s: %s, %dx%d, %g Hz\n",
               icelcd_text_printable(text(panel, "name", "unnamed"), name, sizeof name),
               text(panel, "type", ""), number(panel, "width"), number(panel, "height"),
               json_real_value(json_object_get(panel, "frame_hz")));
    }
    const json_t *mode = json_object_get(report, "mode");
    if (json_is_object(mode)) {
        printf("Mode       %s; %d bytes a page, showing page %d\n", text(mode, "summary", ""),
               number(mode, "page_bytes"), number(mode, "page"));
    }
    if (json_is_object(json_object_get(report, "inversion"))) {
        print_inversion(json_object_get(report, "inversion"));
    }
    printf("Mode pins  %d\n", number(report, "mode_pins"));
    printf("Power      %s%s\n", text(report, "power", ""),
           json_is_true(json_object_get(report, "fault")) ? ", after a fault" : "");
    printf("Underruns  %d\n", number(report, "underruns"));
    if (json_is_object(json_object_get(report, "dark"))) {
        printf("Dark       %s\n", text(json_object_get(report, "dark"), "advice", ""));
    }
}

static int run(struct cli *cli)
{
    struct icelcd_device *device = cli_device(cli);
    if (device == NULL) {
        return CLI_FAILED;
    }
    struct icelcd_error error;
    struct icelcd_screen *screen = NULL;
    const enum icelcd_status status = icelcd_screen_open(device, NULL, &screen, &error);
    if (status == ICELCD_ERROR_LINK || status == ICELCD_ERROR_TIMEOUT) {
        return cli_error(cli, &error);
    }
    if (status != ICELCD_OK) {
        cli_note(cli, "%s", error.message);
    }
    struct state state;
    enum icelcd_dark dark = ICELCD_DARK_NONE;
    const bool read = state_read(device, NULL, &state, &error) == ICELCD_OK &&
                      icelcd_device_darkness(device, &dark, &error) == ICELCD_OK;
    json_t *report = read ? describe(device, &state, screen, dark) : NULL;
    icelcd_screen_close(screen);
    if (!read) {
        return cli_error(cli, &error);
    }
    if (report == NULL || cli_flag(cli, "json")) {
        return cli_print_json(cli, report);
    }
    print_report(report);
    json_decref(report);
    return CLI_OK;
}

const struct command cmd_info = {
    .name = "info",
    .summary = "Describe the board and what it is running",
    .description =
        "Prints the wiring, the bitstream's features, the memory, the clock, the panel and mode, "
        "the power state, and whatever keeps the glass dark. On a TFT it gives the inversion "
        "scheme and where that came "
        "from, or why the four-frame mode is used. It changes nothing.",
    .reports = true,
    .examples =
        (const struct cli_example[]){
            {"icelcd info", "See which panel the board is driving"},
            {"icelcd info --json | jq .panel.width", "Use it in a script"},
            {0},
        },
    .run = run,
};
