#include "cpu.h"

#include "shared_bus.h"

#include <icelcd_registers.h>

#define SPARE_MEMORY 0x10000U

bool cpu_copies_a_picture(struct rig *rig)
{
    static uint32_t picture[320 * 240 / 16];
    const unsigned pitch = (rig->width + 7) / 8 * 2, size = pitch * rig->height;
    rig_require(size <= sizeof picture, "the panel is too large");
    for (unsigned at = 0; at < size; at += 4) {
        picture[at / 4] = rig_random(rig);
        bus_write(rig, SPARE_MEMORY + at, 0xF, picture[at / 4]);
    }
    for (unsigned at = 0; at < size; at += 4) {
        bus_write(rig, at, 0xF, bus_read(rig, SPARE_MEMORY + at, 0));
    }
    rig_wait_for_disp(rig);
    rig_wait_for_frame(rig);
    rig_watch(rig, 3);
    rig_finish_watching(rig);

    bool exact = true;
    for (unsigned y = 0; y < rig->height; y++) {
        for (unsigned x = 0; x < rig->width; x++) {
            const unsigned at = y * pitch + x / 4;
            exact &= rig->lit[y][x] == (picture[at / 4] >> (8 * (at % 4) + 6 - 2 * (x % 4)) & 3);
        }
    }
    return exact;
}

double cpu_powers_down(struct rig *rig)
{
    const uint64_t start = rig->now;
    bus_poke(rig, ICELCD_REG_POWER, 1, 0);
    rig_wait_for_frame(rig);
    const double frame_hz = 1e12 / (double)(rig->now - start);

    while (bus_read(rig, BUS_CONTROL_SPACE + ICELCD_REG_STATUS, 0) & ICELCD_STATUS_POWER_MASK) {
        rig_wait(rig, RIG_MS);
    }
    rig_require(rig->pins.panel == 0, "the pins are not at rest");
    return frame_hz;
}
