/* Drawing: rectangles of ordinary sRGB pixels, on any panel. */
#ifndef ICELCD_PUBLIC_DISPLAY_H
#define ICELCD_PUBLIC_DISPLAY_H

#include <icelcd/screen.h>

#ifdef __cplusplus
extern "C" {
#endif


#ifdef __cplusplus
}
#endif

#endif
