/* The device layer's pure parts. */
#include "suite.h"

#include "host/lib/link/crc.h"
#include "host/lib/link/flight.h"
#include "host/lib/link/packet.h"
#include "host/lib/link/usb.h"

#include <string.h>

static struct icelcd_error error;

START_TEST(crcs_give_their_published_check_values)
{
    ck_assert_uint_eq(icelcd_packet_crc((const uint8_t *)"123456789", 9), 0x0376E6E7);
    ck_assert_uint_eq(icelcd_reply_crc((const uint8_t *)"123456789", 9), 0xD64E);
}
END_TEST

START_TEST(a_packet_is_as_the_link_page_says)
{
    static const uint8_t expected[] = {
        0x00, 0x45, 0x01, 0x23, 0x02, 0x01, /* ADDR */
        0x03, 0x01, 0x00, 'h',  'i',        /* two bytes of DATA */
        0x00, 0x00, 0x02, 0x00,             /* home again; ADDR_HI is right already */
        0x88, 0x0A, 0x01, 0xFF,             /* read STATUS, write POWER, end */
    };
    uint8_t status = 0;
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_batch_write_memory(batch, 0x12345, "hi", 2);
    icelcd_batch_read(batch, ICELCD_REG_STATUS, &status);
    icelcd_batch_write(batch, ICELCD_REG_POWER, 1);
    struct span span = {.from.home = 0x2300, .to.index = 3};
    uint8_t bytes[PACKET_MAX];
    const struct packet packet = icelcd_packet_encode(
        batch, &span, &(struct packet_rules){.limit = PACKET_MAX, .reply_limit = PACKET_MAX},
        bytes);
    ck_assert_uint_eq(packet.size, sizeof expected + 4);
    ck_assert_mem_eq(bytes, expected, sizeof expected);
    ck_assert_uint_eq(icelcd_packet_crc(bytes, packet.size), 0);
    icelcd_packet_deliver(batch, &packet, (const uint8_t *)"\x30");
    ck_assert_uint_eq(status, 0x30);
    icelcd_batch_free(batch);
}
END_TEST

START_TEST(no_packet_splits_a_pixel)
{
    static const uint8_t pixels[4000];
    struct icelcd_batch *batch = icelcd_batch_new();
    icelcd_batch_write_memory(batch, 0, pixels, 1);
    icelcd_batch_write_memory(batch, ICELCD_WINDOW_ADDRESS, pixels, sizeof pixels);
    for (size_t limit = PACKET_MIN; limit < 100; limit++) {
        struct span span = {.to.index = 2};
        uint8_t bytes[PACKET_MAX];
        const struct packet_rules rules = {limit, limit, false, limit % 3 == 0};
        ck_assert_uint_le(icelcd_packet_encode(batch, &span, &rules, bytes).size, limit);
        ck_assert_uint_eq(span.from.offset % 2, 0);
    }
    icelcd_batch_free(batch);
}
END_TEST

START_TEST(any_flipped_bit_spoils_a_reading)
{
    uint8_t bytes[] = {0x00, 0xD5, 0x42, 0, 0};
    const uint16_t crc = icelcd_reply_crc(bytes, 3);
    bytes[3] = (uint8_t)(crc >> 8);
    bytes[4] = (uint8_t)crc;
    const struct reading reading = icelcd_reading_decode(bytes, 1);
    ck_assert(reading.whole && reading.busy && reading.fresh && reading.count == 5);
    for (size_t bit = 0; bit < 8 * sizeof bytes; bit++) {
        bytes[bit / 8] ^= (uint8_t)(1U << bit % 8);
        ck_assert(!icelcd_reading_decode(bytes, 1).whole);
        bytes[bit / 8] ^= (uint8_t)(1U << bit % 8);
    }
}
END_TEST

static const struct icelcd_usb third = {.accessible = true, .address = "002:010"};
static const struct icelcd_usb second = {
    .next = &third, .accessible = true, .address = "001:005", .serial = "ibB"};
static const struct icelcd_usb first = {.next = &second, .address = "001:004"};

static const struct icelcd_usb *choose(const struct icelcd_usb *list, const char *selector)
{
    const struct icelcd_usb *chosen = NULL;
    return icelcd_usb_choose(list, selector, &chosen, &error) == ICELCD_OK ? chosen : NULL;
}

