#include "reader.h"

#include <libexif/exif-data.h>

unsigned exif_orientation(const uint8_t *data, size_t size)
{
    static const unsigned by_tag[] = {
        [2] = ORIENT_MIRROR_X,
        [3] = ORIENT_MIRROR_X | ORIENT_MIRROR_Y,
        [4] = ORIENT_MIRROR_Y,
        [5] = ORIENT_TRANSPOSE,
        [6] = ORIENT_TRANSPOSE | ORIENT_MIRROR_Y,
        [7] = ORIENT_TRANSPOSE | ORIENT_MIRROR_X | ORIENT_MIRROR_Y,
        [8] = ORIENT_TRANSPOSE | ORIENT_MIRROR_X,
    };
    ExifData *exif = exif_data_new_from_data(data, (unsigned)size);
    if (exif == NULL) {
        return ORIENT_UPRIGHT;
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
    return tag < sizeof by_tag / sizeof *by_tag ? by_tag[tag] : ORIENT_UPRIGHT;
}
