#ifndef ICELCD_PANEL_ASSIGN_H
#define ICELCD_PANEL_ASSIGN_H

#include "draft.h"

/* Takes `name = value`, which may set several keys. False after a complaint. */
bool icelcd_draft_assign(struct draft *draft, int line, const char *name, const char *value);

#endif
