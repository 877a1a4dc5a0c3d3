#include "sim/desk.h"

#include "sim/failure.h"

static bool find_folders(struct desk *desk, struct icelcd_error *error)
{
    g_autoptr(GError) cause = NULL;
    g_autofree char *program = g_file_read_link("/proc/self/exe", &cause);
    if (!program) {
        return FAILED(error, "%s", cause->message);
    }
    desk->program_folder = g_path_get_dirname(program);
    desk->lib_folder = g_canonicalize_filename("../lib/icelcd", desk->program_folder);
    const char *routed = g_getenv("ICELCD_ROUTED");
    desk->routed_folder = g_strdup(routed && *routed ? routed : desk->lib_folder);
    return true;
}

/* `name` is a panel to use in place of `booted`, or NULL. */
static struct glass *open_glass(const char *name, const struct icelcd_panel *booted,
                                const struct glass_options *outputs, struct board_plan *plan,
                                struct icelcd_error *error)
{
    struct icelcd_panel *other = NULL;
    if (name && icelcd_panel_load(name, &other, error) != ICELCD_OK) {
        return NULL;
    }
    const struct icelcd_panel *panel = other ? other : booted;
    plan->patience = MAX(plan->patience, board_patience(panel));
    struct glass *glass = glass_open(panel, outputs, error);
    icelcd_panel_free(other);
    return glass;
}

static bool open_glasses(const struct desk *desk, const struct options *options, bool first_board,
                         struct board_plan *plan, struct icelcd_error *error)
{
    const struct icelcd_panel *booted =
        desk->panels[options->mode < options->panel_count ? options->mode : 0];
    const struct glass_options *outputs = &options->outputs;
    const struct glass_options no_outputs = {
        .inversion = outputs->inversion, .straps = outputs->straps, .eeprom = outputs->eeprom};
    const bool swaps = first_board && options->swap_glass;

    static const struct glass_options defaults;
    plan->outputs_to_follow = !first_board ? &defaults : options->glass || swaps ? NULL : outputs;
    plan->glass = open_glass(first_board ? options->glass : NULL, booted,
                             first_board && !swaps ? outputs : &no_outputs, plan, error);
    if (!plan->glass || !swaps) {
        return plan->glass;
    }
    plan->spare_glass = open_glass(options->swap_glass, booted, outputs, plan, error);
    if (!plan->spare_glass) {
        glass_close(plan->glass);
    }
    return plan->spare_glass;
}

static bool add_board(struct desk *desk, const struct options *options, struct icelcd_error *error)
{
    const struct icelcd_board *wiring = desk->loader.first.wiring;
    const struct icelcd_board_facts *facts = icelcd_board_facts(wiring);
    const bool single = wiring->usb_product == usb_product_id(FTDI_FT232H);
    struct board_plan plan = {
        .loader = &desk->loader,
        .engine = {options->icarus, desk->lib_folder},
        .identity = {single ? FTDI_FT232H : FTDI_FT2232H, options->serials[desk->board_count],
                     facts->usb_maker, facts->usb_name},
        .mode = options->mode,
    };
    for (size_t i = 0; i < options->panel_count; i++) {
        plan.patience = MAX(plan.patience, board_patience(desk->panels[i]));
    }
    if (!open_glasses(desk, options, desk->board_count == 0, &plan, error)) {
        return false;
    }
    desk->boards[desk->board_count++] = board_new(&plan);
    return true;
}

static bool check_faults(const struct icelcd_board *wiring, const struct options *options,
                         struct icelcd_error *error)
{
    bool suit =
        options->mode == 0 || fault_suits(&(struct fault){.kind = FAULT_MODE}, wiring, error);
    for (size_t i = 0; suit && i < options->fault_count; i++) {
        suit = fault_suits(&options->faults[i], wiring, error);
    }
    return suit;
}

static bool check_engines(const struct desk *desk, struct icelcd_error *error)
{
    for (size_t i = 0; i < desk->board_count; i++) {
        if (desk->boards[i]->fpga.error.status != ICELCD_OK) {
            *error = desk->boards[i]->fpga.error;
            return false;
        }
    }
    return true;
}

bool desk_open(struct desk *desk, const struct options *options, struct icelcd_error *error)
{
    *desk = (struct desk){0};
    for (size_t i = 0; i < options->panel_count; i++) {
        if (icelcd_panel_load(options->panels[i], &desk->panels[i], error) != ICELCD_OK) {
            return false;
        }
    }
    struct design design;
    if (!design_for_panels(options->board, (const void *)desk->panels, options->panel_count,
                           &design, error) ||
        !check_faults(design.wiring, options, error) || !find_folders(desk, error)) {
        return false;
    }
    loader_init(&desk->loader, desk->routed_folder, &design);
    for (size_t i = 0; i < options->board_count; i++) {
        if (!add_board(desk, options, error)) {
            return false;
        }
        board_start(desk->boards[i], options->faults, i == 0 ? options->fault_count : 0);
    }
    return check_engines(desk, error);
}

bool desk_finish(struct desk *desk, struct icelcd_error *error)
{
    board_record(desk->boards[0]);
    return check_engines(desk, error) &&
           glass_finish(connector_last_glass(&desk->boards[0]->connector), error);
}

void desk_close(struct desk *desk)
{
    for (size_t i = 0; i < desk->board_count; i++) {
        board_free(desk->boards[i]);
    }
    for (size_t i = 0; i < MOST_PANELS; i++) {
        icelcd_panel_free(desk->panels[i]);
    }
    loader_close(&desk->loader);
    g_free(desk->program_folder);
    g_free(desk->lib_folder);
    g_free(desk->routed_folder);
}
