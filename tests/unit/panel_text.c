#include "panel_text.h"

#include <stdarg.h>
#include <stdio.h>

struct icelcd_panel *panel_from(const char *format, ...)
{
    char text[2048];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    struct icelcd_panel *panel;
    struct icelcd_error error = {0};
    const enum icelcd_status status =
        strchr(text, '=') == NULL ? icelcd_panel_load(text, &panel, &error)
                                  : icelcd_panel_parse(text, strlen(text), "p.ini", &panel, &error);
    ck_assert_msg(status == ICELCD_OK, "%s", error.message);
    return panel;
}

const struct icelcd_board *board_for(const struct icelcd_panel *panel, const char *name)
{
    const struct icelcd_board *board;
    struct icelcd_error error = {0};
    const enum icelcd_status status = icelcd_board_resolve(name, &panel, 1, &board, &error);
    ck_assert_msg(status == ICELCD_OK, "%s", error.message);
    return board;
}

struct icelcd_mode *mode_for(struct icelcd_panel *panel, const char *board,
                             struct icelcd_mode_request request)
{
    struct icelcd_mode *mode;
    struct icelcd_error error = {0};
    const enum icelcd_status status =
        icelcd_mode_new(panel, board_for(panel, board), &request, &mode, &error);
    ck_assert_msg(status == ICELCD_OK, "%s", error.message);
    icelcd_panel_free(panel);
    return mode;
}

struct icelcd_frame *frame_for(struct icelcd_panel *panel, const char *board,
                               struct icelcd_mode_request request)
{
    struct icelcd_mode *mode = mode_for(panel, board, request);
    struct icelcd_frame *frame;
    ck_assert_int_eq(icelcd_frame_new(mode, &frame, NULL), ICELCD_OK);
    icelcd_mode_free(mode);
    return frame;
}

uint32_t draw_between(uint32_t *seed, uint32_t least, uint32_t most)
{
    *seed = *seed * 1664525U + 1013904223U;
    return least + (*seed >> 8) % (most - least + 1);
}
