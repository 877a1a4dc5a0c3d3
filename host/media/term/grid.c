#include "grid.h"

#include "shade.h"

#include <stdlib.h>
#include <string.h>

/* Upright, as the reader sees the display. */
struct area {
    uint32_t x, y, width, height;
};

static struct area whole(const struct grid *grid)
{
    const uint32_t width = icelcd_display_width(grid->display);
    const uint32_t height = icelcd_display_height(grid->display);
    return grid->quarter_turns % 2 ? (struct area){0, 0, height, width}
                                   : (struct area){0, 0, width, height};
}

static struct area turn(struct area area, struct area within, uint32_t quarter_turns)
{
    for (; quarter_turns > 0; quarter_turns--) {
        area = (struct area){within.height - area.y - area.height, area.x, area.height, area.width};
        within = (struct area){0, 0, within.height, within.width};
    }
    return area;
}

/* No cell equals these. */
static void forget(struct cell *cells, size_t count)
{
    memset(cells, 0xff, count * sizeof *cells);
}

enum icelcd_status grid_open(struct grid *grid, struct icelcd_display *display,
                             const struct icelcd_term_options *options, uint32_t paper,
                             struct icelcd_error *error)
{
    *grid = (struct grid){.display = display,
                          .quarter_turns = options->quarter_turns % 4,
                          .paper = paper,
                          .margins_due = true};
    const uint32_t flags =
        ICELCD_FONT_FALLBACK | (shade_has_blends(display) ? 0 : ICELCD_FONT_SHARP);
    for (size_t bold = 0; bold < 2; bold++) {
        const enum icelcd_status status =
            icelcd_font_open(options->font, options->font_size,
                             flags | (bold ? ICELCD_FONT_BOLD : 0), &grid->fonts[bold], error);
        if (status != ICELCD_OK) {
            return status;
        }
    }
    icelcd_font_cell_size(grid->fonts[0], &grid->cell_width, &grid->cell_height);
    const struct area room = whole(grid);
    grid->columns = room.width / grid->cell_width;
    grid->rows = room.height / grid->cell_height;
    if (grid->columns < 2 || grid->rows < 1) {
        return ICELCD_FAIL(error, ICELCD_ERROR_NO_FIT,
                           "two characters of %u x %u do not fit the panel's %u x %u; choose a "
                           "smaller font",
                           grid->cell_width, grid->cell_height, room.width, room.height);
    }
    const size_t count = (size_t)grid->rows * grid->columns;
    const size_t dots = 2 * (size_t)grid->cell_width * grid->cell_height;
    grid->cells = calloc(count, sizeof *grid->cells);
    grid->shown = calloc(count, sizeof *grid->shown);
    grid->digests = calloc(2 * (size_t)grid->rows, sizeof *grid->digests);
    grid->coverage = malloc(dots);
    grid->rgb = malloc(3 * dots);
    if (grid->cells == NULL || grid->shown == NULL || grid->digests == NULL ||
        grid->coverage == NULL || grid->rgb == NULL) {
        return ICELCD_FAIL(error, ICELCD_ERROR_MEMORY, "out of memory");
    }
    forget(grid->shown, count);
    return ICELCD_OK;
}

void grid_close(struct grid *grid)
{
    icelcd_font_close(grid->fonts[0]);
    icelcd_font_close(grid->fonts[1]);
    free(grid->cells);
    free(grid->shown);
    free(grid->digests);
    free(grid->coverage);
    free(grid->rgb);
}

/* ---- Scrolling. It is found by comparing rows, so it does not matter what made it. ---- */

static uint64_t digest(const struct cell *cells, size_t count)
{
    uint64_t sum = 0;
    for (const struct cell *cell = cells; cell < cells + count; cell++) {
        const uint64_t words[] = {cell->character, cell->marks, cell->ink, cell->paper};
        for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
            sum = (sum ^ words[i]) * 0x100000001b3U;
        }
    }
    return sum;
}

static uint32_t rows_kept(const struct grid *grid, int32_t up)
{
    uint32_t kept = 0;
    for (int32_t row = 0; row < (int32_t)grid->rows; row++) {
        const int32_t from = row + up;
        kept += from >= 0 && from < (int32_t)grid->rows &&
                grid->digests[row] == grid->digests[grid->rows + (uint32_t)from];
    }
    return kept;
}

static int32_t best_scroll(struct grid *grid)
{
    for (size_t row = 0; row < grid->rows; row++) {
        grid->digests[row] = digest(grid->cells + row * grid->columns, grid->columns);
        grid->digests[grid->rows + row] = digest(grid->shown + row * grid->columns, grid->columns);
    }
    int32_t best = 0;
    uint32_t most = rows_kept(grid, 0);
    for (int32_t up = (int32_t)grid->rows - 1; up > -(int32_t)grid->rows; up--) {
        const uint32_t kept = rows_kept(grid, up);
        best = kept > most ? up : best;
        most = kept > most ? kept : most;
    }
    return best;
}

