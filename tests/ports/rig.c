#include "rig.h"

#include "host/lib/link/crc.h"

#include <icelcd.h>
#include <icelcd_registers.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define HALF_CLOCK 10417
#define HALF_SCK 16667
#define PATIENCE (2000000000 * RIG_NS)

void rig_fail(const char *what)
{
    fprintf(stderr, "rig: %s\n", what);
    exit(EXIT_FAILURE);
}

static void write_boot_file(struct rig *rig, const char *name, const char *path)
{
    struct icelcd_error error;
    struct icelcd_panel *panel = NULL;
    const struct icelcd_board *board = NULL;
    rig_require(icelcd_panel_load(name, &panel, &error) == ICELCD_OK, error.message);
    const struct icelcd_panel *const panels[] = {panel};
    rig_require(icelcd_board_resolve("icebreaker-8080", panels, 1, &board, &error) == ICELCD_OK &&
                    icelcd_boot_image_write(board, panels, 1, path, &error) == ICELCD_OK,
                error.message);
    rig->width = panel->width;
    rig->height = panel->height;
    rig_require(rig->width <= RIG_WIDTH && rig->height <= RIG_HEIGHT && panel->bus == 4,
                "the panel does not suit the rig");
    icelcd_panel_free(panel);
}

struct rig *rig_open(const char *panel, enum rig_port port)
{
    struct rig *rig = calloc(1, sizeof *rig);
    char path[] = P_tmpdir "/icelcd-boot-XXXXXX";
    const int file = mkstemp(path);
    rig_require(rig != NULL && file >= 0, "no memory, or no temporary file");
    close(file);
    write_boot_file(rig, panel, path);

    rig->model = model_open(path);
    rig->random = 1;
    rig->next_edge = HALF_CLOCK;
    rig->pins.port = (uint8_t)port;
    rig->pins.mcu_wr_n = rig->pins.mcu_rd_n = rig->pins.mcu_cs_n = rig->pins.spi_cs_n = true;
    rig->pins.rst = true;
    rig_wait(rig, 200 * RIG_NS);
    unlink(path);
    rig_clock(rig);
    rig->pins.rst = false;
    rig->underruns = 0;
    return rig;
}

void rig_close(struct rig *rig)
{
    model_close(rig->model);
    free(rig);
}

static void latch_line(struct rig *rig)
{
    rig->y++;
    if (rig->pins.flm) {
        rig->y = 0;
        rig->frames++;
        rig->frames_to_watch -= rig->watching;
        rig->watching = rig->frames_to_watch > 0;
    }
    if (rig->watching && rig->y < rig->height) {
        rig_require(rig->x == rig->width, "a line had the wrong number of dots");
        for (unsigned x = 0; x < rig->width; x++) {
            rig->lit[rig->y][x] += rig->line[x];
        }
    }
    rig->x = 0;
}

static void clock_edge(struct rig *rig)
{
    const struct model_pins before = rig->pins;
    rig->now = rig->next_edge;
    rig->next_edge += HALF_CLOCK;
    rig->pins.clk = !rig->pins.clk;
    model_settle(rig->model, &rig->pins);
    if (!rig->pins.clk) {
        return;
    }
    rig_require(rig->now < PATIENCE, "two simulated seconds have passed");
    rig->clocks++;
    rig->memory_cycles += before.mem_valid;
    rig->underruns += before.underrun;
    if (before.cp && !rig->pins.cp) {
        for (unsigned line = 4; line-- > 0; rig->x++) {
            rig->line[rig->x % RIG_WIDTH] = before.d >> line & 1;
        }
    }
    if (before.lp && !rig->pins.lp) {
        latch_line(rig);
    }
}

void rig_wait(struct rig *rig, uint64_t time)
{
    const uint64_t end = rig->now + time;
    model_settle(rig->model, &rig->pins);
    while (rig->next_edge <= end) {
        clock_edge(rig);
    }
    rig->now = end;
}

void rig_clock(struct rig *rig)
{
    do {
        clock_edge(rig);
    } while (!rig->pins.clk);
}

void rig_wait_for_disp(struct rig *rig)
{
    while (!rig->pins.disp) {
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
