#include "error.h"

#include <stdarg.h>
#include <stdio.h>

void icelcd_error_format(struct icelcd_error *error, enum icelcd_status status, const char *format,
                         ...)
{
    if (error == NULL) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    error->status = status;
    (void)vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
}
