/* Running another program, and the files that pass to and from it. */
#ifndef ICELCD_FLASH_TOOL_H
#define ICELCD_FLASH_TOOL_H

#include "../error.h"

/* A file with no name in any folder, so that a killed program leaves nothing behind. */
struct scratch {
    int fd;
    char path[32]; /* By which this program and its tools open it. */
};

enum icelcd_status icelcd_scratch_open(struct scratch *scratch, struct icelcd_error *error);

/* Accepts one that is all zeros. */
void icelcd_scratch_close(struct scratch *scratch);

enum icelcd_status icelcd_scratch_write(const struct scratch *scratch, const void *bytes,
                                        size_t size, struct icelcd_error *error);

/* The whole of a file, and a 0 after it. The caller frees `*bytes`. */
enum icelcd_status icelcd_file_load(const char *path, char **bytes, size_t *size,
                                    struct icelcd_error *error);

struct tool {
    const char *const *words; /* The program and its arguments, up to a NULL. */
    const char *input;        /* A file for standard input, or NULL. */
    const char *output;       /* A file for standard output, or NULL to treat that as messages. */
    void (*hear)(void *context, const char *line); /* Each line of its messages; may be NULL. */
    void *context;
};

bool icelcd_tool_exists(const char *name);

/* Waits for it to end. A failure is `failure`, with the tool's own last complaint. */
enum icelcd_status icelcd_tool_run(const struct tool *tool, enum icelcd_status failure,
                                   struct icelcd_error *error);

#endif
