/* The virtual TFT's straps, and its EEPROM as an I2C master sees it. */
#include "glass_rig.h"
#include "suite.h"

#include <icelcd.h>

enum {
    BOTH = GLASS_SCL | GLASS_SDA,
    WRITE = 0xA0,
    READ = 0xA1
};

static struct glass *open_tft(struct glass_options options)
{
    const struct icelcd_panel panel = rig_tft(480, 272);
    struct glass *glass = glass_open(&panel, &options, NULL);
    ck_assert_ptr_nonnull(glass);
    return glass;
}

static void start(struct glass *glass)
{
    glass_i2c(glass, GLASS_SDA);
    glass_i2c(glass, BOTH);
    glass_i2c(glass, GLASS_SCL);
    glass_i2c(glass, 0);
}

/* Clocks out a byte and an acknowledge, and returns the nine bits that were on the bus. */
static unsigned exchange(struct glass *glass, unsigned byte, bool acknowledge)
{
    const unsigned sent = byte << 1 | !acknowledge;
    unsigned seen = 0;
    for (int bit = 8; bit >= 0; bit--) {
        const unsigned sda = sent >> bit & 1 ? GLASS_SDA : 0;
        glass_i2c(glass, sda);
        seen = seen << 1 | (glass_i2c(glass, sda | GLASS_SCL) == BOTH);
        glass_i2c(glass, sda);
    }
    return seen;
}

static bool is_acknowledged(struct glass *glass, unsigned byte)
{
    return (exchange(glass, byte, false) & 1) == 0;
}

static void read_bytes(struct glass *glass, unsigned from, uint8_t *bytes, size_t count)
{
    start(glass);
    ck_assert(is_acknowledged(glass, WRITE) && is_acknowledged(glass, from));
    start(glass);
    ck_assert(is_acknowledged(glass, READ));
    for (size_t i = 0; i < count; i++) {
        bytes[i] = (uint8_t)(exchange(glass, 0xFF, i + 1 < count) >> 1);
    }
}

static const struct {
    const char *inversion;
    unsigned straps;
} SCHEMES[] = {{NULL, 0x5},  {"2H1V", 0x9}, {"1h2v", 0x6},  {"1V", 0x1},
               {"frame", 0}, {"4H1V", 0xF}, {"2H1V+1", 0xF}};

START_TEST(the_panel_tells_its_own_scheme_if_it_can)
{
    struct glass *glass = open_tft((struct glass_options){.inversion = SCHEMES[_i].inversion});
    uint8_t block[ICELCD_EDID_BLOCK_BYTES];
    read_bytes(glass, 0, block, sizeof block);
    struct icelcd_edid edid;
    ck_assert_int_eq(icelcd_edid_decode(block, sizeof block, "", &edid, NULL), ICELCD_OK);
    ck_assert_uint_eq(edid.has_inversion ? edid.inversion_lines << 2 | edid.inversion_columns : 0xF,
                      SCHEMES[_i].straps);
    ck_assert_uint_eq(glass_straps(glass), SCHEMES[_i].straps);
    glass_close(glass);
}
END_TEST

START_TEST(it_answers_only_its_own_address_and_takes_no_writes)
{
    struct glass *glass = open_tft((struct glass_options){0});
    start(glass);
    ck_assert(!is_acknowledged(glass, WRITE + 2));
    start(glass);
    ck_assert(is_acknowledged(glass, WRITE) && is_acknowledged(glass, 6));
    ck_assert(!is_acknowledged(glass, 0x55));
    uint8_t bytes[2];
    read_bytes(glass, 6, bytes, sizeof bytes);
    ck_assert_mem_eq(bytes, "\xFF\x00", 2);
    glass_close(glass);
}
END_TEST

START_TEST(a_faulty_bus_shows_on_the_lines)
{
    static const char *const faults[] = {"absent", "stuck-sda", "stuck-scl"};
    static const unsigned idle[] = {BOTH, GLASS_SCL, GLASS_SDA};
    struct glass *glass = open_tft((struct glass_options){.eeprom = faults[_i]});
    ck_assert_uint_eq(glass_i2c(glass, BOTH), idle[_i]);
    start(glass);
    ck_assert_uint_eq(exchange(glass, READ, false), _i == 0 ? READ << 1 | 1 : 0);
    glass_close(glass);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("glass EEPROM");
    TCase *tests = tcase_create("EEPROM");
    tcase_add_loop_test(tests, the_panel_tells_its_own_scheme_if_it_can, 0,
                        sizeof SCHEMES / sizeof *SCHEMES);
    tcase_add_test(tests, it_answers_only_its_own_address_and_takes_no_writes);
    tcase_add_loop_test(tests, a_faulty_bus_shows_on_the_lines, 0, 3);
    suite_add_tcase(suite, tests);
    return suite;
}
