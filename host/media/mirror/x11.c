/* An X display. DAMAGE tells which rows to copy, and XFIXES gives the pointer's picture. */
#include "x11_picture.h"

#include <stdlib.h>
#include <xcb/damage.h>
#include <xcb/xfixes.h>

/* The core protocol does not report the pointer's moves over other programs' windows. */
#define POINTER_CHECK_MS 40

struct x11 {
    struct desktop desktop;
    char name[128];
    xcb_connection_t *connection;
    struct x11_picture picture;
    xcb_damage_damage_t damage;
    uint8_t damage_event, cursor_event;
    uint32_t width, height; /* as the server last said */
    uint32_t top, bottom;   /* of the damaged rows */
    bool with_pointer;
    int16_t pointer_x, pointer_y;
    xcb_xfixes_get_cursor_image_reply_t *cursor;
};

static enum icelcd_status check(const struct x11 *x11, struct icelcd_error *error)
{
    return xcb_connection_has_error(x11->connection)
               ? ICELCD_FAIL(error, ICELCD_ERROR_FILE, "X display %s: has closed", x11->name)
               : ICELCD_OK;
}

static void add_damage(struct x11 *x11, int32_t top, int32_t bottom)
{
    const bool first = x11->top >= x11->bottom;
    top = top > 0 ? top : 0;
    bottom = bottom > 0 ? bottom : 0;
    x11->top = first || (uint32_t)top < x11->top ? (uint32_t)top : x11->top;
    x11->bottom = first || (uint32_t)bottom > x11->bottom ? (uint32_t)bottom : x11->bottom;
}

/* True if the picture has to be drawn again. */
static bool take_event(struct x11 *x11, const xcb_generic_event_t *event)
{
    if (event->response_type == x11->damage_event) {
        const xcb_rectangle_t area = ((const xcb_damage_notify_event_t *)event)->area;
        add_damage(x11, area.y, area.y + area.height);
        return true;
    }
    if (event->response_type == XCB_CONFIGURE_NOTIFY) {
        x11->width = ((const xcb_configure_notify_event_t *)event)->width;
        x11->height = ((const xcb_configure_notify_event_t *)event)->height;
        return true;
    }
    return x11->with_pointer && event->response_type == x11->cursor_event;
}

static bool pointer_has_moved(struct x11 *x11)
{
    xcb_query_pointer_reply_t *reply = xcb_query_pointer_reply(
        x11->connection, xcb_query_pointer(x11->connection, x11->picture.screen->root), NULL);
    const bool moved =
        reply != NULL && (reply->root_x != x11->pointer_x || reply->root_y != x11->pointer_y);
    if (moved) {
        x11->pointer_x = reply->root_x;
        x11->pointer_y = reply->root_y;
    }
    free(reply);
    return moved;
}

static enum icelcd_status take(struct desktop *desktop, struct news *news,
                               struct icelcd_error *error)
{
    struct x11 *x11 = (struct x11 *)desktop;
    news->changed |= x11->with_pointer && pointer_has_moved(x11);
    for (xcb_generic_event_t *event; (event = xcb_poll_for_event(x11->connection)) != NULL;) {
        news->changed |= take_event(x11, event);
        free(event);
    }
    /* Events that come with a reply wait inside XCB, where poll() does not see them. */
    news->watches[0] = (struct pollfd){xcb_get_file_descriptor(x11->connection), POLLIN, 0};
    news->timeout_ms = x11->with_pointer || news->changed ? POINTER_CHECK_MS : -1;
    return check(x11, error);
}

static void grab_pointer(struct x11 *x11)
{
    free(x11->cursor);
    x11->cursor = xcb_xfixes_get_cursor_image_reply(
        x11->connection, xcb_xfixes_get_cursor_image(x11->connection), NULL);
    const xcb_xfixes_get_cursor_image_reply_t *cursor = x11->cursor;
    x11->desktop.pointer =
        cursor == NULL
            ? (struct pointer){0}
            : (struct pointer){cursor->x - cursor->xhot, cursor->y - cursor->yhot, cursor->width,
                               cursor->height, xcb_xfixes_get_cursor_image_cursor_image(cursor)};
}

