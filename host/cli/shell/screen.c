/* Panels and screens for the commands that draw, with their complaints and remarks. */
#include "shell.h"

struct icelcd_panel *cli_panel(const struct cli *cli, const char *name)
{
    struct icelcd_panel *panel = NULL;
    struct icelcd_error error;
    if (cli_check(cli, icelcd_panel_load(name, &panel, &error), &error) != CLI_OK) {
        return NULL;
    }
    for (size_t i = 0; icelcd_panel_remark(panel, i) != NULL; i++) {
        cli_note(cli, "%s", icelcd_panel_remark(panel, i));
    }
    return panel;
}

void cli_timing_remarks(const struct cli *cli, const struct icelcd_panel *panel,
                        const struct icelcd_board *board)
{
    char remark[512];
    for (size_t i = 0; icelcd_timing_remark(panel, board, i, remark, sizeof remark); i++) {
        cli_note(cli, "%s", remark);
    }
}

struct icelcd_screen *cli_screen(struct cli *cli, const char *panel_name)
{
    struct icelcd_panel *panel = NULL;
    if (panel_name != NULL && (panel = cli_panel(cli, panel_name)) == NULL) {
        return NULL;
    }
    struct icelcd_error error;
    struct icelcd_screen *screen = NULL;
    struct icelcd_device *device = cli_device(cli);
    if (device != NULL && icelcd_screen_open(device, panel, &screen, &error) != ICELCD_OK) {
        (void)cli_error(cli, &error);
        screen = NULL;
    }
    if (screen != NULL && panel != NULL) {
        cli_timing_remarks(cli, panel, icelcd_screen_board(screen));
    }
    icelcd_panel_free(panel);
    return screen;
}

void cli_switch_remark(const struct cli *cli, enum icelcd_switch before)
{
    if (before == ICELCD_SWITCH_OFF) {
        cli_note(cli, "the panel was off, and this switches it on; `icelcd power off --hold` "
                      "keeps it off");
    } else if (before == ICELCD_SWITCH_HELD) {
        cli_note(cli, "the panel is held off; `icelcd power on` shows the picture");
    }
}

int cli_present(struct cli *cli, struct icelcd_screen *screen, const struct icelcd_frame *frame)
{
    if (cli_interrupted()) {
        return CLI_FAILED;
    }
    struct icelcd_error error;
    const enum icelcd_switch before = icelcd_screen_switch(screen);
    cli_hold_signals(cli, true);
    const int status = cli_check(cli, icelcd_screen_present(screen, frame, 0, &error), &error);
    if (status == CLI_OK) {
        cli_switch_remark(cli, before);
    }
    cli_hold_signals(cli, false);
    return status;
}
