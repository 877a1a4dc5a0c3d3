/* The headers of a BMP file: OS/2 1.x and 2.x, and Windows 3 to 5. */
#ifndef MEDIA_PICTURE_BMP_HEADER_H
#define MEDIA_PICTURE_BMP_HEADER_H

#include "input.h"

enum bmp_compression {
    BMP_RGB = 0,
    BMP_RLE8 = 1,
    BMP_RLE4 = 2,
    BMP_BITFIELDS = 3,
    BMP_ALPHA_BITFIELDS = 6,
};

enum {
    BMP_ALPHA = 3
};

struct bmp_header {
    uint32_t width, height;
    bool top_down;
    uint32_t bits, compression;
    uint32_t pixels_offset;
    uint32_t masks[4];       /* R, G, B, alpha; above 8 bits a pixel */
    uint8_t palette[256][3]; /* R, G, B; black where the file has no entry */
};

bool bmp_read_header(struct input *input, struct bmp_header *header);

#endif
