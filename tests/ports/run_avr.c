/* Runs firmware for an ATmega328P at 16 MHz in simavr, with its pins on the RTL's 8080 bus.
 *
 *     run_avr ELF uno|port-d core|olimex PANEL FRAMES OUT.pgm
 *
 * Once the firmware has left the bus alone for a while, this counts in how many of FRAMES frames
 * each dot is lit. If a screen's worth of bytes was written, it prints how long the first took,
 * from the last read before it.
 *
 * simavr 1.6 skips a word too many over an ADIW or SBIW whose constant ends in 0xC to 0xF, so
 * firmware that divides a signed number by 16 goes wrong here and not on a chip. */
#include "rig.h"

#include <icelcd_registers.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CYCLE 62500
#define QUIET (15 * RIG_MS)

/* The documented access time, and the AVR's input synchroniser. */
#define ACCESS (90 * RIG_NS + 3 * CYCLE / 2)

/* In the data space each port has PIN, DDR and PORT in turn. */
enum {
    PINB = 0x23,
    PINC = 0x26,
    PIND = 0x29,
    DDR = 1,
    PORT = 2
};

enum {
    RD_N = 1,
    WR_N = 2,
    RS = 4,
    CS_N = 8
};

struct host {
    avr_t *avr;
    struct rig *rig;
    uint8_t on_port_b; /* the data lines that are not on port D */
    uint8_t controls, data;
    uint64_t start, last_change, read_began;

    uint8_t number;
    unsigned long bytes_since_read;
    uint64_t fill_time;
};

static void log_errors(avr_t *avr, const int level, const char *format, va_list arguments)
    __attribute__((format(printf, 3, 0)));

static void log_errors(avr_t *avr, const int level, const char *format, va_list arguments)
{
    (void)avr;
    if (level <= LOG_ERROR) {
        (void)vfprintf(stderr, format, arguments);
    }
}

static avr_t *load(const char *path)
{
    static elf_firmware_t firmware;
    avr_global_logger_set(log_errors);
    avr_t *avr = avr_make_mcu_by_name("atmega328p");
    rig_require(avr != NULL && elf_read_firmware(path, &firmware) == 0, "no firmware");
    avr_init(avr);
    firmware.frequency = 16000000;
    avr_load_firmware(avr, &firmware);
    return avr;
}

static uint8_t data_lines(const struct host *host, unsigned which)
{
    const uint8_t *io = host->avr->data;
    return (uint8_t)((io[PINB + which] & host->on_port_b) | (io[PIND + which] & ~host->on_port_b));
}

static void note_write(struct host *host)
{
    const struct rig *rig = host->rig;
    rig_require(data_lines(host, DDR) == 0xFF, "the data pins were not driven in a write");
    if ((host->controls & RS) == 0) {
        host->number = host->data;
    } else if (host->number == ICELCD_REG_DATA &&
               ++host->bytes_since_read == rig->width * rig->height / 4 && host->fill_time == 0) {
        host->fill_time = rig->now - host->read_began;
    }
}

static void drive(struct host *host, uint8_t controls, uint8_t data)
{
    struct model_pins *pins = &host->rig->pins;
    if ((host->controls & (WR_N | CS_N)) == 0 && (controls & (WR_N | CS_N)) != 0) {
        rig_require(data == host->data && ((controls ^ host->controls) & RS) == 0,
                    "a write had no hold time");
        note_write(host);
    }
    if ((host->controls & ~controls & RD_N) != 0) {
        host->read_began = host->rig->now;
        host->bytes_since_read = 0;
    }
    host->controls = controls;
    host->data = pins->mcu_d_in = data;
    host->last_change = host->rig->now;
    pins->mcu_rd_n = controls & RD_N;
    pins->mcu_wr_n = controls & WR_N;
    pins->mcu_rs = controls & RS;
    pins->mcu_cs_n = controls & CS_N;
    rig_wait(host->rig, 0);
}

/* Until the access time is over, every line reads wrong. */
static void answer(struct host *host)
{
    const struct rig *rig = host->rig;
    rig_require(data_lines(host, DDR) == 0, "both sides drove the data pins");
    const bool valid = rig->now - host->read_began >= ACCESS;
    host->avr->data[PINB] = host->avr->data[PIND] =
        (uint8_t)(valid ? rig->pins.mcu_d_out : ~rig->pins.mcu_d_out);
}

/* One instruction. Pins that are not outputs are pulled up. */
static void step(struct host *host)
{
    const int state = avr_run(host->avr);
    rig_require(state != cpu_Done && state != cpu_Crashed, "the firmware stopped");
    rig_wait(host->rig, host->start + host->avr->cycle * CYCLE - host->rig->now);

    const uint8_t *io = host->avr->data;
    const uint8_t controls = (io[PINC + PORT] | ~io[PINC + DDR]) & (RD_N | WR_N | RS | CS_N);
    if (controls != host->controls || data_lines(host, PORT) != host->data) {
        drive(host, controls, data_lines(host, PORT));
    }
    if (host->rig->pins.mcu_d_oe) {
        answer(host);
    }
}

static void write_picture(const struct rig *rig, const char *path)
{
    FILE *file = fopen(path, "wb");
    rig_require(file != NULL, "the picture cannot be written");
    (void)fprintf(file, "P5 %u %u 255\n", rig->width, rig->height);
    for (unsigned y = 0; y < rig->height; y++) {
        (void)fwrite(rig->lit[y], 1, rig->width, file);
    }
    rig_require(fclose(file) == 0, "the picture cannot be written");
}

int main(int count, char **arguments)
{
    rig_require(count == 7, "usage: run_avr ELF uno|port-d core|olimex PANEL FRAMES OUT.pgm");
    struct rig *rig =
        rig_open(arguments[4], strcmp(arguments[3], "olimex") == 0 ? RIG_OLIMEX_8080 : RIG_8080);
    struct host host = {.avr = load(arguments[1]),
                        .rig = rig,
                        .on_port_b = strcmp(arguments[2], "uno") == 0 ? 0x03 : 0,
                        .controls = RD_N | WR_N | RS | CS_N,
                        .start = rig->now};
    while (rig->now - host.last_change < QUIET) {
        step(&host);
    }
    rig_wait_for_disp(rig);
    rig_watch(rig, (unsigned)strtoul(arguments[5], NULL, 10));
    rig_finish_watching(rig);
    write_picture(rig, arguments[6]);
    if (host.fill_time != 0) {
        printf("fill_ms %.1f\n", (double)host.fill_time / RIG_MS);
    }
    rig_close(rig);
    return 0;
}
