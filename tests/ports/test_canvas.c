/* The driver's RGB565 calls, on mono and colour panels behind the Olimex 8080 wiring. */
#include "mcu_pins.h"
#include "tests/unit/suite.h"

#include <math.h>
#include <string.h>

static const struct {
    const char *file;
    int width, dots, leading_dots;
    uint8_t planes_levels; /* 0 keeps the four packed levels of power-on */
} cases[] = {{"tests/ports/small.ini", 76, 1, 0, 0},
             {"tests/ports/small-dual.ini", 76, 1, 0, 16},
             {"tests/ports/small-colour.ini", 37, 3, 1, 0},
             {"tests/ports/small-colour.ini", 37, 3, 1, 8},
             {"tests/ports/small-colour-dual.ini", 37, 3, 0, 0},
             {"tests/ports/small-colour-dual.ini", 37, 3, 0, 2}};

enum {
    HEIGHT = 24,
    WIDEST = 76
};

static struct rig *rig;
static struct icelcd_mcu lcd;
static struct icelcd_mcu_canvas canvas;
static uint16_t drawn[HEIGHT][WIDEST];

/* In levels, not yet rounded. */
static double level_of(uint16_t colour, int dot)
{
    const double rgb[] = {(colour >> 11) / 31.0, (colour >> 5 & 63) / 63.0, (colour & 31) / 31.0};
    const double grey = 0.299 * rgb[0] + 0.587 * rgb[1] + 0.114 * rgb[2];
    return (canvas.dots == 1 ? grey : rgb[dot % 3]) * (lcd.levels - 1);
}

static void expect(int x, int y, int width, int height, const uint8_t *bits, uint16_t ink,
                   int32_t paper)
{
    for (int row = 0; row < height; row++) {
        for (int column = 0; column < width; column++) {
            const bool inked = bits[row * ((width + 7) / 8) + column / 8] & 0x80 >> column % 8;
            if ((inked || paper >= 0) && y + row >= 0 && y + row < HEIGHT && x + column >= 0 &&
                x + column < canvas.width) {
                drawn[y + row][x + column] = inked ? ink : (uint16_t)paper;
            }
        }
    }
}

static void draw_something(unsigned kind)
{
    const int16_t x = (int16_t)((int)(rig_random(rig) % (canvas.width + 16U)) - 14);
    const int16_t y = (int16_t)((int)(rig_random(rig) % (HEIGHT + 8)) - 6);
    const uint8_t width = (uint8_t)(rig_random(rig) % 33), height = (uint8_t)(rig_random(rig) % 13);
    const uint16_t ink = (uint16_t)rig_random(rig);
    const int32_t paper = rig_random(rig) & 1 ? ICELCD_MCU_NO_PAPER : (uint16_t)rig_random(rig);
    uint8_t bits[4 * 12];
    for (unsigned i = 0; i < sizeof bits; i++) {
        bits[i] = (uint8_t)rig_random(rig);
    }

    if (kind == 0) {
        icelcd_mcu_canvas_rectangle(&canvas, x, y, width, height, ink);
        expect(x, y, width, height, bits, ink, ink);
    } else if (kind == 1) {
        icelcd_mcu_canvas_bitmap(&canvas, x, y, width, height, bits, ink, paper);
        expect(x, y, width, height, bits, ink, paper);
    } else {
        const struct icelcd_mcu_font font = {bits, 5, 'a', 'b'};
        icelcd_mcu_canvas_text(&canvas, x, y, "ba", &font, ink, paper);
        expect(x, y, 8, 5, bits + 5, ink, paper);
        expect(x + 8, y, 8, 5, bits, ink, paper);
    }
}

static void check_pixel(int x, int y, int first_dot)
{
    const uint16_t back = icelcd_mcu_canvas_get_pixel(&canvas, (int16_t)x, (int16_t)y);
    for (int dot = 0; dot < canvas.dots; dot++) {
        const int lit = rig->lit[y][first_dot + dot];
        if (fabs(lit - level_of(drawn[y][x], dot)) > 0.51 || lround(level_of(back, dot)) != lit) {
            ck_abort_msg("pixel %d, %d of %04x is lit %d times and reads as %04x", x, y,
                         drawn[y][x], lit, back);
        }
    }
}

START_TEST(each_dot_shows_the_nearest_level)
{
    rig = rig_open(cases[_i].file, RIG_OLIMEX_8080);
    struct mcu_pins pins = {.rig = rig, .write_cycle = 100 * RIG_NS};
    ck_assert_int_eq(icelcd_mcu_open(&lcd, mcu_pins_write, mcu_pins_read, &pins), ICELCD_MCU_OK);
    ck_assert_int_eq(icelcd_mcu_canvas_open(&canvas, &lcd), ICELCD_MCU_OK);
    ck_assert(canvas.width == cases[_i].width && canvas.height == HEIGHT);
    ck_assert_int_eq(canvas.dots, cases[_i].dots);
    if (cases[_i].planes_levels != 0) {
        icelcd_mcu_canvas_rectangle(&canvas, 0, 0, UINT16_MAX, UINT16_MAX, 0xFFFF);
        ck_assert_int_eq(icelcd_mcu_use_planes(&lcd, cases[_i].planes_levels), ICELCD_MCU_OK);
    }

    memset(drawn, 0, sizeof drawn);
    for (unsigned i = 0; i < 36; i++) {
        draw_something(i % 3);
    }
    ck_assert_int_eq(icelcd_mcu_sync(&lcd), ICELCD_MCU_OK);
    rig_wait_for_disp(rig);
    rig_wait_for_frame(rig);
    rig_watch(rig, lcd.levels - 1U);
    rig_finish_watching(rig);
    for (int i = 0; i < HEIGHT * canvas.width; i++) {
        const int x = i % canvas.width;
        check_pixel(x, i / canvas.width, cases[_i].leading_dots + x * canvas.dots);
    }
    rig_close(rig);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("canvas");
    TCase *tests = tcase_create("canvas");
    tcase_add_loop_test(tests, each_dot_shows_the_nearest_level, 0, sizeof cases / sizeof cases[0]);
    suite_add_tcase(suite, tests);
    return suite;
}
