/* A display on the fake board. What it shows is read back through a screen of its own. */
#ifndef DISPLAY_RIG_H
#define DISPLAY_RIG_H

#include "fake_core.h"
#include "suite.h"

#include <math.h>
#include <stdlib.h>

#define MONO "type=mono\nframe_hz=100\nwidth=45\nheight=20\n"
#define COLOUR "type=colour\nframe_hz=100\nwidth=35\nheight=20\nbus=8\n"
#define TFT "type=tft\nframe_hz=100\nwidth=45\nheight=20\n"
/* Just too large for 24, 8 and 4 bits a pixel. */
#define TFT_256 "type=tft\nframe_hz=30\nwidth=256\nheight=172\n"
#define TFT_16 "type=tft\nframe_hz=30\nwidth=400\nheight=330\n"
#define TFT_4 "type=tft\nframe_hz=30\nwidth=640\nheight=412\n"
#define PLANES .layout = ICELCD_LAYOUT_PLANES
#define PACKED .layout = ICELCD_LAYOUT_PACKED

#define GREEN 0x00FF00U
#define MOST_PIXELS (640 * 412)
#define FORMATS (ICELCD_PIXELS_MONO1 + 1)

/* Rectangles are drawn within this many pixels of the top left. */
#define CORNER 50

/* clang-format off */
static const struct {
    const char *panel;
    struct icelcd_mode_request request;
} modes[] = {
    {MONO "bus=4", {.levels = 2}},
    {MONO "bus=4", {.levels = 4, PACKED}},
    {MONO "bus=8\npadding=start", {.levels = 16, PACKED}},
    {MONO "bus=4\nscan=dual", {.levels = 32, PACKED}},
    {MONO "bus=4", {.levels = 11, PLANES}},
    {MONO "bus=4\nscan=dual", {.levels = 8, PLANES}},
    {MONO "bus=4", {.schedule_length = 3, .schedule = {0, 1, 2}}},
    {MONO "bus=4", {.levels = 4, .scale = 2}},
    {COLOUR, {.levels = 8, PACKED}},
    {COLOUR "scan=dual", {.levels = 4, PLANES}},
    {COLOUR, {.hw_dither = ICELCD_HW_DITHER_WRITE}},
    {COLOUR, {.hw_dither = ICELCD_HW_DITHER_READ}},
    {TFT, {0}},
    {TFT, {.scale = 2}},
    {TFT, {.levels = 4, .grey = true}},
    {TFT_256, {0}},
    {TFT_256, {.grey = true}},
    {TFT_256, {.levels = 2}},
    {TFT_16, {0}},
    {TFT_4, {0}},
};
/* clang-format on */

/* Those with room for a new colour beside a picture that uses all of its levels or 240 entries. */
#define ROOMY_MODES 16

static struct icelcd_display *display;
static uint32_t width, height;
static uint8_t before[3 * MOST_PIXELS], after[3 * MOST_PIXELS];

static inline void attach(const struct icelcd_display_options *options)
{
    icelcd_display_close(display);
    ASSERT_OK(icelcd_display_attach(rig.device, options, &display, &rig.error));
    width = icelcd_display_width(display);
    height = icelcd_display_height(display);
    fake_core_clear_events();
}

static inline void finish(void)
{
    icelcd_display_close(display);
    display = NULL;
    fake_core_stop();
}

/* Opens a display over a random picture, whose levels or entries are below `most`. */
static inline void begin_over(const char *panel, struct icelcd_mode_request request, uint32_t most)
{
    struct icelcd_frame *frame = frame_for(panel_from("%s", panel), NULL, request);
    fill_frame(frame, 1);
    for (size_t i = 0; frame->pixel_bytes == 1 && i < (size_t)frame->width * frame->height; i++) {
        frame->pixels[i] = (uint8_t)(frame->pixels[i] % most);
    }
    fake_core_start(frame->mode->panel);
    fake_core_open(frame->mode->panel);
    ASSERT_OK(icelcd_screen_present(rig.screen, frame, 0, &rig.error));
    icelcd_frame_free(frame);
    attach(NULL);
}

static inline void begin(int mode)
{
    begin_over(modes[mode].panel, modes[mode].request, 256 - ICELCD_SPARE_COLOURS);
}

static inline void flush(void)
{
    fake_core_clear_events();
    ASSERT_OK(icelcd_display_flush(display, &rig.error));
}

/* The duties of each stored pixel. */
static inline void look(uint8_t *rgb)
{
    struct icelcd_screen *screen;
    struct icelcd_frame *frame;
    ASSERT_OK(icelcd_screen_open(rig.device, NULL, &screen, &rig.error));
    ASSERT_OK(icelcd_screen_read(screen, &frame, &rig.error));
    icelcd_frame_appearance(frame, rgb);
    const size_t scale = frame->mode->scale;
    for (size_t i = 0; scale != 1 && i < (size_t)width * height; i++) {
        memmove(&rgb[3 * i], &rgb[3 * scale * (i / width * frame->mode->panel->width + i % width)],
                3);
    }
    icelcd_frame_free(frame);
    icelcd_screen_close(screen);
}

