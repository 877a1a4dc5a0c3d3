#include "reader.h"

#include <libexif/exif-data.h>
#include <string.h>

uint32_t tiff_orientation(uint32_t tag)
{
    static const uint32_t by_tag[] = {
        [2] = ICELCD_ORIENT_MIRROR_X,
        [3] = ICELCD_ORIENT_MIRROR_X | ICELCD_ORIENT_MIRROR_Y,
        [4] = ICELCD_ORIENT_MIRROR_Y,
        [5] = ICELCD_ORIENT_TRANSPOSE,
        [6] = ICELCD_ORIENT_TRANSPOSE | ICELCD_ORIENT_MIRROR_Y,
        [7] = ICELCD_ORIENT_TRANSPOSE | ICELCD_ORIENT_MIRROR_X | ICELCD_ORIENT_MIRROR_Y,
        [8] = ICELCD_ORIENT_TRANSPOSE | ICELCD_ORIENT_MIRROR_X,
    };
    return tag < sizeof by_tag / sizeof *by_tag ? by_tag[tag] : ICELCD_ORIENT_UPRIGHT;
}

uint32_t exif_orientation(const uint8_t *data, size_t size)
{
    enum {
        PREFIX = 6
    };
    /* libexif wants JPEG's prefix, which some writers also leave in other formats. */
    uint8_t block[1 << 16] = "Exif\0";
    const size_t skip = size >= PREFIX && memcmp(data, block, 4) == 0 ? PREFIX : 0;
    size = size - skip < sizeof block - PREFIX ? size - skip : sizeof block - PREFIX;
    memcpy(block + PREFIX, data + skip, size);
    ExifData *exif = exif_data_new_from_data(block, (unsigned)(PREFIX + size));
    if (exif == NULL) {
        return ICELCD_ORIENT_UPRIGHT;
    }
    /* Directory 0 only: directory 1 describes the thumbnail. */
    const ExifEntry *entry = exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION);
    ExifByteOrder order = exif_data_get_byte_order(exif);
    uint32_t tag = 0;
    if (entry != NULL && entry->format == EXIF_FORMAT_SHORT && entry->size >= 2) {
        tag = exif_get_short(entry->data, order);
    } else if (entry != NULL && entry->format == EXIF_FORMAT_LONG && entry->size >= 4) {
        tag = exif_get_long(entry->data, order);
    }
    exif_data_unref(exif);
    return tiff_orientation(tag);
}
