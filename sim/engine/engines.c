#include "sim/engine/engines.h"

#include <string.h>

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

struct engine *engine_open(const struct design *design, struct icelcd_error *error)
{
    for (size_t i = 0; wirings[i].name; i++) {
        if (strcmp(wirings[i].name, design->wiring) == 0) {
            return design->icarus ? icarus_open(design, error) : wirings[i].open(design->boot_file);
        }
    }
    icelcd_error_format(error, ICELCD_ERROR_ARGUMENT,
                        "built without the wiring %s: run make without SIM_WIRINGS",
                        design->wiring);
    return NULL;
}
