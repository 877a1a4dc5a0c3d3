#include "support.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct shape shape_of(const struct icelcd_panel *panel)
{
    const bool tft = panel->type == ICELCD_PANEL_TFT;
    struct shape shape = {
        .width = panel->width,
        .height = panel->height,
        .channels = panel->type == ICELCD_PANEL_MONO ? 1 : 3,
        .full_scale = tft ? 63 : 1,
        .scan_rows = panel->dual ? (panel->height + 1) / 2 : panel->height,
    };
    shape.row_dots = shape.width * shape.channels;
    shape.dots = shape.row_dots * shape.height;
    shape.lines = shape.scan_rows +
                  (tft ? panel->v_front + panel->v_sync + panel->v_back : panel->extra_lines);
    /* FLM must miss at least one LP. */
    if (shape.lines < 2) {
        shape.lines = 2;
    }
    return shape;
}

/* The pin of the lower half's first line. */
static unsigned lower_half(const struct icelcd_panel *panel)
{
    return panel->bus == 8 ? 8 : 4;
}

uint32_t passive_bus(const struct icelcd_panel *panel, uint32_t pins)
{
    const uint32_t mask = (1u << panel->bus) - 1;
    if (!panel->dual) {
        return pins & mask;
    }
    return (pins & mask) << panel->bus | (pins >> lower_half(panel) & mask);
}

uint32_t passive_pins(const struct icelcd_panel *panel, uint32_t bus)
{
    const uint32_t mask = (1u << panel->bus) - 1;
    return panel->dual ? (bus >> panel->bus & mask) | (bus & mask) << lower_half(panel)
                       : bus & mask;
}

void *allocate(size_t count, size_t size)
{
    void *memory = calloc(count != 0 ? count : 1, size);
    if (memory == NULL) {
        fputs("icelcd-sim: out of memory\n", stderr);
        exit(EXIT_FAILURE);
    }
    return memory;
}

bool probe_output(const char *path, struct icelcd_error *error)
{
    const int created = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (created >= 0) {
        close(created);
        unlink(path);
        return true;
    }
    struct stat status;
    if (errno == EEXIST && stat(path, &status) == 0 && S_ISDIR(status.st_mode)) {
        errno = EISDIR;
    } else if (errno == EEXIST && access(path, W_OK) == 0) {
        return true;
    }
    return FAILED(error, "cannot write %s: %s", path, strerror(errno));
}

bool close_output(FILE *file, const char *path, struct icelcd_error *error)
{
    const bool damaged = file != NULL && ferror(file) != 0;
    if (file == NULL || fclose(file) != 0 || damaged) {
        return FAILED(error, "cannot write %s: %s", path, strerror(errno));
    }
    return true;
}
