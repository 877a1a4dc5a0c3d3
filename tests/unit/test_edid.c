/* EDID blocks, against bytes laid out from the standard and from docs/greys.md. */
#include "panel_text.h"
#include "suite.h"

#define COUNT(array) (int)(sizeof(array) / sizeof((array)[0]))
#define SLOT(n) (54 + 18 * ((n)-1))
#define HEADER "\0\xFF\xFF\xFF\xFF\xFF\xFF\0"
#define DUMMY "\0\0\0\x10\0\0\0\0\0\0\0\0\0\0\0\0\0\0"
#define NAME "\0\0\0\xFC\0glass\n       "
#define RANGES "\0\0\0\xFD\0\x38\x4C\x1E\x53\x11\0\n      "
#define SCHEME(code) "\0\0\0\x0A\0icelcd\x01" code "\n    "

/* Every figure spills into its field's high bits. 2237 x 887 x 50 Hz is 99.21 MHz. */
#define TIMING "\xC1\x26\x23\x9A\x53\x67\x10\x21\x34\x45\xBD\x66\0\0\0\0\0\x1E"
static const struct icelcd_panel TFT = {.name = "glass",
                                        .type = ICELCD_PANEL_TFT,
                                        .frame_hz = 50,
                                        .gamma = 2.2,
                                        .width = 1315,
                                        .h_front = 308,
                                        .h_sync = 581,
                                        .h_back = 33,
                                        .height = 615,
                                        .v_front = 27,
                                        .v_sync = 45,
                                        .v_back = 200};

struct block {
    uint8_t bytes[128];
};

static struct block sealed(struct block block)
{
    unsigned sum = 0;
    for (size_t i = 0; i < 127; i++) {
        sum += block.bytes[i];
    }
    block.bytes[127] = (uint8_t)(256 - sum % 256);
    return block;
}

/* LCD, 2006, EDID 1.4, digital with 6 bits, gamma 2.2, a native timing and no standard ones. */
static struct block block_of(const char *first, const char *second, const char *third,
                             const char *fourth)
{
    struct block block = {HEADER "\x30\x64\0\0\0\0\0\0\0\x10\x01\x04\x90\0\0\x78\x02"};
    memset(block.bytes + 38, 1, 16);
    const char *const slots[] = {first, second, third, fourth};
    for (int i = 0; i < 4; i++) {
        memcpy(block.bytes + SLOT(i + 1), slots[i], 18);
    }
    return sealed(block);
}

static struct icelcd_edid decoded(struct block block)
{
    struct icelcd_edid edid;
    block = sealed(block);
    ck_assert_int_eq(icelcd_edid_decode(block.bytes, 128, "e.bin", &edid, NULL), ICELCD_OK);
    return edid;
}

static void assert_same(struct block block, struct block expected)
{
    ck_assert_mem_eq(block.bytes, expected.bytes, 128);
}

static struct block created(struct icelcd_panel panel)
{
    struct block block;
    memset(&block, 0xAA, sizeof block);
    ck_assert_int_eq(icelcd_edid_create(&panel, block.bytes, NULL), ICELCD_OK);
    return block;
}

START_TEST(the_identity_is_read)
{
    struct block block = block_of(TIMING, NAME, DUMMY, DUMMY);
    memcpy(block.bytes + 8, (const uint8_t[]){0x07, 0x4D, 0x34, 0x12}, 4);
    block.bytes[126] = 2;
    const struct icelcd_edid edid = decoded(block);
    ck_assert_str_eq(edid.maker, "AZM");
    ck_assert_uint_eq(edid.product, 0x1234);
    ck_assert_uint_eq(edid.year, 2006);
    ck_assert(edid.version == 1 && edid.revision == 4 && edid.extensions == 2);
    block.bytes[8] = 0x03; /* The letters 0, 27 and 1. */
    block.bytes[9] = 0x61;
    ck_assert_str_eq(decoded(block).maker, "?"
                                           "?A");
}
END_TEST

START_TEST(only_a_digital_input_of_revision_4_has_a_depth)
{
    static const uint8_t cases[][3] = {{4, 0x90, 6}, {4, 0xA5, 8}, {4, 0xE0, 16}, {4, 0x80, 0},
                                       {4, 0xF0, 0}, {4, 0x20, 0}, {3, 0xA0, 0}};
    for (int i = 0; i < COUNT(cases); i++) {
        struct block block = block_of(TIMING, NAME, DUMMY, DUMMY);
        memcpy(block.bytes + 19, cases[i], 2);
        ck_assert_uint_eq(decoded(block).bits_per_colour, cases[i][2]);
    }
}
END_TEST

