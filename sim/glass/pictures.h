/* The glass as PNG files. Values are duty times 255, with no gamma. */
#ifndef SIM_GLASS_PICTURES_H
#define SIM_GLASS_PICTURES_H

#include "recording.h"

/* One byte a dot. */
bool write_still(const char *path, const struct shape *shape, const uint8_t *bytes,
                 struct icelcd_error *error);

/* An animated PNG that loops over the repeat in real time, each dot following with a lag. */
bool write_animation(const char *path, const struct shape *shape, struct repeat repeat,
                     double frame_hz, double response_ms, struct icelcd_error *error);

/* A PNG of the panel's size, as one byte a dot for the caller to free. NULL on failure. */
uint8_t *read_expected(const char *path, const struct shape *shape, struct icelcd_error *error);

#endif
