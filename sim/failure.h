/* `return FAILED(error, "%s: ...", path)` fills in the error, and gives false. */
#ifndef SIM_FAILURE_H
#define SIM_FAILURE_H

#include <icelcd.h>
#include <stdbool.h>

#define FAILED(error, ...) (icelcd_error_format((error), ICELCD_ERROR_FILE, __VA_ARGS__), false)
#define USAGE(error, ...) (icelcd_error_format((error), ICELCD_ERROR_ARGUMENT, __VA_ARGS__), false)

#endif
