/* The bitstream reader, against the format as Project IceStorm documents it. */
#include "sim/bitstream/bitstream.h"
#include "sim/noise.h"
#include "suite.h"

#include <stdlib.h>
#include <string.h>

#define PUT(...) put((const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))

static uint8_t file[512];
static size_t size;
static struct bitstream bitstream;

static void put(const uint8_t *bytes, size_t count)
{
    memcpy(file + size, bytes, count);
    size += count;
}

static uint16_t crc_from(size_t first)
{
    uint16_t crc = 0xFFFF;
    for (size_t bit = 8 * first; bit < 8 * size; bit++) {
        const bool in = file[bit / 8] >> (7 - bit % 8) & 1;
        crc = (uint16_t)(crc << 1 ^ (crc >> 15 != in ? 0x1021 : 0));
    }
    return crc;
}

/* Rows 2 and 3 of CRAM bank 1, 12 bits wide, and a row of BRAM. Returns where the CRC starts. */
static size_t put_image(uint8_t flags)
{
    PUT(0xFF, 0x00, 'h', 'i', 0x00, 0xFF, 0x7E, 0xAA, 0x99, 0x7E, 0x51, 0x00, 0x01, 0x05);
    const size_t first = size;
    PUT(0x92, 0x00, flags, 0x62, 0x00, 11, 0x72, 0x00, 2, 0x82, 0x00, 2, 0x11, 1);
    PUT(0x01, 0x01, 0x80, 0x04, 0x01, 0x00, 0x00);
    PUT(0x62, 0x00, 7, 0x72, 0x00, 1, 0x82, 0x00, 0, 0x01, 0x03, 0x10, 0x00, 0x00, 0x22);
    const uint16_t crc = crc_from(first);
    PUT((uint8_t)(crc >> 8), (uint8_t)crc, 0x01, 0x06);
    return first;
}

static void set_up(void)
{
    size = 0;
}

START_TEST(rows_follow_one_another_with_no_padding)
{
    put_image(0x20);
    ck_assert(bitstream_read(file, size, &bitstream));
    for (uint32_t y = 0; y < 5; y++) {
        for (uint32_t x = 0; x < 14; x++) {
            const bool set = (y == 2 && x == 0) || (y == 3 && (x == 1 || x == 11));
            ck_assert(bitstream_get(&bitstream, (struct bit_place){CRAM, 1, x, y}) == set);
            ck_assert(bitstream_get(&bitstream, (struct bit_place){BRAM, 1, x, y}) ==
                      (y == 0 && x == 3));
        }
    }
    ck_assert(!bitstream.leaves_flash_awake && !bitstream_suits(&bitstream, "up5k"));
}
END_TEST

START_TEST(a_flag_leaves_the_flash_awake)
{
    put_image(0x21);
    ck_assert(bitstream_read(file, size, &bitstream) && bitstream.leaves_flash_awake);
}
END_TEST

START_TEST(any_flipped_bit_or_early_end_is_refused)
{
    for (size_t bit = 8 * put_image(0x20); bit < 8 * size; bit++) {
        file[bit / 8] ^= (uint8_t)(1 << bit % 8);
        ck_assert_msg(!bitstream_read(file, size, &bitstream), "bit %zu", bit);
        file[bit / 8] ^= (uint8_t)(1 << bit % 8);
    }
    for (size_t length = 0; length < size; length++) {
        ck_assert(!bitstream_read(file, length, &bitstream));
    }
}
END_TEST

START_TEST(a_changed_bit_needs_a_new_crc)
{
    const struct bit_place place = {CRAM, 1, 5, 3};
    put_image(0x20);
    ck_assert(bitstream_read(file, size, &bitstream));
    struct bitstream changed = bitstream;
    bitstream_set(&changed, place, true);
    ck_assert(!bitstream_read(file, size, &bitstream));
    bitstream_seal(&changed);
    ck_assert(bitstream_read(file, size, &bitstream) && bitstream_get(&bitstream, place));
}
END_TEST

/* As icemulti writes it. With _i of 0 the pointer is to itself. */
START_TEST(a_pointer_to_an_image_is_followed)
{
    PUT(0x7E, 0xAA, 0x99, 0x7E, 0x92, 0, 0, 0x44, 0x03, 0, (uint8_t)_i, 0, 0x82, 0, 0, 0x01, 0x08);
    size = 256;
    put_image(0x20);
    ck_assert(bitstream_read(file, size, &bitstream) == (_i == 1));
}
END_TEST

/* The sanitizers see any read past the copy. */
START_TEST(a_mangled_file_loads_only_with_its_bits_whole)
{
    uint64_t noise = 0;
    const size_t first = put_image(0x20);
    ck_assert(bitstream_read(file, size, &bitstream));
    for (unsigned round = 0; round < 3000; round++) {
        uint8_t *copy = malloc(size);
        ck_assert_ptr_nonnull(copy);
        memcpy(copy, file, size);
        for (unsigned i = 0; i <= round % 3; i++) {
            const size_t at = noise_next(&noise) % size;
            copy[at] = (uint8_t)noise_next(&noise);
        }
        struct bitstream mangled;
        ck_assert(!bitstream_read(copy, size, &mangled) ||
                  memcmp(copy + first, file + first, size - first) == 0);
        free(copy);
    }
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("bitstream reader");
    TCase *tests = tcase_create("bitstream");
    tcase_add_checked_fixture(tests, set_up, NULL);
    tcase_add_test(tests, rows_follow_one_another_with_no_padding);
    tcase_add_test(tests, a_flag_leaves_the_flash_awake);
    tcase_add_test(tests, any_flipped_bit_or_early_end_is_refused);
    tcase_add_test(tests, a_changed_bit_needs_a_new_crc);
    tcase_add_loop_test(tests, a_pointer_to_an_image_is_followed, 0, 2);
    tcase_add_test(tests, a_mangled_file_loads_only_with_its_bits_whole);
    suite_add_tcase(suite, tests);
    return suite;
}
