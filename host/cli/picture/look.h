/* How a picture is to look on the panel. */
#ifndef CLI_PICTURE_LOOK_H
#define CLI_PICTURE_LOOK_H

#include <stdbool.h>

enum fit {
    FIT_CONTAIN,
    FIT_COVER,
    FIT_STRETCH,
    FIT_NONE,
};

enum dither {
    DITHER_DIFFUSION,
    DITHER_ORDERED,
    DITHER_NONE,
};

/* All zeros gives the defaults. */
struct look {
    bool exact; /* the stored samples, at the top left; `fit`, `dither` and `gamma` do not apply */
    enum fit fit;
    unsigned quarter_turns; /* clockwise */
    bool invert;
    enum dither dither;
    double gamma;       /* 0 is the panel's */
    bool fixed_palette; /* for video, where a palette that changed would flash */
};

#endif
