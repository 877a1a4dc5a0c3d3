#include "sim/board/bus.h"

#include "sim/noise.h"
#include "sim/ticks.h"

#define FTDI_SETUP_NS 11.0
#define TOO_FAST_FLIP_CHANCE 0.01

_Static_assert((int)MPSSE_PHASES <= (int)FPGA_STEPS, "each phase is a step");

void bus_init(struct bus *bus, struct fpga *fpga, const struct loader *loader,
              struct violations *violations)
{
    *bus = (struct bus){
        .fpga = fpga,
        .loader = loader,
        .violations = violations,
        .select = (uint8_t)(1u << icelcd_board_facts(loader->first.wiring)->select_pin),
        .wires = 0xFF,
        .miso = true,
    };
    size_t size;
    const uint8_t *file = g_bytes_get_data(loader->first_file, &size);
    flash_init(&bus->flash, file, size);
}

void bus_close(struct bus *bus)
{
    flash_free(&bus->flash);
}

static void report(struct bus *bus, const char *check, const char *message)
{
    violations_add(bus->violations, check, fpga_time_ps(bus->fpga), message);
}

static void contention(struct bus *bus, const char *sides, const char *pin)
{
    g_autofree char *message = g_strdup_printf("%s both drive %s", sides, pin);
    report(bus, "contention", message);
}

static void start_design(struct bus *bus, const struct design *design)
{
    g_autofree char *clock_fault = design_clock_fault(design);
    if (clock_fault) {
        report(bus, "clock", clock_fault);
    }
    fpga_start(bus->fpga, design);
}

static void load_from_flash(struct bus *bus)
{
    g_autofree uint8_t *content = g_malloc(LOADER_REACH);
    flash_copy(&bus->flash, content, LOADER_REACH);
    struct load load;
    loader_load(bus->loader, content, &load);

    /* The FPGA wakes the flash to read it, and once configured sends it to sleep. */
    flash_restart(&bus->flash, load.result != LOAD_FAILED && !load.leaves_flash_awake &&
                                   !bus->flash_stays_awake);
    if (load.result == LOAD_FAILED) {
        return;
    }
    bus->miso_delay = ticks_from_ns(load.miso_ns + FTDI_SETUP_NS);
    if (load.result == LOAD_FOREIGN || bus->foreign) {
        fpga_stop(bus->fpga, FPGA_FOREIGN);
    } else {
        start_design(bus, &load.design);
    }
}

void bus_configure(struct bus *bus)
{
    fpga_stop(bus->fpga, FPGA_UNCONFIGURED);
    if (!bus->powered || !(bus->wires & ADBUS_CRESET) || bus->unconfigured) {
        return;
    }
    if (bus->as_uart && bus->no_resistors) {
        contention(bus, "the closed FTDI chip and the booting FPGA", "SCK and the flash's select");
    } else if (bus->wires & ADBUS_FLASH_SELECT) { /* else it waits to be sent its bitstream */
        load_from_flash(bus);
    }
}

void bus_set_power(struct bus *bus, bool on)
{
    if (on != bus->powered) {
        bus->powered = on;
        flash_restart(&bus->flash, false);
        bus_configure(bus);
    }
}

static uint8_t wire_levels(const struct phase *phase)
{
    return (uint8_t)(phase->level | ~phase->direction);
}

static bool selects_fpga(const struct bus *bus, uint8_t wires)
{
    return !(wires & bus->select) && !bus->j29_open;
}

/* The flash counts as driving MISO from its select on, as any command could make it. Only where the
 * FPGA shares that select may a host count on its staying silent. */
static bool flash_may_drive(const struct bus *bus, uint32_t from_flash)
{
    return bus->fpga->state == FPGA_LOADING || from_flash & MISO_DRIVEN ||
           (bus->select != ADBUS_FLASH_SELECT && !(bus->wires & ADBUS_FLASH_SELECT));
}

