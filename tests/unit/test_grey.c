/* The grey tables, played through the model controller and measured by the glass. */
#include "glass_rig.h"
#include "host/lib/grey/recipes.h"
#include "suite.h"

#include <math.h>

struct flat {
    const struct icelcd_frc *frc;
    const struct icelcd_plane_order *planes;
    unsigned level;
};

static unsigned frc_bit(const struct icelcd_frc *frc, unsigned level, unsigned phase,
                        unsigned frame)
{
    return icelcd_frc_row(frc, level) >> (phase + frame % frc->ring) & 1;
}

static unsigned passive_dot(const struct rig *rig, unsigned x, unsigned y)
{
    const struct flat *flat = rig->context;
    const struct icelcd_frc *frc = flat->frc;
    const struct icelcd_plane_order *planes = flat->planes;
    if (frc == NULL) {
        const unsigned plane = planes->order[(rig->frame + y * planes->row_step) % planes->ring];
        return planes->code[flat->level] >> plane & 1;
    }
    const unsigned phase = frc->phase[y % frc->tile_height][x % frc->tile_width];
    return frc_bit(frc, flat->level, phase, rig->frame);
}

static unsigned tft_dot(const struct rig *rig, unsigned x, unsigned y)
{
    const struct flat *flat = rig->context;
    const struct icelcd_frc *frc = flat->frc;
    const unsigned row = y % frc->tile_height + (flat->level == 2 ? ICELCD_GREY_HALVES_ROW : 0);
    return 20 + frc_bit(frc, flat->level, frc->phase[row][x / 3 % frc->tile_width], rig->frame);
}

/* The meters of a flat area. The caller releases them. */
static json_t *measure(struct icelcd_panel panel, struct flat flat)
{
    const unsigned ring = flat.frc != NULL ? flat.frc->ring : flat.planes->ring;
    const struct glass_options options = {.meters = true, .frames = 2 * ring};
    struct rig rig;
    rig_open(&rig, panel, &options, panel.type == ICELCD_PANEL_TFT ? tft_dot : passive_dot);
    rig.context = &flat;
    json_t *report = rig_run(&rig);
    json_t *level = json_incref(json_array_get(json_object_get(report, "flat_levels"), 0));
    json_decref(report);
    return level;
}

static void check_levels(bool colour, unsigned levels, struct flat flat, double shimmer,
                         double drift)
{
    /* The meters keep 6 pixels from the edge. A zigzag needs a tile's width inside that. */
    const bool zigzag = flat.frc != NULL && icelcd_packed_recipe(levels)->lattice.zigzag;
    struct icelcd_panel panel = rig_passive(12 + (zigzag ? levels - 1 : 1), 14, 8);
    panel.type = colour ? ICELCD_PANEL_COLOUR : ICELCD_PANEL_MONO;
    double worst_shimmer = 0;
    double worst_drift = 0;
    for (flat.level = 0; flat.level < levels; flat.level++) {
        json_t *meters = measure(panel, flat);
        ck_assert_double_eq_tol(rig_number(meters, "duty"), flat.level / (levels - 1.0), 1e-12);
        worst_shimmer = fmax(worst_shimmer, rig_number(meters, "shimmer"));
        worst_drift = fmax(worst_drift, rig_number(meters, "drift"));
        json_decref(meters);
    }
    ck_assert_double_eq_tol(worst_shimmer, shimmer, 1e-5);
    ck_assert_double_eq_tol(worst_drift, drift, 0.002);
}

START_TEST(packed_tables_measure_as_modelled)
{
    const unsigned levels = (unsigned)_i / 2;
    struct icelcd_frc frc;
    ck_assert(icelcd_grey_packed(levels, _i % 2, &frc));
    ck_assert_double_lt(frc.shimmer, levels <= 16 ? 0.0025 : 0.005);
    check_levels(_i % 2, levels, (struct flat){.frc = &frc}, frc.shimmer, frc.drift);
}
END_TEST

START_TEST(plane_orders_measure_as_modelled)
{
    const unsigned levels = (unsigned)_i;
    struct icelcd_plane_order planes;
    ck_assert(icelcd_grey_planes(levels, &planes));
    ck_assert_uint_ge(1u << planes.planes, levels);
    ck_assert_uint_lt(1u << planes.planes, 2 * levels);
    uint8_t shown[ICELCD_GREY_MAX_PLANES] = {0};
    for (unsigned frame = 0; frame < planes.ring; frame++) {
        ck_assert_uint_lt(planes.order[frame], planes.planes);
        shown[planes.order[frame]]++;
    }
    ck_assert_mem_eq(shown, planes.weight, sizeof shown);
    for (unsigned level = 0; level < levels && levels == 1u << planes.planes; level++) {
        ck_assert_uint_eq(planes.code[level], level);
    }
    check_levels(false, levels, (struct flat){.planes = &planes}, planes.shimmer, planes.drift);
}
END_TEST

