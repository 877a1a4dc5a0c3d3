#include "film.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_DUTIES = 1 << 26,
    MOST_SUMMED_FRAMES = UINT16_MAX,
    /* A word has the data lines in its low bits, and then these, each 1 while it is active. */
    PIN_DATA = (1 << MOST_DATA_LINES) - 1,
    PIN_CP = 1 << (MOST_DATA_LINES + CP),
    PIN_LP = 1 << (MOST_DATA_LINES + LP),
    PIN_FLM = 1 << (MOST_DATA_LINES + FLM),
    PIN_DE = 1 << (MOST_DATA_LINES + DE)
};

struct camera {
    const struct findings *found;
    struct film *film;
    uint32_t word_of[MOST_PROBES / 8][UINT8_MAX + 1]; /* by byte of the levels */
    size_t level_bytes;
    uint32_t inverted;
    uint32_t pins;

    uint32_t *frame;
    uint32_t line; /* not less than the film's lines until a frame begins */
    uint32_t odd_lines;
    uint64_t clock;
    uint32_t shifted[MOST_CLOCKS];
    bool marked; /* FLM or VS has begun in this line */

    /* Passive. */
    bool latched;
    uint32_t at_latch;
    double shortest_lp;
    uint64_t cp_rose, cp_fell, lp_rose, lp_fell, data_changed, flm_changed;
    uint64_t least[LEAST_TIMES];
    double shown[MOST_PLANES]; /* for how long each plane was */

    /* TFT. */
    uint32_t sampled;
};

static void add_frame(struct camera *camera)
{
    struct film *film = camera->film;
    if (film->frames == MOST_SUMMED_FRAMES) {
        return;
    }
    uint16_t *sum = film->duties;
    for (size_t i = 0; i < (size_t)film->lines * film->clocks; i++) {
        for (uint32_t wire = 0, word = camera->frame[i]; wire < film->wires; wire++, sum++) {
            *sum = (uint16_t)(*sum + (word >> wire & 1));
        }
    }
    for (size_t i = 0; i < LEAST_TIMES; i++) {
        film->least[i] = camera->least[i] < film->least[i] ? camera->least[i] : film->least[i];
    }
    film->odd_lines += camera->odd_lines;
    film->frames++;
}

static void begin_frame(struct camera *camera)
{
    if (camera->line < camera->film->lines) {
        camera->film->broken_frames += camera->film->frames != 0;
        memset(camera->least, UINT8_MAX, sizeof camera->least);
    }
    camera->line = camera->odd_lines = 0;
    camera->marked = false;
}

/* A shift register that gets too many clocks keeps the last. */
static void end_line(struct camera *camera)
{
    const struct film *film = camera->film;
    if (camera->line < film->lines) {
        const uint64_t clocks = camera->clock;
        const uint64_t first = clocks > film->clocks ? clocks - film->clocks : 0;
        uint32_t *row = camera->frame + (size_t)camera->line * film->clocks;
        for (uint32_t i = 0; i < film->clocks; i++) {
            row[i] = i < clocks ? camera->shifted[(first + i) % MOST_CLOCKS] : 0;
        }
        camera->odd_lines += clocks != film->clocks && clocks != 0;
        if (++camera->line == film->lines) {
            add_frame(camera);
        }
    }
    camera->clock = 0;
}

static inline void shift(struct camera *camera, uint32_t pins)
{
    camera->shifted[camera->clock++ % MOST_CLOCKS] = pins;
}

static inline void measure(struct camera *camera, enum least_time which, uint64_t time,
                           uint64_t since)
{
    if (time - since < camera->least[which] && since != 0) {
        camera->least[which] = time - since;
    }
}

