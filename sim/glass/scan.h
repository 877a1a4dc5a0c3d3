/* The panel's drivers: they turn edges into rows of dots, and check the protocol. */
#ifndef SIM_GLASS_SCAN_H
#define SIM_GLASS_SCAN_H

#include "support.h"
#include "violations.h"

/* What an edge can bring about; several may come together. */
enum scan_event {
    SCAN_ROW = 1,     /* a row of the picture was taken */
    SCAN_FRAME = 2,   /* a frame has begun; call scan_begin_frame() when done with the last one */
    SCAN_OWN_LINE = 4 /* a TFT with no HS has counted its way to the next line */
};

struct scan {
    const struct icelcd_panel *panel;
    struct shape shape;
    struct violations *log;

    bool keep_dots; /* if not, the protocol is still checked, which is cheaper */
    uint8_t *dots;
    int8_t *polarity;   /* passive: +1 or -1, from M while each row was driven */
    bool in_step;       /* a frame's start has been seen */
    size_t line;        /* of the frame */
    size_t clocks;      /* of the line */
    size_t line_clocks; /* that carry a row */

    bool joined;            /* in mid-run, and no line (on a TFT, no frame) has begun since */
    uint64_t sample_period; /* 0 if times are exact */

    /* Passive. */
    uint16_t *shifted; /* the data pins at each clock */
    size_t m_run;      /* lines since M changed */
    int32_t *m_sum;    /* of each row's polarity over the last m_frames */
    unsigned m_frames;

    /* TFT. */
    uint32_t sampled; /* the pins at the last clock */
    size_t row;
    size_t column;
    size_t own_line;    /* with no HS, the clocks that it counts to a line; else SIZE_MAX */
    size_t blank_lines; /* since the last row */
    bool line_has_row;
    uint64_t all_clocks; /* the next three go by this count */
    uint64_t line_began_clock, row_began_clock, row_spacing;
    uint64_t line_began;
};

void scan_init(struct scan *scan, const struct icelcd_panel *panel, struct violations *log);
void scan_release(struct scan *scan);

void scan_begin_frame(struct scan *scan);

/* The signals have been running, and are now `pins`, with pulses high. */
void scan_join(struct scan *scan, uint32_t pins, uint64_t sample_period);

/* The signals have stopped, and will start again from the top of a frame. */
void scan_lose_step(struct scan *scan);

/* These take the edges of their kind of panel, and return a set of enum scan_event. */
unsigned passive_edge(struct scan *scan, const struct edge *edge);
unsigned tft_edge(struct scan *scan, const struct edge *edge);

/* Moves the shift register into the row that the scan is at. */
void passive_latch(struct scan *scan);

/* Takes what the last clock sampled, if DE was active. */
void tft_take_pixel(struct scan *scan);
void tft_restart(struct scan *scan);

#endif
