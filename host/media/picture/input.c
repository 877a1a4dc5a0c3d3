#include "input.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* More than any picture within the size limit takes in a binary format. */
#define SPOOL_LIMIT (UINT64_C(1) << 31)

struct input {
    char name[256];
    struct icelcd_error *error;
    bool failed;
    int file;      /* holds `size` bytes from `base` on: the input itself, or a pipe's spool */
    int pipe;      /* -1 if there is no more to come */
    int cancel;    /* or -1 */
    bool spooling; /* what comes from the pipe is added to the file */
    uint64_t base, size;
    uint64_t offset; /* of buffer[0] */
    size_t at, filled;
    uint8_t buffer[1 << 16];
};

void input_report(struct input *input, const char *format, ...)
{
    if (input->failed) {
        return;
    }
    char reason[256];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(reason, sizeof reason, format, arguments);
    va_end(arguments);
    input->failed = true;
    icelcd_error_format(input->error, ICELCD_ERROR_FILE, "%s: %s", input->name, reason);
}

bool input_failed(const struct input *input)
{
    return input->failed;
}

/* A nameless file on disk, or in memory where no folder can be written. */
static int open_spool(void)
{
    const char *folder = getenv("TMPDIR");
    int fd = open(folder != NULL ? folder : P_tmpdir, O_TMPFILE | O_RDWR | O_CLOEXEC, 0600);
    return fd >= 0 ? fd : memfd_create("icelcd", MFD_CLOEXEC);
}

static bool attach(struct input *input, int fd)
{
    struct stat status;
    input->file = fd;
    if (fd < 0 || fstat(fd, &status) != 0) {
        return INPUT_FAIL(input, "%s", strerror(errno));
    }
    if (S_ISDIR(status.st_mode)) {
        return INPUT_FAIL(input, "is a directory");
    }
    if (isatty(fd)) {
        return INPUT_FAIL(input, "is a terminal; give a file or a pipe");
    }
    off_t position = lseek(fd, 0, SEEK_CUR);
    if (S_ISREG(status.st_mode) && position >= 0 && position < status.st_size) {
        input->base = (uint64_t)position;
        input->size = (uint64_t)(status.st_size - position);
        return true;
    }
    input->pipe = fd;
    input->spooling = true;
    input->file = open_spool();
    return input->file >= 0 || INPUT_FAIL(input, "no temporary file: %s", strerror(errno));
}

static struct input *open_descriptor(const char *name, int fd, struct icelcd_error *error)
{
    struct input *input = calloc(1, sizeof *input);
    if (input == NULL) {
        icelcd_error_format(error, ICELCD_ERROR_MEMORY, "%s: out of memory", name);
        close(fd);
        return NULL;
    }
    (void)snprintf(input->name, sizeof input->name, "%s", name);
    input->error = error;
    input->pipe = input->cancel = -1;
    if (!attach(input, fd)) {
        input_close(input);
        return NULL;
    }
    return input;
}

struct input *input_open(const char *path, struct icelcd_error *error)
{
    if (strcmp(path, "-") == 0) {
        return open_descriptor("standard input", fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0), error);
    }
    return open_descriptor(path, open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY), error);
}

struct input *input_open_memory(const char *name, const void *data, size_t size,
                                struct icelcd_error *error)
{
    int fd = memfd_create("icelcd", MFD_CLOEXEC);
    if (fd >= 0 && pwrite(fd, data, size, 0) != (ssize_t)size) {
        close(fd);
        fd = -1;
    }
    return open_descriptor(name, fd, error);
}

void input_close(struct input *input)
{
    if (input == NULL) {
        return;
    }
    if (input->file >= 0) {
        close(input->file);
    }
    if (input->pipe >= 0) {
        close(input->pipe);
    }
    free(input);
}

bool input_is_pipe(const struct input *input)
{
    return input->pipe >= 0;
}

void input_stream(struct input *input)
{
    input->spooling = false;
}

void input_cancel_on(struct input *input, int fd)
{
    input->cancel = fd;
}

