#include "stop.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <sys/eventfd.h>
#include <unistd.h>

#define LONGEST_WAIT_S 86400.0

static const int signals[STOP_SIGNALS] = {SIGINT, SIGTERM, SIGHUP};

/* A handler, and not signalfd(), since libusb's own thread may be the one that gets the signal. */
static volatile sig_atomic_t wake_fd = -1;

static void on_signal(int number)
{
    (void)number;
    int saved = errno;
    eventfd_write(wake_fd, 1);
    errno = saved;
}

bool stop_catch(struct stop *stop)
{
    wake_fd = stop->fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
    if (stop->fd < 0) {
        return false;
    }
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = SA_RESTART};
    for (unsigned i = 0; i < STOP_SIGNALS; i++) {
        sigaction(signals[i], NULL, &stop->before[i]);
        bool under_nohup = signals[i] == SIGHUP && stop->before[i].sa_handler == SIG_IGN;
        sigaction(signals[i], under_nohup ? NULL : &action, NULL);
    }
    return true;
}

void stop_release(struct stop *stop)
{
    for (unsigned i = 0; i < STOP_SIGNALS; i++) {
        sigaction(signals[i], &stop->before[i], NULL);
    }
    close(stop->fd);
}

bool stop_wait(const struct stop *stop, double seconds)
{
    double whole, fraction = modf(fmin(fmax(seconds, 0), LONGEST_WAIT_S), &whole);
    struct timespec timeout = {(time_t)whole, (long)(fraction * 1e9)};
    struct pollfd wake = {stop->fd, POLLIN, 0};
    int count;
    do {
        count = ppoll(&wake, 1, &timeout, NULL);
    } while (count < 0 && errno == EINTR);
    return count > 0;
}

void stop_hold(bool hold)
{
    sigset_t set;
    sigemptyset(&set);
    for (unsigned i = 0; i < STOP_SIGNALS; i++) {
        sigaddset(&set, signals[i]);
    }
    pthread_sigmask(hold ? SIG_BLOCK : SIG_UNBLOCK, &set, NULL);
}
