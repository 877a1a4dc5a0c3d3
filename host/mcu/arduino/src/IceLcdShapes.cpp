/* Lines, triangles and round shapes. Each is cut into as few rectangles as it easily can be, since
 * a single pixel costs a read of the bus. They round as Adafruit_GFX's do. */
#include "IceLcd.h"

namespace
{
template <typename T> void exchange(T &a, T &b)
{
    const T was = a;
    a = b;
    b = was;
}

uint16_t distance(int16_t a, int16_t b)
{
    return a < b ? uint16_t(b) - uint16_t(a) : uint16_t(a) - uint16_t(b);
}

/* Where an edge that runs down from x0, y0 crosses row y, rounded towards x0. */
int16_t crossing(int16_t x0, int16_t y0, int16_t x1, int16_t y1, int16_t y)
{
    if (y0 == y1) {
        return x0;
    }
    const int32_t across = uint32_t{distance(x0, x1)} * distance(y0, y) / distance(y0, y1);
    return x0 < x1 ? x0 + across : x0 - across;
}
} // namespace

void IceLcd::drawLine(int16_t x0, int16_t y0, int16_t x1, int16_t y1, uint16_t color)
{
    const bool steep = distance(y0, y1) > distance(x0, x1);
    if (steep) {
        exchange(x0, y0);
        exchange(x1, y1);
    }
    if (x0 > x1) {
        exchange(x0, x1);
        exchange(y0, y1);
    }
    const uint16_t run = distance(x0, x1), rise = distance(y0, y1);
    int32_t error = run / 2;
    for (int32_t x = x0, from = x0, y = y0; x <= x1; x++) {
        error -= rise;
        if (error < 0 || x == x1) {
            fill(steep ? Box{y, from, y, x} : Box{from, y, x, y}, color);
            from = x + 1;
            y += y0 < y1 ? 1 : -1;
            error += run;
        }
    }
}

void IceLcd::drawTriangle(int16_t x0, int16_t y0, int16_t x1, int16_t y1, int16_t x2, int16_t y2,
                          uint16_t color)
{
    drawLine(x0, y0, x1, y1, color);
    drawLine(x1, y1, x2, y2, color);
    drawLine(x2, y2, x0, y0, color);
}

void IceLcd::fillTriangle(int16_t x0, int16_t y0, int16_t x1, int16_t y1, int16_t x2, int16_t y2,
                          uint16_t color)
{
    if (y0 == y1 && y1 == y2) {
        drawTriangle(x0, y0, x1, y1, x2, y2, color);
        return;
    }
    Point corners[] = {{x0, y0}, {x1, y1}, {x2, y2}};
    for (uint8_t pass = 0; pass < 3; pass++) {
        if (corners[pass % 2].y > corners[pass % 2 + 1].y) {
            exchange(corners[pass % 2], corners[pass % 2 + 1]);
        }
    }
    const Point &top = corners[0], &middle = corners[1], &bottom = corners[2];
    for (int16_t y = top.y > 0 ? top.y : 0; y <= bottom.y && y < height(); y++) {
        const int16_t a = crossing(top.x, top.y, bottom.x, bottom.y, y);
        const int16_t b = y < middle.y ? crossing(top.x, top.y, middle.x, middle.y, y)
                                       : crossing(middle.x, middle.y, bottom.x, bottom.y, y);
        fill(a < b ? Box{a, y, b, y} : Box{b, y, a, y}, color);
    }
}

/* Fills `offsets` outwards from each of the four centres. At an offset of 0 they are joined. */
void IceLcd::fillMirrored(const Box &centres, const Box &offsets, uint16_t color)
{
    const uint8_t columns = offsets.left == 0 ? 1 : 2, rows = offsets.top == 0 ? 1 : 2;
    for (uint8_t row = 0; row < rows; row++) {
        for (uint8_t column = 0; column < columns; column++) {
            fill({column == 0 ? centres.left - offsets.right : centres.right + offsets.left,
                  row == 0 ? centres.top - offsets.bottom : centres.bottom + offsets.top,
                  column == columns - 1 ? centres.right + offsets.right
                                        : centres.left - offsets.left,
                  row == rows - 1 ? centres.bottom + offsets.bottom : centres.top - offsets.top},
                 color);
        }
    }
}

/* Walks an eighth of a circle, a run of pixels at a time. `error` is negative while the next pixel
 * of the run is nearer to the circle than the one inside it. */
void IceLcd::drawAround(const Box &centres, int16_t radius, bool filled, uint16_t color)
{
    int32_t error = 1 - int32_t{radius};
    for (int16_t x = 0, from = 0, y = radius; x <= y; x++) {
        if (error >= 0 || x == y) {
            fillMirrored(centres, {filled ? 0 : from, y, x, y}, color);
            fillMirrored(centres, {filled ? 0 : y, from, y, x}, color);
            from = x + 1;
            error -= 2 * int32_t{--y};
        }
        error += 2 * int32_t{x} + 3;
    }
}

void IceLcd::drawCircle(int16_t x, int16_t y, int16_t radius, uint16_t color)
{
    drawAround({x, y, x, y}, radius, false, color);
}

void IceLcd::fillCircle(int16_t x, int16_t y, int16_t radius, uint16_t color)
{
    drawAround({x, y, x, y}, radius, true, color);
}

void IceLcd::drawRounded(const Box &box, int16_t radius, bool filled, uint16_t color)
{
    const int32_t w = box.right - box.left + 1, h = box.bottom - box.top + 1;
    const int16_t most = (w < h ? w : h) / 2, r = radius < most ? radius : most;
    if (r > 0) {
        drawAround({box.left + r, box.top + r, box.right - r, box.bottom - r}, r, filled, color);
    } else if (filled || most == 0) {
        fill(box, color);
    } else {
        fill({box.left, box.top, box.right, box.top}, color);
        fill({box.left, box.bottom, box.right, box.bottom}, color);
        fill({box.left, box.top, box.left, box.bottom}, color);
        fill({box.right, box.top, box.right, box.bottom}, color);
    }
}

void IceLcd::drawRect(int16_t x, int16_t y, int16_t w, int16_t h, uint16_t color)
{
    drawRounded(boxOf(x, y, w, h), 0, false, color);
}

void IceLcd::drawRoundRect(int16_t x, int16_t y, int16_t w, int16_t h, int16_t radius,
                           uint16_t color)
{
    drawRounded(boxOf(x, y, w, h), radius, false, color);
}

void IceLcd::fillRoundRect(int16_t x, int16_t y, int16_t w, int16_t h, int16_t radius,
                           uint16_t color)
{
    drawRounded(boxOf(x, y, w, h), radius, true, color);
}
