/* Room for colours on a TFT. docs/library.md gives the rules. */
#include "display.h"

#include "../screen/choose.h"

#include <string.h>

#define ALL_CORNERS ((1U << CORNERS) - 1)

/* What the stale pixels and the inks ask for. */
struct needs {
    bool colour;
    uint32_t corners; /* A bit for each. */
};

static struct needs find_needs(const struct icelcd_display *display)
{
    const struct sheet *sheet = &display->sheet;
    const struct inkwell *well = &display->well;
    const bool roomy = 1U << display->mode.visible.bits > SMALLEST_CUBE;
    struct needs needs = {0};
    for (uint32_t i = 0; i < well->ink_count; i++) {
        needs.colour |= !pixel_is_grey(well->inks[i].colour);
    }
    uint32_t last = 0;
    for (uint32_t y = 0; y < sheet->height; y++) {
        for (uint32_t x = sheet->stale[y].first; x < sheet->stale[y].end; x++) {
            const uint32_t pixel = sheet_row(sheet, y)[x];
            if (pixel == 0 || pixel == last || (pixel & PIXEL_EDGE) != 0) {
                continue;
            }
            last = pixel;
            needs.colour |= !pixel_is_grey(pixel);
            const uint32_t colour = icelcd_cutter_drive(&display->cutter, pixel);
            if (corner_of(colour) != CORNERS && (roomy || !pixel_is_grey(pixel))) {
                needs.corners |= 1U << corner_of(colour);
            } else if (roomy && !pixel_is_grey(pixel) &&
                       icelcd_inkwell_ink_entry(well, colour) == NO_INK) {
                needs.corners = ALL_CORNERS;
            }
        }
    }
    return needs;
}

static void own_palette(struct icelcd_display *display)
{
    icelcd_inkwell_spread(&display->well, display->mode.visible.levels);
    icelcd_sheet_make_stale(&display->sheet);
    display->own_palette = true;
}

void icelcd_display_take_mode(struct icelcd_display *display, const struct mode *mode)
{
    mode_copy(&display->mode, mode);
    icelcd_sheet_make_stale(&display->sheet);
    display->replica.start = 0;
    if (display_is_indexed(display)) {
        own_palette(display);
    } else {
        (void)icelcd_setup_palette(mode, NULL, display->well.table);
    }
    display_prepare_cutter(display);
}

static void unpack_row(struct icelcd_display *display, uint32_t y)
{
    icelcd_unpack_run(&display->mode, (struct run){0, y, display->sheet.width},
                      display->replica.image, display->samples);
}

/* Draws the dots that were found, each in the very colour that it has. */
static void adopt_picture(struct icelcd_display *display)
{
    struct sheet *sheet = &display->sheet;
    for (uint32_t entry = 0; display->mode.visible.bits < 8 && entry < display->mode.visible.levels;
         entry++) {
        (void)icelcd_inkwell_add_ink(&display->well, inkwell_colour(&display->well, entry));
    }
    for (uint32_t y = 0; y < sheet->height; y++) {
        unpack_row(display, y);
        for (uint32_t x = 0; x < sheet->width; x++) {
            if (sheet_row(sheet, y)[x] == 0) {
                const uint32_t colour = inkwell_colour(&display->well, display->samples[x]);
                sheet_put(sheet, x, y, colour | PIXEL_DRAWN | PIXEL_EXACT);
            }
        }
    }
}

/* Goes over to a mode with more bits a pixel, if one fits. */
static enum icelcd_status widen(struct icelcd_display *display, struct icelcd_error *error)
{
    const struct icelcd_mode_request request = {.scale = display->mode.visible.scale};
    struct mode wider;
    mode_copy(&wider, &display->mode);
    if (display->fixed_mode || icelcd_mode_choose(&wider, &request, NULL) != ICELCD_OK ||
        wider.visible.bits <= display->mode.visible.bits) {
        return ICELCD_OK;
    }
    const enum icelcd_status status = icelcd_display_read_rest(display, NULL, error);
    if (status == ICELCD_OK) {
        adopt_picture(display);
        icelcd_display_take_mode(display, &wider);
    }
    return status;
}

/* A ramp of greys is a palette too, so only the notes change. */
static enum icelcd_status call_it_a_palette(struct icelcd_display *display,
                                            struct icelcd_error *error)
{
    struct recipe recipe = display->mode.recipe;
    recipe.format = ICELCD_FORMAT_INDEXED;
    recipe.levels = 1U << display->mode.visible.bits;
    recipe.power_on = false;
    struct mode indexed;
    mode_copy(&indexed, &display->mode);
    enum icelcd_status status = icelcd_mode_lay_out(&indexed, &recipe, error);
    if (status == ICELCD_OK && icelcd_screen_is_running(display->screen, &display->mode)) {
        status = icelcd_screen_rename_mode(display->screen, &indexed, error);
    }
    if (status == ICELCD_OK) {
        uint8_t table[ICELCD_TABLE_PALETTE_SIZE];
        memcpy(table, display->well.table, sizeof table);
        mode_copy(&display->mode, &indexed);
        icelcd_inkwell_keep(&display->well, table, recipe.levels);
    }
    return status;
}

