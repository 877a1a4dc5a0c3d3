/* The flash model, against the W25Q128JV's command set. */
#include "sim/usb/flash.h"
#include "suite.h"

#define COMMAND(...)                                                                               \
    command((const uint8_t[]){__VA_ARGS__}, 8 * sizeof((const uint8_t[]){__VA_ARGS__}))
#define ADDRESS(a) (uint8_t)((a) >> 16), (uint8_t)((a) >> 8), (uint8_t)(a)

static const uint8_t content[] = {0xFF, 0x00, 0x00, 0xFF, 0x7E, 0xAA, 0x99, 0x7E};
static struct flash flash;

static void set_up(void)
{
    flash_init(&flash, content, sizeof content);
}

static void tear_down(void)
{
    flash_free(&flash);
}

/* One select. Returns the last 32 bits on MISO, which is pulled up. */
static uint32_t command(const uint8_t *bytes, size_t bits)
{
    uint32_t heard = 0;
    flash_pins(&flash, true, false, false);
    for (size_t i = 0; i < bits; i++) {
        const bool mosi = bytes[i / 8] >> (7 - i % 8) & 1;
        heard = heard << 1 | (!flash.driving || flash.miso);
        flash_pins(&flash, true, true, mosi);
        flash_pins(&flash, true, false, mosi);
    }
    flash_pins(&flash, false, false, false);
    return heard;
}

static uint8_t status(void)
{
    return (uint8_t)COMMAND(0x05, 0);
}

static uint8_t read_byte(uint32_t address)
{
    return (uint8_t)COMMAND(0x03, ADDRESS(address), 0);
}

static void program_byte(uint32_t address, uint8_t byte)
{
    COMMAND(0x06);
    COMMAND(0x02, ADDRESS(address), byte);
    status();
}

START_TEST(it_names_itself_unless_asleep)
{
    ck_assert_uint_eq(COMMAND(0x9F, 0, 0, 0), 0xFFEF4018);
    COMMAND(0xB9);
    ck_assert_uint_eq(COMMAND(0x9F, 0, 0, 0), 0xFFFFFFFF);
    COMMAND(0xAB);
    ck_assert_uint_eq(COMMAND(0x9F, 0, 0, 0), 0xFFEF4018);
    ck_assert_uint_eq(flash.selects, 5);
}
END_TEST

START_TEST(asleep_it_ignores_every_command_but_one)
{
    for (unsigned opcode = 0; opcode < 256; opcode++) {
        flash_restart(&flash, true);
        const uint64_t before = flash.wakes;
        const uint32_t heard = COMMAND((uint8_t)opcode, ADDRESS(0), 0);
        ck_assert_uint_eq(flash.wakes - before, opcode == 0xAB);
        ck_assert_uint_eq(heard, opcode == 0xAB ? 0xFFFFFF17 : 0xFFFFFFFF);
    }
    flash_restart(&flash, true);
    program_byte(0, 0);
    ck_assert(flash_holds(&flash, content, sizeof content));
}
END_TEST

START_TEST(a_wake_counts_however_the_transaction_goes_on)
{
    flash_restart(&flash, true);
    command((const uint8_t[]){0xAB}, 7);
    ck_assert_uint_eq(flash.wakes, 0);
    command((const uint8_t[]){0xAB, 0}, 11);
    ck_assert_uint_eq(flash.wakes, 1);
}
END_TEST

START_TEST(a_change_shows_wherever_it_is)
{
    if (_i == 0) {
        program_byte(FLASH_SIZE - 1, 0xFE);
    } else {
        COMMAND(0x06);
        COMMAND(0x01, 0x1C); /* protects every block */
    }
    ck_assert(!flash_holds(&flash, content, sizeof content));
}
END_TEST

START_TEST(it_starts_with_its_content)
{
    ck_assert_uint_eq(COMMAND(0x0B, ADDRESS(4), 0, 0, 0, 0, 0), 0x7EAA997E);
    ck_assert(flash_holds(&flash, content, sizeof content));
    COMMAND(0x06);
    COMMAND(0xC7);
    ck_assert(flash_holds(&flash, NULL, 0));
}
END_TEST

START_TEST(a_write_needs_its_own_enable_and_only_clears_bits)
{
    program_byte(0x1000, 0xF0);
    COMMAND(0x02, ADDRESS(0x1000), 0x00);
    ck_assert_uint_eq(read_byte(0x1000), 0xF0);
    program_byte(0x1000, 0x3C);
    ck_assert_uint_eq(read_byte(0x1000), 0x30);
    ck_assert_uint_eq(flash.writes, 2);
}
END_TEST

START_TEST(a_write_wraps_in_its_page_and_is_busy)
{
    COMMAND(0x06);
    COMMAND(0x02, ADDRESS(0x20FF), 0x11, 0x22);
    ck_assert_uint_eq(read_byte(0x20FF), 0xFF);
    ck_assert_uint_eq(status(), 0x03);
    ck_assert_uint_eq(status(), 0x00);
    ck_assert_uint_eq(COMMAND(0x03, ADDRESS(0x20FF), 0, 0) & 0xFFFF, 0x11FF);
    ck_assert_uint_eq(read_byte(0x2000), 0x22);
}
END_TEST

START_TEST(a_write_cut_in_mid_byte_does_nothing)
{
    COMMAND(0x06);
    command((const uint8_t[]){0x02, ADDRESS(0x1000), 0, 0}, 5 * 8 + 3);
    ck_assert_uint_eq(read_byte(0x1000), 0xFF);
    ck_assert_uint_eq(flash.writes, 0);
}
END_TEST

START_TEST(an_erase_takes_exactly_its_block)
{
    static const uint8_t opcodes[] = {0x20, 0x52, 0xD8};
    static const uint32_t sizes[] = {4096, 32768, 65536};
    const uint32_t first = 0x30000, last = first + sizes[_i] - 1;
    const uint32_t probes[] = {first - 1, first, last, last + 1};
    for (size_t i = 0; i < 4; i++) {
        program_byte(probes[i], 0);
    }
    COMMAND(0x06);
    COMMAND(opcodes[_i], ADDRESS(first + 1234));
    status();
    for (size_t i = 0; i < 4; i++) {
        ck_assert_uint_eq(read_byte(probes[i]), i == 1 || i == 2 ? 0xFF : 0);
    }
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("flash model");
    TCase *tests = tcase_create("flash");
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, it_names_itself_unless_asleep);
    tcase_add_test(tests, asleep_it_ignores_every_command_but_one);
    tcase_add_test(tests, a_wake_counts_however_the_transaction_goes_on);
    tcase_add_loop_test(tests, a_change_shows_wherever_it_is, 0, 2);
    tcase_add_test(tests, it_starts_with_its_content);
    tcase_add_test(tests, a_write_needs_its_own_enable_and_only_clears_bits);
    tcase_add_test(tests, a_write_wraps_in_its_page_and_is_busy);
    tcase_add_test(tests, a_write_cut_in_mid_byte_does_nothing);
    tcase_add_loop_test(tests, an_erase_takes_exactly_its_block, 0, 3);
    suite_add_tcase(suite, tests);
    return suite;
}
