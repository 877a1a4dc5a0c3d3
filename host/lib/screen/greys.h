#ifndef ICELCD_SCREEN_GREYS_H
#define ICELCD_SCREEN_GREYS_H

#include "mode.h"

/* Fills in the planes and the shimmer that the mode's recipe gives. */
enum icelcd_status icelcd_mode_choose_greys(struct mode *mode, struct icelcd_error *error);

/* The FRC tables of a packed mode. `inversion` is the INVERSION register. */
bool icelcd_mode_frc(const struct mode *mode, uint8_t inversion, struct icelcd_frc *frc);

#endif
