#include "live.h"

static void notice(void *cli, const struct icelcd_error *loss)
{
    if (loss != NULL) {
        cli_note(cli, "%s; waiting for the board", loss->message);
    } else {
        cli_note(cli, "the board is back");
    }
}

struct icelcd_display *cli_live_display(struct cli *cli, const struct show_options *options,
                                        struct icelcd_live *live)
{
    *live = (struct icelcd_live){cli_stop_fd(cli), notice, cli};
    /* The best mode, and not whichever the last picture left. */
    struct show_options own = *options;
    own.names_mode = true;
    struct icelcd_display *display = cli_display(cli, &own, CLI_START_BLACK);
    if (display != NULL && cli_flush(cli, display, false) != CLI_OK) {
        icelcd_display_close(display);
        return NULL;
    }
    if (display != NULL) {
        icelcd_device_set_progress(icelcd_display_device(display), NULL, NULL);
    }
    return display;
}
