/* The panel's drivers: they turn edges into rows of dots, and check the protocol. */
#ifndef SIM_GLASS_SCAN_H
#define SIM_GLASS_SCAN_H

#include "support.h"
#include "violations.h"

enum scan_event {
    SCAN_NOTHING,
    SCAN_ROW,  /* a row of the picture was taken */
    SCAN_FRAME /* a frame has begun; call scan_begin_frame() when done with the last one */
};

struct scan {
    const struct icelcd_panel *panel;
    struct shape shape;
    struct violations *log;

    bool keep_dots; /* if not, the protocol is still checked, which is cheaper */
    uint8_t *dots;
    int8_t *polarity; /* passive: +1 or -1, from M while each row was driven */
    bool in_step;     /* a frame's start has been seen */
    size_t line;      /* of the frame */
    size_t clocks;    /* of the line */

    /* Passive. */
    size_t line_clocks;
    uint16_t *shifted; /* the data pins at each clock */
    size_t m_run;      /* lines since M changed */
    int32_t *m_sum;    /* of each row's polarity over the last m_frames */
    unsigned m_frames;

    /* TFT. */
    uint32_t sampled; /* the pins at the last clock */
    size_t row;
    size_t column;
};

void scan_init(struct scan *scan, const struct icelcd_panel *panel, struct violations *log);
void scan_release(struct scan *scan);

void scan_begin_frame(struct scan *scan);

/* These take the edges of their kind of panel. */
enum scan_event passive_edge(struct scan *scan, const struct edge *edge);
enum scan_event tft_edge(struct scan *scan, const struct edge *edge);

/* Moves the shift register into the row that the scan is at. */
void passive_latch(struct scan *scan);

#endif
