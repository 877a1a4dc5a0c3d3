#include "sim/desk.h"

#include "sim/failure.h"
#include "sim/ticks.h"

#include <fcntl.h>
#include <unistd.h>

static bool find_folders(struct desk *desk, struct icelcd_error *error)
{
    g_autoptr(GError) cause = NULL;
    g_autofree char *program = g_file_read_link("/proc/self/exe", &cause);
    if (!program) {
        return FAILED(error, "%s", cause->message);
    }
    desk->program_folder = g_path_get_dirname(program);
    desk->engine_folder = g_canonicalize_filename("../lib/icelcd", desk->program_folder);
    return true;
}

/* Each load of the FPGA reads the boot ROM again. It is kept open and unlinked, so that nothing is
 * left behind however the program ends. */
static bool make_boot_file(struct desk *desk, size_t panel_count, struct icelcd_error *error)
{
    g_autoptr(GError) cause = NULL;
    g_autofree char *folder = g_dir_make_tmp("icelcd-sim.XXXXXX", &cause);
    if (!folder) {
        return FAILED(error, "%s", cause->message);
    }
    g_autofree char *path = g_build_filename(folder, "boot.hex", NULL);
    bool made = icelcd_boot_image_write(&desk->wiring, (const void *)desk->panels, panel_count,
                                        path, error) == ICELCD_OK;
    if (made) {
        desk->boot_fd = open(path, O_RDONLY); /* vvp inherits it */
        made = desk->boot_fd >= 0 || FAILED(error, "%s: %s", path, g_strerror(errno));
        snprintf(desk->boot_file, sizeof desk->boot_file, "/proc/self/fd/%d", desk->boot_fd);
    }
    unlink(path);
    rmdir(folder);
    return made;
}

/* Down and up again is four steps and the decay, each rounded up to frames. The rest is margin, for
 * a host that loads a slower panel. */
static uint64_t patience_for(const struct icelcd_panel *panel)
{
    const double sequence_ms = 4 * panel->power_step_ms + panel->power_decay_ms;
    return ticks_from_ms(sequence_ms + 16 * 1000 / panel->frame_hz + 300);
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
    plan->patience = MAX(plan->patience, patience_for(panel));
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
    const bool module = desk->wiring.usb_product == usb_product_id(FTDI_FT232H);
    struct board_plan plan = {
        .design = {options->icarus, desk->wiring.name, desk->boot_file, desk->engine_folder},
        .clock_hz = desk->wiring.clock_hz,
        .identity = {module ? FTDI_FT232H : FTDI_FT2232H, options->serials[desk->board_count]},
        .mode = options->mode,
    };
    for (size_t i = 0; i < options->panel_count; i++) {
        plan.patience = MAX(plan.patience, patience_for(desk->panels[i]));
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
    if (wiring->boot_lists == 1 && (options->mode || options_have_fault(options, FAULT_MODE))) {
        return FAILED(error, "%s has no mode pins", wiring->name);
    }
    for (size_t i = 0; i < options->fault_count; i++) {
        const struct fault *fault = &options->faults[i];
        if (fault->kind == FAULT_STUCK_BIT && fault->value >= wiring->memory_bytes) {
            return FAILED(error, "stuck-bit=%.0f is past the memory of %s", fault->value,
                          wiring->name);
        }
    }
    return true;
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
    *desk = (struct desk){.boot_fd = -1};
    for (size_t i = 0; i < options->panel_count; i++) {
        if (icelcd_panel_load(options->panels[i], &desk->panels[i], error) != ICELCD_OK) {
            return false;
        }
    }
    if (icelcd_board_plan(options->board, (const void *)desk->panels, options->panel_count,
                          &desk->wiring, error) != ICELCD_OK ||
        !check_faults(&desk->wiring, options, error) || !find_folders(desk, error) ||
        !make_boot_file(desk, options->panel_count, error)) {
        return false;
    }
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
    if (desk->boot_fd >= 0) {
        close(desk->boot_fd);
    }
    g_free(desk->program_folder);
    g_free(desk->engine_folder);
}
