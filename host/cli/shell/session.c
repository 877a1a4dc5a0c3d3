/* The one connection: opening it, its progress bar, and closing it whatever stops the program. */
#include "shell.h"

#define LONG_TRANSFER 65536

void cli_session_end(struct session *session)
{
    cli_progress_erase(session);
    icelcd_device_close(session->device);
    session->device = NULL;
    cli_die_if_interrupted();
}

const char *cli_release_device(struct cli *cli)
{
    (void)cli_defer_signals();
    icelcd_device_close(cli->session->device);
    cli->session->device = NULL;
    return cli->session->selector;
}

/* The link is at rest between round trips, which makes this the place to stop. */
static void follow(void *context, size_t done, size_t total)
{
    const struct cli *cli = context;
    if (cli_interrupted()) {
        cli_session_end(cli->session);
    }
    if (total >= LONG_TRANSFER) {
        char label[32];
        (void)snprintf(label, sizeof label, "of %zu KiB", total / 1024);
        cli_progress(cli, label, (unsigned)(100 * done / total));
    }
}

enum icelcd_status cli_probe_device(struct cli *cli, struct icelcd_device **device,
                                    enum icelcd_open_step *step, struct icelcd_error *error)
{
    struct session *session = cli->session;
    enum icelcd_status status = ICELCD_OK;
    *step = ICELCD_STEP_DONE;
    if (session->device == NULL) {
        (void)cli_defer_signals();
        status = icelcd_device_probe(session->selector, &session->device, step, error);
    }
    if (status == ICELCD_OK) {
        icelcd_device_set_progress(session->device, follow, cli);
    }
    *device = session->device;
    return status;
}

enum icelcd_status cli_try_device(struct cli *cli, struct icelcd_device **device,
                                  struct icelcd_error *error)
{
    enum icelcd_open_step step = ICELCD_STEP_FIND;
    return cli_probe_device(cli, device, &step, error);
}

struct icelcd_device *cli_device(struct cli *cli)
{
    struct icelcd_device *device = NULL;
    struct icelcd_error error;
    if (cli_try_device(cli, &device, &error) != ICELCD_OK) {
        (void)cli_error(cli, &error);
    }
    return device;
}
