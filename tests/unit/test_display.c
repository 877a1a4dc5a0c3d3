/* Drawing, on the fake board. What it shows is read back through a screen of its own. */
#include "fake_core.h"
#include "suite.h"

#include <malloc.h>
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

static void attach(const struct icelcd_display_options *options)
{
    icelcd_display_close(display);
    ASSERT_OK(icelcd_display_attach(rig.device, options, &display, &rig.error));
    width = icelcd_display_width(display);
    height = icelcd_display_height(display);
    fake_core_clear_events();
}

static void finish(void)
{
    icelcd_display_close(display);
    display = NULL;
    fake_core_stop();
}

/* Opens a display over a random picture, whose levels or entries are below `most`. */
static void begin_over(const char *panel, struct icelcd_mode_request request, uint32_t most)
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

static void begin(int mode)
{
    begin_over(modes[mode].panel, modes[mode].request, 256 - ICELCD_SPARE_COLOURS);
}

static void flush(void)
{
    fake_core_clear_events();
    ASSERT_OK(icelcd_display_flush(display, &rig.error));
}

/* The duties of each stored pixel. */
static void look(uint8_t *rgb)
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

static uint32_t seen(const uint8_t *rgb, size_t x, size_t y)
{
    const uint8_t *pixel = &rgb[3 * (y * width + x)];
    return (uint32_t)pixel[0] << 16 | (uint32_t)pixel[1] << 8 | pixel[2];
}

static void fill(int32_t x, int32_t y, uint32_t across, uint32_t down, uint32_t colour)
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
static int change_outside(uint32_t x, uint32_t y, uint32_t across, uint32_t down)
{
    int most = 0;
    for (uint32_t i = 0; i < 3 * width * height; i++) {
        if (i / 3 % width - x >= across || i / 3 / width - y >= down) {
            most = abs(after[i] - before[i]) > most ? abs(after[i] - before[i]) : most;
        }
    }
    return most;
}

static double srgb_light(double value)
{
    return value <= 0.04045 * 255 ? value / 255 / 12.92 : pow((value / 255 + 0.055) / 1.055, 2.4);
}

/* Of one channel over 16 x 16 pixels, by the panel's gamma. */
static double mean_light(uint32_t x, uint32_t y, uint32_t channel)
{
    const double gamma = icelcd_display_mode(display)->panel->gamma;
    double sum = 0;
    for (uint32_t i = 0; i < 256; i++) {
        const uint8_t value = after[3 * ((y + i / 16) * width + x + i % 16) + channel];
        sum += gamma == 2.2 ? srgb_light(value) : pow(value / 255.0, gamma);
    }
    return sum / 256;
}

START_TEST(a_green_rectangle_is_green_and_touches_no_other_dot)
{
    begin(_i);
    look(before);
    fill(3, 1, 11, 7, GREEN);
    flush();
    look(after);
    ck_assert_int_eq(change_outside(3, 1, 11, 7), 0);
    const bool mono = icelcd_display_mode(display)->panel->type == ICELCD_PANEL_MONO;
    for (uint32_t i = 0; !mono && i < 11 * 7; i++) {
        ck_assert_uint_eq(seen(after, 3 + i % 11, 1 + i / 11), GREEN);
    }
}
END_TEST

START_TEST(a_flat_colour_gives_its_light)
{
    begin(_i % COUNT(modes));
    if (_i >= COUNT(modes)) {
        fill(0, 0, width, height, 0);
    }
    if (height < 16 || (_i < COUNT(modes) && _i >= ROOMY_MODES)) {
        return;
    }
    fill(1, 2, 16, 16, 0xC08040);
    flush();
    look(after);
    const double wanted[3] = {srgb_light(0xC0), srgb_light(0x80), srgb_light(0x40)};
    const double luminance = 0.2126 * wanted[0] + 0.7152 * wanted[1] + 0.0722 * wanted[2];
    const bool mono = icelcd_display_mode(display)->panel->type == ICELCD_PANEL_MONO;
    for (uint32_t c = 0; c < 3; c++) {
        ck_assert_double_eq_tol(mean_light(1, 2, c), mono ? luminance : wanted[c], 0.02);
    }
}
END_TEST

/* Writes pixel `i` of a row in some format, and returns the 0xRRGGBB that it stands for. */
static uint32_t random_pixel(enum icelcd_pixels format, uint8_t *row, size_t i, uint32_t *seed)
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
static void draw_random_rectangle(enum icelcd_pixels format, uint32_t *picture, uint32_t *seed)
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

