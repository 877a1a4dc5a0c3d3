/* The last frames that were recorded, and the repeat in them. */
#ifndef SIM_GLASS_RECORDING_H
#define SIM_GLASS_RECORDING_H

#include "support.h"

enum {
    LONGEST_REPEAT = 32,
    /* With M, a pattern can take twice as long to come round. */
    LONGEST_CYCLE = 2 * LONGEST_REPEAT,
    KEPT_FRAMES = 2 * LONGEST_CYCLE
};

/* Frames that are alike share their memory, so pointers tell whether two are the same. */
struct recorded_frame {
    uint8_t *dots;
    int8_t *polarity;
};

struct recording {
    struct shape shape;
    struct recorded_frame frames[KEPT_FRAMES]; /* the newest is last */
    size_t kept;
    uint64_t count;
    uint64_t duration;
    uint32_t *totals; /* of each dot over all the frames; NULL unless its owner wants them */
};

/* The frames at the end of a recording that stand for the whole. */
struct repeat {
    const struct recorded_frame *frames;
    size_t length;
    size_t run;     /* the last so many frames follow it; 0 if these are just all the frames */
    bool confirmed; /* no longer repeat can be hiding behind it */
};

void recording_add(struct recording *recording, const uint8_t *dots, const int8_t *polarity,
                   uint64_t duration);
void recording_release(struct recording *recording);

/* The repeat of the dots. Unless confirmed, it fits the whole recording at least twice. */
struct repeat recording_repeat(const struct recording *recording);

/* The shortest repeat of the dots and M together that the frames of `dots` allow. */
struct repeat recording_cycle(const struct recording *recording, struct repeat dots);

/* Each dot's values added up over the repeat. The caller frees them. */
uint16_t *repeat_sums(const struct shape *shape, struct repeat repeat);

/* Each dot's mean from 0 to 255, for the caller to free: over the repeat, or if there is none over
 * all the frames that it can. Black if there are no frames. */
uint8_t *recording_mean(const struct recording *recording);

#endif
