#include "stencil.h"

static int64_t least(int64_t a, int64_t b)
{
    return a < b ? a : b;
}

static int64_t most(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

static struct box clip(const struct stencil *stencil, struct box box)
{
    const int64_t x = most(box.x, 0), y = most(box.y, 0);
    return (struct box){x, y, least(box.x + box.width, stencil->width) - x,
                        least(box.y + box.height, stencil->height) - y};
}

static struct box turn(const struct stencil *stencil, struct box box)
{
    for (uint32_t done = 0; done < stencil->quarter_turns % 4; done++) {
        const int64_t height = done % 2 ? stencil->width : stencil->height;
        box = (struct box){height - box.y - box.height, box.x, box.height, box.width};
    }
    return box;
}

static struct box join(struct box a, struct box b)
{
    const int64_t x = least(a.x, b.x), y = least(a.y, b.y);
    return (struct box){x, y, most(a.x + a.width, b.x + b.width) - x,
                        most(a.y + a.height, b.y + b.height) - y};
}

void stencil_fill(struct stencil *stencil, struct box box, uint8_t coverage)
{
    if (coverage == 0 || box.width <= 0 || box.height <= 0) {
        return;
    }
    const struct box inside = clip(stencil, box);
    stencil->clipped |= inside.width != box.width || inside.height != box.height;
    if (inside.width <= 0 || inside.height <= 0) {
        return;
    }
    box = turn(stencil, inside);
    stencil->used = stencil->used.width == 0 ? box : join(stencil->used, box);
    for (int64_t y = box.y; y < box.y + box.height; y++) {
        uint8_t *row = stencil->dots + (size_t)y * stencil_stride(stencil);
        for (int64_t x = box.x; x < box.x + box.width; x++) {
            row[x] = coverage > row[x] ? coverage : row[x];
        }
    }
}

void stencil_stamp(struct stencil *stencil, const struct glyph *glyph, int64_t x, int64_t y)
{
    const int64_t zoom = glyph->zoom;
    const struct box whole = {x + glyph->left, y - glyph->top, glyph->width * zoom,
                              glyph->height * zoom};
    const struct box inside = clip(stencil, whole);
    if (stencil->clipped && (inside.width <= 0 || inside.height <= 0)) {
        return;
    }
    for (int64_t row = 0; row < glyph->height; row++) {
        for (int64_t column = 0; column < glyph->width; column++) {
            stencil_fill(stencil,
                         (struct box){whole.x + column * zoom, whole.y + row * zoom, zoom, zoom},
                         glyph->coverage[row * glyph->width + column]);
        }
    }
}
