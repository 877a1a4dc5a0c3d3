/* The core beside a soft CPU: at that CPU's clock or behind the crossing, with a master that
 * selects no bytes to read and has no RTY input. */
#include "cpu.h"
#include "shared_bus.h"
#include "tests/unit/suite.h"

#include <stdlib.h>

#define SMALL_PANEL "tests/ports/small.ini"
#define TIMED_PANEL "tests/ports/small-timed.ini"
#define BASE 0x40000000U

static struct rig *rig;
static uint32_t memory_end = BUS_CONTROL_SPACE; /* from here it reads 0, like a missing SPRAM */

static uint8_t load_byte(uintptr_t address)
{
    if (address - BASE >= memory_end && address - BASE < BUS_CONTROL_SPACE) {
        return 0;
    }
    return (uint8_t)(bus_read(rig, (uint32_t)(address - BASE), 0) >> 8 * (address % 4));
}

/* The driver's back end, with its loads and stores made on the rig. */
#define ICELCD_MCU_LOAD_8 load_byte
#define ICELCD_MCU_STORE_8(address, value)                                                         \
    bus_poke(rig, (uint32_t)((address)-BASE) - BUS_CONTROL_SPACE, 1, value)
#define ICELCD_MCU_STORE_32(address, value) bus_write(rig, (uint32_t)((address)-BASE), 0xF, value)
#include "host/mcu/icelcd_mcu_mapped.c" /* NOLINT(bugprone-suspicious-include) */

/* `make bench` runs stn-320x240 at all four. */
START_TEST(the_panel_is_the_same_at_every_clock)
{
    const double mhz = (const double[]){12, 24, 50, 100}[_i];
    rig = rig_open_at(mhz == 12 ? "stn-320x240" : TIMED_PANEL, RIG_WISHBONE_RETRY, mhz, 0);
    ck_assert(cpu_copies_a_picture(rig));
    const double frame_hz = cpu_powers_down(rig), wanted = mhz == 12 ? 70 : 1000;
    ck_assert_double_eq_tol(frame_hz, wanted, wanted * 0.02);
    rig_close(rig);
}
END_TEST

START_TEST(a_picture_crosses_between_unrelated_clocks)
{
    static const double megahertz[][2] = {{48, 27.3}, {48, 36.9}, {48, 5.1}, {24, 99.7}};
    rig = rig_open_at(SMALL_PANEL, RIG_WISHBONE_OWN_CLOCK, megahertz[_i][0], megahertz[_i][1]);
    ck_assert(cpu_copies_a_picture(rig));
    const struct bus_figures figures = bus_run_traffic(rig, BUS_DMA_TO_CONTROLLER);
    ck_assert(figures.wrong_reads == 0 && figures.longest_hold <= 4);
    ck_assert(figures.accesses[0] > 10 && figures.accesses[1] > 10);
    rig_close(rig);
}
END_TEST

START_TEST(the_mapped_driver_draws)
{
    static const uint8_t arrow[] = {0x20, 0x70, 0xF8};
    struct icelcd_mcu lcd;
    struct icelcd_mcu_mapped mapped;
    struct icelcd_mcu_canvas canvas;
    rig = rig_open_at(SMALL_PANEL, _i ? RIG_WISHBONE_OWN_CLOCK : RIG_WISHBONE_RETRY, 36, 27.3);
    ck_assert_int_eq(icelcd_mcu_open_mapped(&lcd, &mapped, BASE), ICELCD_MCU_OK);
    ck_assert_int_eq(icelcd_mcu_canvas_open(&canvas, &lcd), ICELCD_MCU_OK);
    ck_assert(canvas.width == 76 && canvas.height == 24);
    if (_i) {
        ck_assert_int_eq(icelcd_mcu_use_planes(&lcd, 8), ICELCD_MCU_OK);
    }

    /* Each row starts and ends at another place in a word. */
    for (int16_t y = 0; y < 24; y++) {
        icelcd_mcu_rectangle(&lcd, y, y, (uint16_t)(74 - 3 * y), 1, 2);
    }
    icelcd_mcu_bitmap(&lcd, 30, 1, 5, 3, arrow, 3, ICELCD_MCU_TRANSPARENT);
    ck_assert_int_eq(icelcd_mcu_get_pixel(&lcd, 32, 1), 3);
    rig_wait_for_frame(rig);
    rig_watch(rig, lcd.levels - 1U);
    rig_finish_watching(rig);
    for (int y = 0; y < 24; y++) {
        for (int x = 0; x < 76; x++) {
            const bool in_arrow = y >= 1 && y <= 3 && abs(x - 32) < y;
            ck_assert_int_eq(rig->lit[y][x], in_arrow ? 3 : x >= y && x < 74 - 2 * y ? 2 : 0);
        }
    }
    rig_close(rig);
}
END_TEST

START_TEST(planes_must_fit_the_blocks_that_are_there)
{
    struct icelcd_mcu lcd;
    struct icelcd_mcu_mapped mapped;
    rig = rig_open(SMALL_PANEL, RIG_WISHBONE_RETRY);
    memory_end = 3 * 24 * 10;
    ck_assert_int_eq(icelcd_mcu_open_mapped(&lcd, &mapped, BASE), ICELCD_MCU_OK);
    ck_assert_int_eq(icelcd_mcu_use_planes(&lcd, 16), ICELCD_MCU_NO_FIT);
    ck_assert_int_eq(icelcd_mcu_use_planes(&lcd, 8), ICELCD_MCU_OK);
    memory_end = BUS_CONTROL_SPACE;
    rig_close(rig);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("soc");
    TCase *clocks = tcase_create("clocks");
    tcase_add_loop_test(clocks, the_panel_is_the_same_at_every_clock, 0, 4);
    suite_add_tcase(suite, clocks);
    TCase *bus = tcase_create("bus");
    tcase_add_loop_test(bus, a_picture_crosses_between_unrelated_clocks, 0, 4);
    tcase_add_loop_test(bus, the_mapped_driver_draws, 0, 2);
    tcase_add_test(bus, planes_must_fit_the_blocks_that_are_there);
    suite_add_tcase(suite, bus);
    return suite;
}
