/* The boards and their wiring tables, against docs/wiring.md. */
#include "host/lib/panel/board.h"
#include "panel_text.h"
#include "suite.h"

#include <icelcd_registers.h>
#include <stdio.h>

#define COUNT(array) (int)(sizeof(array) / sizeof((array)[0]))
#define HAS(feature) ICELCD_FEATURES_##feature##_MASK
#define MONO "type=mono\nwidth=64\nheight=64\nframe_hz=70\n"

static const struct {
    const char *name;
    uint32_t kib, features, max_bus, boot_lists;
} boards[] = {
    {"icebreaker-mono", 128, HAS(DUAL), 8, 4},
    {"icebreaker-colour", 128, HAS(DUAL) | HAS(DITHER), 16, 4},
    {"icebreaker-tft", 128, HAS(TFT) | HAS(EDID), 0, 1},
    {"icebreaker-tft-straps", 128, HAS(TFT) | HAS(STRAPS), 0, 1},
    {"icebreaker-8080", 128, HAS(EXT_PORT), 4, 1},
    {"olimex-hx8k", 512, HAS(DUAL) | HAS(DITHER) | HAS(SLOW_MEMORY), 16, 4},
    {"sram-1m-passive", 1024, HAS(DUAL) | HAS(DITHER) | HAS(SLOW_MEMORY), 16, 4},
    {"sram-1m-tft", 1024, HAS(TFT) | HAS(STRAPS) | HAS(EDID) | HAS(SLOW_MEMORY), 0, 1},
    {"olimex-hx8k-tft", 512, HAS(TFT) | HAS(EDID) | HAS(SLOW_MEMORY), 0, 1},
    {"olimex-hx8k-8080", 512, HAS(DUAL) | HAS(EXT_PORT) | HAS(SLOW_MEMORY), 8, 4},
    {"upduino-passive", 128, HAS(DUAL) | HAS(DITHER), 16, 4},
    {"upduino-tft", 128, HAS(TFT) | HAS(EDID), 0, 1},
};

START_TEST(each_board_is_found_by_number_name_and_registers)
{
    const struct icelcd_board *board = icelcd_board_get((size_t)_i);
    const bool olimex = strstr(boards[_i].name, "olimex") != NULL;
    const bool upduino = strstr(boards[_i].name, "upduino") != NULL;
    ck_assert_str_eq(board->name, boards[_i].name);
    ck_assert_int_eq(board->id, _i + 1);
    ck_assert_uint_eq(board->memory_bytes, boards[_i].kib * 1024);
    ck_assert_uint_eq(board->features, boards[_i].features);
    ck_assert_uint_eq(board->max_bus, boards[_i].max_bus);
    ck_assert_uint_eq(board->boot_lists, boards[_i].boot_lists);
    ck_assert_uint_eq(board->usb_product, olimex || upduino ? 0x6014 : 0x6010);
    ck_assert_double_eq_tol(board->clock_hz, olimex ? 47.917e6 : 48e6, 500);

    const struct icelcd_board *named;
    ck_assert_int_eq(icelcd_board_resolve(boards[_i].name, NULL, 0, &named, NULL), ICELCD_OK);
    ck_assert_ptr_eq(named, board);
    const struct icelcd_board seen = icelcd_board_describe(board->id, HAS(DITHER), 4096);
    ck_assert_str_eq(seen.name, boards[_i].name);
    ck_assert(seen.features == HAS(DITHER) && seen.memory_bytes == 4096);
}
END_TEST

START_TEST(an_unknown_board_goes_by_its_features)
{
    const struct icelcd_board passive = icelcd_board_describe(0, HAS(DUAL), 4096);
    const struct icelcd_board tft = icelcd_board_describe(255, HAS(TFT), 4096);
    ck_assert_str_eq(passive.name, "this board");
    ck_assert_str_eq(tft.name, "this board");
    ck_assert(passive.max_bus == 8 && passive.boot_lists == 4);
    ck_assert(tft.max_bus == 0 && tft.boot_lists == 1);
}
END_TEST

