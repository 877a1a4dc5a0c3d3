/* An open capture, as the rest of this library sees it. */
#ifndef CAPTURE_READ_CAPTURE_H
#define CAPTURE_READ_CAPTURE_H

#include "reader.h"

struct icelcd_capture {
    struct input input;
    const struct format *format;
    struct reader reader;
    bool used, ended;
};

/* NULL if the input is no capture, or cannot be read. */
const struct format *capture_format(struct input *input);

/* Takes the input over, even if it fails. */
enum icelcd_status capture_start(struct input *input, const struct format *format,
                                 struct icelcd_capture **capture, struct icelcd_error *error);

/* Gives the whole capture to `take`, a batch at a time. False if the input failed. */
bool capture_play(struct icelcd_capture *capture,
                  void (*take)(void *context, const struct icelcd_change *changes, size_t count),
                  void *context);

#endif