/* How many colours the sheet has, or `most` + 1 if it has more than that. */
static uint32_t list_colours(const struct icelcd_display *display, uint32_t *colours, uint32_t most)
{
    const struct sheet *sheet = &display->sheet;
    uint32_t count = 0;
    for (size_t i = 0; i < (size_t)sheet->width * sheet->height && count <= most; i++) {
        if (i == 0 || sheet->pixels[i] != sheet->pixels[i - 1]) {
            colours[count] = icelcd_cutter_drive(&display->cutter, sheet->pixels[i]);
            uint32_t same = 0;
            while (colours[same] != colours[count]) {
                same++;
            }
            count += same == count;
        }
    }
    return count;
}

/* A palette too small for a cube has the picture's very colours if they fit, or else greys. */
static void follow_picture(struct icelcd_display *display)
{
    struct inkwell *well = &display->well;
    uint8_t before[4 * SMALLEST_CUBE];
    uint32_t colours[SMALLEST_CUBE];
    memcpy(before, well->table, sizeof before);
    const uint32_t count = list_colours(display, colours, well->size);
    if (count <= well->size) {
        icelcd_inkwell_list(well, well->size, colours, count);
    } else {
        icelcd_inkwell_spread(well, well->size);
    }
    (void)icelcd_inkwell_provide(well, 0);
    if (memcmp(before, well->table, sizeof before) != 0) {
        icelcd_sheet_make_stale(&display->sheet);
    }
}

static void replace_entry(struct icelcd_display *display, uint32_t from, uint32_t to)
{
    for (uint32_t y = 0; y < display->sheet.height; y++) {
        unpack_row(display, y);
        for (uint32_t x = 0; x < display->sheet.width; x++) {
            display->samples[x] = display->samples[x] == from ? (uint8_t)to : display->samples[x];
        }
        icelcd_pack_run(&display->mode, (struct run){0, y, display->sheet.width}, display->samples,
                        display->replica.image, NULL);
    }
}

/* The last resort, which needs the whole picture. */
static enum icelcd_status free_entries(struct icelcd_display *display, uint32_t corners,
                                       struct icelcd_error *error)
{
    const enum icelcd_status status = icelcd_display_read_rest(display, NULL, error);
    if (status != ICELCD_OK) {
        return status;
    }
    uint32_t uses[256] = {0};
    for (uint32_t y = 0; y < display->sheet.height; y++) {
        unpack_row(display, y);
        for (uint32_t x = 0; x < display->sheet.width; x++) {
            uses[display->samples[x]]++;
        }
    }
    icelcd_inkwell_reclaim(&display->well, uses);
    uint32_t from = 0;
    uint32_t to = 0;
    while (!icelcd_inkwell_provide(&display->well, corners) &&
           icelcd_inkwell_merge(&display->well, uses, &from, &to)) {
        replace_entry(display, from, to);
    }
    return ICELCD_OK;
}

static enum icelcd_status fill_palette(struct icelcd_display *display, uint32_t corners,
                                       struct icelcd_error *error)
{
    if (!display->own_palette && display->sheet.undrawn == 0) {
        own_palette(display);
    }
    if (display->own_palette && display->well.size < SMALLEST_CUBE) {
        follow_picture(display);
        return ICELCD_OK;
    }
    if (icelcd_inkwell_provide(&display->well, corners)) {
        return ICELCD_OK;
    }
    const enum icelcd_status status = widen(display, error);
    return status == ICELCD_OK && display_is_indexed(display)
               ? free_entries(display, corners, error)
               : status;
}

enum icelcd_status icelcd_display_make_room(struct icelcd_display *display,
                                            struct icelcd_error *error)
{
    const struct icelcd_mode *mode = &display->mode.visible;
    if (!mode_has_palette(&display->mode)) {
        return ICELCD_OK;
    }
    const struct needs needs = find_needs(display);
    enum icelcd_status status = ICELCD_OK;
    if (needs.colour && (mode->bits < 8 || display->sheet.undrawn == 0)) {
        status = widen(display, error);
    }
    if (status == ICELCD_OK && needs.colour && !display->fixed_mode &&
        mode->format == ICELCD_FORMAT_GREY) {
        status = call_it_a_palette(display, error);
    }
    if (status == ICELCD_OK && display_is_indexed(display)) {
        status = fill_palette(display, needs.corners, error);
    }
    if (status == ICELCD_OK && display_is_indexed(display)) {
        icelcd_inkwell_settle(&display->well);
    }
    display_prepare_cutter(display);
    return status;
}