static enum icelcd_status scroll(struct grid *grid, struct icelcd_error *error)
{
    const int32_t up = grid->quarter_turns % 2 ? 0 : best_scroll(grid);
    if (up == 0) {
        return ICELCD_OK;
    }
    const size_t fresh = (size_t)abs(up) * grid->columns;
    const size_t kept = (size_t)grid->rows * grid->columns - fresh;
    memmove(grid->shown + (up > 0 ? 0 : fresh), grid->shown + (up > 0 ? fresh : 0),
            kept * sizeof *grid->shown);
    forget(grid->shown + (up > 0 ? kept : 0), fresh);
    grid->margins_due = true;
    const int32_t pixels = up * (int32_t)grid->cell_height;
    return icelcd_display_scroll(grid->display, grid->quarter_turns == 0 ? pixels : -pixels, error);
}

/* ---- Drawing ---- */

static enum icelcd_status draw_margins(struct grid *grid, struct icelcd_error *error)
{
    const struct area room = whole(grid);
    const uint32_t width = grid->columns * grid->cell_width;
    const uint32_t height = grid->rows * grid->cell_height;
    const struct area margins[] = {{width, 0, room.width - width, height},
                                   {0, height, room.width, room.height - height}};
    const uint32_t paper = shade_pair(grid->display, grid->paper, grid->paper).paper;
    enum icelcd_status status = ICELCD_OK;
    for (size_t i = 0; i < 2 && status == ICELCD_OK; i++) {
        const struct area at = turn(margins[i], room, grid->quarter_turns);
        status = icelcd_display_paint(grid->display, (int32_t)at.x, (int32_t)at.y, at.width,
                                      at.height, paper, NULL, 0, error);
    }
    grid->margins_due = false;
    return status;
}

static bool is_ruled(const struct grid *grid, uint32_t marks, uint32_t x, uint32_t y)
{
    const uint32_t height = grid->cell_height;
    const uint32_t stroke = height / 24 + 1;
    return ((marks & CELL_UNDERLINE) && y >= height - stroke) ||
           ((marks & CELL_STRIKE) && y >= height / 2 && y < height / 2 + stroke) ||
           ((marks & CELL_BAR) && x < stroke);
}

static enum icelcd_status draw_cell(struct grid *grid, const struct cell *cell, uint32_t row,
                                    uint32_t column, struct icelcd_error *error)
{
    const uint32_t columns = cell->marks & CELL_WIDE ? 2 : 1;
    const struct area box = {column * grid->cell_width, row * grid->cell_height,
                             columns * grid->cell_width, grid->cell_height};
    const struct area at = turn(box, whole(grid), grid->quarter_turns);
    const struct shades shades = shade_pair(grid->display, cell->ink, cell->paper);
    icelcd_font_cell(grid->fonts[cell->marks & CELL_BOLD ? 1 : 0], cell->character, columns, 0,
                     grid->coverage);
    for (uint32_t y = 0; y < box.height; y++) {
        for (uint32_t x = 0; x < box.width; x++) {
            const struct area dot = turn((struct area){x, y, 1, 1}, box, grid->quarter_turns);
            const bool ruled = is_ruled(grid, cell->marks, x, y);
            shade_blend(shades, ruled ? UINT8_MAX : grid->coverage[y * box.width + x],
                        grid->rgb + 3 * (dot.y * at.width + dot.x));
        }
    }
    return icelcd_display_draw(grid->display, (int32_t)at.x, (int32_t)at.y, at.width, at.height,
                               ICELCD_PIXELS_RGB888, grid->rgb, 0, error);
}

enum icelcd_status grid_draw(struct grid *grid, bool *drawn, struct icelcd_error *error)
{
    enum icelcd_status status = scroll(grid, error);
    *drawn = grid->margins_due;
    if (status == ICELCD_OK && grid->margins_due) {
        status = draw_margins(grid, error);
    }
    for (uint32_t i = 0; i < grid->rows * grid->columns && status == ICELCD_OK; i++) {
        const struct cell *cell = &grid->cells[i];
        if (memcmp(cell, &grid->shown[i], sizeof *cell) != 0 && !(cell->marks & CELL_COVERED)) {
            status = draw_cell(grid, cell, i / grid->columns, i % grid->columns, error);
            *drawn = true;
        }
        grid->shown[i] = *cell;
    }
    return status;
}
