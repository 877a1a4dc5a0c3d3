/* Pacing: which frames of a video are shown, and when. */
#ifndef MEDIA_VIDEO_PLAYER_H
#define MEDIA_VIDEO_PLAYER_H

#include "video.h"

struct player {
    struct video *video;
    double fps;       /* 0 is the video's own timing */
    bool every_frame; /* run late rather than drop one */

    void *context;
    /* Seconds, from any start. */
    double (*now)(void *context);
    /* Returns at `time`, or at once if that has passed. False means that playing is to stop. */
    bool (*wait_until)(void *context, double time);
    /* Shows the video's present frame. */
    bool (*show)(void *context);

    uint64_t shown, dropped;
};

/* Plays to the end, or until told to stop. False if a frame could not be read or shown. */
bool player_run(struct player *player);

#endif