START_TEST(a_board_is_chosen_past_one_that_cannot_be_opened)
{
    ck_assert_ptr_eq(choose(&first, "ibB"), &second);
    ck_assert_ptr_eq(choose(&first, "2:10"), &third);
    ck_assert_ptr_eq(choose(&first, "002/010"), &third);
    ck_assert_ptr_eq(choose(&third, NULL), &third);
}
END_TEST

START_TEST(a_board_is_never_guessed)
{
    ck_assert_ptr_null(choose(&second, NULL));
    ck_assert_ptr_nonnull(strstr(error.message, "001:005 (ibB), 002:010 (no serial)"));
    ck_assert_ptr_null(choose(&second, "ib"));
    ck_assert_int_eq(error.status, ICELCD_ERROR_NO_BOARD);
    ck_assert_ptr_null(choose(&second, "1:5x"));
    ck_assert_ptr_null(choose(&first, "ibA"));
    ck_assert_int_eq(error.status, ICELCD_ERROR_ACCESS);
    ck_assert_ptr_null(choose(NULL, NULL));
}
END_TEST

START_TEST(registers_are_found_by_name_and_number)
{
    static const struct {
        const char *typed, *name;
        uint8_t number, bits;
        bool writable, staged;
    } cases[] = {
        {"line", "LINE", 0x41, 20, true, true},   {"Line_Bank", "LINE_BANK", 0x43, 4, true, true},
        {"0X41", "LINE_LO", 0x41, 8, true, true}, {"010", "POWER", 10, 1, true, false},
        {"0", "ADDR_LO", 0, 8, true, false},      {"id_hi", "ID_HI", 0x11, 8, false, false},
        {"64", "CP_PERIOD", 0x40, 8, true, true},
    };
    struct icelcd_register reg;
    ck_assert_int_eq(icelcd_register_find(cases[_i].typed, &reg, &error), ICELCD_OK);
    ck_assert_str_eq(reg.name, cases[_i].name);
    ck_assert(reg.number == cases[_i].number && reg.bits == cases[_i].bits);
    ck_assert(reg.writable == cases[_i].writable && reg.staged == cases[_i].staged);
}
END_TEST

START_TEST(other_registers_are_unknown)
{
    static const char *const names[] = {"", "5", "256", "-1", "0x", "3x", "ADDR_LOW"};
    struct icelcd_register reg;
    ck_assert_int_eq(icelcd_register_find(names[_i], &reg, &error), ICELCD_ERROR_ARGUMENT);
    ck_assert_ptr_nonnull(strstr(error.message, names[_i]));
}
END_TEST

static const char *nearest(const char *word)
{
    static const char *const names[] = {"peek", "poke", "power", "screenshot", "frame_hz", "bus"};
    const char *best = NULL;
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        icelcd_name_suggest(word, names[i], &best);
    }
    return best != NULL ? best : "";
}

START_TEST(only_near_names_are_suggested)
{
    ck_assert_str_eq(nearest("pkoe"), "poke");
    ck_assert_str_eq(nearest("POWR"), "power");
    ck_assert_str_eq(nearest("framehz"), "frame_hz");
    ck_assert_str_eq(nearest("screen"), "screenshot");
    ck_assert_str_eq(nearest("banana"), "");
    ck_assert_str_eq(nearest(""), "");
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("link parts");
    TCase *tests = tcase_create("link parts");
    tcase_add_test(tests, crcs_give_their_published_check_values);
    tcase_add_test(tests, a_packet_is_as_the_link_page_says);
    tcase_add_test(tests, no_packet_splits_a_pixel);
    tcase_add_test(tests, any_flipped_bit_spoils_a_reading);
    tcase_add_test(tests, a_board_is_chosen_past_one_that_cannot_be_opened);
    tcase_add_test(tests, a_board_is_never_guessed);
    tcase_add_loop_test(tests, registers_are_found_by_name_and_number, 0, 7);
    tcase_add_loop_test(tests, other_registers_are_unknown, 0, 7);
    tcase_add_test(tests, only_near_names_are_suggested);
    suite_add_tcase(suite, tests);
    return suite;
}