static void latch(struct camera *camera, uint64_t time, uint32_t pins)
{
    const struct findings *found = camera->found;
    const bool marked =
        found->marked_lines != 0 ? pins & ~camera->at_latch & PIN_FLM : camera->marked;
    const bool whole =
        camera->latched || (camera->clock == found->clocks && found->marked_lines < 2);
    if (camera->line - 1 < camera->film->lines - 1) {
        camera->shown[(camera->line - 1) % found->planes] += (double)(time - camera->lp_fell);
    }
    if (marked && whole) {
        begin_frame(camera);
    }
    measure(camera, LEAST_LP_HIGH, time, camera->lp_rose);
    measure(camera, LEAST_FLM_SETUP, time, camera->flm_changed);
    end_line(camera);
    camera->latched = true;
    camera->at_latch = pins;
    camera->lp_fell = time;
}

/* A change in the same sample as the edge that takes it shows neither a set-up nor a hold. */
static inline void passive_change(struct camera *camera, uint64_t time, uint32_t before,
                                  uint32_t after)
{
    const uint32_t rose = after & ~before, fell = before & ~after;
    if (fell & PIN_CP) {
        measure(camera, LEAST_CP_PERIOD, time, camera->cp_fell);
        measure(camera, LEAST_CP_HIGH, time, camera->cp_rose);
        measure(camera, LEAST_SETUP, time, camera->data_changed);
        camera->cp_fell = time;
        shift(camera, before);
    }
    if ((rose | fell) & PIN_DATA) {
        measure(camera, LEAST_HOLD, time, camera->cp_fell);
        camera->least[LEAST_SETUP] *= time != camera->cp_fell;
        camera->data_changed = time;
    }
    if (rose & PIN_LP) {
        measure(camera, LEAST_LINE, time, camera->lp_rose);
        camera->lp_rose = time;
    } else if (fell & PIN_LP && (double)(time - camera->lp_rose) >= camera->shortest_lp) {
        latch(camera, time, before);
    }
    if ((rose | fell) & PIN_FLM) {
        measure(camera, LEAST_FLM_HOLD, time, camera->lp_fell);
        camera->least[LEAST_FLM_SETUP] *= time != camera->lp_fell;
        camera->flm_changed = time;
        camera->marked |= (rose & PIN_FLM) != 0;
    }
    if (rose & PIN_CP) {
        measure(camera, LEAST_CP_LOW, time, camera->cp_fell);
        measure(camera, LEAST_LP_TO_CP, time, camera->lp_fell);
        camera->cp_rose = time;
    }
}

/* Rows that follow each other with no rest are of one frame, so a full count of them is whole. */
static void take_enabled(struct camera *camera, uint32_t pins, uint32_t changed)
{
    if (changed & pins & PIN_DE) {
        if (camera->clock > camera->found->clocks || !camera->latched) {
            begin_frame(camera);
        }
        camera->latched = true;
        camera->clock = 0;
    } else if (changed & PIN_DE) {
        end_line(camera);
    }
    shift(camera, pins);
}

static void take_synced(struct camera *camera, uint32_t pins, uint32_t changed)
{
    camera->marked |= (changed & pins & PIN_FLM) != 0;
    if (changed & pins & PIN_LP) {
        end_line(camera);
        if (camera->marked) {
            begin_frame(camera);
        }
    }
    shift(camera, pins);
}

static inline uint32_t pins_of(const struct camera *camera, uint64_t levels)
{
    uint32_t pins = 0;
    for (size_t i = 0; i < camera->level_bytes; i++) {
        pins |= camera->word_of[i][levels >> 8 * i & UINT8_MAX];
    }
    return pins ^ camera->inverted;
}

static void take_changes(void *context, const struct icelcd_change *changes, size_t count)
{
    struct camera *camera = context;
    const struct findings *found = camera->found;
    for (size_t i = 0; i < count; i++) {
        const uint32_t before = camera->pins;
        camera->pins = pins_of(camera, changes[i].levels);
        if (!found->tft) {
            passive_change(camera, changes[i].time_ps, before, camera->pins);
        } else if (before & ~camera->pins & PIN_CP) {
            (found->signal[DE] >= 0 ? take_enabled : take_synced)(camera, before,
                                                                  before ^ camera->sampled);
            camera->sampled = before;
        }
    }
}

