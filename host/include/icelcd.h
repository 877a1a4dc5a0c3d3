/* libicelcd: drive an icelcd board from C. */
#ifndef ICELCD_H
#define ICELCD_H

#include <icelcd/error.h>
#if __has_include(<icelcd/device.h>)
#include <icelcd/device.h>
#endif
#if __has_include(<icelcd/panel.h>)
#include <icelcd/panel.h>
#endif
#if __has_include(<icelcd/screen.h>)
#include <icelcd/screen.h>
#endif

#endif
