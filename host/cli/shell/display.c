/* The display of a command that draws on part of the picture. */
#include "picture.h"
#include "shell.h"

static struct icelcd_display *attach(struct cli *cli, const struct icelcd_display_options *options)
{
    struct icelcd_device *device = cli_device(cli);
    struct icelcd_display *display = NULL;
    struct icelcd_error error;
    if (device != NULL) {
        (void)cli_check(cli, icelcd_display_attach(device, options, &display, &error), &error);
    }
    return display;
}

/* Another mode would lose the picture, so it is set only where there is none to keep. */
static struct icelcd_display *attach_over(struct cli *cli, struct icelcd_display_options *how,
                                          const struct icelcd_mode_request *request)
{
    how->keep_power_on_mode = true;
    struct icelcd_display *display = attach(cli, how);
    if (display == NULL) {
        return NULL;
    }
    const struct icelcd_mode *running = icelcd_screen_mode(icelcd_display_screen(display));
    if (cli_mode_meets(running, request)) {
        return display;
    }
    if (running != NULL) {
        (void)cli_fail(cli,
                       "the picture on the panel is in another mode (%s); leave out the mode's "
                       "options, or give them to `icelcd clear` first",
                       running->summary);
        icelcd_display_close(display);
        return NULL;
    }
    icelcd_display_close(display);
    how->request = request;
    return attach(cli, how);
}

struct icelcd_display *cli_display(struct cli *cli, const struct show_options *options,
                                   unsigned flags)
{
    struct icelcd_panel *panel = NULL;
    if (options->panel != NULL && (panel = cli_panel(cli, options->panel)) == NULL) {
        return NULL;
    }
    if (cli_flag(cli, "dither") && options->look.dither == ICELCD_DITHER_DIFFUSION) {
        cli_note(cli, "diffusion is for whole pictures, so this uses ordered dither");
    }
    struct icelcd_display_options how = {
        .panel = panel,
        .request = options->names_mode && flags & CLI_START_BLACK ? &options->request : NULL,
        .keep_power_on_mode = flags & CLI_KEEP_MODE};
    struct icelcd_display *display = options->names_mode && how.request == NULL
                                         ? attach_over(cli, &how, &options->request)
                                         : attach(cli, &how);
    struct icelcd_error error;
    if (display != NULL && flags & CLI_START_BLACK &&
        icelcd_display_paint(display, 0, 0, icelcd_display_width(display),
                             icelcd_display_height(display), 0, NULL, 0, &error) != ICELCD_OK) {
        (void)cli_error(cli, &error);
        icelcd_display_close(display);
        display = NULL;
    }
    if (display != NULL) {
        icelcd_display_set_look(display, &options->look);
    }
    if (display != NULL && panel != NULL) {
        cli_timing_remarks(cli, panel, icelcd_screen_board(icelcd_display_screen(display)));
    }
    icelcd_panel_free(panel);
    return display;
}

int cli_flush(struct cli *cli, struct icelcd_display *display, bool tear_free)
{
    if (cli_interrupted()) {
        return CLI_FAILED;
    }
    const enum icelcd_switch before = icelcd_screen_switch(icelcd_display_screen(display));
    struct icelcd_error error;
    cli_hold_signals(cli, true);
    enum icelcd_status status = tear_free ? icelcd_display_flush_tear_free(display, &error)
                                          : icelcd_display_flush(display, &error);
    if (status == ICELCD_OK && before == ICELCD_SWITCH_OFF) {
        status = icelcd_device_set_switch(icelcd_display_device(display), ICELCD_SWITCH_ON, &error);
    }
    if (cli_check(cli, status, &error) == CLI_OK) {
        cli_switch_remark(cli, before);
    }
    cli_hold_signals(cli, false);
    return status == ICELCD_OK ? CLI_OK : CLI_FAILED;
}
