#include "../shell/cli.h"

#include <stdlib.h>

enum {
    MOST_PANELS = 4
};

struct job {
    struct cli *cli;
    const struct icelcd_panel *panels[MOST_PANELS];
    size_t count;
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
    const struct cli *cli = ((const struct job *)context)->cli;
    if (percent == 0) {
        cli_note(cli, "%s", steps[step]);
    } else {
        cli_progress(cli, steps[step], percent);
    }
}

static void remark(void *context, const struct icelcd_board *board)
{
    const struct job *job = context;
    for (size_t i = 0; i < job->count; i++) {
        cli_timing_remarks(job->cli, job->panels[i], board);
    }
    const char *caution = NULL;
    for (size_t i = 0; (caution = icelcd_board_caution(board, job->panels[0], i)) != NULL; i++) {
        cli_note(job->cli, "%s", caution);
    }
}

static int write_file(struct job *job)
{
    struct cli *cli = job->cli;
    struct icelcd_board board;
    struct icelcd_error error;
    uint8_t *bytes = NULL;
    size_t size = 0;
    if (icelcd_bitstream_make(cli_value(cli, "board"), job->panels, job->count, &board, &bytes,
                              &size, &error) != ICELCD_OK) {
        return cli_error(cli, &error);
    }
    remark(job, &board);
    const bool written = cli_output_write(cli, cli_value(cli, "output"), bytes, size);
    free(bytes);
    return written ? CLI_OK : CLI_FAILED;
}

static int program(struct job *job)
{
    struct cli *cli = job->cli;
    const struct icelcd_flash_options options = {.selector = cli_release_device(cli),
                                                 .board = cli_value(cli, "board"),
                                                 .programmer = cli_value(cli, "programmer"),
                                                 .force = cli_flag(cli, "force"),
                                                 .progress = report,
                                                 .planned = remark,
                                                 .context = job};
    struct icelcd_flash_result result;
    struct icelcd_error error;
    if (icelcd_flash(job->panels, job->count, &options, &result, &error) != ICELCD_OK) {
        return cli_error(cli, &error);
    }
    cli_note(cli, "the board runs %s, on %s at %.4g MHz", job->panels[result.panel]->name,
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
    struct job job = {.cli = cli, .count = (size_t)cli_operand_count(cli)};
    int status = CLI_OK;
    for (size_t i = 0; i < job.count && status == CLI_OK; i++) {
        job.panels[i] = loaded[i] = cli_panel(cli, cli_operand(cli, (int)i));
        status = loaded[i] != NULL ? CLI_OK : CLI_FAILED;
    }
    if (status == CLI_OK) {
        status = to_file ? write_file(&job) : program(&job);
    }
    for (size_t i = 0; i < job.count; i++) {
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