START_TEST(a_timing_is_read)
{
    struct block block = block_of(TIMING, TIMING, TIMING, TIMING);
    block.bytes[SLOT(2)] = 0;
    block.bytes[SLOT(3) + 1] = 0;
    block.bytes[SLOT(4) + 7] = 0x20; /* 16 blank lines, fewer than the porch and sync. */
    block.bytes[SLOT(4) + 4] = 0x52;
    const struct icelcd_edid edid = decoded(block);
    const struct icelcd_edid_slot *t = edid.slots;
    ck_assert(t->content == ICELCD_EDID_TIMING && t->clock_khz == 99210);
    ck_assert(t->width == 1315 && t->h_front == 308 && t->h_sync == 581 && t->h_back == 33);
    ck_assert(t->height == 615 && t->v_front == 27 && t->v_sync == 45 && t->v_back == 200);
    ck_assert(t[1].clock_khz == 97280 && t[2].clock_khz == 1930);
    ck_assert(t[3].h_back == 0 && t[3].v_back == 0);
}
END_TEST

static const struct {
    const char *bytes;
    enum icelcd_edid_content content;
    const char *text;
} descriptors[] = {
    {DUMMY, ICELCD_EDID_UNUSED, ""},
    {"\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0", ICELCD_EDID_UNUSED, ""},
    {NAME, ICELCD_EDID_TEXT, "glass"},
    {"\0\0\0\xFE\0thirteen long", ICELCD_EDID_TEXT, "thirteen long"},
    {"\0\0\0\xFF\0x\x1B~\x7Fy  \n     ", ICELCD_EDID_TEXT, "x?~?y"},
    {"\0\0\0\xFE\0             ", ICELCD_EDID_TEXT, ""},
    {RANGES, ICELCD_EDID_OTHER, ""},
    {SCHEME("\x09"), ICELCD_EDID_INVERSION, ""},
    {"\0\0\0\x0A\0icelcd\x02\x09\n    ", ICELCD_EDID_OTHER, ""},
};

START_TEST(descriptors_are_told_apart)
{
    const struct icelcd_edid edid = decoded(block_of(TIMING, NAME, descriptors[_i].bytes, TIMING));
    ck_assert_int_eq(edid.slots[2].content, descriptors[_i].content);
    ck_assert_uint_eq(edid.slots[2].tag, (uint8_t)descriptors[_i].bytes[3]);
    ck_assert_str_eq(edid.slots[2].text, descriptors[_i].text);
    ck_assert(edid.has_inversion == (descriptors[_i].content == ICELCD_EDID_INVERSION));
}
END_TEST

START_TEST(the_first_scheme_counts_even_if_reserved)
{
    for (unsigned code = 0; code < 32; code++) {
        struct block block = block_of(TIMING, SCHEME("\0"), DUMMY, SCHEME("\x05"));
        block.bytes[SLOT(2) + 12] = (uint8_t)code;
        const struct icelcd_edid edid = decoded(block);
        const bool valid = code / 4 < 3 && code % 4 < 3;
        ck_assert(edid.has_inversion == valid);
        ck_assert_uint_eq(edid.inversion_lines, valid ? code / 4 : 0);
        ck_assert_uint_eq(edid.inversion_columns, valid ? code % 4 : 0);
    }
}
END_TEST

static void assert_unreadable(struct block block, size_t size, const char *message)
{
    struct icelcd_edid edid;
    struct icelcd_error error;
    ck_assert_int_eq(icelcd_edid_decode(block.bytes, size, "e.bin", &edid, &error),
                     ICELCD_ERROR_FILE);
    ck_assert_has(error.message, message);
}

START_TEST(a_damaged_block_is_refused)
{
    struct block block = block_of(TIMING, NAME, DUMMY, DUMMY);
    assert_unreadable(block, 127, "e.bin: 127 bytes");
    block.bytes[126]++;
    assert_unreadable(block, 128, "e.bin: bad EDID checksum");
    ck_assert_int_eq(icelcd_edid_set_inversion(block.bytes, 1, 1, 0, NULL), ICELCD_ERROR_FILE);
    block.bytes[7] = 1;
    assert_unreadable(sealed(block), 128, "e.bin: not an EDID");
}
END_TEST

