#include "tool.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    LINE_SIZE = 200,
    NOT_STARTED = 127
};

enum icelcd_status icelcd_scratch_open(struct scratch *scratch, struct icelcd_error *error)
{
    scratch->fd = memfd_create("icelcd", MFD_CLOEXEC);
    if (scratch->fd < 0) {
        return FAIL(error, ICELCD_ERROR_FILE, "cannot make a scratch file: %s", strerror(errno));
    }
    (void)snprintf(scratch->path, sizeof scratch->path, "/proc/%d/fd/%d", getpid(), scratch->fd);
    return ICELCD_OK;
}

void icelcd_scratch_close(struct scratch *scratch)
{
    if (*scratch->path != '\0') {
        (void)close(scratch->fd);
    }
    *scratch = (struct scratch){0};
}

enum icelcd_status icelcd_scratch_write(const struct scratch *scratch, const void *bytes,
                                        size_t size, struct icelcd_error *error)
{
    if (ftruncate(scratch->fd, 0) != 0 || pwrite(scratch->fd, bytes, size, 0) != (ssize_t)size) {
        return FAIL(error, ICELCD_ERROR_FILE, "cannot write a scratch file: %s", strerror(errno));
    }
    return ICELCD_OK;
}

enum icelcd_status icelcd_file_load(const char *path, char **bytes, size_t *size,
                                    struct icelcd_error *error)
{
    FILE *file = fopen(path, "re");
    struct stat about;
    *bytes = NULL;
    if (file != NULL && fstat(fileno(file), &about) == 0) {
        *size = (size_t)about.st_size;
        *bytes = calloc(*size + 1, 1);
    }
    const bool whole = *bytes != NULL && fread(*bytes, 1, *size, file) == *size;
    const int cause = errno;
    if (file != NULL) {
        (void)fclose(file);
    }
    if (!whole) {
        free(*bytes);
        *bytes = NULL;
        return FAIL(error, ICELCD_ERROR_FILE, "%s: %s", path, strerror(cause));
    }
    return ICELCD_OK;
}

static bool locate(const char *name, char path[PATH_MAX])
{
    if (strchr(name, '/') != NULL) {
        (void)snprintf(path, PATH_MAX, "%s", name);
        return access(path, X_OK) == 0;
    }
    const char *folders = getenv("PATH");
    for (const char *at = folders != NULL ? folders : "/usr/bin"; *at != '\0'; at += *at == ':') {
        const size_t length = strcspn(at, ":");
        (void)snprintf(path, PATH_MAX, "%.*s/%s", (int)length, at, name);
        if (access(path, X_OK) == 0) {
            return true;
        }
        at += length;
    }
    return false;
}

bool icelcd_tool_exists(const char *name)
{
    char path[PATH_MAX];
    return locate(name, path);
}

/* In the child, which dies with its parent: a programmer left running would hold the board. */
static _Noreturn void become(const struct tool *tool, const char *path, int messages)
{
    const int input = open(tool->input != NULL ? tool->input : "/dev/null", O_RDONLY | O_CLOEXEC);
    const int output =
        tool->output != NULL ? open(tool->output, O_WRONLY | O_TRUNC | O_CLOEXEC) : messages;
    char *const *words = NULL; /* execv() changes none of them. */
    memcpy(&words, &(const char *const *){tool->words}, sizeof words);
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && dup2(input, STDIN_FILENO) >= 0 &&
        dup2(output, STDOUT_FILENO) >= 0 && dup2(messages, STDERR_FILENO) >= 0) {
        (void)execv(path, words);
    }
    _exit(NOT_STARTED);
}

/* Progress is no complaint, and nor is iceprog's closing "ABORT.". */
static void hear_line(const struct tool *tool, const char *line, char complaint[LINE_SIZE])
{
    line += strspn(line, " \t");
    if (*line != '\0' && tool->hear != NULL) {
        tool->hear(tool->context, line);
    }
    if (*line != '\0' && strchr(line, '%') == NULL && strcmp(line, "ABORT.") != 0) {
        (void)snprintf(complaint, LINE_SIZE, "%s", line);
    }
}

static void listen_to(const struct tool *tool, int messages, char complaint[LINE_SIZE])
{
    char line[LINE_SIZE] = "";
    size_t used = 0;
    char bytes[1024];
    ssize_t count = 0;
    while ((count = read(messages, bytes, sizeof bytes)) > 0 || (count < 0 && errno == EINTR)) {
        for (ssize_t i = 0; i < count; i++) {
            if (bytes[i] == '\n' || bytes[i] == '\r') {
                hear_line(tool, line, complaint);
                used = 0;
            } else if (used + 1 < sizeof line) {
                line[used++] = bytes[i];
            }
            line[used] = '\0';
        }
    }
    hear_line(tool, line, complaint);
}

enum icelcd_status icelcd_tool_run(const struct tool *tool, enum icelcd_status failure,
                                   struct icelcd_error *error)
{
    const char *name = tool->words[0];
    char path[PATH_MAX];
    if (!locate(name, path)) {
        return FAIL(error, ICELCD_ERROR_FILE, "%s is not installed; Debian has it in %s", name,
                    strstr(name, "openFPGALoader") != NULL ? "openfpgaloader" : "fpga-icestorm");
    }
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        return FAIL(error, ICELCD_ERROR_FILE, "cannot run %s: %s", name, strerror(errno));
    }
    const pid_t child = fork();
    if (child == 0) {
        become(tool, path, ends[1]);
    }
    char complaint[LINE_SIZE] = "it did not say why";
    if (child < 0) {
        (void)snprintf(complaint, sizeof complaint, "%s", strerror(errno));
    }
    (void)close(ends[1]);
    listen_to(tool, ends[0], complaint);
    (void)close(ends[0]);
    int result = -1;
    while (child > 0 && waitpid(child, &result, 0) < 0 && errno == EINTR) {
    }
    if (result > 0 && WIFSIGNALED(result)) {
        return FAIL(error, failure, "%s was stopped (%s)", name, strsignal(WTERMSIG(result)));
    }
    return result == 0 ? ICELCD_OK : FAIL(error, failure, "%s failed: %s", name, complaint);
}
