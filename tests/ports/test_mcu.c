/* The microcontroller driver, unchanged, on the RTL's 8080 pins. */
#include "mcu_pins.h"
#include "tests/unit/suite.h"

#include <icelcd_registers.h>
#include <string.h>

#define SMALL_PANEL "tests/ports/small.ini"
#define DUAL_PANEL "tests/ports/small-dual.ini"
#define SCREEN_BYTES (320 * 240 / 4)

static struct rig *rig;
static struct mcu_pins pins;
static struct icelcd_mcu lcd;
static uint8_t expected[RIG_HEIGHT][RIG_WIDTH];

/* The bare core with SPRAM, and the top of the Olimex wiring with its SRAM. */
static const enum rig_port ports[] = {RIG_8080, RIG_OLIMEX_8080};

static void power_on(const char *panel, enum rig_port port)
{
    rig = rig_open(panel, port);
    pins = (struct mcu_pins){.rig = rig, .write_cycle = 100 * RIG_NS};
    memset(expected, 0, sizeof expected);
}

static void open_driver(const char *panel, enum rig_port port)
{
    power_on(panel, port);
    ck_assert_int_eq(icelcd_mcu_open(&lcd, mcu_pins_write, mcu_pins_read, &pins), ICELCD_MCU_OK);
}

/* Level n of N is lit in n frames of N - 1. */
static void check_watched(void)
{
    rig_finish_watching(rig);
    for (unsigned y = 0; y < rig->height; y++) {
        for (unsigned x = 0; x < rig->width; x++) {
            if (rig->lit[y][x] != expected[y][x]) {
                ck_abort_msg("dot %u, %u was lit in %u frames, not %u", x, y, rig->lit[y][x],
                             expected[y][x]);
            }
        }
    }
}

static void check_glass(unsigned levels)
{
    rig_wait_for_disp(rig);
    rig_wait_for_frame(rig);
    rig_watch(rig, levels - 1);
    check_watched();
}

static void expect_dot(int x, int y, unsigned level)
{
    if (x >= 0 && y >= 0 && x < (int)rig->width && y < (int)rig->height) {
        expected[y][x] = (uint8_t)(level < lcd.levels ? level : lcd.levels - 1U);
    }
}

static void expect_bitmap(int x, int y, int width, int height, const uint8_t *bits, uint8_t ink,
                          uint8_t paper)
{
    for (int row = 0; row < height; row++) {
        for (int column = 0; column < width; column++) {
            if (bits[row * ((width + 7) / 8) + column / 8] & 0x80 >> column % 8) {
                expect_dot(x + column, y + row, ink);
            } else if (paper != ICELCD_MCU_TRANSPARENT) {
                expect_dot(x + column, y + row, paper);
            }
        }
    }
}

static const uint8_t *glyph(char character)
{
    return &icelcd_mcu_font_8x8.glyphs[8 * (character - ' ')];
}

START_TEST(four_operations_suffice_from_power_on)
{
    power_on(SMALL_PANEL, ports[_i]);
    /* A board holds the port in reset at first. The bare core's queue lasts through the boot. */
    while (ports[_i] == RIG_OLIMEX_8080 && mcu_pins_read(&pins, false) != 0) {
    }
    const uint8_t operations[][2] = {
        {ICELCD_REG_ADDR_HI, 0}, {ICELCD_REG_ADDR_LO, 1}, {ICELCD_REG_DATA, 0x1B}};
    for (unsigned i = 0; i < 3; i++) {
        mcu_pins_write(&pins, false, operations[i][0]);
        mcu_pins_write(&pins, true, operations[i][1]);
    }
    memcpy(&expected[0][4], (const uint8_t[]){0, 1, 2, 3}, 4);
    check_glass(4);

    mcu_pins_write(&pins, false, ICELCD_REG_ADDR_LO);
    mcu_pins_write(&pins, true, 1);
    mcu_pins_write(&pins, false, ICELCD_REG_DATA);
    rig_wait(rig, 1000 * RIG_NS);
    ck_assert_uint_eq(mcu_pins_read(&pins, true), 0x1B);
    rig_close(rig);
}
END_TEST

START_TEST(writes_of_100_ns_fill_the_screen_during_scan_out)
{
    static uint8_t picture[SCREEN_BYTES];
    open_driver("stn-320x240", ports[_i]);
    rig_wait_for_disp(rig);
    ck_assert(mcu_pins_burst_survives(&lcd, picture, SCREEN_BYTES));
    for (unsigned i = 0; i < 4 * SCREEN_BYTES; i++) {
        expected[i / 320][i % 320] = picture[i / 4] >> (6 - 2 * (i % 4)) & 3;
    }

    /* The same picture again and again, each time at a new phase, must not change a dot. */
    rig_watch(rig, 3);
    while (rig->frames_to_watch > 0) {
        rig_wait(rig, rig_random(rig) % (21 * RIG_NS));
        icelcd_mcu_write(&lcd, 0, picture, SCREEN_BYTES);
    }
    check_watched();
    ck_assert_int_eq(icelcd_mcu_sync(&lcd), ICELCD_MCU_OK);
    rig_close(rig);
}
END_TEST

