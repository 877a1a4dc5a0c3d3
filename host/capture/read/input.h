/* A file that can be read more than once. */
#ifndef CAPTURE_READ_INPUT_H
#define CAPTURE_READ_INPUT_H

#include <icelcd_capture.h>

#include <zip.h>

/* Of what is unpacked from one zip or gzip file. */
#define MOST_UNPACKED_GIB 4
#define MOST_UNPACKED ((uint64_t)MOST_UNPACKED_GIB << 30)

/* It keeps the first failure, after which its streams are at their end. */
struct input {
    char *path;
    int descriptor;
    bool is_folder;
    struct icelcd_error error;
};

/* A pipe is copied to a temporary file. After a failure, too, it must be closed. */
bool input_open(struct input *input, const char *path);
void input_close(struct input *input);

/* Puts the path before the message. */
void input_complain(struct input *input, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
#define INPUT_FAIL(...) (input_complain(__VA_ARGS__), false)

static inline bool input_ok(const struct input *input)
{
    return input->error.status == ICELCD_OK;
}

/* Hands the failure, if there was one, to a caller of the library. */
enum icelcd_status input_status(const struct input *input, struct icelcd_error *error);

/* Zeroed memory, or NULL and a failure. */
void *input_allocate(struct input *input, size_t count, size_t size);

/* Up to `size` bytes from the start. */
size_t input_peek(const struct input *input, void *bytes, size_t size);

/* NULL on failure. The caller discards it. */
zip_t *input_open_zip(struct input *input);

#endif
