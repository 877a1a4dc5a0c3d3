/* What `icelcd panels` reports. The text is printed from the JSON, so the two always agree. */
#ifndef CLI_PANELS_DESCRIBE_H
#define CLI_PANELS_DESCRIBE_H

#include "../shell/cli.h"

/* These two return NULL if out of memory. */
json_t *describe_panel(const struct icelcd_panel *panel);
json_t *describe_panel_on_board(const struct icelcd_mode *best, const struct icelcd_board *board,
                                const struct icelcd_timing *timing);

void print_panel_list(const json_t *panels);
void print_panel_on_board(const json_t *description);

#endif
