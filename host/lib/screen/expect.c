/* Scan-out in software, from a frame's pixels to the CRC of the pins. It does not go by way of the
 * memory image, so a fault in packing shows too. */
#include "expect.h"

#include "../panel/board.h"
#include "../panel/geometry.h"
#include "frame.h"
#include "greys.h"

#define CRC_POLYNOMIAL 0x1021U
#define PASSIVE_PINS 16U
#define TFT_PINS 18U

struct scan {
    const struct mode *mode;
    const struct icelcd_frame *frame;
    struct icelcd_frc frc;
    uint32_t ring;
};

static uint16_t crc_step(uint16_t crc, uint32_t pins, uint32_t count)
{
    while (count-- > 0) {
        const bool feedback = ((uint32_t)crc >> 15 ^ pins >> count) & 1;
        crc = (uint16_t)((uint32_t)crc << 1 ^ (feedback ? CRC_POLYNOMIAL : 0));
    }
    return crc;
}

/* These two give a bit for each position of the ring: whether the dot is lit there. */

static uint64_t frc_frames(const struct scan *scan, uint32_t level, uint32_t x, uint32_t tile_row)
{
    const uint64_t lit = scan->frc.lit[level];
    return (lit | lit << scan->ring) >> scan->frc.phase[tile_row][x % scan->frc.tile_width];
}

static uint64_t plane_frames(const struct scan *scan, uint32_t level, uint32_t line)
{
    const struct planes *planes = &scan->mode->planes;
    uint64_t frames = 0;
    for (uint32_t position = 0; position < scan->ring; position++) {
        const uint32_t plane = planes->order[(position + line * planes->row_step) % scan->ring];
        frames |= (uint64_t)(planes->code[level] >> plane & 1) << position;
    }
    return frames;
}

static void add_passive_half(const struct scan *scan, uint32_t slot, uint32_t line, uint32_t half,
                             uint32_t *pins)
{
    const struct icelcd_panel *panel = &scan->mode->panel;
    const uint32_t y = line + half * panel_lines(panel);
    const uint32_t scale = scan->mode->visible.scale;
    const uint32_t lowest_pin = half * board_lower_half(panel);
    for (uint32_t i = 0; i < panel->bus; i++) {
        const uint32_t x = slot * panel->bus + i;
        const uint32_t dot = x - panel_leading_dots(panel); /* Leading dots wrap past the last. */
        const uint32_t level = dot / scale < divide_up(panel_dots(panel), scale)
                                   ? icelcd_frame_level(scan->frame, dot / scale, y / scale)
                                   : 0;
        const uint64_t lit = mode_has_planes(scan->mode)
                                 ? plane_frames(scan, level, line)
                                 : frc_frames(scan, level, x, y % scan->frc.tile_height);
        const uint64_t high = panel->one_is_dark ? ~lit : lit;
        const uint32_t pin = lowest_pin + (panel->reverse_data ? i : panel->bus - 1 - i);
        for (uint32_t position = 0; position < scan->ring; position++) {
            pins[position] |= (uint32_t)(high >> position & 1) << pin;
        }
    }
}

/* Serial RGB has one channel in a slot, on the G lines. */
static void add_tft_slot(const struct scan *scan, uint32_t slot, uint32_t y, uint32_t *pins)
{
    const bool serial = scan->mode->panel.serial_rgb;
    const uint32_t scale = scan->mode->visible.scale;
    const uint32_t x = serial ? slot / 3 : slot;
    for (uint32_t channel = 0; channel < 3; channel++) {
        const uint32_t value = serial && channel != 1
                                   ? 0
                                   : icelcd_frame_value(scan->frame, x / scale, y / scale,
                                                        serial ? slot % 3 : channel);
        const uint32_t first_row = value % 4 == 2 ? ICELCD_GREY_HALVES_ROW : 0;
        const uint64_t lit = frc_frames(scan, value % 4, x, first_row + y % scan->frc.tile_height);
        for (uint32_t position = 0; position < scan->ring; position++) {
            const uint32_t shown = value / 4 + (uint32_t)(lit >> position & 1);
            pins[position] = pins[position] << 6 | (shown < 63 ? shown : 63);
        }
    }
}

void icelcd_expect_crcs(const struct mode *mode, uint8_t inversion,
                        const struct icelcd_frame *frame, struct ring_crcs *crcs)
{
    const struct icelcd_panel *panel = &mode->panel;
    const bool tft = panel_is_tft(panel);
    struct scan scan = {.mode = mode, .frame = frame, .ring = mode->planes.ring};
    if (!mode_has_planes(mode) && icelcd_mode_frc(mode, inversion, &scan.frc)) {
        scan.ring = scan.frc.ring;
    }
    crcs->ring = scan.ring;
    for (uint32_t position = 0; position < ICELCD_GREY_MAX_RING; position++) {
        crcs->crc[position] = 0xFFFF;
    }
    for (uint32_t line = 0; line < panel_lines(panel); line++) {
        for (uint32_t slot = 0; slot < panel_slots(panel); slot++) {
            uint32_t pins[ICELCD_GREY_MAX_RING] = {0};
            if (tft) {
                add_tft_slot(&scan, slot, line, pins);
            }
            for (uint32_t half = 0; !tft && half < panel_halves(panel); half++) {
                add_passive_half(&scan, slot, line, half, pins);
            }
            for (uint32_t position = 0; position < scan.ring; position++) {
                crcs->crc[position] =
                    crc_step(crcs->crc[position], pins[position], tft ? TFT_PINS : PASSIVE_PINS);
            }
        }
    }
}

uint16_t icelcd_expect_black_crc(const struct icelcd_panel *panel)
{
    const uint32_t half = panel->one_is_dark ? (1U << panel->bus) - 1 : 0;
    const uint32_t pins = half | (panel->dual ? half << board_lower_half(panel) : 0);
    uint16_t crc = 0xFFFF;
    for (uint32_t i = 0; i < panel_lines(panel) * panel_slots(panel); i++) {
        crc = crc_step(crc, pins, panel_is_tft(panel) ? TFT_PINS : PASSIVE_PINS);
    }
    return crc;
}
