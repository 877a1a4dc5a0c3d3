#ifndef ICELCD_LIB_ERROR_H
#define ICELCD_LIB_ERROR_H

#include <icelcd.h>

/* Fills in `error`, if there is one. */
void icelcd_error_format(struct icelcd_error *error, enum icelcd_status status, const char *format,
                         ...) __attribute__((format(printf, 3, 4)));

/* `return FAIL(error, ICELCD_ERROR_FILE, "%s: ...", path)`. A macro, so that analysers see that
 * the result is not ICELCD_OK. */
#define FAIL(error, status, ...) (icelcd_error_format((error), (status), __VA_ARGS__), (status))

#endif
