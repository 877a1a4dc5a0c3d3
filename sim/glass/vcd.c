#include "vcd.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum {
    SIGNALS = 7,
    /* More changes than any two lines have. It bounds the memory if the line pulses stop. */
    MOST_HELD = 1 << 16,
    TAIL_PS = 1000
};

struct signal {
    const char *name;
    unsigned shift;
    unsigned bits; /* of a vector; 0 for a single pin */
};

struct change {
    uint64_t time;
    uint32_t pins;
};

struct vcd {
    const struct icelcd_panel *panel;
    const char *path;
    struct signal signals[SIGNALS];
    FILE *file;
    bool started, stopped;
    struct change written;
    size_t held_count;
    size_t line_start; /* the change before the last line pulse */
    struct change held[MOST_HELD];
};

static struct signal pin(const char *name, uint32_t mask)
{
    return (struct signal){name, (unsigned)__builtin_ctz(mask), 0};
}

struct vcd *vcd_new(const struct icelcd_panel *panel, const char *path, uint64_t time,
                    uint32_t pins)
{
    const struct signal passive[SIGNALS] = {
        {"d", 0, panel->bus * (panel->dual ? 2 : 1)},
        pin("cp", GLASS_CP),
        pin("lp", GLASS_LP),
        pin("flm", GLASS_FLM),
        pin("m", GLASS_M),
        pin("disp", GLASS_DISP),
        pin("bias", GLASS_BIAS),
    };
    const struct signal tft[SIGNALS] = {
        pin("pclk", GLASS_CP), pin("hs", GLASS_LP), pin("vs", GLASS_FLM), pin("de", GLASS_M),
        {"r", 12, 6},          {"g", 6, 6},         {"b", 0, 6},
    };
    struct vcd *vcd = allocate(1, sizeof *vcd);
    vcd->panel = panel;
    vcd->path = path;
    memcpy(vcd->signals, panel->type == ICELCD_PANEL_TFT ? tft : passive, sizeof vcd->signals);
    vcd_change(vcd, time, pins);
    return vcd;
}

static char identifier(size_t signal)
{
    return (char)('A' + signal);
}

static void write_values(struct vcd *vcd, uint32_t pins, uint32_t changed)
{
    for (size_t i = 0; i < SIGNALS; i++) {
        const struct signal *signal = &vcd->signals[i];
        const unsigned width = signal->bits != 0 ? signal->bits : 1;
        if ((changed >> signal->shift & ((1u << width) - 1)) == 0) {
            continue;
        }
        if (signal->bits != 0) {
            putc_unlocked('b', vcd->file);
        }
        for (unsigned bit = width; bit-- > 0;) {
            putc_unlocked(pins >> (signal->shift + bit) & 1 ? '1' : '0', vcd->file);
        }
        if (signal->bits != 0) {
            putc_unlocked(' ', vcd->file);
        }
        putc_unlocked(identifier(i), vcd->file);
        putc_unlocked('\n', vcd->file);
    }
}

static void write_change(struct vcd *vcd, struct change change)
{
    if (change.time != vcd->written.time) {
        fprintf(vcd->file, "#%" PRIu64 "\n", change.time);
    }
    write_values(vcd, change.pins, change.pins ^ vcd->written.pins);
    vcd->written = change;
}

static void write_header(struct vcd *vcd, struct change first)
{
    fputs("$version icelcd-sim $end\n$timescale 1ps $end\n$scope module panel $end\n", vcd->file);
    for (size_t i = 0; i < SIGNALS; i++) {
        const struct signal *signal = &vcd->signals[i];
        if (signal->bits != 0) {
            fprintf(vcd->file, "$var wire %u %c %s [%u:0] $end\n", signal->bits, identifier(i),
                    signal->name, signal->bits - 1);
        } else {
            fprintf(vcd->file, "$var wire 1 %c %s $end\n", identifier(i), signal->name);
        }
    }
    fprintf(vcd->file, "$upscope $end\n$enddefinitions $end\n#%" PRIu64 "\n$dumpvars\n",
            first.time);
    write_values(vcd, first.pins, UINT32_MAX);
    fputs("$end\n", vcd->file);
    vcd->written = first;
}

void vcd_mark_line(struct vcd *vcd)
{
    if (!vcd->started) {
        vcd->held_count -= vcd->line_start;
        memmove(vcd->held, vcd->held + vcd->line_start, vcd->held_count * sizeof *vcd->held);
        vcd->line_start = vcd->held_count - 1;
    }
}

void vcd_change(struct vcd *vcd, uint64_t time, uint32_t pins)
{
    if (vcd->panel->type != ICELCD_PANEL_TFT) {
        pins = (pins & ~(uint32_t)GLASS_DATA) | passive_bus(vcd->panel, pins);
    }
    if (!vcd->started) {
        if (vcd->held_count == MOST_HELD) {
            vcd->held_count = 0;
            vcd->line_start = 0;
        }
        vcd->held[vcd->held_count++] = (struct change){time, pins};
    } else if (vcd->file != NULL && !vcd->stopped) {
        write_change(vcd, (struct change){time, pins});
    }
}

void vcd_start(struct vcd *vcd)
{
    vcd->started = true;
    vcd->file = fopen(vcd->path, "we");
    if (vcd->file != NULL) {
        write_header(vcd, vcd->held[0]);
        for (size_t i = 1; i < vcd->held_count; i++) {
            write_change(vcd, vcd->held[i]);
        }
    }
}

void vcd_stop(struct vcd *vcd)
{
    vcd->stopped = true;
}

bool vcd_finish(struct vcd *vcd, struct icelcd_error *error)
{
    /* With no frame to show, the dump has the pins as they were left. */
    if (!vcd->started) {
        vcd->held[0] = vcd->held[vcd->held_count - 1];
        vcd->held_count = 1;
        vcd_start(vcd);
    }
    FILE *file = vcd->file;
    vcd->file = NULL;
    if (file != NULL) {
        fprintf(file, "#%" PRIu64 "\n", vcd->written.time + TAIL_PS);
    }
    return close_output(file, vcd->path, error);
}

void vcd_free(struct vcd *vcd)
{
    if (vcd != NULL && vcd->file != NULL) {
        fclose(vcd->file);
    }
    free(vcd);
}
