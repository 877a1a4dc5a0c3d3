#include "sim/command.h"

#include "sim/failure.h"
#include "sim/inject.h"
#include "sim/ticks.h"
#include "sim/usb/node.h"
#include "sim/usb/testbed.h"

#include <linux/capability.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    EXIT_CANNOT_RUN = 126,
    EXIT_NOT_FOUND = 127,
    EXIT_SIGNAL = 128
};

/* With --window the board gets this much time in each turn of the main loop. A turn a millisecond
 * keeps it from outrunning the wall clock. */
#define FREE_RUN (1 * TICKS_PER_MS)

/* A transfer is several ioctls, and each would wait for a turn. So the board runs freely only once
 * USB has been left alone for this long. */
enum {
    USB_QUIET_US = 3000
};

struct run {
    struct desk *desk;
    GMainLoop *loop;
    int wait_status;
    bool hung_up;
};

static const int forwarded_signals[] = {SIGINT, SIGQUIT, SIGTERM, SIGHUP};
static volatile sig_atomic_t child, early_signal;

/* The terminal sends its signals to COMMAND too. One from kill() is passed on. */
static void forward_signal(int number, siginfo_t *info, void *context G_GNUC_UNUSED)
{
    if (!child) {
        early_signal = number;
    } else if (info->si_code != SI_KERNEL) {
        kill(child, number);
    }
}

static void forward_signals(struct sigaction *before)
{
    const struct sigaction forward = {.sa_sigaction = forward_signal,
                                      .sa_flags = SA_SIGINFO | SA_RESTART};
    for (size_t i = 0; i < G_N_ELEMENTS(forwarded_signals); i++) {
        sigaction(forwarded_signals[i], NULL, &before[i]);
        if (before[i].sa_handler != SIG_IGN) { /* as under nohup, which COMMAND must inherit */
            sigaction(forwarded_signals[i], &forward, NULL);
        }
    }
}

static void restore_signals(const struct sigaction *before)
{
    for (size_t i = 0; i < G_N_ELEMENTS(forwarded_signals); i++) {
        sigaction(forwarded_signals[i], &before[i], NULL);
    }
}

static char **extend(char **environment, const char *name, const char *addition)
{
    const char *before = g_environ_getenv(environment, name);
    g_autofree char *value =
        g_strjoin(":", before ? before : addition, before ? addition : NULL, NULL);
    return g_environ_setenv(environment, name, value, TRUE);
}

static char **make_environment(const struct desk *desk, const struct options *options)
{
    char **environment = g_environ_setenv(g_get_environ(), "PATH", "/usr/bin:/bin", FALSE);
    environment = extend(environment, "PATH", desk->program_folder);
    environment = extend(environment, "LD_PRELOAD", TESTBED_PRELOAD);
    /* A simulated board answers more slowly than the library expects of a real one. */
    return g_environ_setenv(environment, "ICELCD_TIMEOUT_MS", options->icarus ? "600000" : "60000",
                            FALSE);
}

static void prepare_child(void *no_permission)
{
    signal(SIGPIPE, SIG_DFL); /* GIO ignores it */
    prctl(PR_SET_PDEATHSIG, SIGHUP);
    /* umockdev sleeps for no time in each ioctl, which the usual slack makes a real sleep. */
    prctl(PR_SET_TIMERSLACK, 1UL);
    /* Root could open the node whatever its mode. For anyone else this fails, and is not needed. */
    if (*(const bool *)no_permission) {
        prctl(PR_CAPBSET_DROP, CAP_DAC_OVERRIDE);
    }
}

static bool spawn(const struct desk *desk, const struct options *options, int *status,
                  struct icelcd_error *error)
{
    g_auto(GStrv) environment = make_environment(desk, options);
    bool no_permission = options_have_fault(options, FAULT_NO_PERMISSION);
    const GSpawnFlags flags = G_SPAWN_SEARCH_PATH_FROM_ENVP | G_SPAWN_CHILD_INHERITS_STDIN |
                              G_SPAWN_LEAVE_DESCRIPTORS_OPEN | G_SPAWN_DO_NOT_REAP_CHILD;
    g_autoptr(GError) cause = NULL;
    GPid pid;
    if (g_spawn_async(NULL, options->command, environment, flags, prepare_child, &no_permission,
                      &pid, &cause)) {
        child = pid;
        if (early_signal) {
            kill(pid, early_signal);
        }
        return true;
    }
    const bool missing = g_error_matches(cause, G_SPAWN_ERROR, G_SPAWN_ERROR_NOENT);
    *status = missing ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN;
    return missing ? FAILED(error, "%s: command not found", options->command[0])
                   : FAILED(error, "%s", cause->message);
}

static void child_ended(GPid pid G_GNUC_UNUSED, int wait_status, void *pointer)
{
    struct run *run = pointer;
    run->wait_status = wait_status;
    g_main_loop_quit(run->loop);
}

static gboolean run_freely(void *pointer)
{
    struct run *run = pointer;
    struct board *board = run->desk->boards[0];
    if (g_get_monotonic_time() - board->usb.used_us > USB_QUIET_US) {
        board_run(board, FREE_RUN);
    }
    if (!glass_window_update(connector_last_glass(&board->connector)) && !run->hung_up) {
        run->hung_up = true;
        kill(child, SIGHUP);
    }
    return G_SOURCE_CONTINUE;
}

static int serve_until_exit(struct desk *desk, bool window)
{
    struct run run = {.desk = desk, .loop = g_main_loop_new(NULL, FALSE)};
    g_child_watch_add(child, child_ended, &run);
    const guint timer = window ? g_timeout_add_full(G_PRIORITY_LOW, 1, run_freely, &run, NULL) : 0;
    node_serve(run.loop, window);
    if (timer) {
        g_source_remove(timer);
    }
    g_main_loop_unref(run.loop);
    return WIFSIGNALED(run.wait_status) ? EXIT_SIGNAL + WTERMSIG(run.wait_status)
                                        : WEXITSTATUS(run.wait_status);
}

static bool plug_boards(struct injector *injector, struct desk *desk, const struct options *options,
                        struct icelcd_error *error)
{
    injector->board = desk->boards[0];
    injector->on_usb = !options_have_fault(options, FAULT_NO_BOARD);
    injector->writable = !options_have_fault(options, FAULT_NO_PERMISSION);
    for (unsigned i = 0; i < desk->board_count; i++) {
        struct usb_device *usb = &desk->boards[i]->usb;
        usb->port = i + 1;
        usb->address = injector->last_address = i + 2;
        if ((i > 0 || injector->on_usb) &&
            !testbed_plug(injector->testbed, usb, i > 0 || injector->writable, error)) {
            return false;
        }
    }
    return inject_listen(injector, error);
}

bool command_run(struct desk *desk, const struct options *options, int *status,
                 struct icelcd_error *error)
{
    struct sigaction before[G_N_ELEMENTS(forwarded_signals)];
    forward_signals(before);
    UMockdevTestbed *testbed = testbed_open(error);
    struct injector injector = {.testbed = testbed};
    const bool started = testbed && plug_boards(&injector, desk, options, error) &&
                         spawn(desk, options, status, error);
    if (started) {
        *status = serve_until_exit(desk, options->outputs.window);
    }
    restore_signals(before);
    if (testbed) {
        g_object_unref(testbed);
    }
    return started;
}
