/* The Wishbone port on the real core, during scan-out. */
#include "shared_bus.h"
#include "tests/unit/suite.h"

#include <icelcd_registers.h>

#define SMALL_PANEL "tests/ports/small.ini"

/* docs/soft-cpu.md, for accesses to memory with SPI idle. */
#define MOST_TRIES_ALONE 14
#define MOST_TRIES_SHARED 56

static struct rig *running(const char *panel, enum rig_port port)
{
    struct rig *rig = rig_open(panel, port);
    rig_wait_for_frame(rig);
    return rig;
}

START_TEST(retry_frees_the_bus_within_four_clocks_and_waiting_does_not)
{
    struct rig *rig = running("stn-320x240", RIG_WISHBONE_RETRY);
    const struct bus_figures retry = bus_run_traffic(rig, BUS_DMA_TO_RAM);
    ck_assert(retry.wrong_reads == 0 && retry.retries > 0 && rig->underruns == 0);
    ck_assert_uint_le(retry.longest_hold, 4);
    ck_assert_uint_le(retry.most_tries, MOST_TRIES_ALONE);
    rig_close(rig);

    rig = running("stn-320x240", RIG_WISHBONE_WAIT);
    const struct bus_figures wait = bus_run_traffic(rig, BUS_DMA_TO_RAM);
    ck_assert(wait.wrong_reads == 0 && wait.retries == 0 && rig->underruns == 0);
    ck_assert_uint_gt(wait.longest_hold, 4);
    ck_assert_uint_gt(wait.longest_dma_wait, retry.longest_dma_wait);
    rig_close(rig);
}
END_TEST

START_TEST(two_masters_share_the_memory)
{
    struct rig *rig = running(SMALL_PANEL, (enum rig_port)_i);
    for (unsigned frame = 0; frame < 20; frame++) {
        const struct bus_figures figures = bus_run_traffic(rig, BUS_DMA_TO_CONTROLLER);
        ck_assert_uint_eq(figures.wrong_reads, 0);
        ck_assert_uint_le(figures.most_tries, MOST_TRIES_SHARED);
        ck_assert(figures.accesses[0] > 100 && figures.accesses[1] > 100);
    }
    ck_assert_uint_eq(rig->underruns, 0);
    rig_close(rig);
}
END_TEST

START_TEST(occupancy_from_planes_is_the_same_at_every_depth)
{
    struct rig *rig = running(SMALL_PANEL, RIG_WISHBONE_RETRY);
    /* 24 rows of 5 words in the 12,000 clocks of a frame. */
    const double two_levels = bus_occupancy(rig, true, 2);
    ck_assert_double_eq_tol(two_levels, 0.01, 0.0002);
    for (unsigned levels = 4; levels <= 16; levels *= 2) {
        ck_assert_double_eq(bus_occupancy(rig, true, levels), two_levels);
    }
    ck_assert_double_eq_tol(bus_occupancy(rig, false, 16), two_levels * 19 / 5, 1e-9);
    rig_close(rig);
}
END_TEST

START_TEST(memory_registers_and_tables_are_one_space)
{
    /* The first access waits out the boot. */
    struct rig *rig = rig_open(SMALL_PANEL, (enum rig_port)_i);
    ck_assert_uint_eq(bus_read(rig, BUS_CONTROL_SPACE + ICELCD_REG_ID, 0x7) & 0xFFFFFF, 0x011CD0);

    const uint32_t notes = BUS_CONTROL_SPACE + ICELCD_TABLE_NOTES + 8;
    bus_write(rig, notes, 0xF, 0x11223344);
    bus_write(rig, notes, 0xA, 0xAABBCCDD);
    ck_assert_uint_eq(bus_read(rig, notes, 0xF), 0xAA22CC44);

    bus_write(rig, 0x1FFFC, 0xF, 0xDEADBEEF);
    bus_write(rig, 0x3FFFC, 0xF, 0x12345678);
    ck_assert_uint_eq(bus_read(rig, 0x1FFFC, 0xF), 0xDEADBEEF);
    ck_assert_uint_eq(bus_read(rig, 0x3FFFC, 0xF), 0);

    /* Lane 1 is the second byte, and so the dots from 4 to 7. */
    bus_write(rig, 0, 0x2, 0xFFFF1BFF);
    rig_wait_for_frame(rig);
    rig_watch(rig, 3);
    rig_finish_watching(rig);
    ck_assert_mem_eq(rig->lit[0], ((const uint8_t[]){0, 0, 0, 0, 0, 1, 2, 3, 0}), 9);
    rig_close(rig);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("wishbone");
    TCase *tests = tcase_create("wishbone");
    tcase_add_test(tests, retry_frees_the_bus_within_four_clocks_and_waiting_does_not);
    tcase_add_loop_test(tests, two_masters_share_the_memory, RIG_WISHBONE_RETRY,
                        RIG_WISHBONE_WAIT + 1);
    tcase_add_test(tests, occupancy_from_planes_is_the_same_at_every_depth);
    tcase_add_loop_test(tests, memory_registers_and_tables_are_one_space, RIG_WISHBONE_RETRY,
                        RIG_WISHBONE_WAIT + 1);
    suite_add_tcase(suite, tests);
    return suite;
}
