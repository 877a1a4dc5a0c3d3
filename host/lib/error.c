#include "error.h"

#include <stdarg.h>
#include <stdio.h>

void icelcd_error_format(struct icelcd_error *error, enum icelcd_status status, const char *format,
                         ...)
{
    if (error == NULL) {
        return;
    }
    char raw[sizeof error->message];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(raw, sizeof raw, format, arguments);
    va_end(arguments);
    error->status = status;
    icelcd_text_printable(raw, error->message, sizeof error->message);
}