START_TEST(an_unknown_name_gets_the_nearest_or_the_list)
{
    const struct icelcd_board *board;
    struct icelcd_error error;
    ck_assert_int_eq(icelcd_board_resolve("olimex-hx8", NULL, 0, &board, &error),
                     ICELCD_ERROR_ARGUMENT);
    ck_assert_has(error.message, "did you mean 'olimex-hx8k'?");
    ck_assert_int_eq(icelcd_board_resolve("zzz", NULL, 0, &board, &error), ICELCD_ERROR_ARGUMENT);
    ck_assert_has(error.message, "the boards are icebreaker");
    ck_assert_ptr_null(board);
}
END_TEST

/* The PLL's limits are from Lattice's data sheet, as icepll has them. */
START_TEST(each_clock_is_a_legal_setting_that_the_routing_allows)
{
    const struct icelcd_board *board = icelcd_board_get((size_t)_i);
    const struct icelcd_board_facts *facts = icelcd_board_facts(board);
    ck_assert_double_eq(icelcd_board_clock(board, 0)->hz, board->clock_hz);
    const struct icelcd_clock *clock;
    for (size_t i = 0; (clock = icelcd_board_clock(board, i)) != NULL; i++) {
        ck_assert_double_le(clock->hz, facts->highest_hz);
        ck_assert(i < 2 || clock->hz < icelcd_board_clock(board, i - 1)->hz);
        ck_assert_double_eq(clock->tolerance, facts->has_pll ? 0 : 0.1);
        if (facts->has_pll) {
            const double compared = facts->reference_hz / (clock->divr + 1);
            const double vco = compared * (clock->divf + 1);
            ck_assert(compared >= 10e6 && compared <= 133e6 && vco >= 533e6 && vco <= 1066e6);
            ck_assert(clock->divr < 16 && clock->divf < 128 && clock->divq >= 1 &&
                      clock->divq <= 6);
            ck_assert_double_eq_tol(clock->hz, vco / (1 << clock->divq), 1);
        }
    }
}
END_TEST

START_TEST(a_board_means_its_first_wiring_that_has_the_signals)
{
    static const struct {
        const char *board, *panel, *wiring;
    } cases[] = {
        {NULL, MONO "bus=8", "icebreaker-mono"},
        {NULL, MONO "bus=16", "icebreaker-colour"},
        {"olimex-hx8k", "tft-480x272", "olimex-hx8k-tft"},
        {"UPduino", "cstn-320x240", "upduino-passive"},
        {"upduino", "tft-480x272", "upduino-tft"},
    };
    for (int i = 0; i < COUNT(cases); i++) {
        struct icelcd_panel *panel = panel_from("%s", cases[i].panel);
        const struct icelcd_panel *panels[] = {panel};
        const struct icelcd_board *board;
        ck_assert_int_eq(icelcd_board_resolve(cases[i].board, panels, 1, &board, NULL), ICELCD_OK);
        ck_assert_str_eq(board->name, cases[i].wiring);
        icelcd_panel_free(panel);
    }
}
END_TEST

#define CONTROLS "CP=PMOD1B 1,LP=PMOD1B 2,FLM=PMOD1B 3,M=PMOD1B 4,DISP=PMOD1B 7,BIAS=PMOD1B 8,"
#define TFT_PINS                                                                                   \
    "R0=PMOD1A 1,R1=PMOD1A 2,R2=PMOD1A 3,R3=PMOD1A 4,R4=PMOD1A 7,R5=PMOD1A 8*,"                    \
    "G0=PMOD1B 1,G1=PMOD1B 2,G2=PMOD1B 3,G3=PMOD1B 4,G4=PMOD1B 7,G5=PMOD1B 8*,"                    \
    "B0=PMOD2 1,B1=PMOD2 2,B2=PMOD2 3,B3=PMOD2 4,B4=PMOD2 7,B5=PMOD2 8*,"                          \
    "PCLK=PMOD1A 9,DE=PMOD1A 10,HS=PMOD1B 9,VS=PMOD1B 10,DISP_N=J25 4,"

