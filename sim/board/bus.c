#include "sim/board/bus.h"

#include "sim/noise.h"
#include "sim/ticks.h"

#include <stdio.h>

/* From SCK leaving the FTDI to the FPGA's answer being ready there. It is more than half a period
 * at 30 MHz, so such reads slip by a bit, and less at 15 MHz. */
#define MISO_DELAY (25 * TICKS_PER_NS)
#define TOO_FAST_FLIP_CHANCE 0.01

_Static_assert((int)MPSSE_PHASES <= (int)FPGA_STEPS, "each phase is a step");

void bus_init(struct bus *bus, struct fpga *fpga, struct violations *violations)
{
    *bus = (struct bus){.fpga = fpga, .violations = violations, .wires = 0xFF};
    flash_init(&bus->flash);
}

void bus_close(struct bus *bus)
{
    flash_free(&bus->flash);
}

void bus_configure(struct bus *bus)
{
    const bool loads =
        bus->wires & ADBUS_CRESET && !bus->unconfigured && !flash_is_blank(&bus->flash);
    fpga_set_state(bus->fpga, !loads         ? FPGA_UNCONFIGURED
                              : bus->foreign ? FPGA_FOREIGN
                                             : FPGA_RUNNING);
}

static bool is_configured(const struct bus *bus)
{
    return bus->fpga->state == FPGA_RUNNING || bus->fpga->state == FPGA_FOREIGN;
}

static uint8_t wire_levels(const struct phase *phase)
{
    return (uint8_t)(phase->level | ~phase->direction);
}

static bool selects_fpga(const struct bus *bus, uint8_t wires)
{
    return !(wires & ADBUS_SELECT) && !bus->j29_open;
}

static void contention(struct bus *bus, const char *sides, const char *pin)
{
    char message[sizeof bus->violations->list[0].message];
    snprintf(message, sizeof message, "%s both drive %s", sides, pin);
    violations_add(bus->violations, "contention", fpga_time_ps(bus->fpga), message);
}

/* The flash counts as driving MISO from its select on, as any command could make it. */
static void check_drivers(struct bus *bus, bool fpga_drives_miso)
{
    static const struct {
        uint8_t pin;
        const char *name;
    } loader_pins[] = {
        {ADBUS_SCK, "SCK"}, {ADBUS_MOSI, "MOSI"}, {ADBUS_FLASH_SELECT, "the flash's select"}};
    const bool loading = bus->fpga->state == FPGA_LOADING;
    const bool flash_selected = loading || !(bus->wires & ADBUS_FLASH_SELECT);
    for (size_t i = 0; loading && i < sizeof loader_pins / sizeof *loader_pins; i++) {
        if (bus->direction & loader_pins[i].pin) {
            contention(bus, "the FTDI and the booting FPGA", loader_pins[i].name);
        }
    }
    if (bus->direction & ADBUS_CDONE) {
        contention(bus, "the FTDI and the FPGA", "CDONE");
    }
    if (bus->direction & ADBUS_MISO && fpga_drives_miso) {
        contention(bus, "the FTDI and the FPGA", "MISO");
    }
    if (bus->direction & ADBUS_MISO && flash_selected) {
        contention(bus, "the FTDI and the flash", "MISO");
    }
    if (fpga_drives_miso && flash_selected) {
        contention(bus, "the FPGA and the flash", "MISO");
    }
}

static bool bit_is_flipped(struct bus *bus, uint64_t half_period)
{
    const bool too_fast = half_period < bus->shortest_half_period;
    return noise_chance(&bus->noise, too_fast ? TOO_FAST_FLIP_CHANCE : bus->flip_chance);
}

/* Gives the phase to the flash and queues it for the FPGA. */
static void drive(struct bus *bus, const struct phase *phase, uint8_t wires_before)
{
    const uint8_t wires = wire_levels(phase);
    const bool sck = wires & ADBUS_SCK;
    const bool taken = sck && !(wires_before & ADBUS_SCK) && phase->ticks > 0;
    const bool mosi = !!(wires & ADBUS_MOSI) != (taken && bit_is_flipped(bus, phase->ticks));
    flash_pins(&bus->flash, !(wires & ADBUS_FLASH_SELECT), sck, mosi);
    fpga_queue(bus->fpga,
               (sck ? INPUT_SCK : 0u) | (mosi ? INPUT_MOSI : 0u) |
                   (selects_fpga(bus, wires) ? 0u : INPUT_CS_N),
               phase->ticks);
}

static uint32_t fpga_miso(struct bus *bus, const struct engine_step *step)
{
    if (bus->fpga->state == FPGA_FOREIGN && selects_fpga(bus, bus->wires)) {
        return MISO_DRIVEN | (uint32_t)(noise_next(&bus->noise) & MISO_HIGH);
    }
    return step->miso;
}

/* Works out what the FTDI read as the phase began, and moves the wires on to it. */
static void sense(struct bus *bus, struct phase *phase, uint32_t from_fpga, bool flash_pulls_low)
{
    check_drivers(bus, from_fpga & MISO_DRIVEN);

    const bool settled = from_fpga != MISO_DRIVEN; /* high, or pulled up */
    bool miso = (bus->steady_ticks < MISO_DELAY ? bus->miso_before : settled) && !flash_pulls_low;
    miso ^= phase->sampled && bit_is_flipped(bus, bus->steady_ticks);
    phase->sensed =
        (uint8_t)(bus->wires & ~(miso ? 0 : ADBUS_MISO) & ~(is_configured(bus) ? 0 : ADBUS_CDONE));

    const uint8_t wires = wire_levels(phase);
    if ((wires ^ bus->wires) & (ADBUS_SCK | ADBUS_SELECT)) {
        bus->miso_before = settled;
        bus->steady_ticks = 0;
    }
    bus->steady_ticks += phase->ticks;
    bus->wires = wires;
    bus->direction = phase->direction;
}

void bus_play(struct bus *bus, struct phase *phases, size_t count)
{
    const uint8_t creset_before = bus->wires & ADBUS_CRESET;
    bool flash_pulls_low[FPGA_STEPS];
    for (size_t i = 0; i < count; i++) {
        flash_pulls_low[i] = bus->flash.driving && !bus->flash.miso;
        drive(bus, &phases[i], i > 0 ? wire_levels(&phases[i - 1]) : bus->wires);
    }
    fpga_flush(bus->fpga);
    for (size_t i = 0; i < count; i++) {
        sense(bus, &phases[i], fpga_miso(bus, &bus->fpga->steps[i]), flash_pulls_low[i]);
    }
    /* Programmers wait for CDONE by the wall clock, and iceprog keeps SCK driven meanwhile. So a
     * load that the host starts takes no simulated time. */
    if ((bus->wires & ADBUS_CRESET) != creset_before) {
        bus_configure(bus);
    }
}
