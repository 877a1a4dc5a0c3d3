/* Panels and modes for tests, from short texts. A failure ends the test. */
#ifndef TESTS_PANEL_TEXT_H
#define TESTS_PANEL_TEXT_H

#include <check.h>
#include <icelcd.h>
#include <string.h>

#define ck_assert_has(text, part)                                                                  \
    ck_assert_msg(strstr(text, part) != NULL, "'%s' is not in: %s", part, text)

/* A built-in name, or with an '=' in it the lines of a file. */
struct icelcd_panel *panel_from(const char *format, ...) __attribute__((format(printf, 1, 2)));

const struct icelcd_board *board_for(const struct icelcd_panel *panel, const char *name);

/* These two free `panel`. */
struct icelcd_mode *mode_for(struct icelcd_panel *panel, const char *board,
                             struct icelcd_mode_request request);
struct icelcd_frame *frame_for(struct icelcd_panel *panel, const char *board,
                               struct icelcd_mode_request request);

/* The next of a seeded series, from `least` to `most`. */
uint32_t draw_between(uint32_t *seed, uint32_t least, uint32_t most);

#endif
