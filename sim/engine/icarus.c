/* The Icarus engine: vvp runs as a child, with vpi.c loaded. */
#include "sim/engine/icarus.h"

#include "sim/engine/icarus_protocol.h"

#include <glib.h>
#include <stdio.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

struct icarus {
    struct engine engine;
    GPid vvp;
    FILE *from_vvp;
};

static bool send_all(const struct icarus *icarus, const void *data, size_t size)
{
    for (const char *next = data; size > 0;) {
        ssize_t sent = TEMP_FAILURE_RETRY(send(fileno(icarus->from_vvp), next, size, MSG_NOSIGNAL));
        if (sent < 0) {
            return false;
        }
        next += sent;
        size -= (size_t)sent;
    }
    return true;
}

static bool run(struct engine *engine, struct engine_step *steps, size_t count)
{
    struct icarus *icarus = (struct icarus *)engine;
    const uint32_t header = (uint32_t)count;
    if (!send_all(icarus, &header, sizeof header) ||
        !send_all(icarus, steps, count * sizeof *steps)) {
        return false;
    }
    struct icarus_message message;
    while (fread(&message, sizeof message, 1, icarus->from_vvp) == 1) {
        engine->state = message.state;
        if (message.kind == ICARUS_DONE) {
            return fread(steps, sizeof *steps, count, icarus->from_vvp) == count;
        }
        const uint32_t answer = engine->listener.changed(engine->listener.context, &engine->state);
        if (message.kind == ICARUS_QUESTION && !send_all(icarus, &answer, sizeof answer)) {
            break;
        }
    }
    return false;
}

static void close_engine(struct engine *engine)
{
    struct icarus *icarus = (struct icarus *)engine;
    fclose(icarus->from_vvp); /* vvp ends when its socket does */
    TEMP_FAILURE_RETRY(waitpid(icarus->vvp, NULL, 0));
    g_free(icarus);
}

/* Ctrl-C is for COMMAND. */
static void leave_process_group(void *unused G_GNUC_UNUSED)
{
    setpgid(0, 0);
}

static bool start_vvp(const char *folder, const char *wiring, const char *boot_file, int socket,
                      GPid *pid, struct icelcd_error *error)
{
    g_autofree char *program = g_strdup_printf("%s/%s.vvp", folder, wiring);
    g_autofree char *plusarg = g_strconcat("+boot=", boot_file, NULL);
    const char *const arguments[] = {"vvp",    "-n",    "-M",    folder, "-m",
                                     "icelcd", program, plusarg, NULL};
    if (access(program, R_OK) != 0) {
        icelcd_error_format(error, ICELCD_ERROR_FILE, "%s: %s", program, g_strerror(errno));
        return false;
    }
    g_autoptr(GError) cause = NULL;
    const GSpawnFlags flags =
        G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_LEAVE_DESCRIPTORS_OPEN;
    if (!g_spawn_async_with_pipes_and_fds(NULL, arguments, NULL, flags, leave_process_group, NULL,
                                          socket, STDERR_FILENO, -1, NULL, NULL, 0, pid, NULL, NULL,
                                          NULL, &cause)) {
        icelcd_error_format(error, ICELCD_ERROR_FILE,
                            "--engine icarus needs vvp, from the package iverilog: %s",
                            cause->message);
        return false;
    }
    return true;
}

struct engine *icarus_open(const char *folder, const char *wiring, const char *boot_file,
                           struct icelcd_error *error)
{
    int sockets[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets) != 0) {
        icelcd_error_format(error, ICELCD_ERROR_FILE, "no socket for vvp: %s", g_strerror(errno));
        return NULL;
    }
    GPid vvp;
    const bool started = start_vvp(folder, wiring, boot_file, sockets[1], &vvp, error);
    close(sockets[1]);
    if (!started) {
        close(sockets[0]);
        return NULL;
    }
    struct icarus *icarus = g_new(struct icarus, 1);
    *icarus = (struct icarus){
        .engine = {.run = run, .close = close_engine},
        .vvp = vvp,
        .from_vvp = fdopen(sockets[0], "r"),
    };
    return &icarus->engine;
}
