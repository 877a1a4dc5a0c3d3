#include "setup.h"

#include "../panel/geometry.h"
#include "frame.h"
#include "greys.h"

#include <string.h>

#define FIELD(field, value) ((uint32_t)(value) << ICELCD_##field##_SHIFT)
#define GUARD_BYTES ICELCD_TABLE_GUARD_MIN_SIZE
#define HIGH_GUARD_BYTES ICELCD_TABLE_GUARD_MIN_HIGH_SIZE
#define FIRST_HIGH (ICELCD_REG_H_HIGH - FIRST_STAGED)
#define LEVEL_ROW_BYTES 8U
#define LEVEL_ROWS (ICELCD_TABLE_LEVEL_SIZE / LEVEL_ROW_BYTES)

/* `bytes` is laid out like the staged registers, as the guards are too. */
static void put(uint8_t *bytes, uint32_t number, uint32_t value, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        bytes[number - FIRST_STAGED + i] = (uint8_t)(value >> 8 * i);
    }
}

uint32_t icelcd_setup_get(const struct registers *registers, uint32_t number, size_t size)
{
    uint32_t value = 0;
    for (size_t i = 0; i < size; i++) {
        value |= (uint32_t)registers->staged[number - FIRST_STAGED + i] << 8 * i;
    }
    return value;
}

bool icelcd_setup_is_staged(uint32_t number, bool tft)
{
    return number - FIRST_STAGED < GUARD_BYTES || number - ICELCD_REG_FORMAT < LAYOUT_BYTES ||
           (tft && number - ICELCD_REG_H_HIGH < HIGH_GUARD_BYTES);
}

static uint32_t bus_register(const struct icelcd_panel *panel)
{
    const bool sixteen = panel->bus == 16;
    return FIELD(BUS_WIDTH, panel->bus == 0 ? 0 : __builtin_ctz(panel->bus) - sixteen) |
           FIELD(BUS_SIXTEEN, sixteen) | FIELD(BUS_SERIAL, panel->serial_rgb) |
           FIELD(BUS_DUAL, panel->dual) | FIELD(BUS_REVERSE, panel->reverse_data) |
           FIELD(BUS_INVERT, panel->one_is_dark);
}

static void put_timing(const struct mode *mode, uint8_t *staged)
{
    const struct icelcd_panel *panel = &mode->panel;
    const struct icelcd_timing *timing = &mode->timing;
    put(staged, ICELCD_REG_CP_PERIOD, timing->cp_period, 1);
    put(staged, ICELCD_REG_LINE, timing->line, 3);
    put(staged, ICELCD_REG_H_SYNC, timing->h_sync, 1);
    put(staged, ICELCD_REG_H_START, timing->h_start, 1);
    put(staged, ICELCD_REG_H_END, timing->h_end, 2);
    put(staged, ICELCD_REG_V_SYNC, timing->v_sync, 1);
    put(staged, ICELCD_REG_V_START, timing->v_start, 1);
    put(staged, ICELCD_REG_V_END, timing->v_end, 2);
    put(staged, ICELCD_REG_V_TOTAL, timing->v_total, 2);
    put(staged, ICELCD_REG_M_LINES, panel->m_lines, 1);
    put(staged, ICELCD_REG_H_HIGH,
        FIELD(H_HIGH_SYNC, timing->h_sync >> 8) | FIELD(H_HIGH_START, timing->h_start >> 8), 1);
    put(staged, ICELCD_REG_V_HIGH,
        FIELD(V_HIGH_SYNC, timing->v_sync >> 8) | FIELD(V_HIGH_START, timing->v_start >> 8), 1);
    put(staged, ICELCD_REG_BUS, bus_register(panel), 1);
    put(staged, ICELCD_REG_POLARITY,
        FIELD(POLARITY_CP, panel->cp_rising) | FIELD(POLARITY_LP, panel->lp_low) |
            FIELD(POLARITY_FLM, panel->flm_low) | FIELD(POLARITY_M, panel->m_low),
        1);
    /* 256 frames wrap to the 0 that stands for them. */
    put(staged, ICELCD_REG_POWER_STEP, timing->power_step, 1);
    put(staged, ICELCD_REG_POWER_DECAY, timing->power_decay, 1);
}