/* First over a picture, and then from black. */
static void begin_either_way(int index)
{
    begin(index % COUNT(modes));
    if (index >= COUNT(modes)) {
        attach(&(struct icelcd_display_options){.request = &modes[index - COUNT(modes)].request});
    }
}

START_TEST(random_rectangles_give_the_memory_of_the_final_picture)
{
    static struct fake_board pieces;
    uint32_t picture[CORNER * CORNER] = {0};
    uint32_t seed = (uint32_t)_i;
    begin_either_way(_i);
    for (int i = 0; i < 3 * FORMATS; i++) {
        draw_random_rectangle((enum icelcd_pixels)(i % FORMATS), picture, &seed);
        if (draw_between(&seed, 0, 2) == 0) {
            flush();
        }
    }
    flush();
    pieces = *rig.board;
    finish();
    begin_either_way(_i);
    ASSERT_OK(icelcd_display_draw(display, 0, 0, CORNER, CORNER, ICELCD_PIXELS_ARGB8888, picture, 0,
                                  &rig.error));
    flush();
    ck_assert(memcmp(pieces.memory, rig.board->memory, icelcd_display_mode(display)->page_bytes) ==
              0);
    for (uint32_t entry = 0; entry < 256; entry++) {
        const uint32_t at = ICELCD_TABLE_PALETTE + 4 * entry;
        ck_assert(memcmp(&pieces.tables[at], &rig.board->tables[at], 3) == 0);
    }
}
END_TEST

/* At 2 bits a dot, x = 3 to 13 is a part of byte 0, bytes 1 and 2, and a part of byte 3. */
START_TEST(only_shared_bytes_are_read_and_only_changes_are_sent)
{
    begin_over(MONO "bus=4", (struct icelcd_mode_request){.levels = 4, PACKED}, 1);
    fill(3, 1, 11, 7, 0xFFFFFF);
    flush();
    ck_assert(rig.read_bytes == 2 * 7 && rig.picture_bytes == 4 * 7);
    ck_assert_str_eq(rig.events, "M");
    fill(3, 1, 11, 7, 0x808080);
    fill(3, 1, 11, 7, 0xFFFFFF);
    const size_t flights = rig.board->flights;
    flush();
    ck_assert(rig.read_bytes == 0 && rig.picture_bytes == 0 && rig.board->flights == flights + 1);
    fill(3, 2, 1, 1, 0);
    fill(20, 0, 4, 1, 0xFFFFFF);
    flush();
    ck_assert(rig.read_bytes == 0 && rig.picture_bytes == 2);
}
END_TEST

START_TEST(each_ink_has_an_entry_over_a_picture_and_on_black)
{
    begin_over(TFT_256, (struct icelcd_mode_request){0}, _i ? 1 : 256 - ICELCD_SPARE_COLOURS);
    if (_i) {
        fill(0, 0, width, height, 0);
        flush();
    }
    look(before);
    for (uint32_t i = 0; i < ICELCD_SPARE_COLOURS; i++) {
        attach(NULL);
        ASSERT_OK(icelcd_display_paint(display, (int32_t)i, 0, 1, 8, 0x1C4080 + 0x040000 * i, NULL,
                                       0, &rig.error));
        flush();
        ck_assert(rig.read_bytes == 0 && rig.picture_bytes == 8);
    }
    look(after);
    ck_assert_int_eq(change_outside(0, 0, ICELCD_SPARE_COLOURS, 8), 0);
    for (uint32_t i = 0; i < 8 * ICELCD_SPARE_COLOURS; i++) {
        const uint8_t entry = rig.board->memory[i % 8 * width + i / 8];
        const uint8_t wanted[3] = {(uint8_t)(0x1C + i / 8 * 4), 0x40, 0x80};
        ck_assert_mem_eq(&rig.board->tables[ICELCD_TABLE_PALETTE + 4 * entry], wanted, 3);
    }
}
END_TEST

START_TEST(ink_that_has_been_covered_gives_its_entry_back)
{
    begin_over(TFT_256, (struct icelcd_mode_request){0}, 256 - ICELCD_SPARE_COLOURS);
    look(before);
    for (uint32_t i = 0; i < 100; i++) {
        ASSERT_OK(icelcd_display_paint(display, 0, 0, 4, 4, 0x102000 + i, NULL, 0, &rig.error));
        flush();
        ck_assert_uint_eq(rig.board->tables[ICELCD_TABLE_PALETTE + 4 * rig.board->memory[0] + 2],
                          i);
    }
    look(after);
    ck_assert_int_eq(change_outside(0, 0, 4, 4), 0);
}
END_TEST

