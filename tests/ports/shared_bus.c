#include "shared_bus.h"

#include <icelcd_registers.h>

#define SPARE_MEMORY 0x18000U
#define WORDS 16
#define RAM_CLOCKS 2

enum {
    CPU,
    DMA
};

struct access {
    bool write;
    uint32_t address, data;
    uint8_t sel;
};

/* One attempt, which a master with no RTY input holds until its ACK. Returns the clocks for which
 * it held the bus. */
static unsigned attempt(struct rig *rig, unsigned master, bool sees_rty, struct access *access,
                        bool *acked)
{
    struct model_pins *pins = &rig->pins;
    pins->wb_master = master;
    pins->wb_we = access->write;
    pins->wb_adr = access->address >> 2;
    pins->wb_sel = access->sel;
    pins->wb_wdata = access->data;
    pins->wb_stb = true;
    rig_wait(rig, 0);
    unsigned held = 1;
    for (; !pins->wb_ack && !(sees_rty && pins->wb_rty); held++) {
        rig_clock(rig);
    }
    *acked = pins->wb_ack;
    if (*acked && !access->write) {
        access->data = pins->wb_rdata;
    }
    rig_clock(rig);
    pins->wb_stb = false;
    return held;
}

static uint32_t complete(struct rig *rig, struct access access)
{
    bool acked = false;
    attempt(rig, CPU, false, &access, &acked);
    rig_clock(rig);
    return access.data;
}

void bus_write(struct rig *rig, uint32_t address, uint8_t sel, uint32_t data)
{
    complete(rig, (struct access){.write = true, .address = address, .sel = sel, .data = data});
}

uint32_t bus_read(struct rig *rig, uint32_t address, uint8_t sel)
{
    return complete(rig, (struct access){.address = address, .sel = sel});
}

void bus_poke(struct rig *rig, uint32_t number, unsigned size, uint32_t value)
{
    for (; size > 0; size--, number++, value >>= 8) {
        bus_write(rig, BUS_CONTROL_SPACE + number, (uint8_t)(1 << number % 4),
                  (value & 0xFF) * 0x01010101U);
    }
}

double bus_occupancy(struct rig *rig, bool planes, unsigned levels)
{
    const unsigned level_bits = (unsigned)__builtin_ctz(levels);
    const unsigned depth = planes ? 1 : level_bits == 3 ? 4 : level_bits;
    const unsigned pitch = (rig->width * depth + 15) / 16 * 2;
    for (unsigned frame = 0; frame < levels - 1; frame++) {
        const unsigned plane = level_bits - 1 - (unsigned)__builtin_ctz(frame + 1);
        bus_poke(rig, ICELCD_TABLE_PLANE + frame, 1, plane);
    }
    bus_poke(rig, ICELCD_REG_FORMAT, 1, planes ? ICELCD_FORMAT_PLANES_MASK : depth - 1);
    bus_poke(rig, ICELCD_REG_RING_LAST, 1, levels - 2);
    bus_poke(rig, ICELCD_REG_ROW_STEP, 1, levels > 2);
    bus_poke(rig, ICELCD_REG_PITCH, 2, pitch);
    bus_poke(rig, ICELCD_REG_STRIDE, 3, pitch * rig->height);
    bus_poke(rig, ICELCD_REG_CONTROL, 1, ICELCD_CONTROL_COMMIT_MASK);
    while (bus_read(rig, BUS_CONTROL_SPACE + ICELCD_REG_STATUS, 1) & ICELCD_STATUS_PENDING_MASK) {
    }

    rig_wait_for_frame(rig);
    const uint64_t clocks = rig->clocks, cycles = rig->memory_cycles;
    for (unsigned frame = 0; frame < levels - 1; frame++) {
        rig_wait_for_frame(rig);
    }
    return (double)(rig->memory_cycles - cycles) / (double)(rig->clocks - clocks);
}

