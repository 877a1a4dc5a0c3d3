#ifndef MEDIA_PICTURE_PICTURE_H
#define MEDIA_PICTURE_PICTURE_H

#include "reader.h"

struct icelcd_picture {
    struct input *input;
    struct icelcd_error fault; /* where the input reports */
    reader_fn *read;
    uint32_t backdrop; /* or ICELCD_NO_COLOUR */
    char remark[256];  /* or empty */
};

/* icelcd_picture_load(), over this colour in place of the picture's own backdrop. */
enum icelcd_status picture_load_over(struct icelcd_picture *picture, uint32_t backdrop,
                                     struct icelcd_canvas *canvas, struct icelcd_error *error);

#endif