START_TEST(ink_leaves_the_greys_of_a_page_that_was_flipped_to)
{
    begin_over(TFT, (struct icelcd_mode_request){.grey = true}, 1);
    for (uint32_t i = 0; i < 256; i++) {
        rig.board->memory[icelcd_display_mode(display)->page_bytes + i] = (uint8_t)i;
    }
    ASSERT_OK(icelcd_screen_flip(rig.screen, 1, &rig.error));
    attach(NULL);
    look(before);
    ASSERT_OK(icelcd_display_paint(display, 0, 10, 4, 4, GREEN, NULL, 0, &rig.error));
    flush();
    look(after);
    ck_assert(seen(after, 0, 10) == GREEN && change_outside(0, 10, 4, 4) == 0);
}
END_TEST

START_TEST(the_edge_of_ink_over_greys_has_no_other_hue)
{
    uint8_t mask[256];
    for (size_t i = 0; i < sizeof mask; i++) {
        mask[i] = (uint8_t)i;
    }
    begin_over(TFT_256, (struct icelcd_mode_request){.grey = true}, 200);
    ASSERT_OK(icelcd_display_paint(display, 0, 0, 256, 1, 0xFFAA00, mask, 0, &rig.error));
    flush();
    ck_assert_uint_le(rig.read_bytes, 256);
    for (uint32_t x = 0; x < 256; x++) {
        const uint8_t *rgb = &rig.board->tables[ICELCD_TABLE_PALETTE + 4 * rig.board->memory[x]];
        ck_assert(memcmp(rgb, "\xFF\xAA\x00", 3) == 0 || (x < 250 && memcmp(rgb, rgb + 1, 2) == 0));
    }
}
END_TEST

/* The greys from 252 on all look alike, so one of them can go unseen. */
START_TEST(a_picture_that_uses_every_grey_makes_room_for_green)
{
    begin_over(TFT_256, (struct icelcd_mode_request){.grey = true}, 256);
    look(before);
    fill(0, 0, 4, 4, GREEN);
    flush();
    look(after);
    ck_assert(seen(after, 3, 3) == GREEN && change_outside(0, 0, 4, 4) == 0);
    fill(0, 0, 16, 16, 0xC08040);
    flush();
    look(after);
    ck_assert_int_le(change_outside(0, 0, 16, 16), 2);
    ck_assert_double_eq_tol(mean_light(0, 0, 0), srgb_light(0xC0), 0.04);
}
END_TEST

START_TEST(a_palette_of_four_has_the_colours_drawn_until_there_are_more)
{
    static const uint32_t colours[] = {GREEN, 0xFF0000, 0x0000FF, 0xFFFFFF};
    begin_over(TFT_4, (struct icelcd_mode_request){0}, 1);
    fill(0, 0, width, height, 0);
    for (uint32_t count = 1; count <= 4; count++) {
        fill(16 * (int32_t)count, 0, 16, 16, colours[count - 1]);
        flush();
        look(after);
        for (uint32_t i = 1; count < 4 && i <= count; i++) {
            ck_assert_uint_eq(seen(after, 16 * i, 0), colours[i - 1]);
        }
    }
    ck_assert_double_eq_tol(mean_light(16, 0, 0), 0.7152, 0.02);
}
END_TEST

START_TEST(half_transparent_white_adds_half_the_missing_light)
{
    static const int cases[] = {3, 8, 11, 12, 15};
    uint32_t veil[16 * 16];
    memset(veil, 128, sizeof veil);
    begin(cases[_i]);
    look(after);
    const double was = mean_light(1, 2, 1);
    ASSERT_OK(
        icelcd_display_draw(display, 1, 2, 16, 16, ICELCD_PIXELS_ARGB8888, veil, 0, &rig.error));
    flush();
    look(after);
    ck_assert_double_eq_tol(mean_light(1, 2, 1), (1 + was) / 2, 0.025);
}
END_TEST

