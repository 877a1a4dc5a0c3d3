#include "rig.h"

#include "host/lib/link/crc.h"
#include "sim/glass/glass.h"

#include <icelcd.h>
#include <icelcd_registers.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define HALF_SCK 16667
#define PATIENCE (4000 * RIG_MS)
#define OLIMEX_MHZ (100.0 * 23 / 48)

void rig_fail(const char *what)
{
    fprintf(stderr, "rig: %s\n", what);
    exit(EXIT_FAILURE);
}

/* The ROM comes from the command that users run. */
static void write_boot_file(const char *panel, enum rig_port port, double mhz, const char *path)
{
    char clock[32];
    (void)snprintf(clock, sizeof clock, "--clock=%g", mhz);
    const pid_t child = fork();
    if (child == 0) {
        execl(RIG_ICELCD, "icelcd", "boot-image", panel, "-o", path,
              port == RIG_OLIMEX_8080 ? "--board=olimex-hx8k-8080" : clock, (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    int status = -1;
    rig_require(child > 0 && waitpid(child, &status, 0) == child && status == 0, "no boot ROM");
}

static void attach_panel(struct rig *rig, const char *name)
{
    struct icelcd_error error;
    struct icelcd_panel *panel = NULL;
    rig_require(icelcd_panel_load(name, &panel, &error) == ICELCD_OK, error.message);
    const unsigned dots = panel->width * (panel->type == ICELCD_PANEL_COLOUR ? 3 : 1);
    rig->lines = panel->bus;
    rig->halves = panel->dual ? 2 : 1;
    rig->width = (dots + rig->lines - 1) / rig->lines * rig->lines;
    rig->height = panel->height;
    rig_require(rig->width <= RIG_WIDTH && rig->height <= RIG_HEIGHT, "the panel is too large");
    rig->glass = glass_open(panel, &(struct glass_options){0}, &error);
    rig_require(rig->glass != NULL, error.message);
    icelcd_panel_free(panel);
}

static struct rig_clock start_clock(bool *pin, double mhz)
{
    const uint64_t half_period = mhz > 0 ? (uint64_t)llround(500000 / mhz) : UINT64_MAX;
    return (struct rig_clock){pin, half_period, half_period};
}

struct rig *rig_open_at(const char *panel, enum rig_port port, double core_mhz, double bus_mhz)
{
    struct rig *rig = calloc(1, sizeof *rig);
    char path[] = P_tmpdir "/icelcd-boot-XXXXXX";
    const int file = mkstemp(path);
    rig_require(rig != NULL && file >= 0, "no memory, or no temporary file");
    close(file);
    write_boot_file(panel, port, core_mhz, path);
    attach_panel(rig, panel);

    struct model_pins *pins = &rig->pins;
    rig->model = model_open(path);
    rig->random = 1;
    rig->core = start_clock(port == RIG_OLIMEX_8080 ? &pins->olimex_clk : &pins->clk, core_mhz);
    rig->bus = start_clock(&pins->bus_clk, port == RIG_WISHBONE_OWN_CLOCK ? bus_mhz : 0);
    pins->port = (uint8_t)port;
    pins->mcu_wr_n = pins->mcu_rd_n = pins->mcu_cs_n = pins->spi_cs_n = true;
    pins->rst = true;
    rig_wait(rig, 800 * RIG_NS);
    unlink(path);
    rig_clock(rig);
    pins->rst = false;
    return rig;
}

struct rig *rig_open(const char *panel, enum rig_port port)
{
    return rig_open_at(panel, port, port == RIG_OLIMEX_8080 ? OLIMEX_MHZ : 48, 48);
}

void rig_close(struct rig *rig)
{
    struct icelcd_error error;
    const struct glass_violation *violations = NULL;
    glass_advance(rig->glass, rig->now);
    rig_require(glass_finish(rig->glass, &error), error.message);
    if (glass_violations(rig->glass, &violations) > 0) {
        rig_fail(violations->message);
    }
    rig_require(rig->underruns == 0, "the FIFO ran dry");
    rig_require(rig->pins.sram_faults == 0, "the SRAM's timing was broken");
    glass_close(rig->glass);
    model_close(rig->model);
    free(rig);
}

static void shift_dots(struct rig *rig, uint32_t data)
{
    const unsigned lower_half = rig->lines < 4 ? 4 : rig->lines;
    for (unsigned line = rig->lines; line-- > 0; rig->x++) {
        rig->line[0][rig->x % RIG_WIDTH] = data >> line & 1;
        rig->line[1][rig->x % RIG_WIDTH] = data >> (lower_half + line) & 1;
    }
}

static void latch_line(struct rig *rig)
{
    const unsigned rows = rig->height / rig->halves;
    rig->y++;
    if (rig->pins.panel & GLASS_FLM) {
        rig->y = 0;
        rig->frames++;
        rig->frames_to_watch -= rig->watching;
        rig->watching = rig->frames_to_watch > 0;
    }
    for (unsigned half = 0; half < rig->halves && rig->watching && rig->y < rows; half++) {
        rig_require(rig->x == rig->width, "a line had the wrong number of dots");
        for (unsigned x = 0; x < rig->width; x++) {
            rig->lit[half * rows + rig->y][x] += rig->line[half][x];
        }
    }
    rig->x = 0;
}

static struct rig_clock *next_clock(struct rig *rig)
{
    return rig->bus.next_edge < rig->core.next_edge ? &rig->bus : &rig->core;
}

static void clock_edge(struct rig *rig, struct rig_clock *clock)
{
    const struct model_pins before = rig->pins;
    rig->now = clock->next_edge;
    clock->next_edge += clock->half_period;
    *clock->pin = !*clock->pin;
    model_settle(rig->model, &rig->pins);
    if (clock != &rig->core || !*clock->pin || rig->pins.rst) {
        return;
    }
    rig_require(rig->now < PATIENCE, "four simulated seconds have passed");
    rig->clocks++;
    rig->memory_cycles += before.mem_valid;
    rig->underruns += before.underrun;
    if (rig->pins.panel == before.panel) {
        return;
    }
    glass_pins(rig->glass, rig->now, rig->pins.panel);
    const uint32_t fallen = before.panel & ~rig->pins.panel;
    if (fallen & GLASS_CP) {
        shift_dots(rig, before.panel);
    }
    if (fallen & GLASS_LP) {
        latch_line(rig);
    }
}

void rig_wait(struct rig *rig, uint64_t time)
{
    const uint64_t end = rig->now + time;
    model_settle(rig->model, &rig->pins);
    while (next_clock(rig)->next_edge <= end) {
        clock_edge(rig, next_clock(rig));
    }
    rig->now = end;
}

void rig_clock(struct rig *rig)
{
    const struct rig_clock *wanted =
        rig->pins.port == RIG_WISHBONE_OWN_CLOCK ? &rig->bus : &rig->core;
    struct rig_clock *clock = NULL;
    do {
        clock = next_clock(rig);
        clock_edge(rig, clock);
    } while (clock != wanted || !*clock->pin);
}

void rig_wait_for_disp(struct rig *rig)
{
    while (!(rig->pins.panel & GLASS_DISP)) {
        rig_clock(rig);
    }
}

void rig_wait_for_frame(struct rig *rig)
{
    for (const uint64_t frame = rig->frames; rig->frames == frame;) {
        rig_clock(rig);
    }
}

void rig_watch(struct rig *rig, unsigned frames)
{
    memset(rig->lit, 0, sizeof rig->lit);
    rig->frames_to_watch = frames;
    rig->watching = false;
}

void rig_finish_watching(struct rig *rig)
{
    while (rig->frames_to_watch > 0) {
        rig_clock(rig);
    }
}

void rig_spi_write(struct rig *rig, uint32_t address, const uint8_t *bytes, size_t count)
{
    uint8_t packet[1024] = {
        ICELCD_REG_ADDR_LO,      (uint8_t)address,     ICELCD_REG_ADDR_HI,
        (uint8_t)(address >> 8), ICELCD_REG_ADDR_BANK, (uint8_t)(address >> 16),
        ICELCD_REG_DATA,         (uint8_t)(count - 1), (uint8_t)((count - 1) >> 8)};
    size_t size = 9;
    rig_require(size + count + 5 <= sizeof packet, "too many bytes for a packet");
    memcpy(packet + size, bytes, count);
    size += count;
    packet[size++] = 0xFF;
    const uint32_t crc = icelcd_packet_crc(packet, size);
    for (int shift = 24; shift >= 0; shift -= 8) {
        packet[size++] = (uint8_t)(crc >> shift);
    }

    rig->pins.spi_cs_n = false;
    for (size_t bit = 0; bit < 8 * size; bit++) {
        rig->pins.spi_mosi = packet[bit / 8] >> (7 - bit % 8) & 1;
        rig_wait(rig, HALF_SCK);
        rig->pins.spi_sck = true;
        rig_wait(rig, HALF_SCK);
        rig->pins.spi_sck = false;
    }
    rig_wait(rig, HALF_SCK);
    rig->pins.spi_cs_n = true;
    rig_wait(rig, 125 * RIG_NS);
}

uint32_t rig_random(struct rig *rig)
{
    rig->random ^= rig->random << 13;
    rig->random ^= rig->random >> 17;
    rig->random ^= rig->random << 5;
    return rig->random;
}
