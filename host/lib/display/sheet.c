#include "sheet.h"

#include <stdlib.h>
#include <string.h>

bool icelcd_sheet_init(struct sheet *sheet, uint32_t width, uint32_t height)
{
    *sheet = (struct sheet){.width = width, .height = height, .undrawn = (size_t)width * height};
    sheet->pixels = calloc(sheet->undrawn, sizeof *sheet->pixels);
    sheet->stale = calloc(height, sizeof *sheet->stale);
    return sheet->pixels != NULL && sheet->stale != NULL;
}

void icelcd_sheet_release(struct sheet *sheet)
{
    free(sheet->pixels);
    free(sheet->stale);
}

void icelcd_sheet_make_stale(struct sheet *sheet)
{
    for (uint32_t y = 0; y < sheet->height; y++) {
        sheet->stale[y] = (struct columns){0, sheet->width};
    }
}

bool icelcd_sheet_is_stale(const struct sheet *sheet)
{
    for (uint32_t y = 0; y < sheet->height; y++) {
        if (sheet->stale[y].end != 0) {
            return true;
        }
    }
    return false;
}

static void blacken_rows(struct sheet *sheet, uint32_t first, uint32_t end)
{
    for (uint32_t y = first; y < end; y++) {
        for (uint32_t x = 0; x < sheet->width; x++) {
            if (sheet_row(sheet, y)[x] == 0) {
                sheet_put(sheet, x, y, PIXEL_DRAWN);
            }
        }
    }
}

void icelcd_sheet_blacken(struct sheet *sheet)
{
    blacken_rows(sheet, 0, sheet->height);
}

void icelcd_shift_rows(void *first, size_t size, uint32_t count, int32_t rows)
{
    uint8_t *bytes = first;
    const size_t lost = size * (size_t)abs(rows);
    const size_t kept = size * count - lost;
    memmove(bytes + (rows < 0 ? lost : 0), bytes + (rows < 0 ? 0 : lost), kept);
    memset(bytes + (rows < 0 ? 0 : kept), 0, lost);
}

void icelcd_sheet_scroll(struct sheet *sheet, int32_t rows)
{
    const uint32_t count = (uint32_t)abs(rows);
    const uint32_t leaving = rows < 0 ? sheet->height - count : 0;
    const uint32_t entering = rows < 0 ? 0 : sheet->height - count;
    blacken_rows(sheet, leaving, leaving + count);
    icelcd_shift_rows(sheet->pixels, sheet->width * sizeof *sheet->pixels, sheet->height, rows);
    icelcd_shift_rows(sheet->stale, sizeof *sheet->stale, sheet->height, rows);
    sheet->undrawn += (size_t)count * sheet->width;
    blacken_rows(sheet, entering, entering + count);
    sheet->scrolled += (uint32_t)rows;
}
