#include "../shell/cli.h"

#include <icelcd_registers.h>

#define LEAST_MHZ 12
#define MOST_MHZ 100

enum {
    MOST_PANELS = 4,
    LEAST_MEMORY = 512,
    MOST_MEMORY = 1 << 20
};

/* What the options say of a design of the user's own. 0 where they are silent, but -1 for lanes. */
struct design {
    double megahertz;
    uint32_t memory_bytes;
    int lanes_log2;
};

/* icelcd_wishbone with its default parameters, but for those that the panels call for. */
static struct icelcd_board bare_core(const struct icelcd_panel *panel, int lanes_log2)
{
    const bool tft = panel->type == ICELCD_PANEL_TFT;
    const uint32_t lanes = lanes_log2 > 0 && !tft ? (uint32_t)lanes_log2 : 0;
    return (struct icelcd_board){
        .name = "the core",
        .clock_hz = 48e6,
        .memory_bytes = 128 * 1024,
        .features = ICELCD_FEATURES_EXT_PORT_MASK |
                    (tft ? ICELCD_FEATURES_TFT_MASK : ICELCD_FEATURES_DUAL_MASK),
        .max_bus = tft          ? 0
                   : lanes == 2 ? 16
                                : 8,
        .boot_lists = tft ? 1 : MOST_PANELS,
        .abilities = (uint8_t)(ICELCD_ABILITIES_EXTENDED_MASK | ICELCD_ABILITIES_SCALE_MASK |
                               lanes << ICELCD_ABILITIES_LANES_SHIFT)};
}

static enum icelcd_status find_board(const char *name, const struct design *design,
                                     const struct icelcd_panel *const *panels, size_t count,
                                     struct icelcd_board *board, struct icelcd_error *error)
{
    if (design->megahertz == 0 && design->memory_bytes == 0 && design->lanes_log2 < 0) {
        return icelcd_board_plan(name, panels, count, board, error);
    }
    const struct icelcd_board *wiring = NULL;
    const enum icelcd_status status =
        name == NULL ? ICELCD_OK : icelcd_board_resolve(name, panels, count, &wiring, error);
    *board = wiring != NULL ? *wiring : bare_core(panels[0], design->lanes_log2);
    board->clock_hz = design->megahertz != 0 ? design->megahertz * 1e6 : board->clock_hz;
    board->memory_bytes = design->memory_bytes != 0 ? design->memory_bytes : board->memory_bytes;
    return status;
}

static int make_image(struct cli *cli, const struct design *design,
                      struct icelcd_panel *const *loaded, size_t count)
{
    const struct icelcd_panel *panels[MOST_PANELS] = {loaded[0], loaded[1], loaded[2], loaded[3]};
    struct icelcd_board board;
    struct icelcd_error error;
    if (find_board(cli_value(cli, "board"), design, panels, count, &board, &error) != ICELCD_OK) {
        return cli_error(cli, &error);
    }
    if (cli_flag(cli, "print-board") && board.id == 0) {
        return cli_usage(cli, "a design of your own has no wiring for --print-board to name");
    }
    const char *output = cli_value(cli, "output");
    if (output != NULL &&
        icelcd_boot_image_write(&board, panels, count, output, &error) != ICELCD_OK) {
        return cli_error(cli, &error);
    }
    for (size_t i = 0; i < count && output != NULL; i++) {
        cli_timing_remarks(cli, panels[i], &board);
        if (board.id == 0 && (panels[i]->dual || panels[i]->type == ICELCD_PANEL_TFT)) {
            cli_note(cli, "%s needs the core's parameter %s set to 1", panels[i]->name,
                     panels[i]->dual ? "DUAL" : "TFT");
        }
    }
    if (cli_flag(cli, "print-board")) {
        (void)puts(board.name);
    }
    return CLI_OK;
}

static int run(struct cli *cli)
{
    if (cli_value(cli, "output") == NULL && !cli_flag(cli, "print-board")) {
        return cli_usage(cli, "boot-image needs -o FILE, or --print-board");
    }
    if (cli_flag(cli, "lanes") && cli_flag(cli, "board")) {
        return cli_usage(cli, "--lanes is for a design of your own; a board's are fixed");
    }
    struct design design = {.lanes_log2 = -1};
    if (!cli_option_real(cli, "clock", LEAST_MHZ, MOST_MHZ, &design.megahertz) ||
        !cli_option_number(cli, "memory", LEAST_MEMORY, MOST_MEMORY, &design.memory_bytes) ||
        !cli_option_choice(cli, "lanes", "1|2|4", &design.lanes_log2)) {
        return CLI_USAGE;
    }
    struct icelcd_panel *panels[MOST_PANELS] = {NULL};
    const int count = cli_operand_count(cli);
    int loaded = 0;
    while (loaded < count && (panels[loaded] = cli_panel(cli, cli_operand(cli, loaded))) != NULL) {
        loaded++;
    }
    const int status = loaded == count && panels[0] != NULL
                           ? make_image(cli, &design, panels, (size_t)count)
                           : CLI_FAILED;
    for (int i = 0; i < loaded; i++) {
        icelcd_panel_free(panels[i]);
    }
    return status;
}

static const struct cli_option options[] = {
    {"board", 0, "BOARD", "The board or wiring; the default is the iCEBreaker wiring that suits"},
    {"clock", 0, "MHZ", "The core's clock in a design of your own, 12 to 100; the default is 48"},
    {"memory", 0, "BYTES", "The memory that the picture may use there; the default is 131072"},
    {"lanes", 0, "1|2|4", "The core's parameter LANES there; the default is 1"},
    {"output", 'o', "FILE", "Write the ROM here, one hexadecimal byte a line"},
    {"print-board", 0, NULL, "Print the wiring that the board and the panels come to"},
    {NULL, 0, NULL, NULL}};

static const struct cli_example examples[] = {
    {"icelcd boot-image stn-320x240 -o boot.hex", "The ROM for one panel"},
    {"icelcd boot-image lcd-1152x900-dual el-1152x900-dual -o boot.hex",
     "The LCD with the mode pins open, and the EL module with MODE0 tied low"},
    {"icelcd boot-image stn-320x240 --clock 24 --memory 32768 -o boot.hex",
     "For a core beside a soft CPU, on its clock, with one SPRAM"},
    {NULL, NULL}};

const struct command cmd_boot_image = {
    .name = "boot-image",
    .summary = "Make the ROM from which a bitstream starts its panel",
    .operands = "PANEL...",
    .description =
        "Writes the lists of register values that the controller runs at power-on. "
        "The mode pins choose among up to four panels, and spare lists repeat the "
        "first. It needs no board.\n"
        "`icelcd flash` does this for you. Use it yourself when the core is part of your "
        "own design, and give --clock: the timing and the power delays are solved for "
        "it. The panel starts in four levels, or in two if four do not fit --memory.",
    .min_operands = 1,
    .max_operands = MOST_PANELS,
    .options = {options},
    .examples = examples,
    .run = run,
};
