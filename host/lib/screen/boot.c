/* The boot ROM: the lists that start a panel with no host. docs/internals/link.md gives their
 * places. */
#include "../error.h"
#include "../panel/geometry.h"
#include "notes.h"
#include "setup.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define PASSIVE_ROM 2048U
#define PASSIVE_LIST 512U
#define TFT_ROM 4096U
#define TFT_MAIN_LIST 1536U
#define TFT_SCHEME_LIST 256U
#define FOUR_FRAME_LIST 9U
#define END_OF_LIST 0xFFU
#define CLOSING_BYTES 18U /* The head of the last table, five registers, and the end. */

/* `size` counts on past `room`, so that a list that is too long can be reported. */
struct list {
    uint8_t *bytes;
    size_t room, size;
};

static void append(struct list *list, uint32_t byte)
{
    if (list->size < list->room) {
        list->bytes[list->size] = (uint8_t)byte;
    }
    list->size++;
}

static void write_register(struct list *list, uint32_t number, uint32_t value)
{
    append(list, number);
    append(list, value);
}

static void write_table(void *context, uint32_t address, const uint8_t *bytes, size_t size)
{
    struct list *list = context;
    write_register(list, ICELCD_REG_ADDR_LO, address);
    write_register(list, ICELCD_REG_ADDR_HI, address >> 8);
    append(list, ICELCD_REG_TABLE);
    append(list, (uint32_t)size - 1);
    append(list, ((uint32_t)size - 1) >> 8);
    for (size_t i = 0; i < size; i++) {
        append(list, bytes[i]);
    }
}

static bool belongs_to_frc(uint32_t number)
{
    return number == ICELCD_REG_RING_LAST || number == ICELCD_REG_TILE_X_LAST ||
           number == ICELCD_REG_TILE_Y_LAST;
}

static void write_staged(struct list *list, const struct mode *mode, uint8_t inversion, bool frc)
{
    struct registers registers;
    icelcd_setup_registers(mode, inversion, (struct place){.start = 0, .pages = 1}, &registers);
    for (uint32_t i = 0; i < STAGED_BYTES; i++) {
        const uint32_t number = FIRST_STAGED + i;
        if (icelcd_setup_is_staged(number, panel_is_tft(&mode->panel)) &&
            belongs_to_frc(number) == frc) {
            write_register(list, number, registers.staged[i]);
        }
    }
}

static void write_frc(struct list *list, const struct mode *mode, uint8_t inversion)
{
    write_staged(list, mode, inversion, true);
    icelcd_setup_tables(mode, inversion, (struct table_sink){write_table, list});
}

/* A file that gives every key can crowd the list. Then the name, which is only for people, is cut.
 */
static void write_notes(struct list *list, const struct mode *mode)
{
    struct mode named;
    struct notes notes;
    mode_copy(&named, mode);
    icelcd_notes_encode(&named, &notes);
    for (size_t length = strlen(named.panel.name);
         length > 1 && list->size + notes.size + CLOSING_BYTES > list->room; length--) {
        named.panel.name[length - 1] = '\0';
        icelcd_notes_encode(&named, &notes);
    }
    write_table(list, ICELCD_TABLE_NOTES, notes.bytes, notes.size);
}

static void write_panel(struct list *list, const struct mode *mode)
{
    const uint32_t clock_hz = (uint32_t)lround(mode->board.clock_hz);
    for (uint32_t i = 0; i < sizeof clock_hz; i++) {
        write_register(list, ICELCD_REG_CLOCK + i, clock_hz >> 8 * i);
    }
    icelcd_setup_guards(mode, (struct table_sink){write_table, list});
    write_staged(list, mode, 0, false);
    /* A TFT keeps what its scheme list wrote, unless the panel file knows better. */
    if (!panel_is_tft(&mode->panel) || mode->panel.has_inversion) {
        write_frc(list, mode, 0);
    }
    uint8_t palette[ICELCD_TABLE_PALETTE_SIZE];
    const size_t palette_size = icelcd_setup_palette(mode, NULL, palette);
    if (palette_size != 0) {
        write_table(list, ICELCD_TABLE_PALETTE, palette, palette_size);
    }
    write_notes(list, mode);
    write_register(list, ICELCD_REG_CONTROL, ICELCD_CONTROL_COMMIT_MASK);
    write_register(list, ICELCD_REG_POWER, 1);
    write_register(list, ICELCD_REG_ADDR_LO, 0);
    write_register(list, ICELCD_REG_ADDR_HI, 0);
    write_register(list, ICELCD_REG_ADDR_BANK, 0);
}

