/* Anyone can write the NOTES table, so a record that makes no sense must be refused. */
#include "host/lib/screen/notes.h"
#include "panel_text.h"
#include "suite.h"

#define MONO "stn-320x240"
#define TFT "tft-480x272"

static struct mode mode;
static struct icelcd_panel panel;
static struct recipe recipe;

static void start(const char *name)
{
    struct icelcd_mode *made =
        mode_for(panel_from("%s", name), NULL,
                 (struct icelcd_mode_request){.levels = 2, .layout = ICELCD_LAYOUT_PACKED});
    mode_copy(&mode, mode_of(made));
    icelcd_mode_free(made);
}

/* Whether the record of `mode` is read, with `size` more bytes and in this version. */
static bool is_read(const char *tail, size_t size, uint8_t magic, uint8_t version)
{
    struct notes notes;
    icelcd_notes_encode(&mode, &notes);
    memcpy(notes.bytes + notes.size, tail, size);
    notes.bytes[0] = magic;
    notes.bytes[1] = version;
    notes.bytes[2] = (uint8_t)(notes.size + size);
    uint8_t sum = 0;
    for (size_t i = 0; i < notes.size + size; i++) {
        sum += notes.bytes[i];
    }
    notes.bytes[3] -= sum;
    return icelcd_notes_decode(notes.bytes, &panel, &recipe);
}

#define IS_READ_WITH(tail) is_read(tail, sizeof(tail) - 1, 0x4E, 1)
#define ASSERT_REFUSED(name, change)                                                               \
    do {                                                                                           \
        start(name);                                                                               \
        ck_assert(IS_READ_WITH(""));                                                               \
        (change);                                                                                  \
        ck_assert_msg(!IS_READ_WITH(""), "accepted: %s", #change);                                 \
    } while (0)

START_TEST(a_record_with_one_impossible_value_is_refused)
{
    ASSERT_REFUSED(MONO, mode.panel.width = 0);
    ASSERT_REFUSED(MONO, mode.panel.height = 0);
    ASSERT_REFUSED(MONO, mode.panel.gamma = 0);
    ASSERT_REFUSED(MONO, mode.panel.bus = 0);
    ASSERT_REFUSED(MONO, mode.panel.min_frame_hz = 0);
    ASSERT_REFUSED(MONO, mode.panel.min_frame_hz = mode.panel.frame_hz + 1);
    ASSERT_REFUSED(MONO, mode.panel.max_frame_hz = mode.panel.frame_hz - 1);
    ASSERT_REFUSED(MONO, mode.recipe.layout = ICELCD_LAYOUT_AUTO);
    ASSERT_REFUSED(MONO, mode.recipe.schedule_length = 1);
    ASSERT_REFUSED(MONO, mode.recipe.format = ICELCD_FORMAT_RGB);
    ASSERT_REFUSED(MONO, mode.recipe.hw_dither = ICELCD_HW_DITHER_READ);
    ASSERT_REFUSED(TFT, mode.panel.bus = 4);
    ASSERT_REFUSED(TFT, mode.panel.dual = true);
    ASSERT_REFUSED(TFT, mode.recipe.format = ICELCD_FORMAT_RGB565);
    ASSERT_REFUSED(TFT, mode.recipe.format = ICELCD_FORMAT_INDEXED + 1);
    ASSERT_REFUSED(TFT, mode.recipe.halves = ICELCD_HALVES_CHEQUER + 1);
    ASSERT_REFUSED(TFT, mode.recipe.slide = ICELCD_SLIDE_LINES + 1);
}
END_TEST

START_TEST(a_broken_record_is_refused_and_unknown_tags_are_passed_over)
{
    start(MONO);
    ck_assert(!is_read("", 0, 0x4F, 1));
    ck_assert(!is_read("", 0, 0x4E, 2));
    ck_assert(!IS_READ_WITH("\x90"));
    ck_assert(!IS_READ_WITH("\x90\x81"));
    ck_assert(!IS_READ_WITH("\x90\x81\x81\x81\x81\x81\x01"));
    ck_assert(!IS_READ_WITH("\xC2\x03xy"));
    ck_assert(!IS_READ_WITH("\x80\x02\x83\x03"));
    ck_assert(IS_READ_WITH("\x90\x81\x01\xC2\x02xy"));
    ck_assert_str_eq(panel.name, MONO);
    ck_assert_uint_eq(recipe.schedule_length, 0);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("notes");
    TCase *tests = tcase_create("notes");
    tcase_add_test(tests, a_record_with_one_impossible_value_is_refused);
    tcase_add_test(tests, a_broken_record_is_refused_and_unknown_tags_are_passed_over);
    suite_add_tcase(suite, tests);
    return suite;
}