START_TEST(a_new_block_describes_the_panel)
{
    assert_same(created(TFT), block_of(TIMING, NAME, DUMMY, DUMMY));
    struct icelcd_panel panel = TFT;
    strcpy(panel.name, "a name too long to fit");
    panel.lp_low = true;
    panel.gamma = 0.9;
    struct block block = created(panel);
    ck_assert_mem_eq(block.bytes + SLOT(2), "\0\0\0\xFC\0a name too lo\0", 19);
    ck_assert(block.bytes[SLOT(1) + 17] == 0x1C && block.bytes[23] == 0xFF);
    panel.flm_low = true;
    panel.gamma = 4;
    block = created(panel);
    ck_assert(block.bytes[SLOT(1) + 17] == 0x18 && block.bytes[23] == 0xFF);
}
END_TEST

START_TEST(a_figure_too_large_for_its_field_is_refused)
{
    struct icelcd_panel panel = TFT;
    uint32_t *const fields[] = {&panel.width,   &panel.height, &panel.h_back,  &panel.v_back,
                                &panel.h_front, &panel.h_sync, &panel.v_front, &panel.v_sync};
    static const uint32_t too_large[] = {4096, 4096, 3207, 4024, 1024, 1024, 64, 64};
    struct block block;
    for (int i = 0; i < COUNT(fields); i++) {
        panel = TFT;
        *fields[i] = too_large[i];
        ck_assert_int_eq(icelcd_edid_create(&panel, block.bytes, NULL), ICELCD_ERROR_NO_FIT);
        --*fields[i];
        ck_assert_int_eq(icelcd_edid_create(&panel, block.bytes, NULL), ICELCD_OK);
    }
    panel.frame_hz = 400;
    ck_assert_int_eq(icelcd_edid_create(&panel, block.bytes, NULL), ICELCD_ERROR_NO_FIT);
    panel.type = ICELCD_PANEL_MONO;
    ck_assert_int_eq(icelcd_edid_create(&panel, block.bytes, NULL), ICELCD_ERROR_ARGUMENT);
}
END_TEST

static struct block with_2h1v(struct block block, uint32_t slot)
{
    ck_assert_int_eq(icelcd_edid_set_inversion(block.bytes, 2, 1, slot, NULL), ICELCD_OK);
    return block;
}

START_TEST(a_scheme_takes_the_old_ones_slot_a_free_one_or_the_one_named)
{
    const char *const added = SCHEME("\x09");
    const char *const old = SCHEME("\x06");
    assert_same(with_2h1v(block_of(TIMING, NAME, DUMMY, DUMMY), 0),
                block_of(TIMING, NAME, added, DUMMY));
    assert_same(with_2h1v(block_of(TIMING, DUMMY, NAME, old), 0),
                block_of(TIMING, DUMMY, NAME, added));
    assert_same(with_2h1v(block_of(old, TIMING, old, NAME), 4),
                block_of(DUMMY, TIMING, DUMMY, added));
}
END_TEST

static const struct {
    uint32_t lines, columns, slot;
    const char *message;
} refusals[] = {
    {4, 1, 2, "cannot say 4H1V"},
    {1, 3, 2, "cannot say 1H3V"},
    {1, 1, 0, "all four slots"},
    {1, 1, 5, "slots 1 to 4, not 5"},
    {1, 1, 1, "slot 1 of the EDID holds a timing"},
};

START_TEST(a_refused_scheme_changes_nothing)
{
    struct block block = block_of(TIMING, NAME, RANGES, NAME);
    struct icelcd_error error;
    ck_assert_int_ne(icelcd_edid_set_inversion(block.bytes, refusals[_i].lines,
                                               refusals[_i].columns, refusals[_i].slot, &error),
                     ICELCD_OK);
    ck_assert_has(error.message, refusals[_i].message);
    assert_same(block, block_of(TIMING, NAME, RANGES, NAME));
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("edid");
    TCase *tests = tcase_create("edid");
    tcase_add_test(tests, the_identity_is_read);
    tcase_add_test(tests, only_a_digital_input_of_revision_4_has_a_depth);
    tcase_add_test(tests, a_timing_is_read);
    tcase_add_loop_test(tests, descriptors_are_told_apart, 0, COUNT(descriptors));
    tcase_add_test(tests, the_first_scheme_counts_even_if_reserved);
    tcase_add_test(tests, a_damaged_block_is_refused);
    tcase_add_test(tests, a_new_block_describes_the_panel);
    tcase_add_test(tests, a_figure_too_large_for_its_field_is_refused);
    tcase_add_test(tests, a_scheme_takes_the_old_ones_slot_a_free_one_or_the_one_named);
    tcase_add_loop_test(tests, a_refused_scheme_changes_nothing, 0, COUNT(refusals));
    suite_add_tcase(suite, tests);
    return suite;
}
