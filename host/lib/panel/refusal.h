/* Why a panel does not run, and what would make it. Whatever is offered has been tried. */
#ifndef ICELCD_PANEL_REFUSAL_H
#define ICELCD_PANEL_REFUSAL_H

#include "fit.h"

/* For a board as it is, at its one clock. Returns ICELCD_ERROR_NO_FIT. */
enum icelcd_status icelcd_refuse_board(const struct icelcd_panel *panel, const struct fit *fit,
                                       struct icelcd_error *error);

/* For the nearest miss of icelcd_search() over `name`. Returns ICELCD_ERROR_NO_FIT. */
enum icelcd_status icelcd_refuse_search(const char *name, const struct icelcd_panel *panel,
                                        const struct fit *fit, struct icelcd_error *error);

#endif
