/* What is asked of the panel's power, for those who read it in a batch of their own. */
#ifndef ICELCD_SCREEN_SWITCH_H
#define ICELCD_SCREEN_SWITCH_H

#include <icelcd.h>

struct switch_bytes {
    uint8_t status, power, abilities, mark;
};

void icelcd_switch_add_reads(struct icelcd_batch *batch, struct switch_bytes *bytes);
enum icelcd_switch icelcd_switch_of(const struct switch_bytes *bytes);

#endif
