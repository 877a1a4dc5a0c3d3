/* The one connection: opening it, its progress bar, and closing it whatever stops the program. */
#include "shell.h"

#include <signal.h>
#include <unistd.h>

enum {
    LONG_TRANSFER = 65536,
    BAR_WIDTH = 30
};

static volatile sig_atomic_t stop_signal;

static void note_signal(int number)
{
    stop_signal = number;
}

/* To die at once would leave the pins driven and the serial driver detached. A second signal does
 * kill. Signals that a command handles, or that the caller ignores, are left alone. */
static void defer_signals(void)
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
    const struct sigaction deferred = {.sa_handler = note_signal, .sa_flags = (int)SA_RESETHAND};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        struct sigaction before;
        if (sigaction(numbers[i], NULL, &before) == 0 && before.sa_handler == SIG_DFL) {
            (void)sigaction(numbers[i], &deferred, NULL);
        }
    }
}

bool cli_interrupted(void)
{
    return stop_signal != 0;
}

void cli_progress_erase(struct session *session)
{
    if (session->progress_shown) {
        (void)fputs("\r\033[K", stderr);
        session->progress_shown = false;
    }
}

void cli_session_end(struct session *session)
{
    cli_progress_erase(session);
    icelcd_device_close(session->device);
    session->device = NULL;
    if (cli_interrupted()) {
        (void)signal(stop_signal, SIG_DFL);
        (void)raise(stop_signal);
        _exit(128 + stop_signal); /* The signal is blocked. */
    }
}

/* The link is at rest between round trips, which makes this the place to stop. */
static void follow_quietly(void *context, size_t done, size_t total)
{
    (void)done;
    (void)total;
    if (cli_interrupted()) {
        cli_session_end(context);
    }
}

static void follow_with_bar(void *context, size_t done, size_t total)
{
    struct session *session = context;
    follow_quietly(session, done, total);
    if (total >= LONG_TRANSFER) {
        (void)fprintf(stderr, "\r[%-*.*s] %3zu%% of %zu KiB", BAR_WIDTH,
                      (int)(BAR_WIDTH * done / total), "##############################",
                      100 * done / total, total / 1024);
        session->progress_shown = true;
    }
    if (done == total) {
        cli_progress_erase(session);
    }
}

enum icelcd_status cli_probe_device(struct cli *cli, struct icelcd_device **device,
                                    enum icelcd_open_step *step, struct icelcd_error *error)
{
    struct session *session = cli->session;
    enum icelcd_status status = ICELCD_OK;
    *step = ICELCD_STEP_DONE;
    if (session->device == NULL) {
        defer_signals();
        status = icelcd_device_probe(session->selector, &session->device, step, error);
    }
    if (status == ICELCD_OK) {
        const bool bar = isatty(STDERR_FILENO) && !cli_flag(cli, "quiet");
        icelcd_device_set_progress(session->device, bar ? follow_with_bar : follow_quietly,
                                   session);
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