static enum icelcd_status end_list(struct list *list, const struct mode *mode,
                                   struct icelcd_error *error)
{
    append(list, END_OF_LIST);
    if (list->size > list->room) {
        return FAIL(error, ICELCD_ERROR_NO_FIT,
                    "the boot list for %s needs %zu bytes, but the ROM gives it %zu",
                    mode->panel.name, list->size, list->room);
    }
    return ICELCD_OK;
}

/* Four packed levels, or two if four do not fit. */
static enum icelcd_status power_on_mode(struct mode *mode, const struct icelcd_panel *panel,
                                        const struct icelcd_board *board,
                                        struct icelcd_error *error)
{
    struct recipe recipe = {.format = panel->type == ICELCD_PANEL_COLOUR ? ICELCD_FORMAT_RGB
                                                                         : ICELCD_FORMAT_GREY,
                            .levels = 4,
                            .layout = ICELCD_LAYOUT_PACKED,
                            .power_on = true};
    if (icelcd_mode_build(mode, panel, board, &recipe, NULL) == ICELCD_OK) {
        return ICELCD_OK;
    }
    recipe.levels = 2;
    return icelcd_mode_build(mode, panel, board, &recipe, error);
}

static enum icelcd_status fill_schemes(uint8_t *rom, const struct mode *mode,
                                       struct icelcd_error *error)
{
    struct mode undeclared;
    mode_copy(&undeclared, mode);
    undeclared.panel.has_inversion = false;
    enum icelcd_status status = ICELCD_OK;
    for (uint32_t scheme = 0; scheme <= FOUR_FRAME_LIST && status == ICELCD_OK; scheme++) {
        const uint32_t from_straps = 1U << ICELCD_INVERSION_SOURCE_SHIFT |
                                     scheme / 3 << ICELCD_INVERSION_H_SHIFT |
                                     scheme % 3 << ICELCD_INVERSION_V_SHIFT;
        uint8_t *start = &rom[TFT_MAIN_LIST + scheme * TFT_SCHEME_LIST];
        struct list list = {start, TFT_SCHEME_LIST, 0};
        write_frc(&list, &undeclared, scheme == FOUR_FRAME_LIST ? 0 : (uint8_t)from_straps);
        status = end_list(&list, mode, error);
    }
    return status;
}

static enum icelcd_status fill_list(uint8_t *rom, size_t index, const struct icelcd_panel *panel,
                                    const struct icelcd_board *board, struct icelcd_error *error)
{
    struct mode mode;
    enum icelcd_status status = power_on_mode(&mode, panel, board, error);
    if (status != ICELCD_OK) {
        return status;
    }
    const bool tft = panel_is_tft(panel);
    struct list list = {rom + index * PASSIVE_LIST, tft ? TFT_MAIN_LIST : PASSIVE_LIST, 0};
    write_panel(&list, &mode);
    status = end_list(&list, &mode, error);
    return status == ICELCD_OK && tft ? fill_schemes(rom, &mode, error) : status;
}