/* Before the layout is staged, which has no guards. */
static void put_guards(const struct icelcd_timing *timing, struct registers *registers)
{
    memcpy(registers->guard_min, registers->staged, STAGED_BYTES);
    memcpy(registers->guard_max, registers->staged, STAGED_BYTES);
    put(registers->guard_min, ICELCD_REG_CP_PERIOD, timing->min_cp_period, 1);
    put(registers->guard_max, ICELCD_REG_CP_PERIOD, timing->max_cp_period, 1);
    put(registers->guard_min, ICELCD_REG_LINE, timing->min_line, 3);
    put(registers->guard_max, ICELCD_REG_LINE, timing->max_line, 3);
}

/* Bits for each dot that scan-out unpacks. */
static uint32_t scan_depth(const struct mode *mode)
{
    if (mode_has_planes(mode)) {
        return 1;
    }
    if (mode->visible.hw_dither != ICELCD_HW_DITHER_NONE) {
        return 3;
    }
    return mode->visible.bits == 24 ? 8 : mode->visible.bits;
}

static void put_ring(const struct mode *mode, uint8_t inversion, uint8_t *staged)
{
    struct icelcd_frc frc;
    if (mode_has_planes(mode)) {
        put(staged, ICELCD_REG_RING_LAST, mode->planes.ring - 1, 1);
        put(staged, ICELCD_REG_ROW_STEP, mode->planes.row_step, 1);
    } else if (icelcd_mode_frc(mode, inversion, &frc)) {
        put(staged, ICELCD_REG_RING_LAST, frc.ring - 1, 1);
        put(staged, ICELCD_REG_TILE_X_LAST, frc.tile_width - 1, 1);
        put(staged, ICELCD_REG_TILE_Y_LAST, frc.tile_height - 1, 1);
    }
}

static void put_layout(const struct mode *mode, struct place place, uint8_t *staged)
{
    const struct icelcd_mode *visible = &mode->visible;
    put(staged, ICELCD_REG_FORMAT,
        FIELD(FORMAT_DEPTH, scan_depth(mode) - 1) | FIELD(FORMAT_PLANES, mode_has_planes(mode)) |
            FIELD(FORMAT_DITHER, visible->hw_dither) |
            FIELD(FORMAT_PALETTE, mode_has_palette(mode)) | FIELD(FORMAT_BLANK, place.blank),
        1);
    put(staged, ICELCD_REG_BLOCKS,
        FIELD(BLOCKS_COUNT, mode->panel.dual ? visible->planes * place.pages : 0) |
            FIELD(BLOCKS_SCALE, mode->recipe.doubled),
        1);
    put(staged, ICELCD_REG_PITCH, visible->pitch, 2);
    put(staged, ICELCD_REG_START, place.start, 3);
    put(staged, ICELCD_REG_STRIDE, visible->stride & 0xFFFFFU, 3);
    if (visible->hw_dither == ICELCD_HW_DITHER_WRITE) {
        put(staged, ICELCD_REG_WINDOW_PITCH, divide_up(mode->panel.width, DITHER_GROUP), 1);
        put(staged, ICELCD_REG_WINDOW_ROWS, mode->panel.height * place.pages, 2);
    }
}

void icelcd_setup_registers(const struct mode *mode, uint8_t inversion, struct place place,
                            struct registers *registers)
{
    memset(registers, 0, sizeof *registers);
    put_timing(mode, registers->staged);
    put_guards(&mode->timing, registers);
    put_ring(mode, inversion, registers->staged);
    put_layout(mode, place, registers->staged);
}

