#ifndef MEDIA_PICTURE_JPEG_STORE_H
#define MEDIA_PICTURE_JPEG_STORE_H

#include <stdio.h>

#include <jpeglib.h>

/* A progressive JPEG cannot be decoded a row at a time: libjpeg holds every coefficient until the
 * last scan, which takes up to 8 bytes a pixel. Nearly all are zero or small, so this store keeps
 * them packed, and unpacks only the rows of blocks that libjpeg is working on. */
struct jpeg_store {
    jvirt_barray_ptr arrays;
};

/* Call before jpeg_start_decompress(). The store takes over `client_data`. */
void jpeg_store_install(struct jpeg_store *store, j_decompress_ptr jpeg);

/* Call before jpeg_destroy_decompress(). A zeroed store may be released too. */
void jpeg_store_release(struct jpeg_store *store);

#endif
