/* The glass, live on the desktop. */
#ifndef SIM_GLASS_WINDOW_H
#define SIM_GLASS_WINDOW_H

#include "support.h"

struct window;

struct window *window_open(const struct icelcd_panel *panel, struct icelcd_error *error);
void window_close(struct window *window);

/* A frame has ended. This touches nothing of SDL, so any thread may call it. */
void window_frame(struct window *window, const uint8_t *dots);

/* Draws and handles events. False once the user has closed the window. */
bool window_update(struct window *window, bool panel_on);

#endif
