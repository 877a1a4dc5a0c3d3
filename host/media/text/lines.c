#include "lines.h"

#include <stdlib.h>

enum weight {
    NONE,
    LIGHT,
    HEAVY,
    DOUBLE
};

/* The weights of the arms that run left, right, up and down from the middle, from U+2500 on. Arcs
 * are drawn as corners. */
static const char arms[] = "1100 2200 0011 0022 1100 2200 0011 0022 " /* ─━│┃┄┅┆┇ */
                           "1100 2200 0011 0022 0101 0201 0102 0202 " /* ┈┉┊┋┌┍┎┏ */
                           "1001 2001 1002 2002 0110 0210 0120 0220 " /* ┐┑┒┓└┕┖┗ */
                           "1010 2010 1020 2020 0111 0211 0121 0112 " /* ┘┙┚┛├┝┞┟ */
                           "0122 0221 0212 0222 1011 2011 1021 1012 " /* ┠┡┢┣┤┥┦┧ */
                           "1022 2021 2012 2022 1101 2101 1201 2201 " /* ┨┩┪┫┬┭┮┯ */
                           "1102 2102 1202 2202 1110 2110 1210 2210 " /* ┰┱┲┳┴┵┶┷ */
                           "1120 2120 1220 2220 1111 2111 1211 2211 " /* ┸┹┺┻┼┽┾┿ */
                           "1121 1112 1122 2121 1221 2112 1212 2221 " /* ╀╁╂╃╄╅╆╇ */
                           "2212 2122 1222 2222 1100 2200 0011 0022 " /* ╈╉╊╋╌╍╎╏ */
                           "3300 0033 0301 0103 0303 3001 1003 3003 " /* ═║╒╓╔╕╖╗ */
                           "0310 0130 0330 3010 1030 3030 0311 0133 " /* ╘╙╚╛╜╝╞╟ */
                           "0333 3011 1033 3033 3301 1103 3303 3310 " /* ╠╡╢╣╤╥╦╧ */
                           "1130 3330 3311 1133 3333 0101 1001 1010 " /* ╨╩╪╫╬╭╮╯ */
                           "0110 0000 0000 0000 1000 0010 0100 0001 " /* ╰╱╲╳╴╵╶╷ */
                           "2000 0020 0200 0002 1200 0012 2100 0021 " /* ╸╹╺╻╼╽╾╿ */;

/* A pixel, seen along one axis of the cell. */
struct view {
    int along, across;    /* from the top left of the middle of a light line */
    int stroke;           /* a light line's width */
    int own[2], cross[2]; /* the weights of the arms before and after the middle */
};

/* How far a line of this weight stands out on each side of a light one. */
static int flank(int weight, int stroke)
{
    return weight == DOUBLE ? stroke : weight == HEAVY ? (stroke + 1) / 2 : 0;
}

/* Whether the pixel lies in an arm that is `wide` beyond a light line, and `long_by` past one. */
static bool in_arm(const struct view *view, int side, int wide, int long_by)
{
    return view->across >= -wide && view->across < view->stroke + wide &&
           (side == 0 ? view->along < view->stroke + long_by : view->along >= -long_by);
}

enum layer {
    EMPTY,
    DOUBLE_BODY,
    DOUBLE_GAP,
    SINGLE
};

/* A double line is a wide one with a gap down it, and single lines lie over both. */
static enum layer layer_at(const struct view *view)
{
    const int widest = view->cross[0] > view->cross[1] ? view->cross[0] : view->cross[1];
    const int reach = flank(widest, view->stroke);
    const bool meets_rails = view->cross[0] == DOUBLE && view->cross[1] == DOUBLE;
    enum layer top = EMPTY;
    for (int side = 0; side < 2; side++) {
        const int weight = view->own[side];
        const int long_by = meets_rails && view->own[1 - side] == NONE ? -view->stroke : reach;
        enum layer layer = EMPTY;
        if (weight == DOUBLE) {
            layer = in_arm(view, side, 0, 0)                  ? DOUBLE_GAP
                    : in_arm(view, side, view->stroke, reach) ? DOUBLE_BODY
                                                              : EMPTY;
        } else if (weight != NONE && in_arm(view, side, flank(weight, view->stroke), long_by)) {
            layer = SINGLE;
        }
        top = layer > top ? layer : top;
    }
    return top;
}

static int dashes_of(uint32_t code)
{
    return code >= 0x04 && code <= 0x07   ? 3
           : code >= 0x08 && code <= 0x0b ? 4
           : code >= 0x4c && code <= 0x4f ? 2
                                          : 0;
}

/* A pixel of a cell. */
struct spot {
    int x, y, width, height;
};

static bool on_diagonal(struct spot spot, int stroke, bool rising)
{
    const int x = rising ? spot.width - 1 - spot.x : spot.x;
    const int longer = spot.width > spot.height ? spot.width : spot.height;
    return abs((2 * x + 1) * spot.height - (2 * spot.y + 1) * spot.width) <= stroke * longer;
}

static bool on_line(uint32_t code, struct spot spot)
{
    const int stroke = spot.width < 16 ? 1 : spot.width / 8;
    if (code >= 0x71 && code <= 0x73) {
        return (code != 0x72 && on_diagonal(spot, stroke, true)) ||
               (code != 0x71 && on_diagonal(spot, stroke, false));
    }
    const char *weights = arms + 5 * (size_t)code;
    const int left = weights[0] - '0', right = weights[1] - '0', up = weights[2] - '0',
              down = weights[3] - '0';
    const int place = left != NONE ? spot.x : spot.y,
              length = left != NONE ? spot.width : spot.height;
    if (dashes_of(code) > 0 &&
        (place + 1) * dashes_of(code) / length != place * dashes_of(code) / length) {
        return false;
    }
    const int x = spot.x - (spot.width - stroke) / 2, y = spot.y - (spot.height - stroke) / 2;
    const enum layer level = layer_at(&(struct view){x, y, stroke, {left, right}, {up, down}});
    const enum layer upright = layer_at(&(struct view){y, x, stroke, {up, down}, {left, right}});
    const enum layer top = level > upright ? level : upright;
    return top == DOUBLE_BODY || top == SINGLE;
}

/* `code` counts from U+2580. Shades are patterns, so that they need no greys. */
static bool on_block(int code, struct spot spot)
{
    /* From U+2596: upper left is 1, upper right 2, lower left 4 and lower right 8. */
    static const uint8_t quadrants[] = {4, 8, 1, 13, 9, 7, 11, 2, 6, 14};
    const int column = (8 * spot.x + 4) / spot.width, row = (8 * spot.y + 4) / spot.height;
    switch (code) {
    case 0x00:
        return row < 4;
    case 0x10:
        return column >= 4;
    case 0x11:
        return spot.x % 2 == 0 && spot.y % 2 == 0;
    case 0x12:
        return (spot.x + spot.y) % 2 == 0;
    case 0x13:
        return spot.x % 2 == 0 || spot.y % 2 == 0;
    case 0x14:
        return row == 0;
    case 0x15:
        return column >= 7;
    default:
        return code <= 0x08   ? row >= 8 - code
               : code <= 0x0f ? column < 0x10 - code
                              : quadrants[code - 0x16] >> ((column >= 4) + 2 * (row >= 4)) & 1;
    }
}

void lines_draw(uint32_t character, int width, int height, uint8_t *coverage)
{
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            const struct spot spot = {x, y, width, height};
            const bool lit = character < 0x2580 ? on_line(character - 0x2500, spot)
                                                : on_block((int)character - 0x2580, spot);
            *coverage++ = lit ? 255 : 0;
        }
    }
}
