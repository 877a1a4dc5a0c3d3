/* A test of every bit and address line that puts back what it found. */
#ifndef ICELCD_CLI_MEMORY_TEST_H
#define ICELCD_CLI_MEMORY_TEST_H

#include <icelcd.h>

/* A fault is ICELCD_ERROR_MISMATCH, with its address in the message. */
enum icelcd_status memory_test(struct icelcd_device *device, struct icelcd_error *error);

#endif
