#include "input.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
    MOST_MEMBERS = 100000
};

void input_complain(struct input *input, const char *format, ...)
{
    if (!input_ok(input)) {
        return;
    }
    char message[sizeof input->error.message];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    icelcd_error_format(&input->error, ICELCD_ERROR_FILE, "%s: %s", input->path, message);
}

enum icelcd_status input_status(const struct input *input, struct icelcd_error *error)
{
    if (error != NULL && !input_ok(input)) {
        *error = input->error;
    }
    return input->error.status;
}

void *input_allocate(struct input *input, size_t count, size_t size)
{
    void *memory = calloc(count != 0 ? count : 1, size);
    if (memory == NULL && input_ok(input)) {
        icelcd_error_format(&input->error, ICELCD_ERROR_MEMORY, "%s: out of memory", input->path);
    }
    return memory;
}

static bool copy_pipe(struct input *input, FILE *copy)
{
    uint8_t bytes[1 << 14];
    for (uint64_t total = 0; total <= MOST_UNPACKED;) {
        const ssize_t got = read(input->descriptor, bytes, sizeof bytes);
        if (got < 0) {
            return INPUT_FAIL(input, "%s", strerror(errno));
        }
        if (got == 0 ? fflush(copy) != 0 : fwrite(bytes, (size_t)got, 1, copy) != 1) {
            return INPUT_FAIL(input, "cannot keep a temporary copy: %s", strerror(errno));
        }
        if (got == 0) {
            return true;
        }
        total += (uint64_t)got;
    }
    return INPUT_FAIL(input, "a pipe may bring at most %d GiB; name a file", MOST_UNPACKED_GIB);
}

static bool spool(struct input *input)
{
    FILE *copy = tmpfile();
    if (copy == NULL) {
        return INPUT_FAIL(input, "cannot keep a temporary copy: %s", strerror(errno));
    }
    if (copy_pipe(input, copy) && dup3(fileno(copy), input->descriptor, O_CLOEXEC) < 0) {
        input_complain(input, "%s", strerror(errno));
    }
    (void)fclose(copy);
    return input_ok(input);
}

bool input_open(struct input *input, const char *path)
{
    const bool piped = strcmp(path, "-") == 0;
    *input = (struct input){.path = strdup(piped ? "standard input" : path), .descriptor = -1};
    if (input->path == NULL) {
        icelcd_error_format(&input->error, ICELCD_ERROR_MEMORY, "%s: out of memory", path);
        return false;
    }
    input->descriptor =
        piped ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0) : open(path, O_RDONLY | O_CLOEXEC);
    struct stat status;
    if (input->descriptor < 0 || fstat(input->descriptor, &status) != 0) {
        return INPUT_FAIL(input, "%s", strerror(errno));
    }
    if (!piped && (S_ISCHR(status.st_mode) || S_ISBLK(status.st_mode))) {
        return INPUT_FAIL(input, "it is a device, not a file");
    }
    input->is_folder = S_ISDIR(status.st_mode);
    return input->is_folder || S_ISREG(status.st_mode) || spool(input);
}

void input_close(struct input *input)
{
    if (input->descriptor >= 0) {
        (void)close(input->descriptor);
    }
    free(input->path);
    *input = (struct input){.descriptor = -1};
}

size_t input_peek(const struct input *input, void *bytes, size_t size)
{
    const ssize_t got = pread(input->descriptor, bytes, size, 0);
    return got > 0 ? (size_t)got : 0;
}

static bool zip_is_in_limits(struct input *input, zip_t *zip)
{
    const zip_int64_t count = zip_get_num_entries(zip, 0);
    if (count > MOST_MEMBERS) {
        return INPUT_FAIL(input, "it holds more than the limit of %d files", MOST_MEMBERS);
    }
    uint64_t total = 0;
    for (zip_int64_t i = 0; i < count; i++) {
        zip_stat_t member;
        /* Analog channels are large, and are never unpacked. */
        if (zip_stat_index(zip, (zip_uint64_t)i, 0, &member) != 0 ||
            strncmp(member.name, "analog", strlen("analog")) == 0) {
            continue;
        }
        if (member.size > MOST_UNPACKED - total) {
            return INPUT_FAIL(input,
                              "it unpacks to more than the limit of %d GiB; a second is enough",
                              MOST_UNPACKED_GIB);
        }
        total += member.size;
    }
    return true;
}

zip_t *input_open_zip(struct input *input)
{
    const int descriptor = fcntl(input->descriptor, F_DUPFD_CLOEXEC, 0);
    int code = 0;
    zip_t *zip = descriptor < 0 ? NULL : zip_fdopen(descriptor, 0, &code);
    if (zip == NULL) {
        if (descriptor >= 0) {
            (void)close(descriptor);
        }
        input_complain(input, "the zip file is cut off or damaged");
    } else if (!zip_is_in_limits(input, zip)) {
        zip_discard(zip);
        return NULL;
    }
    return zip;
}
