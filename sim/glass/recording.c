#include "recording.h"

#include <stdlib.h>
#include <string.h>

/* A repeat of unlike frames is believed once this many of them have come again. */
enum {
    FEWEST_UNLIKE_FRAMES = 3,
    CONVINCING_MATCHES = 9
};

static void *copy(const void *bytes, size_t size)
{
    return memcpy(allocate(size, 1), bytes, size);
}

static void drop_oldest(struct recording *recording)
{
    struct recorded_frame oldest = recording->frames[0];
    recording->kept--;
    for (size_t i = 0; i < recording->kept; i++) {
        const struct recorded_frame frame = recording->frames[i + 1];
        recording->frames[i] = frame;
        oldest.dots = frame.dots == oldest.dots ? NULL : oldest.dots;
        oldest.polarity = frame.polarity == oldest.polarity ? NULL : oldest.polarity;
    }
    free(oldest.dots);
    free(oldest.polarity);
}

void recording_add(struct recording *recording, const uint8_t *dots, const int8_t *polarity,
                   uint64_t duration)
{
    const struct shape *shape = &recording->shape;
    if (recording->kept == KEPT_FRAMES) {
        drop_oldest(recording);
    }
    struct recorded_frame frame = {0};
    for (size_t i = recording->kept; i-- > 0;) {
        const struct recorded_frame *other = &recording->frames[i];
        if (frame.dots == NULL && memcmp(other->dots, dots, shape->dots) == 0) {
            frame.dots = other->dots;
        }
        if (frame.polarity == NULL && memcmp(other->polarity, polarity, shape->scan_rows) == 0) {
            frame.polarity = other->polarity;
        }
    }
    if (frame.dots == NULL) {
        frame.dots = copy(dots, shape->dots);
    }
    if (frame.polarity == NULL) {
        frame.polarity = copy(polarity, shape->scan_rows);
    }
    recording->frames[recording->kept++] = frame;
    for (size_t i = 0; recording->totals != NULL && i < shape->dots; i++) {
        recording->totals[i] += dots[i];
    }
    recording->count++;
    recording->duration += duration;
}

void recording_release(struct recording *recording)
{
    while (recording->kept > 0) {
        drop_oldest(recording);
    }
    free(recording->totals);
}

/* The last `length` frames, and how far back the recording keeps to them. */
static struct repeat last_frames(const struct recording *recording, size_t length, bool with_m)
{
    struct repeat repeat = {recording->frames + recording->kept - length, length, length, false};
    for (size_t i = recording->kept - length; i-- > 0; repeat.run++) {
        const struct recorded_frame *early = &recording->frames[i];
        const struct recorded_frame *late = early + length;
        if (early->dots != late->dots || (with_m && early->polarity != late->polarity)) {
            break;
        }
    }
    /* A run this long with two periods also has their common divisor (Fine and Wilf). */
    repeat.confirmed = repeat.run + 1 >= length + (with_m ? LONGEST_CYCLE : LONGEST_REPEAT);
    return repeat;
}

static bool all_unlike(struct repeat repeat)
{
    for (size_t i = 1; i < repeat.length; i++) {
        for (size_t j = 0; j < i; j++) {
            if (repeat.frames[i].dots == repeat.frames[j].dots) {
                return false;
            }
        }
    }
    return true;
}

/* Frames that all differ each mark their own place on the ring, so the ring has come round when
 * they do. Only a pattern with few kinds of frame, like 1101101, can seem to repeat too early. */
static bool is_convincing(struct repeat repeat)
{
    return repeat.length >= FEWEST_UNLIKE_FRAMES &&
           repeat.run >= repeat.length + CONVINCING_MATCHES && all_unlike(repeat);
}

struct repeat recording_repeat(const struct recording *recording)
{
    struct repeat best = {.frames = recording->frames, .length = recording->kept};
    for (size_t length = 1; length <= LONGEST_REPEAT && length < recording->kept; length++) {
        struct repeat repeat = last_frames(recording, length, false);
        repeat.confirmed = repeat.confirmed || is_convincing(repeat);
        if (repeat.confirmed) {
            return repeat;
        }
        if (best.run == 0 && repeat.run == recording->kept && repeat.run >= 2 * length) {
            best = repeat;
        }
    }
    return best;
}

struct repeat recording_cycle(const struct recording *recording, struct repeat dots)
{
    for (size_t length = dots.length; length <= dots.run && length <= LONGEST_CYCLE && length > 0;
         length += dots.length) {
        const struct repeat cycle = last_frames(recording, length, true);
        if (cycle.run == dots.run) {
            return cycle;
        }
    }
    return (struct repeat){0};
}

uint16_t *repeat_sums(const struct shape *shape, struct repeat repeat)
{
    uint16_t *sums = allocate(shape->dots, sizeof *sums);
    for (size_t frame = 0; frame < repeat.length; frame++) {
        const uint8_t *dots = repeat.frames[frame].dots;
        for (size_t i = 0; i < shape->dots; i++) {
            sums[i] = (uint16_t)(sums[i] + dots[i]);
        }
    }
    return sums;
}

uint8_t *recording_mean(const struct recording *recording)
{
    const struct shape *shape = &recording->shape;
    const struct repeat repeat = recording_repeat(recording);
    const bool of_all = repeat.run == 0 && recording->totals != NULL;
    const uint64_t full = (of_all ? recording->count : repeat.length) * shape->full_scale;
    uint16_t *sums = repeat_sums(shape, repeat);
    uint8_t *bytes = allocate(shape->dots, 1);
    for (size_t i = 0; full != 0 && i < shape->dots; i++) {
        const uint64_t sum = of_all ? recording->totals[i] : sums[i];
        bytes[i] = (uint8_t)((510 * sum + full) / (2 * full));
    }
    free(sums);
    return bytes;
}
