#include "child.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

enum {
    PATIENCE_MS = 1000,
    STEP_MS = 10,
    KILLED = 128 /* as a shell counts it, before the signal's number */
};

static bool sets(const char *entry, const char *name)
{
    return strncmp(entry, name, strlen(name)) == 0 && entry[strlen(name)] == '=';
}

/* Ours, less what it says of another terminal. Free only the array. */
static const char **environment(void)
{
    size_t count = 0;
    while (environ[count] != NULL) {
        count++;
    }
    const char **entries = calloc(count + 2, sizeof *entries);
    for (size_t from = 0, to = 1; entries != NULL && from < count; from++) {
        const char *entry = environ[from];
        if (!sets(entry, "TERM") && !sets(entry, "LINES") && !sets(entry, "COLUMNS")) {
            entries[to++] = entry;
        }
    }
    if (entries != NULL) {
        entries[0] = "TERM=xterm-256color";
    }
    return entries;
}

/* The exec functions change nothing, whatever their prototypes say. */
static char *const *for_exec(const char *const *strings)
{
    const union {
        const char *const *given;
        char *const *wanted;
    } both = {strings};
    return both.wanted;
}

/* Returns an errno. A new session takes the first terminal that it opens as its own. */
static int spawn(pid_t *pid, const char *const *command, const char *tty_name)
{
    sigset_t all, none;
    (void)sigfillset(&all);
    (void)sigemptyset(&none);
    posix_spawnattr_t attributes;
    (void)posix_spawnattr_init(&attributes);
    (void)posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGDEF |
                                                    POSIX_SPAWN_SETSIGMASK);
    (void)posix_spawnattr_setsigdefault(&attributes, &all);
    (void)posix_spawnattr_setsigmask(&attributes, &none);

    posix_spawn_file_actions_t files;
    (void)posix_spawn_file_actions_init(&files);
    const char **entries = environment();
    int fault = ENOMEM;
    if (entries != NULL &&
        posix_spawn_file_actions_addopen(&files, STDIN_FILENO, tty_name, O_RDWR, 0) == 0 &&
        posix_spawn_file_actions_adddup2(&files, STDIN_FILENO, STDOUT_FILENO) == 0 &&
        posix_spawn_file_actions_adddup2(&files, STDIN_FILENO, STDERR_FILENO) == 0) {
        fault = posix_spawnp(pid, command[0], &files, &attributes, for_exec(command),
                             for_exec(entries));
    }
    free(entries);
    (void)posix_spawn_file_actions_destroy(&files);
    (void)posix_spawnattr_destroy(&attributes);
    return fault;
}

static bool open_tty(struct child *child, const struct winsize *size, char *name, size_t name_size)
{
    struct termios settings;
    child->tty = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (child->tty < 0 || grantpt(child->tty) != 0 || unlockpt(child->tty) != 0 ||
        ptsname_r(child->tty, name, name_size) != 0 || tcgetattr(child->tty, &settings) != 0) {
        return false;
    }
    settings.c_iflag |= IUTF8;
    return tcsetattr(child->tty, TCSANOW, &settings) == 0 &&
           ioctl(child->tty, TIOCSWINSZ, size) == 0;
}

enum icelcd_status child_start(struct child *child, const char *const *command,
                               const struct winsize *size, struct icelcd_error *error)
{
    char name[64];
    *child = (struct child){.tty = -1};
    if (!open_tty(child, size, name, sizeof name)) {
        return ICELCD_FAIL(error, ICELCD_ERROR_FILE, "cannot make a pseudo-terminal: %s",
                           strerror(errno));
    }
    const int fault = spawn(&child->pid, command, name);
    if (fault != 0) {
        child->pid = 0;
        return ICELCD_FAIL(error, ICELCD_ERROR_FILE, "%s: cannot be run: %s", command[0],
                           strerror(fault));
    }
    return ICELCD_OK;
}

bool child_has_ended(struct child *child)
{
    int status = 0;
    if (child->pid != 0 && waitpid(child->pid, &status, WNOHANG) != 0) {
        child->pid = 0;
        child->exit_status = WIFSIGNALED(status) ? KILLED + WTERMSIG(status) : WEXITSTATUS(status);
    }
    return child->pid == 0;
}

void child_type(struct child *child, const char *bytes, size_t size)
{
    if (size <= sizeof child->typed - child->typed_size) {
        memcpy(child->typed + child->typed_size, bytes, size);
        child->typed_size += size;
    }
}

void child_feed(struct child *child)
{
    const ssize_t count =
        child->typed_size > 0 ? write(child->tty, child->typed, child->typed_size) : 0;
    if (count > 0) {
        child->typed_size -= (size_t)count;
        memmove(child->typed, child->typed + count, child->typed_size);
    }
}

void child_stop(struct child *child)
{
    if (child->tty >= 0) {
        (void)close(child->tty);
        child->tty = -1;
    }
    for (int waited = 0; !child_has_ended(child); waited += STEP_MS) {
        if (waited == 0 || waited == PATIENCE_MS) {
            (void)kill(-child->pid, waited == 0 ? SIGHUP : SIGKILL);
        }
        (void)poll(NULL, 0, STEP_MS);
    }
}