START_TEST(scrolling_moves_the_picture_and_brings_in_black)
{
    static const int32_t moves[] = {3, -5, -1, 9, 0, INT32_MIN};
    begin(_i);
    const struct icelcd_mode *mode = icelcd_display_mode(display);
    for (int i = 0; i < COUNT(moves); i++) {
        fill(2, 4, 5, 3, 0xFFFFFF);
        flush();
        look(before);
        const uint32_t start = REG(START, 3);
        ASSERT_OK(icelcd_display_scroll(display, moves[i], &rig.error));
        flush();
        if (!mode->panel->dual && moves[i] != INT32_MIN) {
            ck_assert_uint_eq(REG(START, 3),
                              (start + (uint32_t)moves[i] * mode->pitch) % FAKE_MEMORY);
            ck_assert(rig.picture_bytes <= (size_t)abs(moves[i]) * mode->pitch * mode->planes);
            ck_assert_uint_eq(rig.read_bytes, 0);
        }
        look(after);
        size_t wrong = 0;
        /* Dither on read goes by the row of the panel. */
        for (uint32_t at = 0; mode->hw_dither != ICELCD_HW_DITHER_READ && at < width * height;
             at++) {
            const uint32_t from = at / width + (uint32_t)moves[i];
            wrong += seen(after, at % width, at / width) !=
                     (from < height ? seen(before, at % width, from) : 0);
        }
        ck_assert_uint_eq(wrong, 0);
    }
}
END_TEST

START_TEST(a_tear_free_flush_leaves_the_page_that_is_showing_alone)
{
    static uint8_t showing[FAKE_MEMORY];
    begin(_i);
    look(before);
    for (int32_t i = 0; i < 3; i++) {
        const struct icelcd_mode *mode = icelcd_display_mode(display);
        const uint32_t start = REG(START, 3);
        memcpy(showing, rig.board->memory, sizeof showing);
        fill(i, 0, 1, 4, 0xFFFFFF);
        fake_core_clear_events();
        ASSERT_OK(icelcd_display_flush_tear_free(display, &rig.error));
        ck_assert_int_eq(REG(START, 3) != start, mode->pages == 2);
        ck_assert(mode->pages == 1
                      ? strncmp(rig.events, "C", 1) == 0
                      : memcmp(&showing[start], &rig.board->memory[start], mode->page_bytes) == 0);
    }
    look(after);
    ck_assert_int_eq(change_outside(0, 0, 3, 4), 0);
    ck_assert(seen(after, 0, 0) == 0xFFFFFF && seen(after, 2, 3) == 0xFFFFFF);
}
END_TEST

/* Like a board that boots into some other mode. */
static void restart_board(void)
{
    uint8_t unused;
    rig.board->restart_after = 1;
    (void)icelcd_register_read(rig.device, ICELCD_REG_STATUS, &unused, NULL);
    memset(rig.board->tables, 0, sizeof rig.board->tables);
    memset(&rig.board->registers[ICELCD_REG_CP_PERIOD], 0, 64);
}

START_TEST(the_next_flush_restores_a_board_that_restarted)
{
    uint32_t picture[CORNER * CORNER];
    uint32_t seed = 1;
    begin(_i);
    fill(0, 0, width, height, 0x406080);
    draw_random_rectangle(ICELCD_PIXELS_RGB888, picture, &seed);
    ASSERT_OK(icelcd_display_scroll(display, 4, &rig.error));
    flush();
    look(before);
    rig.board->unplugged = true;
    ck_assert_int_ne(icelcd_display_flush(display, NULL), ICELCD_OK);
    rig.board->unplugged = false;
    restart_board();
    flush();
    look(after);
    ck_assert(change_outside(0, 0, 0, 0) == 0 && REG(POWER, 1) == 1);
}
END_TEST

START_TEST(a_failure_at_any_step_loses_nothing)
{
    for (uint32_t step = 1; step < 8; step++) {
        begin(_i ? 14 : 4);
        look(before);
        fill(3, 1, 11, 7, _i ? GREEN : 0xFFFFFF);
        rig.fail_after = step;
        flush();
        rig.fail_after = 0;
        look(after);
        ck_assert(seen(after, 3, 1) == (_i ? GREEN : 0xFFFFFF) && change_outside(3, 1, 11, 7) == 0);
        finish();
    }
    begin(0);
}
END_TEST

START_TEST(a_panel_that_is_off_stays_off_and_one_that_is_on_comes_back)
{
    struct icelcd_panel *other = panel_from(MONO "bus=4\nm_lines=3");
    begin(0);
    ASSERT_OK(icelcd_device_power(rig.device, _i != 0, &rig.error));
    attach(&(struct icelcd_display_options){.panel = other});
    icelcd_panel_free(other);
    flush();
    ck_assert_str_eq(rig.events, _i ? "0NGBTMC1" : "0NGBTMC");
}
END_TEST

START_TEST(another_panel_on_the_mode_pins_is_not_given_this_timing)
{
    begin(0);
    restart_board();
    rig.board->registers[ICELCD_REG_MODE_PINS] = 1;
    fake_core_clear_events();
    ASSERT_FAILS(icelcd_display_flush(display, &rig.error), ICELCD_ERROR_MISMATCH, "mode pins");
    ck_assert_str_eq(rig.events, "");
}
END_TEST

