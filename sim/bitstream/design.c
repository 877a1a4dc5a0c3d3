#include "sim/bitstream/design.h"

#include "sim/failure.h"

#include <errno.h>
#include <stdio.h>
#include <sys/mman.h>
#include <unistd.h>

bool rom_read(const char *path, struct rom *rom)
{
    g_autofree char *text = NULL;
    *rom = (struct rom){0};
    if (!g_file_get_contents(path, &text, NULL, NULL)) {
        return false;
    }
    for (const char *line = text; *line; line += 3) {
        if (rom->size == LARGEST_ROM || !g_ascii_isxdigit(line[0]) || !g_ascii_isxdigit(line[1]) ||
            line[2] != '\n') {
            return false;
        }
        rom->bytes[rom->size++] =
            (uint8_t)(g_ascii_xdigit_value(line[0]) << 4 | g_ascii_xdigit_value(line[1]));
    }
    return true;
}

int rom_open(const struct rom *rom)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (size_t i = 0; i < rom->size; i++) {
        g_string_append_printf(text, "%02x\n", rom->bytes[i]);
    }
    const int file = memfd_create("boot.hex", 0);
    if (file >= 0 && write(file, text->str, text->len) != (ssize_t)text->len) {
        close(file);
        return -1;
    }
    return file;
}

static bool make_rom(const struct icelcd_board *planned, const struct icelcd_panel *const *panels,
                     size_t count, struct rom *rom, struct icelcd_error *error)
{
    g_autoptr(GError) cause = NULL;
    g_autofree char *folder = g_dir_make_tmp("icelcd-sim.XXXXXX", &cause);
    if (!folder) {
        return FAILED(error, "%s", cause->message);
    }
    g_autofree char *path = g_build_filename(folder, "boot.hex", NULL);
    const bool made = icelcd_boot_image_write(planned, panels, count, path, error) == ICELCD_OK &&
                      (rom_read(path, rom) || FAILED(error, "%s is not a boot ROM", path));
    unlink(path);
    rmdir(folder);
    return made;
}

bool design_for_panels(const char *board, const struct icelcd_panel *const *panels, size_t count,
                       struct design *design, struct icelcd_error *error)
{
    struct icelcd_board planned;
    if (icelcd_board_plan(board, panels, count, &planned, error) != ICELCD_OK) {
        return false;
    }
    size_t index = 0;
    while ((design->wiring = icelcd_board_get(index))->id != planned.id) {
        index++;
    }
    const struct icelcd_clock *clock = icelcd_board_clock(&planned, 0);
    for (index = 1; clock && clock->hz != planned.clock_hz; index++) {
        clock = icelcd_board_clock(&planned, index);
    }
    if (!clock) {
        return FAILED(error, "%s has no clock of %.6f MHz", planned.name, planned.clock_hz / 1e6);
    }
    design->clock = *clock;
    return make_rom(&planned, panels, count, &design->rom, error);
}

/* The loop filter that Lattice's tools choose for this rate at the phase detector. */
static unsigned filter_range_for(double mhz)
{
    static const double tops[] = {17, 26, 44, 66, 101};
    unsigned range = 0;
    while (range < G_N_ELEMENTS(tops) && mhz >= tops[range]) {
        range++;
    }
    return range + 1;
}

/* The limits are those of the iCE40 data sheets. */
char *design_clock_fault(const struct design *design)
{
    const struct icelcd_board_facts *facts = icelcd_board_facts(design->wiring);
    const struct icelcd_clock *clock = &design->clock;
    if (clock->hz > facts->highest_hz + 1) {
        return g_strdup_printf("the clock is %.3f MHz; %s is routed for %.3f MHz", clock->hz / 1e6,
                               design->wiring->name, facts->highest_hz / 1e6);
    }
    const double detector_mhz = facts->reference_hz / 1e6 / (clock->divr + 1);
    const double vco_mhz = detector_mhz * (clock->divf + 1);
    const bool locks = detector_mhz >= 10 && detector_mhz <= 133 && vco_mhz >= 533 &&
                       vco_mhz <= 1066 && clock->divq >= 1 && clock->divq <= 6 &&
                       clock->hz >= 16e6 && clock->filter_range == filter_range_for(detector_mhz);
    return !facts->has_pll || locks
               ? NULL
               : g_strdup_printf("DIVR %u, DIVF %u, DIVQ %u and FILTER_RANGE %u are outside the "
                                 "PLL's limits",
                                 clock->divr, clock->divf, clock->divq, clock->filter_range);
}