/* A star marks the line that is noted as the leftmost dot, or as the highest bit. */
static const struct {
    const char *board, *panel, *wires;
} tables[] = {
    {"icebreaker-8080", MONO "bus=4", "D0=PMOD1A 1,D1=PMOD1A 2,D2=PMOD1A 3,D3=PMOD1A 4*," CONTROLS},
    {"icebreaker-mono", MONO "bus=2\nscan=dual\nbit_order=reversed",
     "UD0=PMOD1A 1*,UD1=PMOD1A 2,LD0=PMOD1A 7*,LD1=PMOD1A 8," CONTROLS},
    {"icebreaker-colour", MONO "bus=8\nscan=dual",
     "UD0=PMOD1A 1,UD1=PMOD1A 2,UD2=PMOD1A 3,UD3=PMOD1A 4,"
     "UD4=PMOD1A 7,UD5=PMOD1A 8,UD6=PMOD1A 9,UD7=PMOD1A 10*,"
     "LD0=PMOD2 1,LD1=PMOD2 2,LD2=PMOD2 3,LD3=PMOD2 4,"
     "LD4=PMOD2 7,LD5=PMOD2 8,LD6=PMOD2 9,LD7=PMOD2 10*," CONTROLS},
    {"olimex-hx8k", MONO "bus=8\nscan=dual",
     "UD0=GPIO1 5,UD1=GPIO1 7,UD2=GPIO1 9,UD3=GPIO1 11,"
     "UD4=GPIO1 13,UD5=GPIO1 15,UD6=GPIO1 17,UD7=GPIO1 19*,"
     "LD0=GPIO1 21,LD1=GPIO1 23,LD2=GPIO1 25,LD3=GPIO1 27,"
     "LD4=GPIO1 29,LD5=GPIO1 31,LD6=GPIO1 33,LD7=GPIO1 10*,"
     "CP=GPIO1 12,LP=GPIO1 14,FLM=GPIO1 16,M=GPIO1 18,DISP=GPIO1 20,BIAS=GPIO1 22,"},
    {"icebreaker-tft", "tft-480x272", TFT_PINS "SCL=PMOD2 9,SDA=PMOD2 10,"},
    {"icebreaker-tft-straps", "tft-480x272", TFT_PINS "V0=PMOD2 9,V1=PMOD2 10,H0=J25 2,H1=J25 1,"},
    /* A virtual board has no pins, and a board has none for a panel that it cannot drive. */
    {"sram-1m-passive", MONO "bus=4", ""},
    {"icebreaker-mono", "tft-480x272", ""},
    {"icebreaker-8080", MONO "bus=8", ""},
};

START_TEST(each_signal_goes_to_its_pin)
{
    struct icelcd_panel *panel = panel_from("%s", tables[_i].panel);
    const struct icelcd_board *board;
    ck_assert_int_eq(icelcd_board_resolve(tables[_i].board, NULL, 0, &board, NULL), ICELCD_OK);
    char wires[2048] = "";
    struct icelcd_wire wire;
    for (size_t i = 0; i < 32 && icelcd_board_wire(board, panel, i, &wire); i++) {
        const bool first = strstr(wire.note, "leftmost") || strstr(wire.note, "highest bit");
        const size_t used = strlen(wires);
        (void)snprintf(wires + used, sizeof wires - used, "%s=%s%s,", wire.signal, wire.pin,
                       first ? "*" : "");
    }
    ck_assert_str_eq(wires, tables[_i].wires);
    const struct icelcd_board unknown = icelcd_board_describe(0, board->features, 4096);
    ck_assert(!icelcd_board_wire(&unknown, panel, 0, &wire));
    icelcd_panel_free(panel);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("boards");
    TCase *tests = tcase_create("boards");
    tcase_add_loop_test(tests, each_board_is_found_by_number_name_and_registers, 0, COUNT(boards));
    tcase_add_test(tests, an_unknown_board_goes_by_its_features);
    tcase_add_test(tests, an_unknown_name_gets_the_nearest_or_the_list);
    tcase_add_loop_test(tests, each_clock_is_a_legal_setting_that_the_routing_allows, 0,
                        COUNT(boards));
    tcase_add_test(tests, a_board_means_its_first_wiring_that_has_the_signals);
    tcase_add_loop_test(tests, each_signal_goes_to_its_pin, 0, COUNT(tables));
    suite_add_tcase(suite, tests);
    return suite;
}