static void connect_pin(struct camera *camera, int probe, uint32_t pin)
{
    for (unsigned byte = 0; probe >= 0 && byte <= UINT8_MAX; byte++) {
        camera->word_of[probe / 8][byte] |= byte >> probe % 8 & 1 ? pin : 0;
    }
    if (probe >= 8 * (int)camera->level_bytes) {
        camera->level_bytes = (size_t)probe / 8 + 1;
    }
}

static void aim(struct camera *camera, struct bus *bus)
{
    const struct findings *found = camera->found = &bus->found;
    for (uint32_t i = 0; i < found->data_count; i++) {
        connect_pin(camera, found->data[i], 1U << i);
    }
    for (int signal = CP; signal <= DE; signal++) {
        const uint32_t pin = 1U << (MOST_DATA_LINES + signal);
        connect_pin(camera, found->signal[signal], pin);
        const bool inverted = signal == CP ? found->active[CP] : !found->active[signal];
        camera->inverted |= found->signal[signal] >= 0 && inverted ? pin : 0;
    }
    camera->pins = camera->sampled = pins_of(camera, bus->survey.first.levels);
    camera->line = camera->film->lines;
    memset(camera->least, UINT8_MAX, sizeof camera->least);
    if (!found->tft) {
        struct tally *widths = bus_tally_times(bus, bus_track(bus, LP), found->active[LP], 1);
        const double usual = (double)tally_quantile(widths, 0.5);
        camera->shortest_lp = fmin(found->spike, usual - 1.5 * bus->survey.resolution);
    }
}

/* Turns sums into duties. The planes of a row become one line, each by the time it was shown. */
static void develop(const struct camera *camera)
{
    struct film *film = camera->film;
    const uint32_t planes = camera->found->planes;
    const size_t row = (size_t)film->clocks * film->wires;
    film->lines /= planes;
    double weights[MOST_PLANES], total = 0;
    for (uint32_t plane = 0; plane < planes; plane++) {
        /* A frame's last line was not timed. */
        const double count = fmax(film->lines - (plane + 1 == planes), 1);
        weights[plane] = fmax(camera->shown[plane] / count, 1);
        total += weights[plane] * (double)film->frames;
    }
    for (size_t line = 0; line < film->lines; line++) {
        for (size_t i = 0; i < row; i++) {
            double sum = 0;
            for (uint32_t plane = 0; plane < planes; plane++) {
                sum += weights[plane] * film->duties[(line * planes + plane) * row + i];
            }
            film->duties[line * row + i] = (uint16_t)(sum / total * FULL_DUTY + 0.5);
        }
    }
}

bool film_take(struct bus *bus, struct film *film)
{
    const struct findings *found = &bus->found;
    struct input *input = &bus->capture->input;
    const bool enabled = found->tft && found->signal[DE] >= 0;
    *film = (struct film){
        .lines = enabled ? found->down.active : found->lines,
        .clocks = enabled ? found->across.active : found->clocks,
        .wires = found->data_count,
    };
    memset(film->least, UINT8_MAX, sizeof film->least);
    const size_t words = (size_t)film->lines * film->clocks;
    if (words * (film->wires + 2) > MOST_DUTIES) {
        return BUS_FAIL(bus, "a frame of %u lines of %u clocks is too large", film->lines,
                        film->clocks);
    }
    film->duties = input_allocate(input, words * film->wires, sizeof *film->duties);
    uint32_t *frame = input_allocate(input, words, sizeof *frame);
    struct camera *camera = input_allocate(input, 1, sizeof *camera);
    if (film->duties != NULL && frame != NULL && camera != NULL) {
        camera->film = film;
        camera->frame = frame;
        aim(camera, bus);
        if (capture_play(bus->capture, take_changes, camera) && film->frames != 0) {
            develop(camera);
        }
    }
    free(camera);
    free(frame);
    return input_ok(input) &&
           (film->frames != 0 || BUS_FAIL(bus, "it holds less than a whole frame; capture for "
                                               "longer, such as a second"));
}