static bool wait_for_pipe(const struct input *input, int timeout_ms)
{
    struct pollfd fds[] = {{input->pipe, POLLIN, 0}, {input->cancel, POLLIN, 0}};
    int count;
    do {
        count = poll(fds, 2, timeout_ms);
    } while (count < 0 && errno == EINTR);
    return count > 0 && fds[1].revents == 0;
}

/* Returns 0 at the pipe's end, and after a fault. */
static size_t read_pipe(struct input *input, uint8_t *data, size_t size)
{
    if (input->pipe < 0) {
        return 0;
    }
    ssize_t count = wait_for_pipe(input, -1) ? read(input->pipe, data, size) : 0;
    if (count > 0) {
        return (size_t)count;
    }
    if (count < 0) {
        input_report(input, "%s", strerror(errno));
    }
    close(input->pipe);
    input->pipe = -1;
    return 0;
}

bool input_reaches(struct input *input, uint64_t size)
{
    while (input->size < size && input->spooling) {
        uint8_t block[sizeof input->buffer];
        if (size > SPOOL_LIMIT) {
            return INPUT_FAIL(input, "too large: a pipe may bring at most 2 GiB");
        }
        size_t count = read_pipe(input, block, sizeof block);
        if (count == 0) {
            return false;
        }
        if (write(input->file, block, count) != (ssize_t)count) {
            return INPUT_FAIL(input, "no room for a temporary copy; set TMPDIR");
        }
        input->size += count;
    }
    return input->size >= size;
}

uint64_t input_size(struct input *input)
{
    while (input_reaches(input, input->size + 1)) {
    }
    return input->size;
}

/* True if the buffer now holds an unread byte. */
static bool fill(struct input *input)
{
    if (input->at < input->filled) {
        return true;
    }
    input->offset += input->filled;
    input->at = input->filled = 0;
    if (input_reaches(input, input->offset + 1)) {
        ssize_t count = pread(input->file, input->buffer, sizeof input->buffer,
                              (off_t)(input->base + input->offset));
        if (count < 0) {
            return INPUT_FAIL(input, "%s", strerror(errno));
        }
        input->filled = (size_t)count;
    } else if (!input->spooling) {
        input->filled = read_pipe(input, input->buffer, sizeof input->buffer);
    }
    return input->filled > 0;
}

void input_seek(struct input *input, uint64_t offset)
{
    if (offset >= input->offset && offset - input->offset <= input->filled) {
        input->at = (size_t)(offset - input->offset);
    } else {
        input->offset = offset;
        input->at = input->filled = 0;
    }
}

uint64_t input_tell(const struct input *input)
{
    return input->offset + input->at;
}

bool input_ready(struct input *input, int timeout_ms)
{
    bool may_block =
        input->at == input->filled && input_tell(input) >= input->size && input->pipe >= 0;
    return (!may_block || wait_for_pipe(input, timeout_ms)) && fill(input);
}

int input_byte(struct input *input)
{
    return fill(input) ? input->buffer[input->at++] : -1;
}

int input_peek(struct input *input)
{
    return fill(input) ? input->buffer[input->at] : -1;
}

size_t input_read_some(struct input *input, void *data, size_t size)
{
    size_t done = 0;
    while (done < size && fill(input)) {
        size_t count = input->filled - input->at;
        count = count < size - done ? count : size - done;
        memcpy((uint8_t *)data + done, input->buffer + input->at, count);
        input->at += count;
        done += count;
    }
    return done;
}

bool input_read(struct input *input, void *data, size_t size)
{
    return input_read_some(input, data, size) == size || INPUT_CUT_OFF(input);
}

bool input_skip_past(struct input *input, uint8_t value)
{
    while (fill(input)) {
        const uint8_t *found = memchr(input->buffer + input->at, value, input->filled - input->at);
        if (found != NULL) {
            input->at = (size_t)(found - input->buffer) + 1;
            return true;
        }
        input->at = input->filled;
    }
    return false;
}
