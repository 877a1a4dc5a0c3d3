/* A Linux frame buffer. It tells nobody of its changes, so it is read and compared. Its size, depth
 * and panning are asked for each time, since the console changes them. */
#include "desktop.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum {
    READING_MS = 100,
    COLOURS = 256,
    CHUNK_BYTES = 65536
};

struct frame_buffer {
    struct desktop desktop;
    char path[256];
    int fd;
    uint8_t *copy;
    size_t copy_size;
    uint32_t palette[COLOURS];
};

static enum icelcd_status fail(const struct frame_buffer *buffer, struct icelcd_error *error)
{
    return ICELCD_FAIL(error, ICELCD_ERROR_FILE, "%s: %s%s", buffer->path,
                       errno == ENOTTY ? "is not a frame buffer" : strerror(errno),
                       errno == EACCES ? "; members of the group video may read it" : "");
}

static uint32_t mask_of(struct fb_bitfield field)
{
    return field.length + field.offset > 32
               ? 0
               : (uint32_t)(((1ULL << field.length) - 1) << field.offset);
}

static bool read_palette(struct frame_buffer *buffer, bool *changed)
{
    uint16_t parts[3][COLOURS] = {0};
    struct fb_cmap map = {0, COLOURS, parts[0], parts[1], parts[2], NULL};
    if (ioctl(buffer->fd, FBIOGETCMAP, &map) != 0) {
        return false;
    }
    for (size_t i = 0; i < COLOURS; i++) {
        const uint32_t colour =
            (uint32_t)(parts[0][i] >> 8) << 16 | (parts[1][i] & 0xff00U) | parts[2][i] >> 8;
        *changed |= colour != buffer->palette[i];
        buffer->palette[i] = colour;
    }
    return true;
}

static bool read_pixels(struct frame_buffer *buffer, off_t start, bool *changed)
{
    uint8_t chunk[CHUNK_BYTES];
    for (size_t done = 0; done < buffer->copy_size;) {
        const size_t left = buffer->copy_size - done;
        const ssize_t count = pread(buffer->fd, chunk, left < sizeof chunk ? left : sizeof chunk,
                                    start + (off_t)done);
        if (count <= 0) {
            errno = count == 0 ? ENODATA : errno;
            return false;
        }
        if (memcmp(buffer->copy + done, chunk, (size_t)count) != 0) {
            memcpy(buffer->copy + done, chunk, (size_t)count);
            *changed = true;
        }
        done += (size_t)count;
    }
    return true;
}

static enum icelcd_status read_all(struct frame_buffer *buffer, bool *changed,
                                   struct icelcd_error *error)
{
    struct fb_fix_screeninfo fixed;
    struct fb_var_screeninfo mode;
    if (ioctl(buffer->fd, FBIOGET_FSCREENINFO, &fixed) != 0 ||
        ioctl(buffer->fd, FBIOGET_VSCREENINFO, &mode) != 0) {
        return fail(buffer, error);
    }
    const uint32_t bytes = mode.bits_per_pixel / 8;
    const bool mapped =
        fixed.visual == FB_VISUAL_PSEUDOCOLOR || fixed.visual == FB_VISUAL_STATIC_PSEUDOCOLOR;
    if (fixed.type != FB_TYPE_PACKED_PIXELS || mode.bits_per_pixel % 8 != 0 || bytes == 0 ||
        bytes > (mapped ? 1 : 4) || mode.xres == 0 || mode.yres == 0) {
        return ICELCD_FAIL(error, ICELCD_ERROR_FILE,
                           "%s: is %u x %u at %u bits a pixel; the mirror needs packed pixels of "
                           "8, 16, 24 or 32 bits",
                           buffer->path, mode.xres, mode.yres, mode.bits_per_pixel);
    }
    const size_t stride = fixed.line_length != 0 ? fixed.line_length : mode.xres_virtual * bytes;
    const size_t size = (mode.yres - 1) * stride + mode.xres * bytes;
    if (size != buffer->copy_size) {
        free(buffer->copy);
        buffer->copy = calloc(1, size);
        buffer->copy_size = buffer->copy != NULL ? size : 0;
        *changed = true;
    }
    buffer->desktop.raster = (struct raster){
        .width = mode.xres,
        .height = mode.yres,
        .bytes = buffer->copy,
        .stride = stride,
        .pixel_bytes = bytes,
        .big_endian = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__,
        .masks = {mapped ? 0xff0000 : mask_of(mode.red), mapped ? 0xff00 : mask_of(mode.green),
                  mapped ? 0xff : mask_of(mode.blue)},
        .palette = mapped ? buffer->palette : NULL,
    };
    const off_t start = (off_t)(mode.yoffset * stride + mode.xoffset * bytes);
    return buffer->copy != NULL && (!mapped || read_palette(buffer, changed)) &&
                   read_pixels(buffer, start, changed)
               ? ICELCD_OK
               : fail(buffer, error);
}

static enum icelcd_status take(struct desktop *desktop, struct news *news,
                               struct icelcd_error *error)
{
    news->timeout_ms = READING_MS;
    return read_all((struct frame_buffer *)desktop, &news->changed, error);
}

/* take() has read it. */
static enum icelcd_status grab(struct desktop *desktop, struct icelcd_error *error)
{
    (void)desktop;
    (void)error;
    return ICELCD_OK;
}

static void close_buffer(struct desktop *desktop)
{
    struct frame_buffer *buffer = (struct frame_buffer *)desktop;
    if (buffer->fd >= 0) {
        (void)close(buffer->fd);
    }
    free(buffer->copy);
    free(buffer);
}

enum icelcd_status frame_buffer_open(const char *path, struct desktop **desktop,
                                     struct icelcd_error *error)
{
    struct frame_buffer *buffer = calloc(1, sizeof *buffer);
    if (buffer == NULL) {
        return ICELCD_FAIL(error, ICELCD_ERROR_MEMORY, "out of memory");
    }
    buffer->desktop = (struct desktop){.take = take, .grab = grab, .close = close_buffer};
    *desktop = &buffer->desktop;
    (void)snprintf(buffer->path, sizeof buffer->path, "%s", path);
    buffer->fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    bool changed = false;
    return buffer->fd < 0 ? fail(buffer, error) : read_all(buffer, &changed, error);
}
