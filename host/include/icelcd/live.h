/* Other programs on the panel: a terminal, and a mirror of a desktop. Part of libicelcd-media.
 *
 * Both draw on a display until their source ends or they are told to stop. They skip pictures
 * rather than fall behind, and send nothing while nothing changes. If the board is unplugged they
 * go on without it, and give it its picture when it is back. */
#ifndef ICELCD_PUBLIC_LIVE_H
#define ICELCD_PUBLIC_LIVE_H

#include <icelcd/display.h>

#ifdef __cplusplus
extern "C" {
#endif

/** How a program keeps in touch with a call that may last for days. */
struct icelcd_live {
    int stop_fd; /**< The call ends, with ICELCD_OK, once this is readable; -1 is never. */
    /** Told why the board was lost, and told NULL when it is back. May be NULL. */
    void (*notice)(void *context, const struct icelcd_error *loss);
    void *context;
};

/* ---- Terminal ---- */

struct icelcd_term_options {
    /** A program and its arguments, ended by NULL. If this is NULL, `input_fd` is shown as a log.
     */
    const char *const *command;
    /** With a command, its keyboard, or -1. A terminal is raw for the time of the call. */
    int input_fd;
    const char *font;       /**< As for icelcd_font_open(). */
    uint32_t font_size;     /**< The same. */
    uint32_t quarter_turns; /**< Clockwise. */
    uint32_t ink, paper;    /**< The default colours. If they are equal, white on black. */
    uint32_t reserved[8];   /**< Must be 0. */
};

/** `*exit_status` is the command's, as a shell gives it; 0 for a log, or after a stop. A command
 * that is still running then is hung up on. */
ICELCD_API enum icelcd_status icelcd_term_run(struct icelcd_display *display,
                                              const struct icelcd_term_options *options,
                                              const struct icelcd_live *live, int *exit_status,
                                              struct icelcd_error *error);

/* ---- Mirror ---- */

enum icelcd_mirror_flag {
    ICELCD_MIRROR_ONCE = 1,
    ICELCD_MIRROR_NO_POINTER = 2
};

struct icelcd_mirror;

/** `source` is an X display, such as ":1", or a Linux frame buffer, such as "/dev/fb0". */
ICELCD_API enum icelcd_status icelcd_mirror_open(const char *source, uint32_t flags,
                                                 struct icelcd_mirror **mirror,
                                                 struct icelcd_error *error);

ICELCD_API void icelcd_mirror_close(struct icelcd_mirror *mirror);

/** `look`, which may be NULL, fits the desktop to the display. Its dither is never diffusion. */
ICELCD_API enum icelcd_status icelcd_mirror_run(struct icelcd_mirror *mirror,
                                                struct icelcd_display *display,
                                                const struct icelcd_look *look,
                                                const struct icelcd_live *live,
                                                struct icelcd_error *error);

#ifdef __cplusplus
}
#endif

#endif
