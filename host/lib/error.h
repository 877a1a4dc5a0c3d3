#ifndef ICELCD_LIB_ERROR_H
#define ICELCD_LIB_ERROR_H

#include <icelcd.h>

/* The library's own short name for it. */
#define FAIL ICELCD_FAIL

#endif
