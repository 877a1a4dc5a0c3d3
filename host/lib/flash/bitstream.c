/* From a routed wiring to a bitstream: the boot ROM, the clock, and packing. */
#include "bitstream.h"

#include "pll.h"
#include "tool.h"

#include <dlfcn.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

struct routed {
    char design[PATH_MAX];
    char
        rom[PATH_MAX]; /* The random one that is in the design, by which icebram finds its place. */
};

static bool look_in(const char *folder, const char *below, const char *wiring,
                    struct routed *routed)
{
    (void)snprintf(routed->design, PATH_MAX, "%s%s/%s.asc", folder, below, wiring);
    (void)snprintf(routed->rom, PATH_MAX, "%s%s/%s.hex", folder, below, wiring);
    return access(routed->design, F_OK) == 0 && access(routed->rom, F_OK) == 0;
}

static bool look_beside(const char *file, const char *below, const char *wiring,
                        struct routed *routed)
{
    char *real = realpath(file, NULL);
    const bool found = real != NULL && look_in(dirname(real), below, wiring, routed);
    free(real);
    return found;
}

static enum icelcd_status find_routed(const char *wiring, struct routed *routed,
                                      struct icelcd_error *error)
{
    static const char anchor = 0; /* An address in whichever file holds the library. */
    const char *folder = getenv("ICELCD_ROUTED");
    if (folder != NULL && *folder != '\0') {
        return look_in(folder, "", wiring, routed)
                   ? ICELCD_OK
                   : FAIL(error, ICELCD_ERROR_FILE,
                          "ICELCD_ROUTED is %s, which has no %s.asc and %s.hex", folder, wiring,
                          wiring);
    }
    Dl_info library;
    if (look_beside("/proc/self/exe", "/../lib/icelcd", wiring, routed) ||
        (dladdr(&anchor, &library) != 0 &&
         look_beside(library.dli_fname, "/icelcd", wiring, routed))) {
        return ICELCD_OK;
    }
    return FAIL(error, ICELCD_ERROR_FILE,
                "this icelcd came without the routed wiring %s; in its source, run `make setup` "
                "and `make routed`, and install it again",
                wiring);
}

static enum icelcd_status set_clock(const struct icelcd_board *board, const struct scratch *design,
                                    struct icelcd_error *error)
{
    const struct icelcd_board_facts *facts = icelcd_board_facts(board);
    if (!facts->has_pll) {
        return ICELCD_OK;
    }
    const struct icelcd_clock *clock = NULL;
    for (size_t i = 0; (clock = icelcd_board_clock(board, i)) && clock->hz != board->clock_hz;) {
        i++;
    }
    char *text = NULL;
    size_t size = 0;
    enum icelcd_status status = icelcd_file_load(design->path, &text, &size, error);
    if (status == ICELCD_OK && (clock == NULL || !icelcd_pll_set(text, facts, clock))) {
        status = FAIL(error, ICELCD_ERROR_FILE, "the routed wiring %s has no PLL for %g MHz",
                      board->name, board->clock_hz / 1e6);
    }
    if (status == ICELCD_OK) {
        status = icelcd_scratch_write(design, text, size, error);
    }
    free(text);
    return status;
}

enum icelcd_status icelcd_bitstream_pack(const struct icelcd_board *board,
                                         const struct icelcd_panel *const *panels, size_t count,
                                         uint8_t **bytes, size_t *size, struct icelcd_error *error)
{
    *bytes = NULL;
    if (icelcd_board_facts(board)->is_virtual) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT,
                    "%s is a virtual board, with no bitstream; run it with `icelcd-sim --board %s`",
                    board->name, board->name);
    }
    struct routed routed;
    struct scratch rom = {0}, design = {0}, packed = {0};
    const struct tool icebram = {.words =
                                     (const char *const[]){"icebram", routed.rom, rom.path, NULL},
                                 .input = routed.design,
                                 .output = design.path};
    const struct tool icepack = {.words = (const char *const[]){"icepack", NULL},
                                 .input = design.path,
                                 .output = packed.path};
    char *loaded = NULL;
    enum icelcd_status status = ICELCD_OK;
    if ((status = find_routed(board->name, &routed, error)) == ICELCD_OK &&
        (status = icelcd_scratch_open(&rom, error)) == ICELCD_OK &&
        (status = icelcd_scratch_open(&design, error)) == ICELCD_OK &&
        (status = icelcd_scratch_open(&packed, error)) == ICELCD_OK &&
        (status = icelcd_boot_image_write(board, panels, count, rom.path, error)) == ICELCD_OK &&
        (status = icelcd_tool_run(&icebram, ICELCD_ERROR_FILE, error)) == ICELCD_OK &&
        (status = set_clock(board, &design, error)) == ICELCD_OK &&
        (status = icelcd_tool_run(&icepack, ICELCD_ERROR_FILE, error)) == ICELCD_OK) {
        status = icelcd_file_load(packed.path, &loaded, size, error);
    }
    icelcd_scratch_close(&rom);
    icelcd_scratch_close(&design);
    icelcd_scratch_close(&packed);
    *bytes = (uint8_t *)loaded;
    return status;
}

enum icelcd_status icelcd_bitstream_make(const char *board,
                                         const struct icelcd_panel *const *panels, size_t count,
                                         struct icelcd_board *made, uint8_t **bytes, size_t *size,
                                         struct icelcd_error *error)
{
    struct icelcd_board planned;
    *bytes = NULL;
    const enum icelcd_status status = icelcd_board_plan(board, panels, count, &planned, error);
    if (status != ICELCD_OK) {
        return status;
    }
    if (made != NULL) {
        *made = planned;
    }
    return icelcd_bitstream_pack(&planned, panels, count, bytes, size, error);
}
