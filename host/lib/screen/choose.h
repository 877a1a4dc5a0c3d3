#ifndef ICELCD_SCREEN_CHOOSE_H
#define ICELCD_SCREEN_CHOOSE_H

#include "mode.h"

/* Lays out the best mode for a request, on the panel and the board that `mode` already has. */
enum icelcd_status icelcd_mode_choose(struct mode *mode, const struct icelcd_mode_request *request,
                                      struct icelcd_error *error);

#endif