START_TEST(strobes_with_skew_and_ringing_lose_and_double_nothing)
{
    static uint8_t bytes[100000];
    open_driver("stn-320x240", ports[_i]);
    pins.rough = true;
    ck_assert(mcu_pins_burst_survives(&lcd, bytes, sizeof bytes));
    ck_assert_uint_eq(icelcd_mcu_peek(&lcd, ICELCD_REG_ADDR, 3), sizeof bytes);
    rig_close(rig);
}
END_TEST

START_TEST(a_dark_grey_glyph_is_the_fonts_bytes_in_one_plane)
{
    open_driver("stn-320x240", RIG_8080);
    ck_assert_int_eq(icelcd_mcu_use_planes(&lcd, 4), ICELCD_MCU_OK);
    icelcd_mcu_rectangle(&lcd, 16, 8, 8, 8, 3);
    const unsigned long reads = pins.reads;
    icelcd_mcu_text(&lcd, 16, 8, "R", &icelcd_mcu_font_8x8, 1, 0);
    ck_assert_uint_eq(pins.reads, reads);

    for (uint32_t row = 0; row < 8; row++) {
        uint8_t low = 0, high = 0;
        icelcd_mcu_read(&lcd, (8 + row) * 40 + 2, &low, 1);
        icelcd_mcu_read(&lcd, 9600 + (8 + row) * 40 + 2, &high, 1);
        ck_assert_uint_eq(low, glyph('R')[row]);
        ck_assert_uint_eq(high, 0);
    }
    expect_bitmap(16, 8, 8, 8, glyph('R'), 1, 0);
    check_glass(4);
    rig_close(rig);
}
END_TEST

static int16_t around(unsigned size)
{
    return (int16_t)((int)(rig_random(rig) % (size + 24)) - 20);
}

static void draw_something(unsigned kind)
{
    const int16_t x = around(rig->width), y = around(rig->height);
    const uint8_t width = (uint8_t)(rig_random(rig) % 33), height = (uint8_t)(rig_random(rig) % 17);
    const uint8_t ink = (uint8_t)(rig_random(rig) % (lcd.levels + 1U));
    const uint8_t paper =
        rig_random(rig) & 1 ? ICELCD_MCU_TRANSPARENT : (uint8_t)(rig_random(rig) % lcd.levels);
    uint8_t bits[4 * 16];
    for (unsigned i = 0; i < sizeof bits; i++) {
        bits[i] = (uint8_t)rig_random(rig);
    }

    if (kind == 0) {
        icelcd_mcu_rectangle(&lcd, x, y, width, height, ink);
        expect_bitmap(x, y, width, height, bits, ink, ink);
    } else if (kind == 1) {
        icelcd_mcu_bitmap(&lcd, x, y, width, height, bits, ink, paper);
        expect_bitmap(x, y, width, height, bits, ink, paper);
    } else if (kind == 2) {
        icelcd_mcu_text(&lcd, x, y, "g\xE9~\nW", &icelcd_mcu_font_8x8, ink, paper);
        for (int i = 0; i < 4; i++) {
            expect_bitmap(x + i % 3 * 8, y + i / 3 * 8, 8, 8, glyph("g ~W"[i]), ink, paper);
        }
    } else {
        icelcd_mcu_pixel(&lcd, x, y, ink);
        expect_dot(x, y, ink);
    }
}

/* Packed as at power-on, then 2, 4, 8 and 16 levels from planes; in single scan, then in dual. */
START_TEST(random_drawing_appears_on_the_glass)
{
    const int planes = _i % 5, dual = _i / 5;
    open_driver(dual ? DUAL_PANEL : SMALL_PANEL, ports[dual]);
    const uint8_t levels = (uint8_t)(planes == 0 ? 4 : 1 << planes);
    if (planes > 0) {
        icelcd_mcu_rectangle(&lcd, -5, -5, UINT16_MAX, UINT16_MAX, 3);
        ck_assert_int_eq(icelcd_mcu_use_planes(&lcd, levels), ICELCD_MCU_OK);
        /* A microcontroller that restarts finds the layout again. */
        ck_assert_int_eq(icelcd_mcu_open(&lcd, lcd.write, lcd.read, &pins), ICELCD_MCU_OK);
    }
    ck_assert(lcd.width == 76 && lcd.height == 24 && lcd.levels == levels);

    for (unsigned round = 0; round < 4; round++) {
        for (unsigned i = 0; i < 24; i++) {
            draw_something(i % 4);
        }
        ck_assert_int_eq(icelcd_mcu_sync(&lcd), ICELCD_MCU_OK);
        check_glass(levels);
    }
    for (int16_t x = -1; x <= 76; x++) {
        ck_assert_uint_eq(icelcd_mcu_get_pixel(&lcd, x, 11), x < 0 ? 0 : expected[11][x]);
    }
    rig_close(rig);
}
END_TEST

