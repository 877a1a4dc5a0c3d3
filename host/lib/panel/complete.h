#ifndef ICELCD_PANEL_COMPLETE_H
#define ICELCD_PANEL_COMPLETE_H

#include "draft.h"

/* Drops the keys that do nothing, fills in those left out, and checks them against each other. */
enum icelcd_status icelcd_draft_complete(struct draft *draft);

#endif
