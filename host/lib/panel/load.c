/* Finds a panel: among the built-in ones, or in a file. */
#include "../error.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define LARGEST_FILE 262144U

static const struct {
    const char *name;
    const char *text;
} builtins[] = {
#include <panels.def>
};

#define BUILTIN_COUNT (sizeof builtins / sizeof builtins[0])

static size_t builtin_index(const char *name)
{
    size_t index = 0;
    while (index < BUILTIN_COUNT && strcasecmp(name, builtins[index].name) != 0) {
        index++;
    }
    return index;
}

const char *icelcd_panel_builtin_name(size_t index)
{
    return index < BUILTIN_COUNT ? builtins[index].name : NULL;
}

const char *icelcd_panel_builtin_text(const char *name)
{
    const size_t index = builtin_index(name);
    return index < BUILTIN_COUNT ? builtins[index].text : NULL;
}

static enum icelcd_status cannot_open(const char *path, int cause, struct icelcd_error *error)
{
    if (cause != ENOENT || strchr(path, '/') != NULL) {
        return FAIL(error, ICELCD_ERROR_FILE, "%s: %s", path, strerror(cause));
    }
    const char *nearest = NULL;
    for (size_t i = 0; i < BUILTIN_COUNT; i++) {
        icelcd_name_suggest(path, builtins[i].name, &nearest);
    }
    if (nearest == NULL) {
        return FAIL(error, ICELCD_ERROR_FILE,
                    "%s: no such panel or file; `icelcd panels` lists the built-in ones", path);
    }
    return FAIL(error, ICELCD_ERROR_FILE, "%s: no such panel or file; did you mean '%s'?", path,
                nearest);
}

static enum icelcd_status parse_file(FILE *file, const char *path, struct icelcd_panel **panel,
                                     struct icelcd_error *error)
{
    uint8_t *bytes = malloc(LARGEST_FILE + 1);
    if (bytes == NULL) {
        return FAIL(error, ICELCD_ERROR_MEMORY, "%s: out of memory", path);
    }
    const size_t size = fread(bytes, 1, LARGEST_FILE + 1, file);
    enum icelcd_status status;
    if (ferror(file)) {
        status = FAIL(error, ICELCD_ERROR_FILE, "%s: %s", path, strerror(errno));
    } else if (size > LARGEST_FILE) {
        status = FAIL(error, ICELCD_ERROR_FILE, "%s: too large to be a panel file", path);
    } else {
        status = icelcd_panel_parse(bytes, size, path, panel, error);
    }
    free(bytes);
    return status;
}

enum icelcd_status icelcd_panel_load(const char *name_or_path, struct icelcd_panel **panel,
                                     struct icelcd_error *error)
{
    *panel = NULL;
    const size_t index = builtin_index(name_or_path);
    if (index < BUILTIN_COUNT) {
        const char *text = builtins[index].text;
        return icelcd_panel_parse(text, strlen(text), builtins[index].name, panel, error);
    }
    FILE *file = fopen(name_or_path, "rbe");
    if (file == NULL) {
        return cannot_open(name_or_path, errno, error);
    }
    const enum icelcd_status status = parse_file(file, name_or_path, panel, error);
    (void)fclose(file);
    return status;
}
