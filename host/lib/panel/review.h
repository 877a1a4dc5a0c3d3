#ifndef ICELCD_PANEL_REVIEW_H
#define ICELCD_PANEL_REVIEW_H

#include "draft.h"

/* Remarks on what a file gives, before any key is dropped or filled in. */
void icelcd_draft_review(struct draft *draft);

#endif