static inline uint32_t seen(const uint8_t *rgb, size_t x, size_t y)
{
    const uint8_t *pixel = &rgb[3 * (y * width + x)];
    return (uint32_t)pixel[0] << 16 | (uint32_t)pixel[1] << 8 | pixel[2];
}

static inline void fill(int32_t x, int32_t y, uint32_t across, uint32_t down, uint32_t colour)
{
    static uint32_t row[640];
    for (size_t i = 0; i < across; i++) {
        row[i] = colour;
    }
    for (int32_t i = 0; i < (int32_t)down; i++) {
        ASSERT_OK(icelcd_display_draw(display, x, y + i, across, 1, ICELCD_PIXELS_XRGB8888, row, 0,
                                      &rig.error));
    }
}

/* The most that any channel has changed outside a rectangle. */
static inline int change_outside(uint32_t x, uint32_t y, uint32_t across, uint32_t down)
{
    int most = 0;
    for (uint32_t i = 0; i < 3 * width * height; i++) {
        if (i / 3 % width - x >= across || i / 3 / width - y >= down) {
            most = abs(after[i] - before[i]) > most ? abs(after[i] - before[i]) : most;
        }
    }
    return most;
}

static inline double srgb_light(double value)
{
    return value <= 0.04045 * 255 ? value / 255 / 12.92 : pow((value / 255 + 0.055) / 1.055, 2.4);
}

/* Of one channel over 16 x 16 pixels, by the panel's gamma. */
static inline double mean_light(uint32_t x, uint32_t y, uint32_t channel)
{
    const double gamma = icelcd_display_mode(display)->panel->gamma;
    double sum = 0;
    for (uint32_t i = 0; i < 256; i++) {
        const uint8_t value = after[3 * ((y + i / 16) * width + x + i % 16) + channel];
        sum += gamma == 2.2 ? srgb_light(value) : pow(value / 255.0, gamma);
    }
    return sum / 256;
}

/* Writes pixel `i` of a row in some format, and returns the 0xRRGGBB that it stands for. */
static inline uint32_t random_pixel(enum icelcd_pixels format, uint8_t *row, size_t i,
                                    uint32_t *seed)
{
    const uint32_t word = draw_between(seed, 0, 0xFFFFFF);
    const uint8_t rgba[4] = {(uint8_t)(word >> 16), (uint8_t)(word >> 8), (uint8_t)word, 0xFF};
    switch (format) {
    case ICELCD_PIXELS_GREY8:
        row[i] = rgba[0];
        return rgba[0] * 0x010101U;
    case ICELCD_PIXELS_RGB565:
        memcpy(row + 2 * i, &(uint16_t){(uint16_t)word}, 2);
        return (uint32_t)(lround((word >> 11 & 31) * 255.0 / 31) << 16 |
                          lround((word >> 5 & 63) * 255.0 / 63) << 8 |
                          lround((word & 31) * 255.0 / 31));
    case ICELCD_PIXELS_MONO1:
        row[i / 8] = (uint8_t)((row[i / 8] & ~(0x80U >> i % 8)) | (rgba[0] & 0x80U) >> i % 8);
        return (rgba[0] >> 7) * 0xFFFFFFU;
    case ICELCD_PIXELS_RGB888:
        memcpy(row + 3 * i, rgba, 3);
        return word;
    case ICELCD_PIXELS_RGBA8888:
        memcpy(row + 4 * i, rgba, 4);
        return word;
    default:
        memcpy(row + 4 * i,
               &(uint32_t){word | (format == ICELCD_PIXELS_ARGB8888 ? 0xFFU : 7U) << 24}, 4);
        return word;
    }
}

/* Draws at an odd address with a wide stride, and keeps the result in `picture`, as ARGB. */
static inline void draw_random_rectangle(enum icelcd_pixels format, uint32_t *picture,
                                         uint32_t *seed)
{
    enum {
        MOST = 20,
        STRIDE = 4 * MOST + 3
    };
    uint8_t bytes[1 + MOST * STRIDE] = {0};
    const uint32_t x = draw_between(seed, 0, CORNER - MOST + 5) - 5;
    const uint32_t y = draw_between(seed, 0, 25) - 5;
    const uint32_t across = draw_between(seed, 0, MOST);
    const uint32_t down = draw_between(seed, 1, MOST);
    for (uint32_t i = 0; i < across * down; i++) {
        const uint32_t colour =
            random_pixel(format, &bytes[1 + i / across * STRIDE], i % across, seed);
        if (x + i % across < width && y + i / across < height) {
            picture[(y + i / across) * CORNER + (x + i % across)] = 0xFF000000U | colour;
        }
    }
    ASSERT_OK(icelcd_display_draw(display, (int32_t)x, (int32_t)y, across, down, format, bytes + 1,
                                  STRIDE, &rig.error));
}

#endif
