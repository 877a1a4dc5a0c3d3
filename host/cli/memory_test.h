/* A test of every bit and address line that puts back what it found. */
#ifndef ICELCD_CLI_MEMORY_TEST_H
#define ICELCD_CLI_MEMORY_TEST_H

#include <icelcd.h>

/* Whether the link has damaged anything since the board was opened. */
bool link_has_errors(const struct icelcd_device *device);

/* A fault is ICELCD_ERROR_MISMATCH, with its address in the message. The test stops early once the
 * link has errors, since a bad link would make it slow and put the picture at risk. */
enum icelcd_status memory_test(struct icelcd_device *device, struct icelcd_error *error);

#endif