START_TEST(spi_and_8080_transfers_do_not_disturb_each_other)
{
    uint8_t from_spi[1000], from_mcu[2000], back[2000];
    open_driver(SMALL_PANEL, RIG_8080);
    rig_wait_for_disp(rig);
    for (uint32_t round = 0; round < 4; round++) {
        for (unsigned i = 0; i < sizeof from_mcu; i++) {
            from_mcu[i] = (uint8_t)rig_random(rig);
            from_spi[i / 2] = (uint8_t)rig_random(rig);
        }
        rig_spi_write(rig, 0x10001 + round, from_spi, sizeof from_spi);
        icelcd_mcu_write(&lcd, 0x4000, from_mcu, sizeof from_mcu);

        /* The queue has not grown, so a burst of any length would have survived. */
        const uint64_t end = rig->now;
        ck_assert_int_eq(icelcd_mcu_sync(&lcd), ICELCD_MCU_OK);
        ck_assert_uint_lt(rig->now - end, 3000 * RIG_NS);

        rig_spi_write(rig, 0x12000, from_spi, sizeof from_spi);
        icelcd_mcu_read(&lcd, 0x4000, back, sizeof from_mcu);
        ck_assert_mem_eq(back, from_mcu, sizeof from_mcu);
        icelcd_mcu_read(&lcd, 0x10001 + round, back, sizeof from_spi);
        ck_assert_mem_eq(back, from_spi, sizeof from_spi);
    }
    rig_close(rig);
}
END_TEST

START_TEST(failures_are_named)
{
    static const uint8_t zeros[300];
    power_on(SMALL_PANEL, RIG_8080);
    lcd = (struct icelcd_mcu){.write = mcu_pins_write, .read = mcu_pins_read, .context = &pins};
    icelcd_mcu_write(&lcd, 0, zeros, sizeof zeros);
    ck_assert_int_eq(icelcd_mcu_sync(&lcd), ICELCD_MCU_OVERFLOW);
    ck_assert_int_eq(icelcd_mcu_open(&lcd, lcd.write, lcd.read, &pins), ICELCD_MCU_OK);
    ck_assert_int_eq(icelcd_mcu_use_planes(&lcd, 3), ICELCD_MCU_BAD_LEVELS);

    icelcd_mcu_poke(&lcd, ICELCD_REG_FORMAT, 1, 7);
    ck_assert_int_eq(icelcd_mcu_open(&lcd, lcd.write, lcd.read, &pins), ICELCD_MCU_OTHER_LAYOUT);
    const unsigned long writes = pins.writes;
    icelcd_mcu_pixel(&lcd, 0, 0, 1);
    ck_assert_uint_eq(pins.writes, writes);
    ck_assert_int_eq(icelcd_mcu_use_planes(&lcd, 2), ICELCD_MCU_OK);

    icelcd_mcu_poke(&lcd, ICELCD_REG_CP_PERIOD, 1, 0);
    ck_assert_int_eq(icelcd_mcu_use_planes(&lcd, 2), ICELCD_MCU_REFUSED);

    icelcd_mcu_poke(&lcd, ICELCD_REG_V_END, 2, 2000);
    icelcd_mcu_poke(&lcd, ICELCD_REG_H_END, 2, 200);
    ck_assert_int_eq(icelcd_mcu_open(&lcd, lcd.write, lcd.read, &pins), ICELCD_MCU_OK);
    ck_assert_int_eq(icelcd_mcu_use_planes(&lcd, 2), ICELCD_MCU_NO_FIT);

    icelcd_mcu_poke(&lcd, ICELCD_REG_BLOCKS, 1, ICELCD_BLOCKS_SCALE_MASK);
    ck_assert_int_eq(icelcd_mcu_open(&lcd, lcd.write, lcd.read, &pins), ICELCD_MCU_OTHER_LAYOUT);
    rig_close(rig);
}
END_TEST

static void write_to_nothing(void *context, bool rs, uint8_t value)
{
    (void)context, (void)rs, (void)value;
}

static uint8_t read_stuck_pins(void *context, bool rs)
{
    (void)rs;
    return *(const uint8_t *)context;
}

START_TEST(an_empty_bus_gives_no_answer)
{
    uint8_t level = (const uint8_t[]){0x00, 0xFF, 0x80}[_i];
    ck_assert_int_eq(icelcd_mcu_open(&lcd, write_to_nothing, read_stuck_pins, &level),
                     ICELCD_MCU_NO_ANSWER);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("mcu");
    TCase *tests = tcase_create("mcu");
    tcase_add_loop_test(tests, four_operations_suffice_from_power_on, 0, 2);
    tcase_add_loop_test(tests, writes_of_100_ns_fill_the_screen_during_scan_out, 0, 2);
    tcase_add_loop_test(tests, strobes_with_skew_and_ringing_lose_and_double_nothing, 0, 2);
    tcase_add_test(tests, a_dark_grey_glyph_is_the_fonts_bytes_in_one_plane);
    tcase_add_loop_test(tests, random_drawing_appears_on_the_glass, 0, 10);
    tcase_add_test(tests, spi_and_8080_transfers_do_not_disturb_each_other);
    tcase_add_test(tests, failures_are_named);
    tcase_add_loop_test(tests, an_empty_bus_gives_no_answer, 0, 3);
    suite_add_tcase(suite, tests);
    return suite;
}
