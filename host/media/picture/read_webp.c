/* WebP through libwebp, which decodes only a whole frame. */
#include "reader.h"
#include "webp.h"

#include <stdlib.h>

#define RIFF_HEAD_BYTES 8

bool webp_load(struct input *input, WebPData *file)
{
    uint8_t head[RIFF_HEAD_BYTES];
    WebPDataInit(file);
    input_seek(input, 0);
    if (!input_read(input, head, sizeof head)) {
        return false;
    }
    const uint64_t size = (uint64_t)little_endian(head + 4, 4) + RIFF_HEAD_BYTES;
    if (!input_reaches(input, size)) {
        return INPUT_CUT_OFF(input);
    }
    uint8_t *bytes = size <= SIZE_MAX ? WebPMalloc((size_t)size) : NULL;
    *file = (WebPData){bytes, (size_t)size};
    input_seek(input, 0);
    return bytes != NULL ? input_read(input, bytes, file->size) : INPUT_NO_MEMORY(input);
}

static uint32_t find_orientation(const WebPDemuxer *demuxer)
{
    WebPChunkIterator exif;
    uint32_t orientation = ICELCD_ORIENT_UPRIGHT;
    if (WebPDemuxGetChunk(demuxer, "EXIF", 1, &exif)) {
        orientation = exif_orientation(exif.chunk.bytes, exif.chunk.size);
    }
    WebPDemuxReleaseChunkIterator(&exif);
    return orientation;
}

/* An animation's first frame may be smaller than the picture. The rest is transparent. */
static bool send_frame(struct input *input, const struct picture_sink *sink,
                       const WebPIterator *frame, struct icelcd_shape shape)
{
    const size_t stride = 4 * (size_t)shape.width;
    uint8_t *rgba = calloc(shape.height, stride);
    if (rgba == NULL) {
        return INPUT_NO_MEMORY(input);
    }
    const size_t start = (size_t)frame->y_offset * stride + 4 * (size_t)frame->x_offset;
    const bool ok = WebPDecodeRGBAInto(frame->fragment.bytes, frame->fragment.size, rgba + start,
                                       shape.height * stride - start, (int)stride) != NULL;
    for (uint32_t y = 0; ok && y < shape.height; y++) {
        reader_flatten(rgba + y * stride, shape.width, sink->backdrop, rgba + y * stride);
        reader_put(sink, y, rgba + y * stride);
    }
    free(rgba);
    return ok || INPUT_FAIL(input, "damaged WebP: its pixels cannot be decoded");
}

static bool decode(struct input *input, const struct picture_sink *sink, const WebPDemuxer *demuxer)
{
    WebPIterator frame;
    if (demuxer == NULL || !WebPDemuxGetFrame(demuxer, 1, &frame)) {
        return INPUT_FAIL(input, "damaged WebP: its chunks hold no picture");
    }
    const struct icelcd_shape shape = {WebPDemuxGetI(demuxer, WEBP_FF_CANVAS_WIDTH),
                                       WebPDemuxGetI(demuxer, WEBP_FF_CANVAS_HEIGHT),
                                       find_orientation(demuxer)};
    const bool ok =
        ((uint64_t)shape.width * shape.height <= PICTURE_MAX_HELD_MEGAPIXELS * UINT64_C(1000000) ||
         INPUT_FAIL(input, "%u x %u is too large: the limit for WebP is %d megapixels", shape.width,
                    shape.height, PICTURE_MAX_HELD_MEGAPIXELS)) &&
        reader_begin(input, sink, shape) && send_frame(input, sink, &frame, shape);
    WebPDemuxReleaseIterator(&frame);
    return ok;
}

bool read_webp(struct input *input, const struct picture_sink *sink)
{
    WebPData file;
    bool ok = webp_load(input, &file);
    if (ok) {
        WebPDemuxer *demuxer = WebPDemux(&file);
        ok = decode(input, sink, demuxer);
        WebPDemuxDelete(demuxer);
    }
    WebPDataClear(&file);
    return ok;
}