static void check_drivers(struct bus *bus, bool fpga_drives_miso, bool flash_drives_miso)
{
    static const struct {
        uint8_t pin;
        const char *name;
    } loader_pins[] = {
        {ADBUS_SCK, "SCK"}, {ADBUS_MOSI, "MOSI"}, {ADBUS_FLASH_SELECT, "the flash's select"}};
    /* A closed chip gives way to whatever else drives its pins, if it has its resistors. */
    const uint8_t driven = bus->as_uart && !bus->no_resistors ? 0 : bus->direction;
    const bool loading = bus->fpga->state == FPGA_LOADING;
    for (size_t i = 0; loading && i < G_N_ELEMENTS(loader_pins); i++) {
        if (driven & loader_pins[i].pin) {
            contention(bus, "the FTDI and the booting FPGA", loader_pins[i].name);
        }
    }
    if (driven & ADBUS_CDONE) {
        contention(bus, "the FTDI and the FPGA", "CDONE");
    }
    if (driven & ADBUS_MISO && fpga_drives_miso) {
        contention(bus, "the FTDI and the FPGA", "MISO");
    }
    if (driven & ADBUS_MISO && flash_drives_miso) {
        contention(bus, "the FTDI and the flash", "MISO");
    }
    if (fpga_drives_miso && flash_drives_miso) {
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

/* The engine has no delays: `level` is the FPGA's answer to the phase that is ending. Returns what
 * has reached the FTDI by now. */
static bool delay_miso(struct bus *bus, bool level)
{
    if (level != bus->miso) {
        for (size_t i = MISO_CHANGES - 1; i > 0; i--) {
            bus->miso_arrives[i] = bus->miso_arrives[i - 1];
        }
        bus->miso_arrives[0] = bus->phase_began + bus->miso_delay + bus->extra_miso_delay;
        bus->miso = level;
    }
    for (size_t i = 0; i < MISO_CHANGES && bus->miso_arrives[i] > bus->time; i++) {
        level = !level;
    }
    return level;
}

/* The pins that the rest of the board holds low. */
static uint8_t held_low(const struct bus *bus)
{
    const bool cdone = fpga_is_configured(bus->fpga) && !bus->cdone_clamped;
    return (cdone ? 0 : ADBUS_CDONE) | (bus->fpga->state == FPGA_LOADING ? ADBUS_FLASH_SELECT : 0);
}

/* Works out what the FTDI read as the phase began, and moves the wires on to it. */
static void sense(struct bus *bus, struct phase *phase, uint32_t from_fpga, uint32_t from_flash)
{
    check_drivers(bus, from_fpga & MISO_DRIVEN, flash_may_drive(bus, from_flash));

    /* It is pulled up, unless one of the two drives it low. */
    bool miso = delay_miso(bus, from_fpga != MISO_DRIVEN) && from_flash != MISO_DRIVEN;
    miso ^= phase->sampled && bit_is_flipped(bus, bus->time - bus->sck_moved);
    phase->sensed = (uint8_t)(bus->wires & ~(miso ? 0 : ADBUS_MISO) & ~held_low(bus));

    const uint8_t wires = wire_levels(phase);
    if ((wires ^ bus->wires) & (ADBUS_SCK | bus->select)) {
        bus->sck_moved = bus->time;
    }
    bus->phase_began = bus->time;
    bus->time += phase->ticks;
    bus->wires = wires;
    bus->direction = phase->direction;
    bus->as_uart = phase->as_uart;
}

void bus_play(struct bus *bus, struct phase *phases, size_t count)
{
    const uint8_t creset_before = bus->wires & ADBUS_CRESET;
    const uint64_t wakes = bus->flash.wakes, writes = bus->flash.writes;
    uint8_t from_flash[FPGA_STEPS];
    bus->time = bus->fpga->now;
    for (size_t i = 0; i < count; i++) {
        from_flash[i] = bus->flash.driving ? MISO_DRIVEN | bus->flash.miso : 0;
        drive(bus, &phases[i], i > 0 ? wire_levels(&phases[i - 1]) : bus->wires);
    }
    fpga_flush(bus->fpga);
    for (size_t i = 0; i < count; i++) {
        sense(bus, &phases[i], fpga_miso(bus, &bus->fpga->steps[i]), from_flash[i]);
    }
    if (fpga_is_configured(bus->fpga) && bus->flash.wakes != wakes) {
        report(bus, "flash", "the host woke the flash while the FPGA was running");
    }
    if (fpga_is_configured(bus->fpga) && bus->flash.writes != writes) {
        report(bus, "flash", "the host wrote to the flash while the FPGA was running");
    }
    /* Programmers wait for CDONE by the wall clock, and iceprog keeps SCK driven meanwhile. So a
     * load that the host starts takes no simulated time. */
    if ((bus->wires & ADBUS_CRESET) != creset_before) {
        bus_configure(bus);
    }
}
