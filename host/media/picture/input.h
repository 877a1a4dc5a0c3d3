/* A file or a pipe, read through a buffer. Readers may seek in either: what comes from a pipe is
 * kept in a temporary file, and only as much is taken from the pipe as they have asked for. */
#ifndef MEDIA_PICTURE_INPUT_H
#define MEDIA_PICTURE_INPUT_H

#include <icelcd.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct input;

/* `path` may be "-" for standard input. This call and all later ones report to `error`. */
struct input *input_open(const char *path, struct icelcd_error *error);
struct input *input_open_memory(const char *name, const void *data, size_t size,
                                struct icelcd_error *error);
void input_close(struct input *input);

/* Whether more may yet come. */
bool input_is_pipe(const struct input *input);
/* Gives up seeking back, so that an endless pipe takes no room. */
void input_stream(struct input *input);
/* Makes a wait for a pipe end, as if the pipe had, once `fd` is readable. */
void input_cancel_on(struct input *input, int fd);

void input_seek(struct input *input, uint64_t offset);
uint64_t input_tell(const struct input *input);
/* Whether the input is at least `size` bytes long. */
bool input_reaches(struct input *input, uint64_t size);
/* Its whole length. This takes all of a pipe. */
uint64_t input_size(struct input *input);
/* Whether another byte comes within the time. */
bool input_ready(struct input *input, int timeout_ms);

/* The next byte, or -1 at the end. */
int input_byte(struct input *input);
int input_peek(struct input *input);
/* Reads `size` bytes, or all that are left, and returns how many. */
size_t input_read_some(struct input *input, void *data, size_t size);
/* Reads `size` bytes, or reports that the input is cut off. */
bool input_read(struct input *input, void *data, size_t size);
/* Moves past the next byte of this value. False if there is none. */
bool input_skip_past(struct input *input, uint8_t value);

/* Reports a fault under the input's name. The first report stands, since it is the cause. */
void input_report(struct input *input, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
bool input_failed(const struct input *input);

/* `return INPUT_FAIL(...)`. Macros, so that analysers see that the result is false. */
#define INPUT_FAIL(input, ...) (input_report((input), __VA_ARGS__), false)
#define INPUT_CUT_OFF(input) INPUT_FAIL(input, "the file is cut off")
#define INPUT_NO_MEMORY(input) INPUT_FAIL(input, "out of memory")

/* Gives a public call's caller what was reported to `fault`. */
static inline enum icelcd_status pass_on(const struct icelcd_error *fault,
                                         struct icelcd_error *error)
{
    return ICELCD_FAIL(error, fault->status != ICELCD_OK ? fault->status : ICELCD_ERROR_FILE, "%s",
                       fault->message);
}

static inline uint32_t little_endian(const uint8_t *bytes, unsigned count)
{
    uint32_t value = 0;
    while (count-- > 0) {
        value = value << 8 | bytes[count];
    }
    return value;
}

#endif
