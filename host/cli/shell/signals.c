/* Ctrl-C and the other signals that ask a program to end. To die at once could leave the pins
 * driven, the serial driver detached, or the glass blank in a change of mode. */
#include "shell.h"

#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/eventfd.h>
#include <time.h>
#include <unistd.h>

/* `timeout` sends its signal twice at once. One that comes this much later means "now". */
#define PATIENCE_MS 500

static const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
#define SIGNALS (sizeof numbers / sizeof *numbers)

/* A handler, and not signalfd(), since libusb's own thread may be the one that gets the signal. */
static atomic_int stop_signal, wake_fd = -1;
static atomic_uint first_ms;
static atomic_bool held, taken_over;

static void note_signal(int number)
{
    const int saved = errno;
    struct timespec now;
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    const unsigned now_ms = (unsigned)now.tv_sec * 1000U + (unsigned)(now.tv_nsec / 1000000);
    if (stop_signal == 0) {
        first_ms = now_ms;
        stop_signal = number;
    } else if (!held && !taken_over && now_ms - first_ms >= PATIENCE_MS) {
        (void)signal(number, SIG_DFL);
        (void)raise(number);
    }
    const uint64_t one = 1;
    (void)!write(wake_fd, &one, sizeof one);
    errno = saved;
}

/* A signal that the caller ignores stays ignored. But a shell ignores SIGINT in every background
 * job, and `kill -INT` should still end one that would run for ever. */
static int catch_signals(bool for_command)
{
    if (wake_fd < 0) {
        wake_fd = eventfd(stop_signal != 0, EFD_CLOEXEC | EFD_NONBLOCK);
    }
    const struct sigaction action = {.sa_handler = note_signal,
                                     .sa_flags = for_command ? SA_RESTART : 0};
    for (size_t i = 0; i < SIGNALS; i++) {
        struct sigaction before;
        if (sigaction(numbers[i], NULL, &before) == 0 &&
            (before.sa_handler == SIG_DFL || before.sa_handler == note_signal ||
             (for_command && numbers[i] != SIGHUP))) {
            (void)sigaction(numbers[i], &action, NULL);
        }
    }
    return wake_fd;
}

int cli_defer_signals(void)
{
    return catch_signals(taken_over);
}

int cli_stop_fd(const struct cli *cli)
{
    (void)cli;
    taken_over = true;
    return catch_signals(true);
}

void cli_take_back_signals(void)
{
    if (taken_over) {
        taken_over = false;
        (void)catch_signals(false);
    }
}

void cli_hold_signals(const struct cli *cli, bool hold)
{
    (void)cli;
    sigset_t set;
    (void)sigemptyset(&set);
    for (size_t i = 0; i < SIGNALS; i++) {
        (void)sigaddset(&set, numbers[i]);
    }
    held = hold;
    (void)pthread_sigmask(hold ? SIG_BLOCK : SIG_UNBLOCK, &set, NULL);
}

bool cli_interrupted(void)
{
    return stop_signal != 0 && !held && !taken_over;
}

void cli_die_if_interrupted(void)
{
    if (cli_interrupted()) {
        (void)signal(stop_signal, SIG_DFL);
        (void)raise(stop_signal);
        _exit(128 + stop_signal); /* The signal is blocked. */
    }
}
