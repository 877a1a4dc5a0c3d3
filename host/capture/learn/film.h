/* The third pass: all the whole frames of a capture laid over each other, and the shortest times
 * that the device used in them. */
#ifndef CAPTURE_LEARN_FILM_H
#define CAPTURE_LEARN_FILM_H

#include "../bus/bus.h"

enum {
    FULL_DUTY = UINT16_MAX
};

/* As in a panel file: "high" is the active level, and "fall" the end of it. */
enum least_time {
    LEAST_CP_PERIOD,
    LEAST_CP_HIGH,
    LEAST_CP_LOW,
    LEAST_SETUP,
    LEAST_HOLD,
    LEAST_LP_HIGH,
    LEAST_LP_TO_CP,
    LEAST_FLM_SETUP,
    LEAST_FLM_HOLD,
    LEAST_LINE,
    LEAST_TIMES
};

/* A passive panel's starts with the line that FLM marks. A TFT's is what DE marks, or without DE
 * all that follows the start of the syncs. */
struct film {
    uint32_t lines, clocks, wires;
    uint16_t *duties; /* for each line, clock and data line, the share of frames with a 1 */
    uint64_t frames;
    uint64_t broken_frames;      /* with another count of lines */
    uint64_t odd_lines;          /* of the whole frames, with another count of clocks */
    uint64_t least[LEAST_TIMES]; /* passive; UINT64_MAX if it was never seen */
};

/* A failure is the bus's problem, or its input's. After one, too, `duties` must be freed. */
bool film_take(struct bus *bus, struct film *film);

static inline const uint16_t *film_word(const struct film *film, uint32_t line, uint32_t clock)
{
    return &film->duties[((size_t)line * film->clocks + clock) * film->wires];
}

#endif