START_TEST(bad_arguments_are_refused_and_far_rectangles_are_left_out)
{
    const uint8_t pixels[12] = {0};
    begin(0);
    ASSERT_FAILS(
        icelcd_display_draw(display, 0, 0, 2, 2, ICELCD_PIXELS_RGB888, pixels, 5, &rig.error),
        ICELCD_ERROR_ARGUMENT, "takes 6 bytes, but the stride is 5");
    ASSERT_FAILS(icelcd_display_draw(display, 0, 0, 2, 2, FORMATS, pixels, 0, &rig.error),
                 ICELCD_ERROR_ARGUMENT, "no pixel format 7");
    ASSERT_FAILS(icelcd_display_draw(display, 0, 0, 2, 2, ICELCD_PIXELS_GREY8, NULL, 0, &rig.error),
                 ICELCD_ERROR_ARGUMENT, "NULL");
    ASSERT_OK(icelcd_display_paint(display, INT32_MAX, 0, UINT32_MAX, 9, 0, NULL, 0, &rig.error));
    ASSERT_OK(icelcd_display_paint(display, 0, INT32_MIN, 9, INT32_MAX, 0, NULL, 0, &rig.error));
    flush();
    ck_assert_uint_eq(rig.picture_bytes, 0);
    struct icelcd_display *second;
    ASSERT_FAILS(icelcd_display_attach(rig.device,
                                       &(struct icelcd_display_options){.reserved = {1}}, &second,
                                       &rig.error),
                 ICELCD_ERROR_ARGUMENT, "does not know");
}
END_TEST

START_TEST(memory_does_not_grow)
{
    size_t used[2];
    begin(1);
    for (uint32_t i = 0; i < 2000; i++) {
        (void)icelcd_display_paint(display, 0, 0, 9, 9, i * 0x010305, NULL, 0, NULL);
        (void)icelcd_display_scroll(display, 1, NULL);
        (void)(i % 2 ? icelcd_display_flush : icelcd_display_flush_tear_free)(display, NULL);
        used[i >= 1000] = mallinfo2().uordblks;
    }
    /* The allocator keeps some blocks by. The smallest leak would be 32 bytes a flush. */
    ck_assert_uint_le(used[1], used[0] + 8 * 1000);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("display");
    TCase *tests = tcase_create("display");
    tcase_add_checked_fixture(tests, NULL, finish);
    tcase_add_loop_test(tests, a_green_rectangle_is_green_and_touches_no_other_dot, 0,
                        ROOMY_MODES + 2);
    tcase_add_loop_test(tests, a_flat_colour_gives_its_light, 0, 2 * COUNT(modes));
    tcase_add_loop_test(tests, random_rectangles_give_the_memory_of_the_final_picture, 0,
                        2 * COUNT(modes));
    tcase_add_test(tests, only_shared_bytes_are_read_and_only_changes_are_sent);
    tcase_add_loop_test(tests, each_ink_has_an_entry_over_a_picture_and_on_black, 0, 2);
    tcase_add_test(tests, ink_that_has_been_covered_gives_its_entry_back);
    tcase_add_test(tests, ink_leaves_the_greys_of_a_page_that_was_flipped_to);
    tcase_add_test(tests, the_edge_of_ink_over_greys_has_no_other_hue);
    tcase_add_test(tests, a_picture_that_uses_every_grey_makes_room_for_green);
    tcase_add_test(tests, a_palette_of_four_has_the_colours_drawn_until_there_are_more);
    tcase_add_loop_test(tests, half_transparent_white_adds_half_the_missing_light, 0, 5);
    tcase_add_loop_test(tests, scrolling_moves_the_picture_and_brings_in_black, 0, ROOMY_MODES);
    tcase_add_loop_test(tests, a_tear_free_flush_leaves_the_page_that_is_showing_alone, 0,
                        ROOMY_MODES);
    tcase_add_loop_test(tests, the_next_flush_restores_a_board_that_restarted, 0, ROOMY_MODES);
    tcase_add_loop_test(tests, a_failure_at_any_step_loses_nothing, 0, 2);
    tcase_add_loop_test(tests, a_panel_that_is_off_stays_off_and_one_that_is_on_comes_back, 0, 2);
    tcase_add_test(tests, another_panel_on_the_mode_pins_is_not_given_this_timing);
    tcase_add_test(tests, bad_arguments_are_refused_and_far_rectangles_are_left_out);
    tcase_add_test(tests, memory_does_not_grow);
    suite_add_tcase(suite, tests);
    return suite;
}