void icelcd_setup_guards(const struct mode *mode, struct table_sink sink)
{
    struct registers registers;
    icelcd_setup_registers(mode, 0, (struct place){0}, &registers);
    sink.write(sink.context, ICELCD_TABLE_GUARD_MIN, registers.guard_min, GUARD_BYTES);
    sink.write(sink.context, ICELCD_TABLE_GUARD_MAX, registers.guard_max, GUARD_BYTES);
    if (panel_is_tft(&mode->panel)) {
        sink.write(sink.context, ICELCD_TABLE_GUARD_MIN_HIGH, &registers.guard_min[FIRST_HIGH],
                   HIGH_GUARD_BYTES);
        sink.write(sink.context, ICELCD_TABLE_GUARD_MAX_HIGH, &registers.guard_max[FIRST_HIGH],
                   HIGH_GUARD_BYTES);
    }
}

/* Every value that memory can hold gets a row. Those past the last level are white. */
static void write_levels(const struct mode *mode, const struct icelcd_frc *frc,
                         struct table_sink sink)
{
    const uint32_t values = panel_is_tft(&mode->panel) ? frc->levels : 1U << scan_depth(mode);
    const uint32_t rows = values < LEVEL_ROWS ? values : LEVEL_ROWS;
    uint8_t table[ICELCD_TABLE_LEVEL_SIZE];
    for (uint32_t row = 0; row < rows; row++) {
        const uint64_t bits = icelcd_frc_row(frc, row < frc->levels ? row : frc->levels - 1);
        for (uint32_t i = 0; i < LEVEL_ROW_BYTES; i++) {
            table[row * LEVEL_ROW_BYTES + i] = (uint8_t)(bits >> 8 * i);
        }
    }
    sink.write(sink.context, ICELCD_TABLE_LEVEL, table, (size_t)rows * LEVEL_ROW_BYTES);
}

/* Writes the tile whose rows start at `first`, for a half whose top row is row `top`. */
static void write_tile(const struct icelcd_frc *frc, uint32_t table, uint32_t first, uint32_t top,
                       struct table_sink sink)
{
    for (uint32_t y = 0; y < frc->tile_height; y++) {
        sink.write(sink.context, table + (first + y) * ICELCD_GREY_MAX_TILE,
                   frc->phase[first + (top + y) % frc->tile_height], frc->tile_width);
    }
}

void icelcd_setup_tables(const struct mode *mode, uint8_t inversion, struct table_sink sink)
{
    struct icelcd_frc frc;
    if (mode_has_planes(mode)) {
        sink.write(sink.context, ICELCD_TABLE_PLANE, mode->planes.order, mode->planes.ring);
        return;
    }
    if (!icelcd_mode_frc(mode, inversion, &frc)) {
        return;
    }
    write_levels(mode, &frc, sink);
    write_tile(&frc, ICELCD_TABLE_TILE_UPPER, 0, 0, sink);
    if (mode->panel.dual) {
        write_tile(&frc, ICELCD_TABLE_TILE_LOWER, 0, panel_lines(&mode->panel), sink);
    } else if (panel_is_tft(&mode->panel)) {
        write_tile(&frc, ICELCD_TABLE_TILE_UPPER, ICELCD_GREY_HALVES_ROW, 0, sink);
    }
}

size_t icelcd_setup_palette(const struct mode *mode, const struct icelcd_frame *frame,
                            uint8_t table[ICELCD_TABLE_PALETTE_SIZE])
{
    const size_t entries = mode_palette_bytes(mode) / 4;
    memset(table, 0, ICELCD_TABLE_PALETTE_SIZE);
    for (uint32_t i = 0; i < entries; i++) {
        if (mode->visible.format == ICELCD_FORMAT_INDEXED && frame != NULL) {
            memcpy(&table[4 * i], frame->palette[i], 3);
        } else {
            memset(&table[4 * i], (int)level_to_byte(i, mode->visible.levels), 3);
        }
        table[4 * i + 3] = frame != NULL ? SPARE_ENTRY : 0;
    }
    for (uint32_t y = 0; frame != NULL && entries != 0 && y < frame->height; y++) {
        for (uint32_t x = 0; x < frame->width; x++) {
            table[4 * icelcd_frame_level(frame, x, y) + 3] = 0;
        }
    }
    return 4 * entries;
}
