#include "survey.h"

#include "tally.h"

#include <math.h>

enum {
    STEP_SLOTS = 1021,
    MOST_DIVISIONS = 256,
    FINE_TICK_PS = 1000
};

struct surveyor {
    struct survey *survey;
    bool started, moved;
    uint64_t changed_at;
    uint64_t steps[STEP_SLOTS]; /* between changes: the shortest that fell in each slot */
};

static void take_changes(void *context, const struct icelcd_change *changes, size_t count)
{
    struct surveyor *surveyor = context;
    struct survey *survey = surveyor->survey;
    if (!surveyor->started) {
        surveyor->started = true;
        survey->first = survey->last = changes[0];
    }
    uint64_t levels = survey->last.levels;
    for (size_t i = 0; i < count; i++) {
        uint64_t changed = changes[i].levels ^ levels;
        levels = changes[i].levels;
        if (changed == 0) {
            continue;
        }
        while (changed != 0) {
            survey->edges[pop_probe(&changed)]++;
        }
        const uint64_t step = changes[i].time_ps - surveyor->changed_at;
        uint64_t *slot = &surveyor->steps[step % STEP_SLOTS];
        if (surveyor->moved && (*slot == 0 || step < *slot)) {
            *slot = step;
        }
        surveyor->moved = true;
        surveyor->changed_at = changes[i].time_ps;
    }
    survey->last = changes[count - 1];
}

static uint64_t common_divisor(uint64_t a, uint64_t b)
{
    while (b != 0) {
        const uint64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

/* The grid near `grid` that all the sorted steps lie on, give or take a tick; else 0. */
static double fit_grid(const uint64_t *steps, size_t count, double grid, double tick)
{
    double doubt = tick * grid / (double)steps[0];
    for (size_t i = 1; i < count; i++) {
        const double multiple = round((double)steps[i] / grid);
        const double allowed = tick + multiple * doubt;
        if (allowed > grid / 3) {
            return i > 1 ? grid : 0;
        }
        if (fabs((double)steps[i] - multiple * grid) > allowed) {
            return 0;
        }
        grid = (double)steps[i] / multiple;
        doubt = tick / multiple;
    }
    return grid;
}

/* A sample period such as 41.667 ns leaves no exact divisor in times that were rounded. */
static double find_grid(uint64_t *steps, double tick)
{
    size_t count = 0;
    uint64_t divisor = 0;
    for (size_t i = 0; i < STEP_SLOTS; i++) {
        divisor = common_divisor(divisor, steps[i]);
        steps[count] = steps[i];
        count += steps[i] != 0;
    }
    sort_values(steps, count);
    tick = fmax(tick, 2);
    if (count == 0 || (double)divisor > tick || tick > FINE_TICK_PS) {
        return fmax((double)divisor, 1);
    }
    for (int parts = 1; parts <= MOST_DIVISIONS; parts++) {
        const double grid = fit_grid(steps, count, (double)steps[0] / parts, tick);
        if (grid > 4 * tick) {
            return grid;
        }
    }
    return (double)divisor;
}

bool survey_take(struct icelcd_capture *capture, struct survey *survey)
{
    const struct reader *reader = &capture->reader;
    struct surveyor surveyor = {.survey = survey};
    *survey = (struct survey){.probes = reader->probes};
    if (!capture_play(capture, take_changes, &surveyor)) {
        return false;
    }
    survey->resolution = reader->sample_hz != 0 ? PS_PER_S / reader->sample_hz
                                                : find_grid(surveyor.steps, reader->tick_ps);
    return true;
}
