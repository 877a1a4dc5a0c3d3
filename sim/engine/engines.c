#include "sim/engine/engines.h"

#include "sim/engine/icarus.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* verilator.cpp is compiled once for each wiring, under these names. */
#define WIRING(name, top) struct engine *verilator_open_##top(const char *boot_file);
#include <sim_wirings.def>
#undef WIRING

static const struct {
    const char *name;
    struct engine *(*open)(const char *boot_file);
} wirings[] = {
#define WIRING(name, top) {name, verilator_open_##top},
#include <sim_wirings.def>
#undef WIRING
    {NULL, NULL},
};

struct engine *engine_open(const struct engine_choice *choice, const struct design *design,
                           struct icelcd_error *error)
{
    const char *name = design->wiring->name;
    size_t i = 0;
    while (wirings[i].name && strcmp(wirings[i].name, name) != 0) {
        i++;
    }
    if (!wirings[i].name) {
        icelcd_error_format(error, ICELCD_ERROR_ARGUMENT,
                            "built without the wiring %s: run make without SIM_WIRINGS", name);
        return NULL;
    }
    const int rom = rom_open(&design->rom);
    if (rom < 0) {
        icelcd_error_format(error, ICELCD_ERROR_FILE, "no file for the boot ROM: %s",
                            g_strerror(errno));
        return NULL;
    }
    char boot_file[32];
    snprintf(boot_file, sizeof boot_file, "/proc/self/fd/%d", rom);
    struct engine *engine = choice->icarus ? icarus_open(choice->folder, name, boot_file, error)
                                           : wirings[i].open(boot_file);
    close(rom);
    return engine;
}
