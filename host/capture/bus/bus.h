/* A panel's bus as a capture shows it, and the steps that work it out from a trace.
 * docs/internals/captures.md describes the method. Times are picoseconds. */
#ifndef CAPTURE_BUS_BUS_H
#define CAPTURE_BUS_BUS_H

#include "names.h"
#include "trace.h"

enum {
    CP = ICELCD_SIGNAL_CP,
    LP = ICELCD_SIGNAL_LP,
    FLM = ICELCD_SIGNAL_FLM,
    M = ICELCD_SIGNAL_M,
    HS = LP,
    VS = FLM,
    DE = M
};

enum {
    MOST_CLOCKS = 16384, /* in a line */
    MOST_LINES = 4096,   /* in a frame */
    MOST_PLANES = 8      /* latches for one row */
};

/* How a probe repeats, counted in clocks. */
struct beat {
    uint64_t clocks;
    double coverage; /* the share of all clocks that lie in such periods */
    double exact;    /* the share of its periods that are just so long */
};

/* One direction of a TFT, in clocks or lines. What was not probed is 0. */
struct axis {
    uint32_t sync;
    uint32_t start; /* of the picture, from the start of the sync */
    uint32_t active;
};

struct bus {
    /* What is known beforehand. */
    struct icelcd_capture *capture;
    enum icelcd_learn_type type;
    enum icelcd_learn_edge edge;
    struct choices choices;
    struct survey survey;
    struct trace trace;
    struct tally tally, other_tally; /* for any step to use */

    struct findings {
        char problem[400]; /* the first; empty if there is none */
        bool tft;
        int signal[ICELCD_SIGNALS];
        bool active[ICELCD_SIGNALS]; /* the level. For CP, the one after the edge that takes data */
        uint64_t foreign;            /* probes that do not keep step with the clock */

        double period;  /* of the clock while it runs */
        double slowest; /* the same, unless some lines are clocked at another rate */
        bool gated;     /* it rests now and then */
        bool rest_level;
        double spike; /* shorter pulses are noise */
        bool edge_is_clear;

        struct beat beats[MOST_PROBES];
        uint32_t clocks; /* in a line */
        uint32_t lines;  /* in a frame */
        double line_period, frame_period;
        double frame_doubt; /* of its period, as a share */

        uint32_t marked_lines; /* latches that FLM is active across */
        uint32_t planes;       /* latches for each row; more than 1 only with a row clock */
        uint32_t m_lines;
        struct axis across, down;

        int data[MOST_DATA_LINES]; /* the lowest line first */
        uint32_t data_count;
        uint32_t data_guessed;   /* how many were taken only to make up a bus */
        uint32_t colour_bits[3]; /* TFT: R, G, B. Only G if the lines are not split */
        bool ordered_by_name, named_dual;
    } found;
};

/* Notes the first problem. */
void bus_complain(struct bus *bus, const char *format, ...) __attribute__((format(printf, 2, 3)));
#define BUS_FAIL(...) (bus_complain(__VA_ARGS__), false)

/* The probes that have not been given a meaning. */
uint64_t bus_free_probes(const struct bus *bus);

/* The user's choice for a signal, or else the free probes that move. */
uint64_t bus_candidates(const struct bus *bus, int signal);

/* Whether another free probe changes with this one, as data lines do on a plain picture. */
bool bus_has_twin(const struct bus *bus, int probe);

/* Whether so many lines are all of a usual TFT's data. */
static inline bool is_whole_rgb(int lines)
{
    return lines == 16 || lines == 18 || lines == 24;
}

bool bus_is_named(const struct bus *bus, int probe, int signal);

static inline const struct track *bus_track(const struct bus *bus, int signal)
{
    return &bus->trace.tracks[bus->found.signal[signal]];
}

/* The number of the first clock that takes the new level. */
static inline uint64_t bus_clock(const struct bus *bus, const struct edge *edge)
{
    return edge_clock(&bus->trace, edge, bus->found.active[CP]);
}

/* In a period of the clock. Infinite for a simulator's exact times, whose grid keeps step with it.
 */
double bus_samples(const struct bus *bus);

/* Whether the clock was running, and not at rest. */
static inline bool bus_in_burst(const struct bus *bus, const struct edge *edge)
{
    return (double)edge->since + edge->until <= 1.1 * bus->found.slowest;
}

/* These fill the bus's tally, with a value for each edge to `level`: the clocks or the time to the
 * edge that is `ahead` later. So 1 gives widths, and 2 periods. */
struct tally *bus_tally_clocks(struct bus *bus, const struct track *track, bool level,
                               size_t ahead);
struct tally *bus_tally_times(struct bus *bus, const struct track *track, bool level, size_t ahead);

/* Whether a list of merits beats another, by the first that differs. If so it replaces it. */
bool outranks(const double *merits, double *best, size_t count);

/* The steps, in order. Each notes its problem and returns false if it cannot go on. */
bool clock_measure(struct bus *bus);
void clock_choose_edge(struct bus *bus, uint64_t voters);
bool clock_check_data(struct bus *bus);
bool clock_is_aliased(const struct bus *bus);
struct beat line_beat(struct bus *bus, int probe, bool level);
bool line_find(struct bus *bus, uint64_t ruled_out);
bool marker_find(struct bus *bus);
void polarity_find(struct bus *bus);
void planes_find(struct bus *bus);
bool video_find(struct bus *bus);
bool data_find(struct bus *bus);

/* Puts the data lines in the order of their names, or else of their channels. */
void data_order(struct bus *bus);

/* Surveys the capture. NULL if its input failed. */
struct bus *bus_new(struct icelcd_capture *capture, const char *choices);
void bus_free(struct bus *bus);

/* Runs the steps. If they fail, `found` has the problem and as much as was found, or else the
 * capture's input has failed. */
bool bus_find(struct bus *bus);

#endif