static enum icelcd_status save(const uint8_t *rom, size_t size, const char *path,
                               struct icelcd_error *error)
{
    FILE *file = fopen(path, "we");
    if (file == NULL) {
        return FAIL(error, ICELCD_ERROR_FILE, "%s: %s", path, strerror(errno));
    }
    for (size_t i = 0; i < size; i++) {
        (void)fprintf(file, "%02x\n", rom[i]);
    }
    struct stat about;
    const bool regular = fstat(fileno(file), &about) == 0 && S_ISREG(about.st_mode);
    const bool failed = ferror(file) != 0;
    if (fclose(file) != 0 || failed) {
        const int cause = errno;
        if (regular) {
            (void)remove(path);
        }
        return FAIL(error, ICELCD_ERROR_FILE, "%s: %s", path, strerror(cause));
    }
    return ICELCD_OK;
}

enum icelcd_status icelcd_boot_image_write(const struct icelcd_board *board,
                                           const struct icelcd_panel *const *panels, size_t count,
                                           const char *path, struct icelcd_error *error)
{
    if (count == 0 || count > board->boot_lists) {
        return FAIL(error, ICELCD_ERROR_ARGUMENT, "a bitstream for %s holds %s, not %zu",
                    board->name, board->boot_lists == 1 ? "one panel" : "one to four panels",
                    count);
    }
    const bool tft = (board->features & ICELCD_FEATURES_TFT_MASK) != 0;
    uint8_t rom[TFT_ROM];
    memset(rom, END_OF_LIST, sizeof rom);
    for (size_t i = 0; i < (tft ? 1 : PASSIVE_ROM / PASSIVE_LIST); i++) {
        const enum icelcd_status status =
            fill_list(rom, i, panels[i < count ? i : 0], board, error);
        if (status != ICELCD_OK) {
            return status;
        }
    }
    return save(rom, tft ? TFT_ROM : PASSIVE_ROM, path, error);
}

/* Runs a list for what it writes to the notes. A list that is cut short leaves them broken. */
static void collect_notes(const uint8_t *at, const uint8_t *end,
                          uint8_t notes[ICELCD_TABLE_NOTES_SIZE])
{
    uint32_t address = 0;
    while (end - at >= 3 && at[0] != END_OF_LIST) {
        const bool block = at[0] == ICELCD_REG_TABLE || at[0] == ICELCD_REG_DATA;
        const size_t size = block ? at[1] + 256U * at[2] + 1 : 1;
        const uint8_t *bytes = at + (block ? 3 : 1);
        if (size > (size_t)(end - bytes)) {
            return;
        }
        if (at[0] == ICELCD_REG_ADDR_LO) {
            address = (address & 0xFF00U) | bytes[0];
        } else if (at[0] == ICELCD_REG_ADDR_HI) {
            address = (address & 0xFFU) | 256U * bytes[0];
        }
        for (size_t i = 0; block && i < size; i++, address++) {
            if (at[0] == ICELCD_REG_TABLE &&
                address - ICELCD_TABLE_NOTES < ICELCD_TABLE_NOTES_SIZE) {
                notes[address - ICELCD_TABLE_NOTES] = bytes[i];
            }
        }
        at = bytes + size;
    }
}

enum icelcd_status icelcd_boot_image_panel(const struct icelcd_board *board, const uint8_t *rom,
                                           size_t size, unsigned list, struct icelcd_panel **panel,
                                           struct icelcd_error *error)
{
    const size_t start =
        ICELCD_FIELD(board->features, FEATURES_TFT) ? 0 : (size_t)list * PASSIVE_LIST;
    uint8_t notes[ICELCD_TABLE_NOTES_SIZE] = {0};
    struct icelcd_panel found;
    struct recipe recipe;
    *panel = NULL;
    if (start < size) {
        collect_notes(rom + start, rom + size, notes);
    }
    if (!icelcd_notes_decode(notes, &found, &recipe)) {
        return FAIL(error, ICELCD_ERROR_BITSTREAM, "boot list %u for %s names no panel", list,
                    board->name);
    }
    *panel = malloc(sizeof found);
    if (*panel == NULL) {
        return FAIL(error, ICELCD_ERROR_MEMORY, "out of memory for %s", found.name);
    }
    **panel = found;
    return ICELCD_OK;
}
