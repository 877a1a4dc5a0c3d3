/* Bitstreams, and programming a board with one. */
#ifndef ICELCD_PUBLIC_FLASH_H
#define ICELCD_PUBLIC_FLASH_H

#include <icelcd/board.h>
#include <icelcd/device.h>

#ifdef __cplusplus
extern "C" {
#endif


#ifdef __cplusplus
}
#endif

#endif
