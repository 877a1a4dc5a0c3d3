/* What probes' names say, and the user's choice of probes. */
#ifndef CAPTURE_BUS_NAMES_H
#define CAPTURE_BUS_NAMES_H

#include "../read/capture.h"

enum {
    MOST_DATA_LINES = ICELCD_CAPTURE_MAX_DATA_LINES,
    NOT_CHOSEN = -2
};

/* Whether data sheets for this kind of panel call the signal by this name. */
bool name_means(const char *name, enum icelcd_signal signal, bool tft);

/* From the least significant part of a bus to the most. */
enum name_group {
    GROUP_NONE,
    GROUP_LOWER,
    GROUP_UPPER,
    GROUP_BLUE,
    GROUP_GREEN,
    GROUP_RED
};

/* Such as "UD3" or "d[3]". */
struct data_name {
    char stem[NAME_BYTES]; /* its letters */
    int number;            /* -1 if it has none */
    enum name_group group;
    bool of_bus; /* so the probes with the same stem are data lines too, even if they are idle */
};

struct data_name name_parse(const char *name);

/* Each is a probe, ICELCD_NO_PROBE or NOT_CHOSEN. */
struct choices {
    int signal[ICELCD_SIGNALS];
    int data[MOST_DATA_LINES]; /* the lowest line first */
    uint32_t data_count;
    uint64_t probes; /* all that were chosen */
};

/* `text` may be NULL. A mistake in it is ICELCD_ERROR_ARGUMENT in the capture's input. */
bool choices_parse(struct icelcd_capture *capture, const char *text, struct choices *choices);

#endif
