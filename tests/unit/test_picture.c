/* The parts of the picture path, on seeded random cases. Whole files are in the system tests. */
#include "host/lib/display/canvas.h"
#include "host/lib/display/dither.h"
#include "host/media/picture/input.h"
#include "host/media/picture/jpeg_store.h"
#include "suite.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static uint32_t pick(unsigned *seed, uint32_t count)
{
    return (uint32_t)rand_r(seed) % count;
}

static uint8_t *random_bytes(unsigned *seed, size_t count)
{
    uint8_t *bytes = malloc(count);
    ck_assert_ptr_nonnull(bytes);
    for (size_t i = 0; i < count; i++) {
        bytes[i] = (uint8_t)pick(seed, 256);
    }
    return bytes;
}

static struct icelcd_canvas *new_canvas(uint32_t width, uint32_t height,
                                        const struct icelcd_look *look)
{
    struct icelcd_canvas *canvas;
    ck_assert_int_eq(icelcd_canvas_new(width, height, look, &canvas, NULL), ICELCD_OK);
    return canvas;
}

START_TEST(a_pipe_can_be_read_twice_and_is_taken_only_as_needed)
{
    int ends[2];
    ck_assert_int_eq(pipe(ends), 0);
    ck_assert_int_eq(dup2(ends[0], STDIN_FILENO), STDIN_FILENO);
    struct icelcd_error error;
    struct input *input = input_open("-", &error);
    ck_assert(!input_ready(input, 0));

    char text[7] = "";
    ck_assert_int_eq(write(ends[1], "abc", 3), 3);
    ck_assert(input_read(input, text, 3));
    ck_assert_int_eq(write(ends[1], "def", 3), 3);
    input_seek(input, 5);
    ck_assert_int_eq(input_byte(input), 'f');
    input_seek(input, 0);
    ck_assert(input_read(input, text, 6));
    ck_assert_str_eq(text, "abcdef");

    close(ends[1]);
    ck_assert(!input_read(input, text, 1));
    input_report(input, "a later fault");
    ck_assert_str_eq(error.message, "standard input: the file is cut off");
    input_close(input);
}
END_TEST

START_TEST(a_flat_picture_stays_flat_at_any_size)
{
    unsigned seed = (unsigned)_i;
    static uint8_t rgb[300 * 300 * 3];
    memset(rgb, 188, sizeof rgb);
    struct icelcd_look look = {.fit = _i % 2 ? ICELCD_FIT_COVER : ICELCD_FIT_STRETCH,
                               .quarter_turns = pick(&seed, 4)};
    struct icelcd_canvas *canvas = new_canvas(1 + pick(&seed, 20), 1 + pick(&seed, 20), &look);
    uint32_t most = _i % 3 ? 300 : 5;
    const uint32_t width = 1 + pick(&seed, most), height = 1 + pick(&seed, most);
    ck_assert_int_eq(icelcd_canvas_set(canvas, width, height, rgb, 3 * 300, NULL), ICELCD_OK);
    for (uint32_t i = 0; i < canvas->width * canvas->height; i++) {
        ck_assert_float_eq_tol(canvas->pixels[i][1], 0.5029F, 1e-4F);
    }
    ck_assert(icelcd_canvas_is_grey(canvas));
    icelcd_canvas_free(canvas);
}
END_TEST

START_TEST(diffusion_leaves_black_and_white_clean)
{
    enum {
        SIDE = 32
    };
    unsigned seed = 1;
    uint8_t *rgb = random_bytes(&seed, SIDE * SIDE * 3);
    for (size_t i = 0; i < SIDE * SIDE; i += 3) {
        memset(rgb + 3 * i, i % 2 ? 255 : 0, 3);
    }
    struct icelcd_canvas *canvas = new_canvas(SIDE, SIDE, &(struct icelcd_look){0});
    struct ramp ramp;
    uint8_t levels[SIDE * SIDE];
    icelcd_ramp_init(&ramp, 8, 3);
    ck_assert_int_eq(icelcd_canvas_set(canvas, SIDE, SIDE, rgb, 3 * SIDE, NULL), ICELCD_OK);
    ck_assert(icelcd_dither_to_levels(canvas, ICELCD_DITHER_DIFFUSION, &ramp, 1, levels));
    for (size_t i = 0; i < SIDE * SIDE; i += 3) {
        ck_assert_uint_eq(levels[i], i % 2 ? 7 : 0);
    }
    icelcd_canvas_free(canvas);
    free(rgb);
}
END_TEST

