#include "panel_text.h"
#include "suite.h"

#include <math.h>
#include <stdlib.h>

#define MONO "type=mono\nheight=2\nframe_hz=100\nbus=4\n"
#define COLOUR "type=colour\nframe_hz=100\nbus=8\n"
#define TFT "type=tft\nheight=2\nframe_hz=100\n"
#define PLANES .layout = ICELCD_LAYOUT_PLANES
#define PACKED .layout = ICELCD_LAYOUT_PACKED

/* Memory images are a stored format: these bytes were worked out from docs/modes.md. */
/* clang-format off */
static const struct {
    const char *panel, *board;
    struct icelcd_mode_request request;
    uint8_t pixels[8];
    uint32_t page_bytes;
    uint8_t image[12];
} images[] = {
    {MONO "width=4", NULL, {.levels = 4, PACKED}, {0, 1, 2, 3, 3, 0, 0, 9}, 4, {0x1B, 0, 0xC3, 0}},
    {MONO "width=3", NULL, {.levels = 16, PACKED}, {1, 2, 15, 4, 5, 6}, 4, {0x12, 0xF0, 0x45, 0x60}},
    {MONO "width=3\npadding=start", NULL, {.levels = 16, PACKED}, {1, 2, 15}, 4, {0x01, 0x2F}},
    {MONO "width=4", NULL, {.levels = 32, PACKED}, {0, 1, 16, 31}, 8, {0x00, 0x08, 0x84, 0xFF}},
    {MONO "width=4", NULL, {.levels = 8, PLANES}, {5, 2, 7, 0, 0, 0, 0, 4}, 12,
     {0xA0, 0, 0, 0, 0x60, 0, 0, 0, 0xA0, 0, 0x10, 0}},
    {COLOUR "width=1\nheight=2", NULL, {.levels = 8, PACKED}, {7, 0, 5, 1, 2, 3}, 8,
     {0xE2, 0x80, 0, 0, 0x29, 0x80, 0, 0}},
    {COLOUR "width=1\nheight=2", NULL, {.hw_dither = ICELCD_HW_DITHER_WRITE}, {0x1F, 0xF8}, 36, {0xE3, 0x80}},
    {COLOUR "width=1\nheight=2", NULL, {.hw_dither = ICELCD_HW_DITHER_READ}, {0x34, 0x12}, 64, {0x34, 0x12}},
    {TFT "width=1", "sram-1m", {0}, {1, 2, 3, 4, 5, 6}, 8, {1, 2, 3, 0, 4, 5, 6, 0}},
    {TFT "width=3", NULL, {.grey = true}, {1, 2, 255, 4, 5, 6}, 8, {1, 2, 255, 0, 4, 5, 6, 0}},
};
/* clang-format on */

static size_t pixel_size(const struct icelcd_frame *frame)
{
    return (size_t)frame->width * frame->height * frame->pixel_bytes;
}

START_TEST(pixels_lie_in_memory_as_documented)
{
    struct icelcd_frame *frame =
        frame_for(panel_from("%s", images[_i].panel), images[_i].board, images[_i].request);
    ck_assert_uint_eq(frame->mode->page_bytes, images[_i].page_bytes);
    memcpy(frame->pixels, images[_i].pixels, pixel_size(frame));
    uint8_t image[64] = {0};
    icelcd_frame_pack(frame, image);
    ck_assert_mem_eq(image, images[_i].image, sizeof images[_i].image);
    icelcd_frame_free(frame);
}
END_TEST

static void assert_round_trip(struct icelcd_frame *frame, uint32_t *seed)
{
    const uint32_t most = frame->format == ICELCD_FORMAT_RGB565 ? 255 : frame->levels - 1;
    for (size_t i = 0; i < pixel_size(frame); i++) {
        frame->pixels[i] = (uint8_t)draw_between(seed, 0, most);
    }
    uint8_t *image = malloc(frame->mode->page_bytes);
    struct icelcd_frame *back;
    icelcd_frame_pack(frame, image);
    ck_assert_int_eq(icelcd_frame_unpack(frame->mode, image, &back, NULL), ICELCD_OK);
    ck_assert_mem_eq(back->pixels, frame->pixels, pixel_size(frame));
    free(image);
    icelcd_frame_free(back);
    icelcd_frame_free(frame);
}

