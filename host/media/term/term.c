/* A terminal: a command or a pipe, through the emulator, onto the grid. */
#include "../live/loop.h"
#include "emulator.h"
#include "keyboard.h"
#include "shade.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    OUTPUT,
    KEYS
};

enum {
    READING_BYTES = 16384,
    /* More than a pseudo-terminal holds. What the command left running may write for ever. */
    LAST_READINGS = 256,
    CHILD_CHECK_MS = 200,
    HUNG_UP_CHECK_MS = 20
};

struct term {
    struct grid grid;
    struct emulator emulator;
    int log_fd;
    struct child child;
    struct keyboard keyboard;
};

/* As read() returns. */
static ssize_t read_output(struct term *term, int fd, struct news *news)
{
    char bytes[READING_BYTES];
    const ssize_t count = read(fd, bytes, sizeof bytes);
    if (count > 0) {
        emulator_write(&term->emulator, bytes, (size_t)count);
        news->changed = true;
    }
    return count;
}

static enum icelcd_status take_log(void *context, struct news *news, struct icelcd_error *error)
{
    struct term *term = context;
    if (news->watches[OUTPUT].revents != 0) {
        const ssize_t count = read_output(term, term->log_fd, news);
        if (count < 0 && errno != EINTR && errno != EAGAIN) {
            return ICELCD_FAIL(error, ICELCD_ERROR_FILE, "the input cannot be read: %s",
                               strerror(errno));
        }
        news->ended = count == 0;
    }
    news->watches[OUTPUT] = (struct pollfd){term->log_fd, POLLIN, 0};
    news->timeout_ms = -1;
    return ICELCD_OK;
}

static enum icelcd_status take_command(void *context, struct news *news, struct icelcd_error *error)
{
    (void)error;
    struct term *term = context;
    struct child *child = &term->child;
    news->ended = child_has_ended(child);
    ssize_t count = 1;
    for (int i = 0; i < (news->ended ? LAST_READINGS : 1) && count > 0; i++) {
        count = read_output(term, child->tty, news);
    }
    /* A terminal that nobody has open is always ready, so it is not watched. */
    const bool hung_up = count < 0 && errno == EIO;
    if (news->watches[KEYS].revents != 0) {
        keyboard_read(&term->keyboard, term->emulator.vterm, child);
    }
    child_feed(child);
    news->watches[OUTPUT] = (struct pollfd){hung_up ? -1 : child->tty,
                                            child->typed_size > 0 ? POLLIN | POLLOUT : POLLIN, 0};
    news->watches[KEYS] = (struct pollfd){
        keyboard_is_wanted(&term->keyboard, child) ? term->keyboard.fd : -1, POLLIN, 0};
    news->timeout_ms = hung_up ? HUNG_UP_CHECK_MS : CHILD_CHECK_MS;
    return ICELCD_OK;
}

static enum icelcd_status draw(void *context, bool *drawn, struct icelcd_error *error)
{
    struct term *term = context;
    emulator_cells(&term->emulator, term->grid.cells);
    return grid_draw(&term->grid, drawn, error);
}

static void answer(const char *bytes, size_t size, void *child)
{
    child_type(child, bytes, size);
}

static enum icelcd_status run_command(struct term *term, const struct icelcd_term_options *options,
                                      const struct icelcd_live *live, int *exit_status,
                                      struct icelcd_error *error)
{
    const struct grid *grid = &term->grid;
    const struct winsize size = {(uint16_t)grid->rows, (uint16_t)grid->columns,
                                 (uint16_t)(grid->columns * grid->cell_width),
                                 (uint16_t)(grid->rows * grid->cell_height)};
    enum icelcd_status status = child_start(&term->child, options->command, &size, error);
    if (status == ICELCD_OK) {
        vterm_output_set_callback(term->emulator.vterm, answer, &term->child);
        keyboard_take(&term->keyboard, options->input_fd);
        status =
            live_run(&(struct live_source){term, take_command, draw}, grid->display, live, error);
        keyboard_give_back(&term->keyboard);
        *exit_status = term->child.exit_status;
    }
    child_stop(&term->child);
    return status;
}

enum icelcd_status icelcd_term_run(struct icelcd_display *display,
                                   const struct icelcd_term_options *options,
                                   const struct icelcd_live *live, int *exit_status,
                                   struct icelcd_error *error)
{
    *exit_status = 0;
    const bool log = options->command == NULL;
    if (log ? options->input_fd < 0 : options->command[0] == NULL) {
        return ICELCD_FAIL(error, ICELCD_ERROR_ARGUMENT, "a terminal needs a command or an input");
    }
    const uint32_t ink = options->ink != options->paper ? options->ink : 0xffffff;
    const uint32_t paper = options->ink != options->paper ? options->paper : 0;
    struct term term = {.log_fd = options->input_fd};
    shade_prepare(display);
    enum icelcd_status status = grid_open(&term.grid, display, options, paper, error);
    if (status == ICELCD_OK &&
        !emulator_open(&term.emulator, term.grid.rows, term.grid.columns, ink, paper, log)) {
        status = ICELCD_FAIL(error, ICELCD_ERROR_MEMORY, "out of memory");
    }
    if (status == ICELCD_OK) {
        status = log ? live_run(&(struct live_source){&term, take_log, draw}, display, live, error)
                     : run_command(&term, options, live, exit_status, error);
    }
    emulator_close(&term.emulator);
    grid_close(&term.grid);
    icelcd_display_set_look(display, NULL);
    return status;
}
