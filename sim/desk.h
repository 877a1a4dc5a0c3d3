/* Everything that is simulated: the boards, built and wired as the options say. */
#ifndef SIM_DESK_H
#define SIM_DESK_H

#include "sim/board/board.h"
#include "sim/options.h"

struct desk {
    struct icelcd_panel *panels[MOST_PANELS];
    struct loader loader;
    struct board *boards[MOST_BOARDS]; /* the faults and the outputs belong to the first */
    size_t board_count;

    char *program_folder, *lib_folder, *routed_folder;
};

/* Call desk_close() even if this fails. */
bool desk_open(struct desk *desk, const struct options *options, struct icelcd_error *error);
void desk_close(struct desk *desk);

/* Records the first board's panel, and writes the glass's outputs. */
bool desk_finish(struct desk *desk, struct icelcd_error *error);

#endif
