/* The keys whose defaults follow from the frame rate. */
#ifndef ICELCD_PANEL_RATES_H
#define ICELCD_PANEL_RATES_H

#include <icelcd.h>

/* Fills in the range of frame rates and the power delays, where the file leaves them out. */
void icelcd_rates_fill_in(struct icelcd_panel *panel);

/* Makes the panel what its file would give with this frame_hz. False if that file would not load.
 */
bool icelcd_rates_change(struct icelcd_panel *panel, double frame_hz);

#endif
