/* Prints the bus figures for stn-320x240, a name and a number to a line. */
#include "cpu.h"
#include "mcu_pins.h"
#include "shared_bus.h"

#include <stdio.h>

#define PANEL "stn-320x240"
#define SCREEN_BYTES (320 * 240 / 4)

/* The shortest cycle, in steps of 5 ns, down to which a burst fills the screen with nothing lost.
 */
static void measure_8080(void)
{
    static uint8_t picture[SCREEN_BYTES];
    struct rig *rig = rig_open(PANEL, RIG_8080);
    struct mcu_pins pins = {.rig = rig, .write_cycle = 200 * RIG_NS};
    struct icelcd_mcu lcd;
    rig_require(icelcd_mcu_open(&lcd, mcu_pins_write, mcu_pins_read, &pins) == ICELCD_MCU_OK,
                "the driver did not open");
    rig_wait_for_frame(rig);

    const uint64_t start = rig->now;
    icelcd_mcu_read(&lcd, 0, picture, SCREEN_BYTES);
    printf("mcu_polled_read_ns %.0f\n", (double)(rig->now - start) / RIG_NS * 4 / (320 * 240));

    unsigned shortest = 0;
    for (unsigned cycle = 120; cycle >= 40; cycle -= 5) {
        pins.write_cycle = cycle * RIG_NS;
        if (!mcu_pins_burst_survives(&lcd, picture, SCREEN_BYTES) || rig->underruns > 0) {
            break;
        }
        shortest = cycle;
    }
    rig_require(shortest != 0, "no write cycle worked");
    printf("mcu_write_cycle_ns %u\n", shortest);
    rig_close(rig);
}

static void measure_boot(enum rig_port port, const char *name)
{
    struct rig *rig = rig_open(PANEL, port);
    struct mcu_pins pins = {.rig = rig};
    const uint64_t reset = rig->now;
    while (mcu_pins_read(&pins, false) != 0) {
    }
    printf("mcu_busy_ms_%s %.2f\n", name, (double)(rig->now - reset) / RIG_MS);
    rig_close(rig);
}

static void measure_traffic(enum rig_port port, const char *name)
{
    struct rig *rig = rig_open(PANEL, port);
    const struct bus_figures apart = bus_run_traffic(rig, BUS_DMA_TO_RAM);
    const struct bus_figures shared = bus_run_traffic(rig, BUS_DMA_TO_CONTROLLER);
    rig_require(apart.wrong_reads + shared.wrong_reads + rig->underruns == 0,
                "a wrong read or an underrun");
    printf("bus_hold_cycles_%s %u\n", name,
           apart.longest_hold > shared.longest_hold ? apart.longest_hold : shared.longest_hold);
    printf("dma_latency_max_cycles_%s %u\n", name, apart.longest_dma_wait);
    printf("dma_latency_mean_cycles_%s %.2f\n", name, apart.mean_dma_wait);
    printf("cpu_accesses_per_frame_%s %lu\n", name, apart.accesses[0]);
    if (port == RIG_WISHBONE_RETRY) {
        printf("bus_most_tries_one_master %u\n", apart.most_tries);
        printf("bus_most_tries_two_masters %u\n", shared.most_tries);
    }
    rig_close(rig);
}

static void measure_occupancy(bool planes)
{
    struct rig *rig = rig_open(PANEL, RIG_WISHBONE_RETRY);
    for (unsigned levels = 2; levels <= 16; levels *= 2) {
        printf("memory_occupancy_percent_%s_%u %.3f\n", planes ? "planes" : "packed", levels,
               100 * bus_occupancy(rig, planes, levels));
    }
    rig_close(rig);
}

static void measure_clock(unsigned mhz)
{
    struct rig *rig = rig_open_at(PANEL, RIG_WISHBONE_RETRY, mhz, 0);
    const uint64_t reset = rig->now;
    (void)bus_read(rig, 0, 0);
    printf("soc_first_access_ms_at_%u_mhz %.2f\n", mhz, (double)(rig->now - reset) / RIG_MS);
    rig_require(cpu_copies_a_picture(rig), "a dot is wrong");
    printf("soc_frame_hz_at_%u_mhz %.3f\n", mhz, cpu_powers_down(rig));
    rig_close(rig);
}

int main(void)
{
    measure_8080();
    measure_boot(RIG_8080, "spram");
    measure_boot(RIG_OLIMEX_8080, "olimex");
    measure_traffic(RIG_WISHBONE_RETRY, "retry");
    measure_traffic(RIG_WISHBONE_WAIT, "wait");
    measure_occupancy(true);
    measure_occupancy(false);
    measure_clock(12);
    measure_clock(24);
    measure_clock(50);
    measure_clock(100);
    return 0;
}