struct master {
    struct access access;
    uint64_t asks_at; /* the clock from which it wants the bus */
    unsigned tries;
};

/* Both masters use the same few words, so each also checks the other's writes. */
static void choose_access(struct rig *rig, struct master *master, unsigned longest_pause)
{
    master->access.write = rig_random(rig) & 1;
    master->access.address = SPARE_MEMORY + 4 * (rig_random(rig) % WORDS);
    master->access.sel = rig_random(rig) & 1 ? 0xF : rig_random(rig) & 0xF;
    master->access.data = rig_random(rig);
    master->asks_at = rig->clocks + 1 + rig_random(rig) % (longest_pause + 1);
    master->tries = 0;
}

/* Applies a write to the model of the memory, or says whether a read agrees with it. */
static bool agrees(uint32_t *words, const struct access *access)
{
    uint32_t *word = &words[(access->address - SPARE_MEMORY) / 4];
    uint32_t mask = 0;
    for (unsigned lane = 0; lane < 4; lane++) {
        mask |= access->sel >> lane & 1 ? 0xFFU << 8 * lane : 0;
    }
    if (access->write) {
        *word = (*word & ~mask) | (access->data & mask);
    }
    return ((*word ^ access->data) & mask) == 0;
}

/* Round robin: the master that had the bus last gets it again only if the other does not ask. */
static unsigned grant(struct rig *rig, const struct master *masters, unsigned last)
{
    for (;; rig_clock(rig)) {
        if (masters[!last].asks_at <= rig->clocks) {
            return !last;
        }
        if (masters[last].asks_at <= rig->clocks) {
            return last;
        }
    }
}

static unsigned larger(unsigned a, unsigned b)
{
    return a > b ? a : b;
}

static bool use_controller(struct rig *rig, unsigned number, struct master *master, uint32_t *words,
                           struct bus_figures *figures)
{
    bool acked = false;
    const unsigned held = attempt(rig, number, true, &master->access, &acked);
    figures->longest_hold = larger(figures->longest_hold, held);
    figures->most_tries = larger(figures->most_tries, ++master->tries);
    figures->retries += !acked;
    figures->wrong_reads += acked && !agrees(words, &master->access);
    return acked;
}

static bool use_ram(struct rig *rig)
{
    for (unsigned i = 0; i < RAM_CLOCKS; i++) {
        rig_clock(rig);
    }
    return true;
}

struct bus_figures bus_run_traffic(struct rig *rig, enum bus_dma_target target)
{
    static const unsigned longest_pause[] = {[CPU] = 2, [DMA] = 15};
    struct bus_figures figures = {0};
    struct master masters[2];
    uint32_t words[WORDS] = {0};
    unsigned long dma_waits = 0, dma_grants = 0;

    for (uint32_t i = 0; i < WORDS; i++) {
        bus_write(rig, SPARE_MEMORY + 4 * i, 0xF, 0);
    }
    rig_wait_for_frame(rig);
    choose_access(rig, &masters[CPU], longest_pause[CPU]);
    choose_access(rig, &masters[DMA], longest_pause[DMA]);

    unsigned number = CPU;
    for (const uint64_t frame = rig->frames; rig->frames == frame;) {
        number = grant(rig, masters, number);
        struct master *master = &masters[number];
        if (number == DMA) {
            const unsigned wait = (unsigned)(rig->clocks - master->asks_at);
            figures.longest_dma_wait = larger(figures.longest_dma_wait, wait);
            dma_waits += wait;
            figures.mean_dma_wait = (double)dma_waits / (double)++dma_grants;
        }
        const bool acked = number == DMA && target == BUS_DMA_TO_RAM
                               ? use_ram(rig)
                               : use_controller(rig, number, master, words, &figures);
        if (acked) {
            figures.accesses[number]++;
            choose_access(rig, master, longest_pause[number]);
        } else {
            master->asks_at = rig->clocks + 1;
        }
    }
    return figures;
}
