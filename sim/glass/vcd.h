/* The panel's pins as a value change dump.
 *
 * A frame is known to have begun only when its first line has gone by, so until the dump starts
 * the last two lines are held back. */
#ifndef SIM_GLASS_VCD_H
#define SIM_GLASS_VCD_H

#include "support.h"

struct vcd;

/* `pins` have stood since `time`. No file is made before vcd_start() or vcd_finish(). */
struct vcd *vcd_new(const struct icelcd_panel *panel, const char *path, uint64_t time,
                    uint32_t pins);

/* Call it ahead of the change that begins a line pulse. */
void vcd_mark_line(struct vcd *vcd);
void vcd_change(struct vcd *vcd, uint64_t time, uint32_t pins);

/* Writes what was held back, and from then on each change. */
void vcd_start(struct vcd *vcd);

/* Changes after this are left out. */
void vcd_stop(struct vcd *vcd);

bool vcd_finish(struct vcd *vcd, struct icelcd_error *error);
void vcd_free(struct vcd *vcd);

#endif