START_TEST(tables_for_a_boot_list_are_small)
{
    struct icelcd_frc frc;
    ck_assert(icelcd_grey_power_on(4, false, &frc));
    ck_assert_uint_le(frc.tile_width * frc.tile_height, 18);
    ck_assert(icelcd_grey_tft(&(struct icelcd_tft_scheme){.lines = 2, .columns = 2}, &frc));
    ck_assert_uint_le(frc.tile_width * frc.tile_height, 48);
}
END_TEST

START_TEST(there_is_no_table_for_what_cannot_be)
{
    struct icelcd_frc frc;
    struct icelcd_plane_order planes;
    ck_assert(!icelcd_grey_packed(1, false, &frc));
    ck_assert(!icelcd_grey_packed(33, false, &frc));
    ck_assert(!icelcd_grey_planes(33, &planes));
    ck_assert(!icelcd_grey_power_on(8, false, &frc));
    ck_assert(!icelcd_grey_tft(&(struct icelcd_tft_scheme){.mix = 4}, &frc));
    ck_assert(!icelcd_grey_tft(&(struct icelcd_tft_scheme){.lines = 9}, &frc));
}
END_TEST

static const struct icelcd_tft_scheme SCHEMES[] = {
    {.lines = 1, .columns = 1}, {.lines = 2, .columns = 1}, {.lines = 2, .columns = 1, .offset = 1},
    {.lines = 1, .columns = 2}, {.lines = 2, .columns = 2}, {.lines = 4, .columns = 1, .offset = 2},
    {.lines = 1, .columns = 0}, {.lines = 4, .columns = 2}, {.lines = 4, .columns = 1, .offset = 7},
};

enum {
    SCHEME_COUNT = sizeof SCHEMES / sizeof *SCHEMES
};

/* The flat area is 12 pixels by 8 lines: whole tiles, but for the longer mixes. */
static json_t *measure_tft(struct icelcd_tft_scheme glass, struct icelcd_tft_scheme tables,
                           unsigned low_bits)
{
    struct icelcd_panel panel = rig_tft(24, 20);
    panel.has_inversion = true;
    panel.inversion_lines = glass.lines;
    panel.inversion_columns = glass.columns;
    panel.inversion_offset = glass.offset;
    struct icelcd_frc frc;
    ck_assert(icelcd_grey_tft(&tables, &frc));
    return measure(panel, (struct flat){.frc = &frc, .level = low_bits});
}

START_TEST(halves_have_one_centre)
{
    const struct icelcd_tft_scheme blind = {.halves = ICELCD_TFT_HALVES_FOUR_FRAME};
    const struct icelcd_tft_scheme glass = SCHEMES[_i / 2];
    json_t *meters = measure_tft(glass, _i % 2 ? blind : glass, 2);
    ck_assert_double_eq_tol(rig_number(meters, "value"), 20.5, 1e-9);
    ck_assert_double_eq(rig_number(meters, "centre_spread"), 0);
    json_decref(meters);
}
END_TEST

START_TEST(mixes_neither_drift_nor_unbalance)
{
    static const unsigned mixes[] = {2, 3, 7};
    struct icelcd_tft_scheme scheme = SCHEMES[_i / 3];
    scheme.mix = mixes[_i % 3];
    const double share = 1.0 / (scheme.mix + 1);
    for (unsigned low_bits = 1; low_bits <= 3; low_bits += 2) {
        json_t *meters = measure_tft(scheme, scheme, low_bits);
        ck_assert_double_eq_tol(rig_number(meters, "value"),
                                low_bits == 1 ? 20 + share : 21 - share, 1e-9);
        ck_assert_double_lt(rig_number(meters, "drift"), 0.15);
        ck_assert_double_eq(rig_number(meters, "column_imbalance"), 0);
        ck_assert_double_eq(rig_number(meters, "centre_spread"), 0);
        json_decref(meters);
    }
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("grey");
    TCase *tests = tcase_create("grey");
    tcase_add_loop_test(tests, packed_tables_measure_as_modelled, 2 * 2, 2 * 33);
    tcase_add_loop_test(tests, plane_orders_measure_as_modelled, 2, 33);
    tcase_add_test(tests, tables_for_a_boot_list_are_small);
    tcase_add_test(tests, there_is_no_table_for_what_cannot_be);
    tcase_add_loop_test(tests, halves_have_one_centre, 0, 2 * SCHEME_COUNT);
    tcase_add_loop_test(tests, mixes_neither_drift_nor_unbalance, 0, 3 * SCHEME_COUNT);
    suite_add_tcase(suite, tests);
    return suite;
}