static enum icelcd_status grab(struct desktop *desktop, struct icelcd_error *error)
{
    struct x11 *x11 = (struct x11 *)desktop;
    struct raster *raster = &desktop->raster;
    if (raster->width != x11->width || raster->height != x11->height) {
        const enum icelcd_status status =
            x11_picture_size(&x11->picture, x11->width, x11->height, raster, x11->name, error);
        if (status != ICELCD_OK) {
            return status;
        }
        add_damage(x11, 0, (int32_t)x11->height);
    }
    const uint32_t bottom = x11->bottom < raster->height ? x11->bottom : raster->height;
    /* Whatever is drawn after this is reported anew. A copy is refused when the screen has just
     * shrunk; the rows stay due until the event that says so. */
    (void)xcb_damage_subtract(x11->connection, x11->damage, XCB_NONE, XCB_NONE);
    if (x11->top >= bottom || x11_picture_copy(&x11->picture, raster, x11->top, bottom)) {
        x11->top = x11->bottom = 0;
    }
    if (x11->with_pointer) {
        grab_pointer(x11);
    }
    (void)xcb_flush(x11->connection);
    return check(x11, error);
}

static void close_x11(struct desktop *desktop)
{
    struct x11 *x11 = (struct x11 *)desktop;
    x11_picture_release(&x11->picture);
    xcb_disconnect(x11->connection);
    free(x11->cursor);
    free(x11);
}

static enum icelcd_status subscribe(struct x11 *x11, struct icelcd_error *error)
{
    xcb_connection_t *connection = x11->connection;
    const xcb_window_t root = x11->picture.screen->root;
    const xcb_query_extension_reply_t *damage = xcb_get_extension_data(connection, &xcb_damage_id);
    const xcb_query_extension_reply_t *fixes = xcb_get_extension_data(connection, &xcb_xfixes_id);
    if (damage == NULL || fixes == NULL || !damage->present || !fixes->present) {
        return ICELCD_FAIL(error, ICELCD_ERROR_FILE,
                           "X display %s: the mirror needs its DAMAGE and XFIXES extensions",
                           x11->name);
    }
    /* An extension serves only those who have asked for its version. */
    xcb_discard_reply(connection, xcb_damage_query_version(connection, 1, 1).sequence);
    xcb_discard_reply(connection, xcb_xfixes_query_version(connection, 2, 0).sequence);
    x11->damage_event = damage->first_event + XCB_DAMAGE_NOTIFY;
    x11->cursor_event = fixes->first_event + XCB_XFIXES_CURSOR_NOTIFY;
    x11->damage = xcb_generate_id(connection);
    (void)xcb_damage_create(connection, x11->damage, root, XCB_DAMAGE_REPORT_LEVEL_BOUNDING_BOX);
    (void)xcb_xfixes_select_cursor_input(connection, root,
                                         XCB_XFIXES_CURSOR_NOTIFY_MASK_DISPLAY_CURSOR);
    (void)xcb_change_window_attributes(connection, root, XCB_CW_EVENT_MASK,
                                       &(uint32_t){XCB_EVENT_MASK_STRUCTURE_NOTIFY});
    return grab(&x11->desktop, error);
}

enum icelcd_status x11_open(const char *name, bool with_pointer, struct desktop **desktop,
                            struct icelcd_error *error)
{
    struct x11 *x11 = calloc(1, sizeof *x11);
    if (x11 == NULL) {
        return ICELCD_FAIL(error, ICELCD_ERROR_MEMORY, "out of memory");
    }
    x11->desktop = (struct desktop){.take = take, .grab = grab, .close = close_x11};
    *desktop = &x11->desktop;
    (void)snprintf(x11->name, sizeof x11->name, "%s", name);
    x11->with_pointer = with_pointer;
    int number = 0;
    x11->connection = xcb_connect(name, &number);
    const int fault = xcb_connection_has_error(x11->connection);
    if (fault != 0) {
        return ICELCD_FAIL(error, ICELCD_ERROR_FILE, "X display %s: %s", name,
                           fault == XCB_CONN_CLOSED_PARSE_ERR        ? "is not a name such as :1"
                           : fault == XCB_CONN_CLOSED_INVALID_SCREEN ? "has no such screen"
                                                                     : "cannot connect; is it "
                                                                       "running, and does "
                                                                       "XAUTHORITY let you in?");
    }
    xcb_screen_iterator_t screens = xcb_setup_roots_iterator(xcb_get_setup(x11->connection));
    for (; number > 0; number--) {
        xcb_screen_next(&screens);
    }
    x11->picture = (struct x11_picture){.connection = x11->connection, .screen = screens.data};
    x11->width = screens.data->width_in_pixels;
    x11->height = screens.data->height_in_pixels;
    return subscribe(x11, error);
}
