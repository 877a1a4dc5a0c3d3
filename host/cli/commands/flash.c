#include "../shell/cli.h"

#include <stdlib.h>

enum {
    MOST_PANELS = 4
};

static void report(void *context, enum icelcd_flash_step step, uint32_t percent)
{
    static const char *const steps[] = {
        [ICELCD_FLASH_POWER_DOWN] = "powering the panel down",
        [ICELCD_FLASH_NOT_RUNNING] = "no controller answers, so there is none to power down",
        [ICELCD_FLASH_WRITE] = "writing the flash",
        [ICELCD_FLASH_VERIFY] = "verifying it",
        [ICELCD_FLASH_START] = "starting the panel",
    };
    if (percent == 0) {
        cli_note(context, "%s", steps[step]);
    } else {
        cli_progress(context, steps[step], percent);
    }
}

static void remark(struct cli *cli, const struct icelcd_panel *panel,
                   const struct icelcd_board *board)
{
    cli_timing_remarks(cli, panel, board);
    const char *caution = NULL;
    for (size_t i = 0; (caution = icelcd_board_caution(board, panel, i)) != NULL; i++) {
        cli_note(cli, "%s", caution);
    }
}

static int write_file(struct cli *cli, const struct icelcd_panel *const *panels, size_t count)
{
    struct icelcd_board board;
    struct icelcd_error error;
    uint8_t *bytes = NULL;
    size_t size = 0;
    if (icelcd_bitstream_make(cli_value(cli, "board"), panels, count, &board, &bytes, &size,
                              &error) != ICELCD_OK) {
        return cli_error(cli, &error);
    }
    remark(cli, panels[0], &board);
    const bool written = cli_output_write(cli, cli_value(cli, "output"), bytes, size);
    free(bytes);
    return written ? CLI_OK : CLI_FAILED;
}

static int program(struct cli *cli, const struct icelcd_panel *const *panels, size_t count)
{
    const struct icelcd_flash_options options = {.selector = cli_release_device(cli),
                                                 .board = cli_value(cli, "board"),
                                                 .programmer = cli_value(cli, "programmer"),
                                                 .force = cli_flag(cli, "force"),
                                                 .progress = report,
                                                 .context = cli};
    struct icelcd_flash_result result;
    struct icelcd_error error;
    if (icelcd_flash(panels, count, &options, &result, &error) != ICELCD_OK) {
        return cli_error(cli, &error);
    }
    remark(cli, panels[result.panel], &result.board);
    cli_note(cli, "the board runs %s, on %s at %.4g MHz", panels[result.panel]->name,
             result.board.name, result.board.clock_hz / 1e6);
    return CLI_OK;
}

static int run(struct cli *cli)
{
    const bool to_file = cli_value(cli, "output") != NULL;
    if (to_file && (cli_value(cli, "programmer") != NULL || cli_flag(cli, "force"))) {
        return cli_usage(cli, "-o touches no board, so it takes no --programmer or --force");
    }
    struct icelcd_panel *loaded[MOST_PANELS] = {NULL};
    const struct icelcd_panel *panels[MOST_PANELS] = {NULL};
    const size_t count = (size_t)cli_operand_count(cli);
    int status = CLI_OK;
    for (size_t i = 0; i < count && status == CLI_OK; i++) {
        panels[i] = loaded[i] = cli_panel(cli, cli_operand(cli, (int)i));
        status = loaded[i] != NULL ? CLI_OK : CLI_FAILED;
    }
    if (status == CLI_OK) {
        status = to_file ? write_file(cli, panels, count) : program(cli, panels, count);
    }
    for (size_t i = 0; i < count; i++) {
        icelcd_panel_free(loaded[i]);
    }
    return status;
}

static const struct cli_option options[] = {
    {"board", 0, "BOARD",
     "The board or wiring; the default is the one plugged in, or with -o the iCEBreaker"},
    {"output", 'o', "FILE", "Only write the bitstream here"},
    {"programmer", 0, "PROGRAM", "iceprog or openFPGALoader; the default is the first installed"},
    {"force", 0, NULL, "Go on although the panel is held off"},
    {NULL, 0, NULL, NULL}};

static const struct cli_example examples[] = {
    {"icelcd flash stn-320x240", "Program the board, which then starts this panel by itself"},
    {"icelcd flash --board upduino stn-320x240 -o icelcd.bin", "Write a file for any programmer"},
    {NULL, NULL}};

const struct command cmd_flash = {
    .name = "flash",
    .summary = "Program a board for a panel",
    .operands = "PANEL...",
    .description = "Powers the old panel down, writes and verifies the board's flash, and checks "
                   "that the board starts the new one. If it is interrupted, run it again.\n"
                   "The mode pins of a passive wiring choose among up to four panels.",
    .min_operands = 1,
    .max_operands = MOST_PANELS,
    .options = {options},
    .examples = examples,
    .run = run,
};
