#include "x11_picture.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <unistd.h>

static const xcb_visualtype_t *root_visual(const xcb_screen_t *screen)
{
    for (xcb_depth_iterator_t depth = xcb_screen_allowed_depths_iterator(screen); depth.rem > 0;
         xcb_depth_next(&depth)) {
        for (xcb_visualtype_iterator_t visual = xcb_depth_visuals_iterator(depth.data);
             visual.rem > 0; xcb_visualtype_next(&visual)) {
            if (visual.data->visual_id == screen->root_visual) {
                return visual.data;
            }
        }
    }
    return NULL;
}

static const xcb_format_t *root_format(const xcb_setup_t *setup, const xcb_screen_t *screen)
{
    for (xcb_format_iterator_t format = xcb_setup_pixmap_formats_iterator(setup); format.rem > 0;
         xcb_format_next(&format)) {
        if (format.data->depth == screen->root_depth) {
            return format.data;
        }
    }
    return NULL;
}

/* Only a local socket carries a descriptor. To send one over TCP would end the connection. */
static bool can_share(xcb_connection_t *connection)
{
    int domain = 0;
    socklen_t size = sizeof domain;
    const xcb_query_extension_reply_t *shm = xcb_get_extension_data(connection, &xcb_shm_id);
    return shm != NULL && shm->present &&
           getsockopt(xcb_get_file_descriptor(connection), SOL_SOCKET, SO_DOMAIN, &domain, &size) ==
               0 &&
           domain == AF_UNIX;
}

/* XCB closes `fd`. */
static void share(struct x11_picture *picture, int fd)
{
    const xcb_shm_seg_t segment = xcb_generate_id(picture->connection);
    xcb_generic_error_t *refusal = xcb_request_check(
        picture->connection, xcb_shm_attach_fd_checked(picture->connection, segment, fd, 0));
    picture->segment = refusal == NULL ? segment : 0;
    free(refusal);
}

static bool allocate(struct x11_picture *picture, size_t size)
{
    const int fd = memfd_create("icelcd-mirror", MFD_CLOEXEC);
    void *bytes = fd >= 0 && ftruncate(fd, (off_t)size) == 0
                      ? mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0)
                      : MAP_FAILED;
    picture->bytes = bytes != MAP_FAILED ? bytes : NULL;
    picture->size = size;
    if (picture->bytes != NULL && can_share(picture->connection)) {
        share(picture, fd);
    } else if (fd >= 0) {
        (void)close(fd);
    }
    return picture->bytes != NULL;
}

enum icelcd_status x11_picture_size(struct x11_picture *picture, uint32_t width, uint32_t height,
                                    struct raster *raster, const char *name,
                                    struct icelcd_error *error)
{
    const xcb_setup_t *setup = xcb_get_setup(picture->connection);
    const xcb_visualtype_t *visual = root_visual(picture->screen);
    const xcb_format_t *format = root_format(setup, picture->screen);
    if (visual == NULL || format == NULL || format->bits_per_pixel % 8 != 0 ||
        visual->_class < XCB_VISUAL_CLASS_TRUE_COLOR) {
        return ICELCD_FAIL(error, ICELCD_ERROR_FILE,
                           "X display %s: has a colour map of depth %u; the mirror needs true "
                           "colour, such as depth 16 or 24",
                           name, picture->screen->root_depth);
    }
    const size_t pad = format->scanline_pad;
    const size_t stride = ((size_t)width * format->bits_per_pixel + pad - 1) / pad * pad / 8;
    x11_picture_release(picture);
    if (!allocate(picture, stride * height)) {
        return ICELCD_FAIL(error, ICELCD_ERROR_MEMORY, "out of memory");
    }
    *raster = (struct raster){
        .width = width,
        .height = height,
        .bytes = picture->bytes,
        .stride = stride,
        .pixel_bytes = format->bits_per_pixel / 8U,
        .big_endian = setup->image_byte_order == XCB_IMAGE_ORDER_MSB_FIRST,
        .masks = {visual->red_mask, visual->green_mask, visual->blue_mask},
    };
    return ICELCD_OK;
}

void x11_picture_release(struct x11_picture *picture)
{
    if (picture->segment != 0) {
        (void)xcb_shm_detach(picture->connection, picture->segment);
    }
    if (picture->bytes != NULL) {
        (void)munmap(picture->bytes, picture->size);
    }
    picture->segment = 0;
    picture->bytes = NULL;
}

bool x11_picture_copy(struct x11_picture *picture, const struct raster *raster, uint32_t top,
                      uint32_t bottom)
{
    xcb_connection_t *connection = picture->connection;
    const xcb_window_t root = picture->screen->root;
    const uint16_t width = (uint16_t)raster->width, height = (uint16_t)(bottom - top);
    const size_t start = top * raster->stride, size = height * raster->stride;
    if (picture->segment != 0) {
        xcb_shm_get_image_reply_t *reply = xcb_shm_get_image_reply(
            connection,
            xcb_shm_get_image(connection, root, 0, (int16_t)top, width, height, UINT32_MAX,
                              XCB_IMAGE_FORMAT_Z_PIXMAP, picture->segment, (uint32_t)start),
            NULL);
        const bool copied = reply != NULL;
        free(reply);
        return copied;
    }
    xcb_get_image_reply_t *reply =
        xcb_get_image_reply(connection,
                            xcb_get_image(connection, XCB_IMAGE_FORMAT_Z_PIXMAP, root, 0,
                                          (int16_t)top, width, height, UINT32_MAX),
                            NULL);
    const bool copied = reply != NULL && (size_t)xcb_get_image_data_length(reply) >= size;
    if (copied) {
        memcpy(picture->bytes + start, xcb_get_image_data(reply), size);
    }
    free(reply);
    return copied;
}
