/* What still and animated WebP share. libwebp wants the whole file in memory. */
#ifndef MEDIA_PICTURE_WEBP_H
#define MEDIA_PICTURE_WEBP_H

#include "input.h"

#include <webp/demux.h>

/* Reads the file from its start. The caller frees `file->bytes` with WebPDataClear(), after a
 * failure too. */
bool webp_load(struct input *input, WebPData *file);

#endif