START_TEST(unpacking_undoes_packing_at_every_level_count)
{
    uint32_t seed = (uint32_t)_i;
    for (int kind = 0; kind < 16; kind++) {
        const uint32_t width = draw_between(&seed, 1, 70);
        struct icelcd_panel *panel =
            panel_from("type=%s\nwidth=%u\nheight=6\nframe_hz=100\nbus=%d\npadding=%s",
                       kind & 1 ? "mono" : "colour", width, 1 << draw_between(&seed, 0, 3),
                       kind & 2 ? "start" : "end");
        const struct icelcd_mode_request request = {.levels = (uint32_t)_i,
                                                    .layout = kind & 4 ? ICELCD_LAYOUT_PLANES
                                                                       : ICELCD_LAYOUT_PACKED};
        assert_round_trip(frame_for(panel, kind & 8 ? "sram-1m" : NULL, request), &seed);
    }
    for (int grey = 0; grey < 2; grey++) {
        const struct icelcd_mode_request request = {.levels = (uint32_t)_i * 8, .grey = grey};
        assert_round_trip(frame_for(panel_from(TFT "width=13"), NULL, request), &seed);
    }
}
END_TEST

START_TEST(a_dithered_flat_area_is_within_a_56th_and_the_ends_are_exact)
{
    struct icelcd_frame *frame =
        frame_for(panel_from(COLOUR "width=4\nheight=4"), NULL,
                  (struct icelcd_mode_request){.hw_dither = ICELCD_HW_DITHER_READ});
    const uint32_t most = _i == 1 ? 63 : 31;
    for (uint32_t value = 0; value <= most; value++) {
        const uint32_t pixel = value << (_i == 0 ? 11 : _i == 1 ? 5 : 0);
        for (size_t i = 0; i < 32; i++) {
            frame->pixels[i] = (uint8_t)(pixel >> 8 * (i % 2));
        }
        uint8_t rgb[16][3];
        icelcd_frame_appearance(frame, rgb[0]);
        double mean = 0;
        for (size_t i = 0; i < 16; i++) {
            mean += rgb[i][_i] / 16.0;
            ck_assert_uint_eq(rgb[i][(_i + 1) % 3], 0);
        }
        ck_assert_double_le(fabs(mean / 255 - (double)value / most), value % most ? 1.0 / 56 : 0);
    }
    icelcd_frame_free(frame);
}
END_TEST

START_TEST(a_tft_looks_like_its_mean_six_bit_value)
{
    struct icelcd_frame *frame =
        frame_for(panel_from(TFT "width=3"), NULL, (struct icelcd_mode_request){.grey = true});
    memcpy(frame->pixels, (uint8_t[]){0, 128, 129, 130, 131, 255}, 6);
    const double means[] = {0, 32, 32 + 1 / 3.0, 32.5, 32 + 2 / 3.0, 63};
    uint8_t rgb[6][3];
    icelcd_frame_appearance(frame, rgb[0]);
    for (size_t i = 0; i < 6; i++) {
        ck_assert_int_eq(rgb[i][1], lround(means[i] * 255 / 63));
    }
    icelcd_frame_free(frame);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("frames");
    TCase *tests = tcase_create("frames");
    tcase_add_loop_test(tests, pixels_lie_in_memory_as_documented, 0,
                        sizeof images / sizeof images[0]);
    tcase_add_loop_test(tests, unpacking_undoes_packing_at_every_level_count, 2, 33);
    tcase_add_loop_test(tests, a_dithered_flat_area_is_within_a_56th_and_the_ends_are_exact, 0, 3);
    tcase_add_test(tests, a_tft_looks_like_its_mean_six_bit_value);
    suite_add_tcase(suite, tests);
    return suite;
}
