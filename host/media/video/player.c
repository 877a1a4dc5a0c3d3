#include "player.h"

#include <math.h>

/* Even if reading alone cannot keep up, a frame is shown this often. */
#define LONGEST_GAP_S 0.5
/* A program that was blocked on our full pipe needs a moment to make its next frame. */
#define LONGEST_GRACE_S 0.05

bool player_run(struct player *player)
{
    struct video *video = player->video;
    double due = -INFINITY; /* when the next frame belongs on the panel */
    double last_shown = -INFINITY;
    while (video->has_next(video, -1)) {
        if (!video->advance(video)) {
            return false;
        }
        if (!player->wait_until(player->context, due)) {
            return true;
        }
        double seconds = player->fps > 0 ? 1 / player->fps : video->seconds;
        double now = player->now(player->context);
        due = (player->shown == 0 ? now : due) + seconds;
        /* With no successor waiting, a late frame is the newest that there is. */
        if (now >= due && !player->every_frame && now - last_shown < LONGEST_GAP_S &&
            video->has_next(video, (int)ceil(1000 * fmin(seconds / 2, LONGEST_GRACE_S)))) {
            player->dropped++;
            continue;
        }
        if (!player->show(player->context)) {
            return false;
        }
        last_shown = player->now(player->context);
        if (player->shown++ == 0 && !video->live) {
            due = last_shown + seconds; /* the first frame may have waited for power or a mode */
        }
    }
    player->wait_until(player->context, due);
    return !input_failed(video->input);
}
