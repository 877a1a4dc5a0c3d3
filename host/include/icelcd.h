/* libicelcd: drive an icelcd board from C. Compile with `pkg-config --cflags --libs icelcd`.
 *
 * Programs include this header alone. Each part below documents its own calls. */
#ifndef ICELCD_H
#define ICELCD_H

#include <icelcd/base.h>    /* errors and the version */
#include <icelcd/board.h>   /* boards and their wirings */
#include <icelcd/device.h>  /* a board on USB: registers, memory and power */
#include <icelcd/display.h> /* drawing rectangles of sRGB pixels: start here */
#include <icelcd/edid.h>    /* EDID blocks */
#include <icelcd/flash.h>   /* bitstreams, and programming a board */
#include <icelcd/health.h>  /* why the glass is dark, and a test of the memory */
#include <icelcd/panel.h>   /* panel files */
#include <icelcd/picture.h> /* whole pictures: fitting, dither and test patterns */
#include <icelcd/screen.h>  /* modes, pages, and frames of levels */
#include <icelcd/timing.h>  /* a panel's timing on a board */

#endif