static int distance(const uint8_t *a, const uint8_t *b)
{
    int red = a[0] - b[0], green = a[1] - b[1], blue = a[2] - b[2];
    return 3 * red * red + 4 * green * green + 2 * blue * blue;
}

START_TEST(a_palette_keeps_black_and_white_and_finds_the_nearest)
{
    enum {
        COUNT = 600
    };
    unsigned seed = (unsigned)_i;
    uint8_t *rgb = random_bytes(&seed, COUNT * 3);
    memset(rgb, 0, 3);
    memset(rgb + 3, 255, 3);
    struct palette palette;
    ck_assert(icelcd_palette_choose(&palette, 4U << _i, 0, rgb, COUNT));
    ck_assert_uint_eq(palette.size, 4U << _i);
    for (size_t i = 0; i < COUNT; i++) {
        int least = i < 2 ? 0 : INT32_MAX;
        for (uint32_t entry = 0; entry < palette.size; entry++) {
            int own = distance(rgb + 3 * i, palette.colours[entry]);
            least = own < least ? own : least;
        }
        uint8_t found = icelcd_palette_nearest(&palette, rgb + 3 * i);
        ck_assert_int_eq(distance(rgb + 3 * i, palette.colours[found]), least);
    }
    free(rgb);
}
END_TEST

START_TEST(packed_coefficients_come_back_unchanged)
{
    enum {
        WIDTH = 3,
        HEIGHT = 6,
        ACCESS = 2
    };
    static const JCOEF edges[] = {0, 0, 0, 1, -1, 127, 128, -127, -128, -129, 32767, -32768};
    struct jpeg_error_mgr errors;
    struct jpeg_decompress_struct jpeg = {.err = jpeg_std_error(&errors)};
    j_common_ptr common = (j_common_ptr)&jpeg;
    struct jpeg_store store;
    jpeg_create_decompress(&jpeg);
    jpeg_store_install(&store, &jpeg);
    jvirt_barray_ptr array =
        jpeg.mem->request_virt_barray(common, JPOOL_IMAGE, TRUE, WIDTH, HEIGHT, ACCESS);

    JBLOCK model[HEIGHT][WIDTH] = {{{0}}};
    unsigned seed = 1;
    for (int i = 0; i < 200; i++) {
        uint32_t first = pick(&seed, HEIGHT - ACCESS + 1);
        bool writable = pick(&seed, 2);
        JBLOCKARRAY rows = jpeg.mem->access_virt_barray(common, array, first, ACCESS, writable);
        for (uint32_t y = 0; y < ACCESS; y++) {
            ck_assert_mem_eq(rows[y], model[first + y], sizeof *model);
            for (int change = 0; writable && change < 20; change++) {
                uint32_t x = pick(&seed, WIDTH), k = pick(&seed, DCTSIZE2);
                rows[y][x][k] = edges[pick(&seed, sizeof edges / sizeof *edges)];
                model[first + y][x][k] = rows[y][x][k];
            }
        }
    }
    jpeg_store_release(&store);
    jpeg_destroy_decompress(&jpeg);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("picture");
    TCase *cases = tcase_create("picture");
    tcase_add_test(cases, a_pipe_can_be_read_twice_and_is_taken_only_as_needed);
    tcase_add_loop_test(cases, a_flat_picture_stays_flat_at_any_size, 0, 40);
    tcase_add_test(cases, diffusion_leaves_black_and_white_clean);
    tcase_add_loop_test(cases, a_palette_keeps_black_and_white_and_finds_the_nearest, 0, 7);
    tcase_add_test(cases, packed_coefficients_come_back_unchanged);
    suite_add_tcase(suite, cases);
    return suite;
}
