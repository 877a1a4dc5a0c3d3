/* For the parts of the library that use a batch once. */
#ifndef ICELCD_LINK_FINISH_H
#define ICELCD_LINK_FINISH_H

#include <icelcd/device.h>

/* Runs a batch and frees it. */
enum icelcd_status icelcd_batch_finish(struct icelcd_device *device, struct icelcd_batch *batch,
                                       struct icelcd_error *error);

#endif
